import type { Budget } from "../../budget.js";
import type { Operator, Search } from "../operator.js";

/** Fewer rounds than this guide nothing, so they are made however short the turn. Limits take longer to find their level. */
const FIRST_ROUNDS = { usual: 200, withLimits: 500 };

/** Raises the Lagrangian bound, and with it refines the multipliers and the fractional selection that guide the others. */
export class LagrangianRounds implements Operator {
  constructor(private readonly search: Search) {}

  applies(): boolean {
    return !this.search.hasSolversBound;
  }

  run(turn: Budget): void {
    const { search } = this;
    const { lagrangian, incumbent, problem } = search;
    const isFirst = lagrangian.rounds === 0;
    const budget = isFirst ? search.budget.share(1 / 4) : turn;
    const rounds = !isFirst ? Infinity : problem.limits.length > 0 ? FIRST_ROUNDS.withLimits : FIRST_ROUNDS.usual;
    while (search.goesOn(budget) && lagrangian.rounds < rounds) {
      lagrangian.round();
      budget.spend(lagrangian.steps);
      incumbent.raise(lagrangian.bound);
    }
  }
}
