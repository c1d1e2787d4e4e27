import type { Budget } from "../../budget.js";
import { provedBy } from "../../ilp/solvers/solver.js";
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
      const offer = (values: ArrayLike<number>): void => void incumbent.consider(whole.decode(values), until);
      const outcome = session.branch(until, {
        start: incumbent.scored && whole.encode(incumbent.scored.selection),
        onSolution: offer,
        onBound(bound) {
          if (session.proves) incumbent.raise(bound);
          return incumbent.done;
        },
      });
      if (outcome.values) offer(outcome.values);
      incumbent.raise(provedBy(session, outcome));
      incumbent.exhausted = outcome.status !== "stopped";
      return incumbent.done ? "done" : "unfinished";
    });
  }
}
