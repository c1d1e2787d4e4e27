/**
 * Solves a relaxation of the incumbent's problem in whole numbers, the pool first. With the pool whole, the rest of a
 * solution is nearly whole already, so branching on the pool alone and then diving is far quicker than branching on all.
 */
import type { Deadline } from "../deadline.js";
import type { Incumbent } from "../ways/incumbent.js";
import { dive } from "./dive.js";
import type { Formulated } from "./formulate.js";
import { type Outcome, provedBy, type Session } from "./solvers/solver.js";

type Values = ArrayLike<number>;

/** A dive may take this share of the time that is left. */
const DIVE_SHARE = 0.5;

export class PoolFirst {
  constructor(
    private readonly session: Session,
    private readonly formulated: Formulated,
    private readonly incumbent: Incumbent,
    private readonly deadline: Deadline,
  ) {}

  /**
   * Raises the incumbent's bound as it goes. Unless it has `finished`, the values may be fractional, or not the best.
   * A `likely` pool that meets the bound saves branching to find it again.
   */
  solve(likely?: readonly number[]): { values?: Values; finished: boolean } {
    const { session, formulated, incumbent, deadline } = this;
    const again = likely && this.diveWithin(likely, this.aboveTheBound);
    if (again) return { values: again, finished: true };

    const relaxed = this.take(session.relax(deadline));
    if (relaxed.status !== "optimal" || incumbent.done) return { finished: relaxed.status !== "stopped" };
    const atTheBound = this.dive(relaxed, this.aboveTheBound);
    if (atTheBound) return { values: atTheBound, finished: true };

    const pooled = this.take(session.branch(deadline, { only: formulated.poolColumns, brief: true }));
    if (!pooled.values || incumbent.done) return { values: relaxed.values, finished: pooled.status !== "stopped" };
    const dived = this.diveWithin(formulated.pool(pooled.values).map(Math.round), incumbent.cost);
    if (dived && formulated.model.costOf(dived) < this.aboveTheBound) return { values: dived, finished: true };

    const start = dived && new Map(Array.from(dived, Math.round).entries());
    const whole = this.take(session.branch(deadline, { start, brief: true }));
    return { values: whole.values ?? dived ?? pooled.values, finished: whole.status !== "stopped" };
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
