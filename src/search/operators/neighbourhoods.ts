/**
 * Large-neighbourhood search: free the jobs of one window of time, hold the rest still, and solve that exactly. One window
 * follows another round the period. A result that only ties is kept too, which lets the search cross a plateau.
 */
import type { Budget } from "../../budget.js";
import { Formulated } from "../../ilp/formulate.js";
import { type Solver, withSession } from "../../ilp/solvers/solver.js";
import { wrap } from "../../schedule/calendar.js";
import { orderBy } from "../../sweep/order.js";
import type { Scored } from "../../ways/incumbent.js";
import { type Problem, waysOf } from "../../ways/problem.js";
import { Board } from "../board.js";
import type { Operator, Search } from "../operator.js";

/** How many ways a window opens: at first and at least, and the factors after one that is quickly solved in vain, or is not solved. */
const WAYS = { first: 150, least: 50, grow: 1.1, shrink: 0.75 };
const WORK_FOR_A_WINDOW = 0.4;
/** The next window starts this far into the last. */
const ADVANCE = 0.7;
/** In half the windows, a job whose uses are this near the Lagrangian's has only this chance of a place, so that they reach further. */
const AGREEING = { within: 0.1, chance: 0.05 };

export class NeighbourhoodSearch implements Operator {
  private ways = WAYS.first;
  private order?: Int32Array;
  private cursor = 0;
  private current?: Scored;

  constructor(private readonly search: Search) {}

  applies(): boolean {
    return this.search.incumbent.best !== undefined;
  }

  async run(turn: Budget): Promise<void> {
    const { search } = this;
    const { incumbent, problem } = search;
    const solver = await search.engine.mainSolver();
    const board = new Board(problem);
    while (incumbent.best && search.goesOn(turn)) {
      if (!this.current || incumbent.cost < this.current.cost) this.current = incumbent.best;
      board.restore(this.current.selection);
      this.solve(this.nextWindow(board.selection.uses), board, this.current, solver);
      board.bill(turn);
    }
  }

  private nextWindow(uses: Int32Array): number[] {
    const { problem, lagrangian, random } = this.search;
    this.order ??= inOrderOfTime(problem);
    const { order } = this;
    const jobs = new Set<number>();
    const chance = random() < 1 / 2 ? AGREEING.chance : 1;
    let passed = 0;
    for (let ways = 0; passed < order.length && ways < this.ways; passed++) {
      const job = order[(this.cursor + passed) % order.length];
      const [from, to] = waysOf(problem.jobs[job]);
      const hasChoice = to - from > problem.jobs[job][0].needs.length;
      const agrees = uses
        .subarray(from, to)
        .every((count, k) => Math.abs(count - lagrangian.shares[from + k]) < AGREEING.within);
      if (!hasChoice || jobs.has(job) || (agrees && random() > chance)) continue;
      jobs.add(job);
      ways += to - from;
    }
    this.cursor = (this.cursor + Math.ceil(passed * ADVANCE)) % order.length;
    return [...jobs];
  }

  private solve(jobs: readonly number[], board: Board, current: Scored, solver: Solver): void {
    const { problem, incumbent, budget } = this.search;
    const open = new Uint8Array(problem.ways.length);
    for (const job of jobs) {
      open.fill(1, ...waysOf(problem.jobs[job]));
      board.clear(job);
    }
    const part = { jobs, open, base: board.load, spent: board.spent };
    const formulated = new Formulated(problem, "clique", { part, cuts: true });
    const start = formulated.encode(current.selection, current.pool);
    const until = budget.within(WORK_FOR_A_WINDOW);
    const outcome = withSession(solver, formulated.model, (session) => session.branch(until, { start, brief: true }));
    const result = outcome.values && incumbent.offer(formulated.decode(outcome.values, current.selection), budget);
    if (result && result.cost <= current.cost) this.current = result;

    // Small windows are quick, so they are kept while they gain. Larger ones are tried while they stay quick.
    const gained = result !== undefined && result.cost < current.cost;
    const wasQuick = until.expected > WORK_FOR_A_WINDOW / 2;
    const factor = outcome.status !== "optimal" ? WAYS.shrink : !gained && wasQuick ? WAYS.grow : 1;
    this.ways = Math.max(WAYS.least, Math.min(problem.ways.length, this.ways * factor));
  }
}

/** A job for each of its days, in order of the middle of its hold. */
function inOrderOfTime({ jobs, ways, period }: Problem): Int32Array {
  const needs = jobs.flatMap((job) => job[0].needs);
  const middles = needs.map(({ from }) => wrap(ways[from].start + Math.floor(ways[from].length / 2), period));
  return orderBy(middles).map((need) => needs[need].job);
}
