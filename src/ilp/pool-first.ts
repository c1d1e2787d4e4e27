/**
 * Solves a relaxation of the incumbent's problem in whole numbers, the pool first. With the pool whole, the rest of a
 * solution is nearly whole already, so settling the pool alone and then diving is far quicker than branching on all.
 */
import type { Deadline } from "../deadline.js";
import type { Incumbent } from "../ways/incumbent.js";
import type { Benders, Cheapest } from "./benders.js";
import { dive } from "./dive.js";
import type { Formulated } from "./formulate.js";
import { type LinearSession, type Outcome, provedBy, type Session, type Solved } from "./solvers/solver.js";

type Values = ArrayLike<number>;

/** The values of the pool's columns. */
type Pool = ReadonlyMap<number, number>;

export interface Reached {
  readonly values?: Values;
  /** Whether the values are whole, or else none are needed. */
  readonly isFinal: boolean;
  /** Where they are not: the solution of the relaxation, and the cheapest pool that it allows, if those are known. */
  readonly relaxed?: Solved;
  readonly pool?: Pool;
}

/** A dive may take this share of the time that is left. */
const DIVE_SHARE = 0.5;

/** Each step raises the incumbent's bound as it goes. */
export class PoolFirst<S extends LinearSession> {
  constructor(
    private readonly session: S,
    private readonly formulated: Formulated,
    private readonly incumbent: Incumbent,
    private readonly deadline: Deadline,
    private readonly benders?: Benders,
  ) {}

  /** Goes as far as linear programmes can. A `likely` pool that meets the bound saves finding it again. */
  withoutBranching(likely?: readonly number[]): Reached {
    const { session, formulated, incumbent, deadline } = this;
    const again = likely && this.diveWithin(formulated.encodePool(likely), this.aboveTheBound);
    if (again) return { values: again, isFinal: true };

    const relaxed = this.take(session.relax(deadline));
    if (relaxed.status === "stopped") return { isFinal: false };
    if (relaxed.status === "infeasible" || incumbent.done) return { isFinal: true };
    const found = this.cheapestPool(relaxed, 0);
    if (incumbent.done) return { isFinal: true };
    const dived = found ? this.diveWithin(found.pool, this.aboveTheBound) : this.dive(relaxed, this.aboveTheBound);
    return dived ? { values: dived, isFinal: true } : { values: relaxed.values, ...found, relaxed, isFinal: false };
  }

  solve(this: PoolFirst<Session>, likely?: readonly number[]): Reached {
    const reached = this.withoutBranching(likely);
    if (!reached.relaxed) return reached;
    return reached.pool ? this.poolByPool(reached.relaxed, reached.pool) : this.branch(reached.relaxed.values);
  }

  /** A solver settles one pool far sooner than it does all of them at once, and no work is lost if time runs out. */
  private poolByPool(this: PoolFirst<Session>, relaxed: Solved, first: Pool): Reached {
    const { session, incumbent, deadline, benders } = this;
    for (let pool: Pool | undefined = first; pool && benders; ) {
      const { status, values } = this.within(pool, () => session.branch(deadline, { brief: true }));
      if (status !== "infeasible") return { values, isFinal: values !== undefined };
      benders.ruleOut(pool);
      const margin = benders.marginWithin(incumbent.cost - incumbent.bound);
      pool = ((margin > 0 && this.cheapestPool(relaxed, margin)) || this.cheapestPool(relaxed, 0))?.pool;
    }
    return { isFinal: incumbent.done };
  }

  private cheapestPool(relaxed: Solved, margin: number): Cheapest["found"] {
    const { session, formulated, incumbent, deadline, benders } = this;
    if (!benders || !session.proves) return undefined;
    const aim = { cutoff: incumbent.cost, margin };
    const { bound, found } = benders.cheapest({ session, formulated, relaxed }, aim, deadline);
    incumbent.raise(bound);
    return found;
  }

  /** On the pool, and then on everything if that is needed. */
  private branch(this: PoolFirst<Session>, relaxed: Values): Reached {
    const { session, formulated, incumbent, deadline } = this;
    const pooled = this.take(session.branch(deadline, { only: formulated.poolColumns, brief: true }));
    if (!pooled.values || incumbent.done) return { values: relaxed, isFinal: pooled.status !== "stopped" };
    const pool = formulated.encodePool(formulated.pool(pooled.values).map(Math.round));
    const dived = this.diveWithin(pool, incumbent.cost);
    if (dived && formulated.model.costOf(dived) < this.aboveTheBound) return { values: dived, isFinal: true };

    const start = dived && new Map(Array.from(dived, Math.round).entries());
    const whole = this.take(session.branch(deadline, { start, brief: true }));
    return { values: whole.values ?? dived ?? pooled.values, isFinal: whole.status !== "stopped" };
  }

  /** A cost that only those that meet the bound are below. */
  private get aboveTheBound(): number {
    const { bound, problem } = this.incumbent;
    return bound + (problem.whole ? 0.5 : 1e-5);
  }

  private take(outcome: Outcome): Outcome {
    this.incumbent.raise(provedBy(this.session, outcome));
    return outcome;
  }

  private within<T>(pool: Pool, work: () => T): T {
    const { session, formulated } = this;
    for (const [column, value] of pool) session.setBounds(column, value, value);
    const result = work();
    for (const column of pool.keys()) session.setBounds(column, 0, formulated.model.upper[column]);
    return result;
  }

  private diveWithin(pool: Pool, cutoff: number): Values | undefined {
    return this.within(pool, () => this.dive(this.session.relax(this.deadline), cutoff));
  }

  private dive(relaxed: Outcome, cutoff: number): Values | undefined {
    if (relaxed.status !== "optimal" || relaxed.bound >= cutoff) return undefined;
    return dive(this.session, this.formulated, relaxed.values, cutoff, this.deadline.share(DIVE_SHARE));
  }
}
