/**
 * Solves a relaxation of the incumbent's problem in whole numbers, the pool first. With the pool whole, the rest of a
 * solution is nearly whole already, so settling the pool alone and then diving is far quicker than branching on all.
 */
import type { Deadline } from "../deadline.js";
import type { Incumbent } from "../ways/incumbent.js";
import type { Benders } from "./benders.js";
import { dive } from "./dive.js";
import type { Formulated } from "./formulate.js";
import { type LinearSession, type Outcome, provedBy, type Session } from "./solvers/solver.js";

type Values = ArrayLike<number>;

export interface Reached {
  readonly values?: Values;
  /** What is whole in the values, and the cheapest. Without values, `"all"` means that none are needed. */
  readonly settled: "all" | "pool" | "nothing";
}

/** A dive, or a try of one pool, may take this share of the time that is left. */
const SHARE = 0.5;

/** Each step raises the incumbent's bound as it goes. A `likely` pool that meets the bound saves finding it again. */
export class PoolFirst<S extends LinearSession> {
  constructor(
    private readonly session: S,
    private readonly formulated: Formulated,
    private readonly incumbent: Incumbent,
    private readonly deadline: Deadline,
    private readonly benders?: Benders,
  ) {}

  /** Goes as far as linear programmes can. */
  withoutBranching(likely?: readonly number[]): Reached {
    const { session, formulated, incumbent, deadline, benders } = this;
    const again = likely && this.diveWithin(likely, this.aboveTheBound);
    if (again) return { values: again, settled: "all" };

    const relaxed = this.take(session.relax(deadline));
    if (relaxed.status === "stopped") return { settled: "nothing" };
    if (relaxed.status === "infeasible" || incumbent.done) return { settled: "all" };
    const relaxation = { session, formulated, relaxed };
    while (benders) {
      const { bound, values } = benders.cheapest(relaxation, incumbent.cost, deadline);
      incumbent.raise(bound);
      if (incumbent.done) return { settled: "all" };
      if (!values) break;
      const reached = this.diveFrom(values);
      if (reached.settled === "all" || !benders.rulesOut(values, relaxation, deadline.share(SHARE))) return reached;
    }
    const atTheBound = this.dive(relaxed, this.aboveTheBound);
    return atTheBound ? { values: atTheBound, settled: "all" } : { values: relaxed.values, settled: "nothing" };
  }

  /** Branches too, as far as is needed: within the likely pool, on the pool alone, and on everything. */
  solve(this: PoolFirst<Session>, likely?: readonly number[]): Reached {
    const { session, formulated, incumbent, deadline } = this;
    const again = likely && this.within(likely, () => this.branchToTheBound());
    if (again) return { values: again, settled: "all" };

    let reached = this.withoutBranching();
    if (reached.settled === "nothing" && reached.values) {
      const pooled = this.take(session.branch(deadline, { only: formulated.poolColumns, effort: "brief" }));
      if (pooled.status === "infeasible") return { settled: "all" };
      if (pooled.status === "optimal") reached = this.diveFrom(pooled.values);
    }
    if (reached.settled !== "pool" || !reached.values || incumbent.done) return reached;

    const dived = this.diveWithin(this.poolOf(reached.values), incumbent.cost);
    const start = dived && new Map(Array.from(dived, Math.round).entries());
    const whole = this.take(session.branch(deadline, { start, onBound: (bound) => this.isDoneAt(bound) }));
    return { values: whole.values ?? dived ?? reached.values, settled: whole.status === "stopped" ? "nothing" : "all" };
  }

  private branchToTheBound(this: PoolFirst<Session>): Values | undefined {
    const { session, formulated, deadline, aboveTheBound } = this;
    const relaxed = session.relax(deadline);
    if (relaxed.status !== "optimal" || relaxed.bound >= aboveTheBound) return undefined;
    const values =
      this.dive(relaxed, aboveTheBound) ??
      session.branch(deadline.share(SHARE), { effort: "brief", onBound: (bound) => bound >= aboveTheBound }).values;
    return values && formulated.model.costOf(values) < aboveTheBound ? values : undefined;
  }

  private diveFrom(values: Values): Reached {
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

  private isDoneAt(bound: number): boolean {
    if (this.session.proves) this.incumbent.raise(bound);
    return this.incumbent.done;
  }

  private take(outcome: Outcome): Outcome {
    this.incumbent.raise(provedBy(this.session, outcome));
    return outcome;
  }

  private within<T>(pool: readonly number[], work: () => T): T {
    const { session, formulated } = this;
    const fixed = formulated.encodePool(pool);
    for (const [column, value] of fixed) session.setBounds(column, value, value);
    const result = work();
    for (const column of fixed.keys()) session.setBounds(column, 0, formulated.model.upper[column]);
    return result;
  }

  private diveWithin(pool: readonly number[], cutoff: number): Values | undefined {
    return this.within(pool, () => this.dive(this.session.relax(this.deadline), cutoff));
  }

  private dive(relaxed: Outcome, cutoff: number): Values | undefined {
    if (relaxed.status !== "optimal" || relaxed.bound >= cutoff) return undefined;
    return dive(this.session, this.formulated, relaxed.values, cutoff, this.deadline.share(SHARE));
  }
}
