import type { Budget } from "../budget.js";
import { Bracket, type Enough } from "./bracket.js";
import type { Problem, Selection } from "./problem.js";
import { type Score, scoreOf, trim } from "./selection.js";

export interface Scored extends Score {
  readonly selection: Selection;
}

export interface Goal extends Enough {
  onBetter?(best: Scored): void;
}

/** The work of recounting a selection. */
const STEPS_FOR_EACH_WAY = 100;

/** What is known so far about a problem: its best selection, and a cost that none can beat. */
export class Incumbent extends Bracket {
  best?: Scored;

  constructor(
    readonly problem: Problem,
    private readonly goal: Goal = {},
  ) {
    super(problem.whole, goal);
  }

  get cost(): number {
    return this.best?.cost ?? Infinity;
  }

  /** Takes a claim, which it may alter and keep. Returns its score if it is a sound selection, better or not. */
  offer(selection: Selection, budget?: Budget): Scored | undefined {
    budget?.spend(STEPS_FOR_EACH_WAY * selection.uses.length);
    const score = trim(this.problem, selection) ? scoreOf(this.problem, selection) : undefined;
    if (!score) return undefined;
    const scored = { ...score, selection };
    const noise = this.problem.whole ? 0 : 1e-12 * score.cost;
    if (
      !this.best ||
      score.cost < this.cost - noise ||
      (score.cost <= this.cost + noise && score.change < this.best.change)
    ) {
      this.best = scored;
      this.checkBound();
      this.goal.onBetter?.(scored);
    }
    return scored;
  }
}
