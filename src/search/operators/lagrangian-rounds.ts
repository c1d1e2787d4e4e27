import type { Deadline } from "../../deadline.js";
import type { Operator, Search } from "../operator.js";
import { LAGRANGIAN, type Pace } from "../tuning.js";

/** Raises the Lagrangian bound, and with it refines the tolls and the fractional selection that guide the others. */
export class LagrangianRounds implements Operator {
  readonly pace: Pace;

  constructor(private readonly search: Search) {
    this.pace = search.paceOf("lagrangian");
  }

  /** It cannot pass the bound of the linear relaxation by much. */
  applies(): boolean {
    return !this.search.relaxed;
  }

  run(turn: Deadline): void {
    const { search } = this;
    const { lagrangian, incumbent, problem } = search;
    // The first rounds are of little use unless they are all made.
    const isFirst = lagrangian.rounds === 0;
    const deadline = isFirst ? search.deadline.share(LAGRANGIAN.firstShare) : turn;
    const firstRounds = problem.limits.length > 0 ? LAGRANGIAN.firstRoundsWithLimits : LAGRANGIAN.firstRounds;
    while (search.goesOn(deadline) && !(isFirst && lagrangian.rounds === firstRounds)) {
      lagrangian.round();
      incumbent.raise(lagrangian.bound);
    }
  }
}
