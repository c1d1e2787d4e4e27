import type { Budget } from "../../budget.js";
import { branchFor } from "../../ilp/exact.js";
import type { Operator } from "../../search/operator.js";
import { canBranch, type PartSearch } from "./search.js";

/** Branching on the whole of a part, which alone can close a gap that the relaxation leaves. */
export class WholeModel implements Operator {
  constructor(private readonly search: PartSearch) {}

  applies(): boolean {
    return this.search.isOpen && canBranch(this.search.whole, this.search.budget);
  }

  async run(turn: Budget): Promise<void> {
    const { incumbent, engine, whole } = this.search;
    await engine.run(whole.model, turn, (session, until) => {
      branchFor(incumbent, session, until, {
        start: incumbent.scored && whole.encode(incumbent.scored.selection),
        offer: (values) => incumbent.consider(whole.decode(values), until),
      });
      return incumbent.done ? "done" : "unfinished";
    });
  }
}
