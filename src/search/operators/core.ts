/**
 * Row generation. Few cliques decide the cost: those that carry a toll. Keeping only their rows is a relaxation, so its
 * optimum is a bound, and most jobs drop out of it because some free way of theirs meets none of those rows. What is
 * left, the core, is small enough to solve in whole numbers. Its pool is then tried on the whole problem by the repair;
 * cliques that the repair cannot relieve join the core for the next attempt.
 */
import type { Deadline } from "../../deadline.js";
import { Benders } from "../../ilp/benders.js";
import { Formulated } from "../../ilp/formulate.js";
import { PoolFirst, type Reached } from "../../ilp/pool-first.js";
import { DualSimplex } from "../../ilp/solvers/dual-simplex.js";
import { withSession } from "../../ilp/solvers/solver.js";
import { cliquesOf } from "../../ways/cliques.js";
import type { Selection } from "../../ways/problem.js";
import { poolNear, rounded } from "../construct.js";
import { type CoreRelaxation, coreOf } from "../core-relaxation.js";
import type { Operator, Search } from "../operator.js";
import { fitInto, patienceAfter } from "../repair.js";
import { CORE, type Pace, ROUNDING } from "../tuning.js";

export class Core implements Operator {
  pace: Pace;
  /** 0 for the cliques in the core, and -Infinity for the others. */
  private base: Float64Array;
  private lastPool?: number[];
  private readonly benders?: Benders;
  private attempts = 0;
  private needsBranching = false;

  constructor(private readonly search: Search) {
    this.benders = Benders.for(search.problem);
    this.pace = search.paceOf("core");
    if (this.benders && search.problem.stocks.length > 1) this.pace = { ...this.pace, hope: CORE.hopeForAPool };
    this.base = new Float64Array(search.lagrangian.tolls.length).fill(-Infinity);
  }

  applies(): boolean {
    return this.search.lagrangian.rounds > 0;
  }

  /** An attempt that only lacked some cliques is followed by another, with as much time again. */
  async run(deadline: Deadline): Promise<void> {
    const { search } = this;
    const seconds = deadline.left;
    for (let attempt = 0; attempt < CORE.attemptsEachTurn && search.goesOn(search.deadline); attempt++) {
      const core = this.grow();
      if (!core) return;
      const formulated = new Formulated(search.problem, "clique", { part: core.part, cuts: true });
      const { values, settled } = await this.solve(formulated, seconds);
      if (!values || search.incumbent.done) return;
      if (this.fitsTheWhole(formulated, values, core.outside, settled === "all") || settled === "nothing") return;
    }
  }

  /** Takes in the tolled cliques. Returns the relaxation, if it is small enough to help. */
  private grow(): CoreRelaxation | undefined {
    const { problem, guide } = this.search;
    for (const { tollShare, mostNonzeros } of CORE.sizes) {
      const base = this.withTolled(tollShare);
      const core = coreOf(problem, base, guide.shares);
      const { mostShare } = core.part.jobs.length > CORE.crowded.jobs * problem.jobs.length ? CORE.crowded : CORE;
      if (core.nonzeros > Math.min(mostNonzeros, mostShare * cliquesOf(problem).pairs)) continue;
      this.base = base;
      return core;
    }
    this.base.fill(-Infinity);
    return undefined;
  }

  /** The core so far, and the cliques that carry this share of their type's tolls. */
  private withTolled(share: number): Float64Array {
    const { problem, lagrangian } = this.search;
    const { first } = cliquesOf(problem);
    const base = this.base.slice();
    for (let type = 0; type < problem.stocks.length; type++) {
      const tolls = lagrangian.tolls.subarray(first[type], first[type + 1]);
      const total = tolls.reduce((a, b) => a + b, 0);
      const least = share * Math.max(total, problem.stocks[type].cost, CORE.leastToll);
      for (let clique = 0; clique < tolls.length; clique++) if (tolls[clique] > least) base[first[type] + clique] = 0;
    }
    return base;
  }

  /** Our own simplex is tried first, since it is done before a solver has loaded. */
  private async solve(formulated: Formulated, seconds: number): Promise<Reached> {
    const { engine, incumbent, deadline } = this.search;
    const { model } = formulated;
    if (!this.needsBranching && engine.means.solver === "auto" && DualSimplex.suits(model)) {
      const until = deadline.within(seconds);
      const own = new PoolFirst(this.guidedSimplex(formulated, until), formulated, incumbent, until, this.benders);
      const reached = own.withoutBranching(this.lastPool);
      this.needsBranching = reached.settled !== "all";
      if (reached.settled !== "nothing") return reached;
    }
    const reached = withSession(await engine.mainSolver(), model, (session) =>
      new PoolFirst(session, formulated, incumbent, deadline.within(seconds), this.benders).solve(this.lastPool),
    );
    if (reached.settled === "nothing") this.pace = { ...this.pace, seconds: this.pace.seconds * CORE.growth };
    return reached;
  }

  /** It starts from the basis for a pool a little below the guide's, which spares it the climb from no pool at all. */
  private guidedSimplex(formulated: Formulated, deadline: Deadline): DualSimplex {
    const { shares, pool } = this.search.guide;
    const { upper } = formulated.model;
    const simplex = new DualSimplex(formulated.model, formulated.valuesOf(shares));
    const floor = formulated.encodePool(pool.map((count) => Math.round(count) - CORE.belowTheGuide));
    for (const [column, least] of floor) simplex.setBounds(column, Math.min(least, upper[column]), upper[column]);
    simplex.relax(deadline);
    for (const column of floor.keys()) simplex.setBounds(column, 0, upper[column]);
    return simplex;
  }

  /** Repairs the core's solution into one of the whole problem. Where that fails, the core grows. */
  private fitsTheWhole(
    formulated: Formulated,
    values: ArrayLike<number>,
    outside: Selection,
    isWhole: boolean,
  ): boolean {
    const { problem, incumbent, random } = this.search;
    const board = rounded(
      problem,
      formulated.shares(values).map((share, way) => share + outside.uses[way]),
    );
    for (let clique = 0; clique < this.base.length; clique++)
      if (this.base[clique] === 0) board.weight[clique] = CORE.weight;
    board.limitWeight.fill(CORE.limitWeight);
    const pool = poolNear(problem, formulated.pool(values), (count) => count - ROUNDING.slack);
    this.lastPool = pool;
    const effort = {
      patience: patienceAfter(this.attempts++) * (this.needsBranching && isWhole ? CORE.patience : 1),
      deadline: this.search.deadline.within(this.pace.seconds),
      random,
    };
    if (fitInto(pool, board, incumbent, { ...effort, thrifty: true })) return true;

    // A fractional solution may overload cliques that no whole one would.
    if (isWhole) {
      for (const clique of board.overloaded) this.base[clique] = 0;
      for (let clique = 0; clique < this.base.length; clique++)
        if (board.weight[clique] > CORE.stubborn) this.base[clique] = 0;
    }
    // A few containers over the core's pool, or a few dearer ways, still make a good selection.
    incumbent.offer(board.snapshot());
    if (problem.ways.some(({ price }) => price > 0)) fitInto(pool, board, incumbent, effort);
    return false;
  }
}
