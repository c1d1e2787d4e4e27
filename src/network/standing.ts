import { type Goal, Incumbent } from "../ways/incumbent.js";
import type { Problem } from "../ways/problem.js";

/** The hub's rules for a cost and its bound, which ask of a problem only whether its costs are whole. */
export abstract class Standing extends Incumbent {
  constructor(whole: boolean, goal: Goal) {
    super({ whole } as Problem, goal);
  }

  override get done(): boolean {
    return super.done || (this.cost < Infinity && this.cost - this.bound <= this.gapWanted * this.cost);
  }

  protected abstract readonly gapWanted: number;

  /** Takes the bound again as a claim, so that it is dropped if the cost now disproves it. */
  protected checkBound(): void {
    const { bound } = this;
    this.bound = 0;
    this.raise(bound);
  }
}
