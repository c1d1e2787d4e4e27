/**
 * Few cliques decide the cost: those that carry a toll. Keeping only their rows is a relaxation, so its optimum is a
 * bound, and most jobs drop out of it because some free way of theirs meets none of those rows. What is left is small
 * enough to solve in whole numbers. Its pool is then tried on the whole problem by the repair; cliques that the repair
 * cannot relieve join the core for the next attempt.
 */
import type { Deadline } from "../deadline.js";
import type { Part } from "../ilp/clique.js";
import { dive } from "../ilp/dive.js";
import { Formulated } from "../ilp/formulate.js";
import { boundOf, type Outcome, type Session, type Solver, withSession } from "../ilp/solvers/solver.js";
import { cliquesOf } from "../ways/cliques.js";
import type { Incumbent } from "../ways/incumbent.js";
import { DROP, type Problem } from "../ways/problem.js";
import type { Board } from "./board.js";
import { rounded } from "./construct.js";
import type { Prices } from "./prices.js";
import { fitInto } from "./shrink.js";

/** A clique is in the core if it carries this much of its type's tolls. */
const TOLL_SHARE = 0.001;
/** A core with more nonzeros than this, or than this share of the whole model's, is no shortcut. */
const LARGEST = { nonzeros: 1_000_000, share: 0.4 };
const QUICK_NONZEROS = 60_000;
/** The weight with which the repair starts on a core clique, so that it looks elsewhere first. */
const CORE_WEIGHT = 20;

export class Core {
  /** Whether the last attempt did. Another is then worth making only with more time. */
  ranOutOfTime = false;
  private readonly base: Float64Array;
  private lastPool?: number[];
  private patience = 1000;

  constructor(
    private readonly incumbent: Incumbent,
    private readonly prices: Prices,
    private readonly random: () => number,
  ) {
    this.base = new Float64Array(prices.tolls.length).fill(-Infinity);
  }

  /** Takes in the tolled cliques. Returns the relaxation, whether it is small enough to help, and whether it is quick. */
  grow(): { part: Part; helps: boolean; quick: boolean } {
    const { problem } = this.incumbent;
    const { first, pairs } = cliquesOf(problem);
    for (let type = 0; type < problem.stocks.length; type++) {
      const tolls = this.prices.tolls.subarray(first[type], first[type + 1]);
      const least =
        TOLL_SHARE *
        Math.max(
          tolls.reduce((a, b) => a + b, 0),
          problem.stocks[type].cost,
          1e-3,
        );
      for (const [offset, toll] of tolls.entries()) if (toll > least) this.base[first[type] + offset] = 0;
    }
    const { part, nonzeros } = relaxationTo(problem, this.base);
    return {
      part,
      helps: nonzeros <= Math.min(LARGEST.nonzeros, LARGEST.share * pairs),
      quick: nonzeros <= QUICK_NONZEROS,
    };
  }

  solve(part: Part, solver: Solver, deadline: Deadline): void {
    const { incumbent, random } = this;
    const formulated = new Formulated(incumbent.problem, "clique", { part });
    const values = withSession(
      solver,
      formulated.model,
      (session) => this.withLastPool(session, formulated, deadline) ?? this.afresh(session, formulated, deadline),
    );
    if (!values || incumbent.closed) return;

    const board = rounded(incumbent.problem, this.prices.shares);
    board.restore(formulated.decode(values, board.selection));
    for (const [clique, base] of this.base.entries()) if (base === 0) board.weight[clique] = CORE_WEIGHT;
    this.lastPool = formulated.pool(values).map(Math.round);
    if (!fitInto(this.lastPool, board, incumbent, { patience: this.patience, deadline, random })) this.learnFrom(board);
    this.patience *= 2;
  }

  /** A few more rows seldom change the best pool, and trying it saves branching to find it again. */
  private withLastPool(session: Session, formulated: Formulated, deadline: Deadline): ArrayLike<number> | undefined {
    const { lastPool, incumbent } = this;
    if (!lastPool) return undefined;
    const { buyColumns, model } = formulated;
    for (const [type, column] of buyColumns.entries()) {
      const bought = lastPool[type] - incumbent.problem.stocks[type].owned;
      session.setBounds(column, bought, bought);
    }
    const values = this.diveToTheBound(session, formulated, session.relax(deadline), deadline);
    for (const column of buyColumns) session.setBounds(column, 0, model.upper[column]);
    return values;
  }

  private afresh(session: Session, formulated: Formulated, deadline: Deadline): ArrayLike<number> | undefined {
    const { incumbent } = this;
    const relaxed = session.relax(deadline);
    incumbent.raise(boundOf(relaxed));
    this.ranOutOfTime = relaxed.status === "stopped";
    if (relaxed.status !== "optimal" || incumbent.closed) return undefined;
    const atTheBound = this.diveToTheBound(session, formulated, relaxed, deadline);
    if (atTheBound) return atTheBound;
    const whole = session.branch(deadline.share(0.8));
    incumbent.raise(boundOf(whole));
    this.ranOutOfTime = whole.status === "stopped";
    return whole.values;
  }

  private diveToTheBound(
    session: Session,
    formulated: Formulated,
    relaxed: Outcome,
    deadline: Deadline,
  ): ArrayLike<number> | undefined {
    const { bound, problem } = this.incumbent;
    const cutoff = bound + (problem.whole ? 0.5 : 1e-5);
    if (relaxed.status !== "optimal" || relaxed.bound >= cutoff) return undefined;
    return dive(session, formulated, relaxed.values, cutoff, deadline.share(0.6));
  }

  private learnFrom(board: Board): void {
    for (const clique of board.overloaded) this.base[clique] = 0;
    for (const [clique, weight] of board.weight.entries()) if (weight > CORE_WEIGHT) this.base[clique] = 0;
    // A few containers over the core's pool is still a good selection.
    this.incumbent.offer(board.snapshot());
  }
}

function relaxationTo(problem: Problem, base: Float64Array): { part: Part; nonzeros: number } {
  const { jobs, ways } = problem;
  const { first, from, span, laps } = cliquesOf(problem);
  const before = new Int32Array(base.length + 1);
  for (let clique = 0; clique < base.length; clique++) before[clique + 1] = before[clique] + Number(base[clique] === 0);
  const rowsMet = (way: number): number => {
    if (ways[way].type === DROP) return 0;
    const [low, high] = [first[ways[way].type], first[ways[way].type + 1]];
    const end = from[way] + (laps[way] > 0 ? high - low : span[way]);
    return before[Math.min(end, high)] - before[from[way]] + before[low + Math.max(0, end - high)] - before[low];
  };

  let nonzeros = 0;
  const bound = [...jobs.keys()].filter((job) => {
    const escapes = jobs[job][0].needs.every((need) => {
      for (let way = need.from; way < need.to; way++) if (ways[way].price === 0 && rowsMet(way) === 0) return true;
      return false;
    });
    if (escapes) return false;
    for (const need of jobs[job].flatMap(({ needs }) => needs)) {
      for (let way = need.from; way < need.to; way++) nonzeros += 1 + rowsMet(way);
    }
    return true;
  });
  return { part: { jobs: bound, open: new Uint8Array(ways.length).fill(1), base }, nonzeros };
}
