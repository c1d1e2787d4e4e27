/**
 * Solves a relaxation of the incumbent's problem in whole numbers, the pool first. With the pool whole, the rest of a
 * solution is nearly whole already, so settling the pool alone and then diving is far quicker than branching on all.
 */
import type { Deadline } from "../deadline.js";
import type { Incumbent } from "../ways/incumbent.js";
import { Benders } from "./benders.js";
import { dive } from "./dive.js";
import type { Formulated } from "./formulate.js";
import { type LinearSession, type Outcome, provedBy, type Session } from "./solvers/solver.js";

type Values = ArrayLike<number>;

export interface Reached {
  readonly values?: Values;
  /** What is whole in the values, and proved the cheapest. Where there are none, `"all"` means that none are needed. */
  readonly settled: "all" | "pool" | "nothing";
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
  ) {}

  /** Goes as far as linear programmes can. A `likely` pool that meets the bound saves finding it again. */
  withoutBranching(likely?: readonly number[]): Reached {
    const { session, formulated, incumbent, deadline } = this;
    const again = likely && this.diveWithin(likely, this.aboveTheBound);
    if (again) return { values: again, settled: "all" };

    const relaxed = this.take(session.relax(deadline));
    if (relaxed.status === "stopped") return { settled: "nothing" };
    if (relaxed.status === "infeasible" || incumbent.done) return { settled: "all" };
    const benders = new Benders(session, formulated.model);
    if (session.proves && incumbent.problem.limits.length === 0 && benders.suits(formulated.poolColumns)) {
      const { values, bound } = benders.solve(relaxed, deadline);
      incumbent.raise(bound);
      if (values) return this.fromPool(values);
    }
    const atTheBound = this.dive(relaxed, this.aboveTheBound);
    return atTheBound ? { values: atTheBound, settled: "all" } : { values: relaxed.values, settled: "nothing" };
  }

  /** Branches on the pool, and then on everything, as far as is needed. */
  solve(this: PoolFirst<Session>, likely?: readonly number[]): Reached {
    const { session, formulated, incumbent, deadline } = this;
    let reached = this.withoutBranching(likely);
    if (reached.settled === "nothing" && reached.values) {
      const pooled = this.take(session.branch(deadline, { only: formulated.poolColumns, brief: true }));
      if (pooled.status === "infeasible") return { settled: "all" };
      if (pooled.values) reached = this.fromPool(pooled.values);
    }
    if (reached.settled !== "pool" || !reached.values || incumbent.done) return reached;

    const dived = this.diveWithin(this.poolOf(reached.values), incumbent.cost);
    const start = dived && new Map(Array.from(dived, Math.round).entries());
    const whole = this.take(session.branch(deadline, { start, brief: true }));
    return { values: whole.values ?? dived ?? reached.values, settled: whole.status === "stopped" ? "nothing" : "all" };
  }

  private fromPool(values: Values): Reached {
    const dived = this.incumbent.done ? undefined : this.diveWithin(this.poolOf(values), this.aboveTheBound);
    return dived ? { values: dived, settled: "all" } : { values, settled: "pool" };
  }

  private poolOf(values: Values): number[] {
    return this.formulated.pool(values).map((count) => Math.ceil(count - 1e-4));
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

  private diveWithin(pool: readonly number[], cutoff: number): Values | undefined {
    const { session, formulated } = this;
    const fixed = formulated.encodePool(pool);
    for (const [column, value] of fixed) session.setBounds(column, value, value);
    const values = this.dive(session.relax(this.deadline), cutoff);
    for (const column of fixed.keys()) session.setBounds(column, 0, formulated.model.upper[column]);
    return values;
  }

  private dive(relaxed: Outcome, cutoff: number): Values | undefined {
    if (relaxed.status !== "optimal" || relaxed.bound >= cutoff) return undefined;
    return dive(this.session, this.formulated, relaxed.values, cutoff, this.deadline.share(DIVE_SHARE));
  }
}
