/**
 * Large-neighbourhood search: free the jobs of one window, hold the rest still, and solve that exactly. A result that
 * only ties is kept too, which lets the search cross a plateau.
 */
import type { Deadline } from "../../deadline.js";
import { Formulated } from "../../ilp/formulate.js";
import { type Solver, withSession } from "../../ilp/solvers/solver.js";
import type { Scored } from "../../ways/incumbent.js";
import { waysOf } from "../../ways/problem.js";
import { Board } from "../board.js";
import type { Operator, Search } from "../operator.js";
import { LOOP, NEIGHBOURHOODS, type Pace, WINDOWS } from "../tuning.js";
import { Windows } from "../windows.js";

export class NeighbourhoodSearch implements Operator {
  readonly pace: Pace;
  protected readonly chances = WINDOWS.agreeing.plain;
  /** How many ways to open. */
  private room = NEIGHBOURHOODS.ways;
  private secondsEach = NEIGHBOURHOODS.secondsEach;
  private windows?: Windows;
  private current?: Scored;

  constructor(private readonly search: Search) {
    this.pace = search.paceOf("neighbourhoods");
  }

  applies(): boolean {
    return this.search.incumbent.best !== undefined;
  }

  async run(deadline: Deadline): Promise<void> {
    const { search } = this;
    const { incumbent, problem } = search;
    const solver = await search.engine.mainSolver();
    const board = new Board(problem);
    const { cost } = incumbent;
    this.windows ??= new Windows(search, this.chances);
    while (incumbent.best && search.goesOn(deadline)) {
      if (!this.current || incumbent.cost < this.current.cost) this.current = incumbent.best;
      board.restore(this.current.selection);
      const jobs = this.windows.next(board.selection.uses, (_, ways) => ways >= this.room);
      this.solve(jobs, board, this.current, solver);
    }
    if (incumbent.cost === cost) this.secondsEach *= LOOP.growth;
  }

  private solve(jobs: readonly number[], board: Board, current: Scored, solver: Solver): void {
    const { problem, incumbent, deadline } = this.search;
    const { grow, shrink, leastWays } = NEIGHBOURHOODS;
    const open = new Uint8Array(problem.ways.length);
    for (const job of jobs) {
      open.fill(1, ...waysOf(problem.jobs[job]));
      board.clear(job);
    }
    const part = { jobs, open, base: board.load, spent: board.spent };
    const formulated = new Formulated(problem, "clique", { part, cuts: true });
    const start = formulated.encode(current.selection, current.pool);
    const until = deadline.within(this.secondsEach);
    const outcome = withSession(solver, formulated.model, (session) =>
      session.branch(until, { start, effort: "tree" }),
    );
    const result = outcome.values && incumbent.offer(formulated.decode(outcome.values, current.selection));
    if (result && result.cost <= current.cost) this.current = result;

    // Small windows are quick, so they are kept while they gain. Larger ones are tried while there is time for them.
    const gained = result !== undefined && result.cost < current.cost;
    const factor = outcome.status !== "optimal" ? shrink : !gained && until.left > this.secondsEach / 2 ? grow : 1;
    this.room = Math.max(leastWays, Math.min(problem.ways.length, this.room * factor));
  }
}

/** Relaxation-induced neighbourhood search. Its windows reach across several peaks, so it can change the pool. */
export class InducedNeighbourhoods extends NeighbourhoodSearch {
  protected override readonly chances = WINDOWS.agreeing.induced;
}
