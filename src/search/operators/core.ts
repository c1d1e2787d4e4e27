/**
 * Row generation. Few cliques decide the cost: those that carry a toll. Keeping only their rows is a relaxation, so its
 * optimum is a bound, and most jobs drop out of it because some free way of theirs meets none of those rows. What is
 * left, the core, is small enough to solve in whole numbers. Its pool is then tried on the whole problem by the repair;
 * cliques that the repair cannot relieve join the core for the next attempt.
 */
import type { Deadline } from "../../deadline.js";
import { dive } from "../../ilp/dive.js";
import { Formulated } from "../../ilp/formulate.js";
import { type Outcome, provedBy, type Session, type Solver, withSession } from "../../ilp/solvers/solver.js";
import { cliquesOf } from "../../ways/cliques.js";
import { poolNear, rounded } from "../construct.js";
import { type CoreRelaxation, coreOf } from "../core-relaxation.js";
import type { Operator, Search } from "../operator.js";
import { fitInto, patienceAfter } from "../repair.js";
import { CORE, type Pace, ROUNDING } from "../tuning.js";

type Values = ArrayLike<number>;

export class Core implements Operator {
  pace: Pace;
  /** 0 for the cliques in the core, and -Infinity for the others. */
  private readonly base: Float64Array;
  private lastPool?: number[];
  private attempts = 0;

  constructor(private readonly search: Search) {
    this.pace = search.paceOf("core");
    this.base = new Float64Array(search.lagrangian.tolls.length).fill(-Infinity);
  }

  applies(): boolean {
    return this.search.lagrangian.rounds > 0;
  }

  async run(deadline: Deadline): Promise<void> {
    for (let attempt = 0; attempt < CORE.attemptsEachTurn && this.search.goesOn(deadline); attempt++) {
      const core = this.grow();
      if (!core || !this.attempt(core, await this.search.engine.mainSolver(), deadline)) return;
    }
  }

  /** Takes in the tolled cliques. Returns the relaxation, if it is small enough to help. */
  private grow(): CoreRelaxation | undefined {
    const { problem, lagrangian, guide } = this.search;
    const { first, pairs } = cliquesOf(problem);
    for (let type = 0; type < problem.stocks.length; type++) {
      const tolls = lagrangian.tolls.subarray(first[type], first[type + 1]);
      const total = tolls.reduce((a, b) => a + b, 0);
      const least = CORE.tollShare * Math.max(total, problem.stocks[type].cost, CORE.tollShare);
      for (let clique = 0; clique < tolls.length; clique++)
        if (tolls[clique] > least) this.base[first[type] + clique] = 0;
    }
    const core = coreOf(problem, this.base, guide.shares);
    const { mostShare } = core.part.jobs.length > CORE.crowded.jobs * problem.jobs.length ? CORE.crowded : CORE;
    if (core.nonzeros <= Math.min(CORE.mostNonzeros, mostShare * pairs)) return core;
    this.base.fill(-Infinity);
    return undefined;
  }

  /** Returns whether it has learnt of more cliques that belong in the core. */
  private attempt({ part, outside }: CoreRelaxation, solver: Solver, deadline: Deadline): boolean {
    const { problem, incumbent, random } = this.search;
    const formulated = new Formulated(problem, "clique", { part, cuts: true });
    const values = withSession(
      solver,
      formulated.model,
      (session) => this.withLastPool(session, formulated, deadline) ?? this.afresh(session, formulated, deadline),
    );
    if (!values || incumbent.done) return false;

    // Where time ran out, the values are those of the relaxation.
    const shares = formulated.shares(values).map((share, way) => share + outside.uses[way]);
    const board = rounded(problem, shares);
    for (let clique = 0; clique < this.base.length; clique++)
      if (this.base[clique] === 0) board.weight[clique] = CORE.weight;
    const pool = poolNear(problem, formulated.pool(values), (count) => count - ROUNDING.slack);
    this.lastPool = pool;
    const effort = {
      patience: patienceAfter(this.attempts++),
      deadline: this.search.deadline.within(this.pace.seconds),
      random,
    };
    if (fitInto(pool, board, incumbent, { ...effort, thrifty: true })) return false;

    for (const clique of board.overloaded) this.base[clique] = 0;
    for (let clique = 0; clique < this.base.length; clique++)
      if (board.weight[clique] > CORE.weight) this.base[clique] = 0;
    // A few containers over the core's pool, or a few dearer ways, still make a good selection.
    incumbent.offer(board.snapshot());
    if (problem.ways.some(({ price }) => price > 0)) fitInto(pool, board, incumbent, effort);
    return true;
  }

  /** A few more rows seldom change the best pool, and trying it saves branching to find it again. */
  private withLastPool(session: Session, formulated: Formulated, deadline: Deadline): Values | undefined {
    if (!this.lastPool) return undefined;
    const fixed = formulated.encodePool(this.lastPool);
    for (const [column, value] of fixed) session.setBounds(column, value, value);
    const values = diveBelow(this.aboveTheBound, session, formulated, session.relax(deadline), deadline);
    for (const column of fixed.keys()) session.setBounds(column, 0, formulated.model.upper[column]);
    return values;
  }

  private afresh(session: Session, formulated: Formulated, deadline: Deadline): Values | undefined {
    const { incumbent } = this.search;
    const { model } = formulated;
    const relaxed = session.relax(deadline);
    incumbent.raise(provedBy(session, relaxed));
    if (incumbent.done) return undefined;
    const dived = diveBelow(incumbent.cost, session, formulated, relaxed, deadline);
    if (dived && model.costOf(dived) < this.aboveTheBound) return dived;

    const { best } = incumbent;
    const start = dived
      ? new Map(Array.from(dived, Math.round).entries())
      : best && formulated.encode(best.selection, best.pool);
    const whole =
      relaxed.status === "optimal" ? session.branch(deadline.share(CORE.branchShare), { start, brief: true }) : relaxed;
    incumbent.raise(provedBy(session, whole));
    if (whole.status === "stopped") this.pace = { ...this.pace, seconds: this.pace.seconds * CORE.growth };
    return whole.values ?? dived ?? relaxed.values;
  }

  /** A cost that only those that meet the bound are below. */
  private get aboveTheBound(): number {
    const { bound, problem } = this.search.incumbent;
    return bound + (problem.whole ? 0.5 : 1e-5);
  }
}

function diveBelow(
  cutoff: number,
  session: Session,
  formulated: Formulated,
  relaxed: Outcome,
  deadline: Deadline,
): Values | undefined {
  if (relaxed.status !== "optimal" || relaxed.bound >= cutoff) return undefined;
  return dive(session, formulated, relaxed.values, cutoff, deadline.share(CORE.diveShare));
}
