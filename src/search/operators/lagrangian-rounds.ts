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

  run(deadline: Deadline): void {
    const { search } = this;
    const { lagrangian, incumbent } = search;
    // The first rounds are of little use unless they are all made.
    if (lagrangian.rounds === 0) {
      this.batch(search.deadline.share(LAGRANGIAN.firstShare));
      return;
    }
    // The loop sees only the rounded bound, and so cannot tell when it is about to rise.
    while (search.goesOn(deadline)) {
      const before = lagrangian.bound;
      this.batch(deadline);
      if (lagrangian.bound - before < LAGRANGIAN.climb * (incumbent.cost - before)) return;
    }
  }

  private batch(deadline: Deadline): void {
    const { search } = this;
    const { lagrangian, incumbent, problem } = search;
    const rounds = problem.limits.length > 0 ? LAGRANGIAN.roundsWithLimits : LAGRANGIAN.roundsEachTurn;
    for (let round = 0; round < rounds && search.goesOn(deadline); round++) {
      lagrangian.round();
      incumbent.raise(lagrangian.bound);
    }
  }
}
