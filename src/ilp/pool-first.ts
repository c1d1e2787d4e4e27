/**
 * Solves a relaxation of the incumbent's problem in whole numbers, the pool first. With the pool whole, the rest of a
 * solution is nearly whole already, so settling the pool alone and then diving is far quicker than branching on all.
 * Each step raises the incumbent's bound as it goes.
 */
import type { Budget } from "../budget.js";
import type { Incumbent } from "../ways/incumbent.js";
import { dive } from "./dive.js";
import type { Formulated } from "./formulate.js";
import { type Outcome, provedBy, type Session } from "./solvers/solver.js";

type Values = ArrayLike<number>;

export class PoolFirst {
  constructor(
    private readonly session: Session,
    private readonly formulated: Formulated,
    private readonly incumbent: Incumbent,
    private readonly budget: Budget,
  ) {}

  /** A whole solution that would at least halve the gap, or else the cheapest that it finds. A `likely` pool is tried first. */
  solve(likely?: readonly number[]): Values | undefined {
    const { session, formulated, incumbent, budget } = this;
    const again = likely && this.diveWithin(likely);
    if (again) return again;

    const relaxed = this.take(session.relax(budget));
    if (relaxed.status !== "optimal" || incumbent.done) return undefined;
    const isWhole = formulated.pool(relaxed.values).every((count) => Math.abs(count - Math.round(count)) < 1e-6);
    const pooled = isWhole ? relaxed : this.branch(budget.share(1 / 2), formulated.poolColumns);
    if (pooled.status === "infeasible" || incumbent.done) return undefined;
    const within = pooled.values && this.diveWithin(formulated.pool(pooled.values).map(Math.round));
    return within ?? this.dive() ?? this.branch(budget).values;
  }

  private diveWithin(pool: readonly number[]): Values | undefined {
    const { session, formulated } = this;
    const fixed = formulated.encodePool(pool);
    for (const [column, value] of fixed) session.setBounds(column, value, value);
    const values = this.dive();
    for (const column of fixed.keys()) session.setBounds(column, 0, formulated.model.upper[column]);
    return values;
  }

  private dive(): Values | undefined {
    const { session, formulated, incumbent, budget } = this;
    const { cost, bound, problem } = incumbent;
    const cutoff = Math.max((bound + cost) / 2, bound + (problem.whole ? 0.5 : 1e-5));
    const relaxed = session.relax(budget);
    if (relaxed.status !== "optimal" || relaxed.bound >= cutoff) return undefined;
    return dive(session, formulated, relaxed.values, cutoff, budget.share(1 / 4));
  }

  private branch(budget: Budget, only?: readonly number[]): Outcome {
    const { session, formulated, incumbent } = this;
    let cheapest = Infinity;
    const onSolution = (values: Values): void => {
      cheapest = formulated.model.costOf(values);
    };
    const onBound = (bound: number): boolean => {
      if (session.proves) incumbent.raise(bound);
      return incumbent.done || incumbent.meets(cheapest);
    };
    return this.take(session.branch(budget, { only, brief: only !== undefined, onSolution, onBound }));
  }

  private take(outcome: Outcome): Outcome {
    this.incumbent.raise(provedBy(this.session, outcome));
    return outcome;
  }
}
