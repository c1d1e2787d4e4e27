/**
 * Row generation. Few cliques decide the cost: those with a Lagrangian multiplier. Keeping only their rows is a relaxation,
 * so its optimum is a bound, and most jobs drop out of it because some free way of theirs meets none of those rows. What is
 * left, the core, is small enough to solve in whole numbers. Its pool is then tried on the whole problem by the repair;
 * cliques that the repair cannot relieve join the core for the next attempt.
 */
import type { Budget } from "../../budget.js";
import { Formulated } from "../../ilp/formulate.js";
import { PoolFirst } from "../../ilp/pool-first.js";
import { fits } from "../../ilp/solvers/index.js";
import { withSession } from "../../ilp/solvers/solver.js";
import { cliquesOf } from "../../ways/cliques.js";
import type { Selection } from "../../ways/problem.js";
import { rounded } from "../construct.js";
import { type CoreRelaxation, coreOf } from "../core-relaxation.js";
import type { Operator, Search } from "../operator.js";
import { fitInto, patienceAfter } from "../repair.js";

/**
 * A clique is in the core if it carries this share of its type's multipliers. A generous core saves attempts, and is taken
 * where it stays small. One that is too large at either size is no shortcut.
 */
const SIZES = [
  { share: 1e-5, mostNonzeros: 25_000 },
  { share: 1e-3, mostNonzeros: 1_000_000 },
];
/** Nor is one with more than this share of the whole model's nonzeros; or less, where this share of the jobs are in it. */
const MOST_SHARE = 0.4;
const CROWDED = { jobs: 0.8, mostShare: 0.15 };
/**
 * The weights with which the repair starts on a core clique and on a limit, so that it looks elsewhere first; and the
 * weight past which a clique that it could not relieve joins the core.
 */
const WEIGHTS = { clique: 20, limit: 1000, stubborn: 4 };

/** A solver's branching is lost when it stops, so however short the turn an attempt has this much work. */
const LEAST_WORK = 4;

export class Core implements Operator {
  /** 0 for the cliques in the core, and -Infinity for the others. */
  private base: Float64Array;
  private lastPool?: number[];
  private attempts = 0;

  constructor(private readonly search: Search) {
    this.base = new Float64Array(search.lagrangian.multipliers.length).fill(-Infinity);
  }

  applies(): boolean {
    return this.search.lagrangian.rounds > 0;
  }

  /** An attempt that only lacked some cliques is followed by another, until they have taken twice the work of one. */
  async run(turn: Budget): Promise<void> {
    const { search } = this;
    const { problem, incumbent, engine, lagrangian } = search;
    const work = Math.max(LEAST_WORK, turn.expected);
    const attempts = search.budget.within(2 * work);
    for (let core = this.grow(); core && search.goesOn(attempts); core = this.grow()) {
      const { cost } = incumbent;
      const formulated = new Formulated(problem, "clique", { part: core.part, cuts: true });
      const solver = await engine.mainSolver(fits("javascript-lp-solver", formulated.model.size));
      const values = withSession(solver, formulated.model, (session) =>
        new PoolFirst(session, formulated, incumbent, search.budget.within(work)).solve(this.lastPool),
      );
      search.hasSolversBound ||= incumbent.bound > lagrangian.bound + 1;
      if (!values || incumbent.done) return;
      const fit = this.fitsTheWhole(formulated, values, core.outside);
      if (fit && incumbent.cost === cost) return;
    }
  }

  /** Takes in the cliques that have multipliers. Returns the relaxation, if it is small enough to help. */
  private grow(): CoreRelaxation | undefined {
    const { problem, lagrangian, budget } = this.search;
    for (const { share, mostNonzeros } of SIZES) {
      const base = this.withCliquesOver(share);
      const core = coreOf(problem, base, lagrangian.shares);
      budget.spend(lagrangian.steps);
      const mostShare = core.part.jobs.length > CROWDED.jobs * problem.jobs.length ? CROWDED.mostShare : MOST_SHARE;
      if (core.nonzeros > Math.min(mostNonzeros, mostShare * cliquesOf(problem).pairs)) continue;
      this.base = base;
      return core;
    }
    this.base.fill(-Infinity);
    return undefined;
  }

  /** The core so far, and the cliques that carry this share of their type's multipliers. */
  private withCliquesOver(share: number): Float64Array {
    const { problem, lagrangian } = this.search;
    const { first } = cliquesOf(problem);
    const base = this.base.slice();
    for (let type = 0; type < problem.stocks.length; type++) {
      const own = lagrangian.multipliers.subarray(first[type], first[type + 1]);
      const total = own.reduce((a, b) => a + b, 0);
      const least = share * Math.max(total, problem.stocks[type].cost, 1e-3);
      for (let clique = 0; clique < own.length; clique++) if (own[clique] > least) base[first[type] + clique] = 0;
    }
    return base;
  }

  /** Repairs the core's solution into one of the whole problem. Where that fails, the core grows. */
  private fitsTheWhole(formulated: Formulated, values: ArrayLike<number>, outside: Selection): boolean {
    const { problem, incumbent, random } = this.search;
    const budget = this.search.budget.within(LEAST_WORK / 8);
    const board = rounded(
      problem,
      formulated.shares(values).map((share, way) => share + outside.uses[way]),
    );
    for (let clique = 0; clique < this.base.length; clique++)
      if (this.base[clique] === 0) board.weight[clique] = WEIGHTS.clique;
    board.limitWeight.fill(WEIGHTS.limit);
    const pool = formulated.pool(values).map(Math.round);
    this.lastPool = pool;
    const effort = { patience: patienceAfter(this.attempts++), budget, random };
    if (fitInto(pool, board, incumbent, { ...effort, thrifty: true })) return true;

    for (const clique of board.overloaded) this.base[clique] = 0;
    for (let clique = 0; clique < this.base.length; clique++)
      if (board.weight[clique] > WEIGHTS.stubborn) this.base[clique] = 0;
    // A few containers over the core's pool, or a few dearer ways, still make a good selection.
    incumbent.offer(board.snapshot());
    if (problem.ways.some(({ price }) => price > 0)) fitInto(pool, board, incumbent, effort);
    return false;
  }
}
