import type { Budget } from "../../budget.js";
import type { Engine } from "../../ilp/engine.js";
import { blindSecondsOf } from "../../ilp/size.js";
import { fits } from "../../ilp/solvers/index.js";
import { mended } from "../flow/route.js";
import type { Part } from "../parts.js";
import type { PartIncumbent, Selection } from "../selection.js";
import { Formulated } from "./formulate.js";

/** Whether a solver can take a model, and get past its root within the budget. */
export function canBranch({ model: { size } }: Formulated, budget: Budget): boolean {
  return fits("highs", size) && blindSecondsOf(size) <= budget.expected;
}

/** What the operators of one part share. */
export class PartSearch {
  readonly part: Part;
  private formulated?: Formulated;

  constructor(
    readonly incumbent: PartIncumbent,
    readonly engine: Engine,
    /** That of the whole search. */
    readonly budget: Budget,
  ) {
    this.part = incumbent.part;
  }

  get whole(): Formulated {
    this.formulated ??= new Formulated(this.part);
    return this.formulated;
  }

  /** Whether anything is left to find. */
  get isOpen(): boolean {
    return !this.incumbent.done && !this.incumbent.exhausted;
  }

  /** Offers these loads with their empties mended by flow. */
  mend(loads: Selection): void {
    const selection = mended(this.part, loads, this.budget);
    if (selection) this.incumbent.consider(selection, this.budget);
  }
}
