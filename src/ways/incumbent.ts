import type { Budget } from "../budget.js";
import type { Problem, Selection } from "./problem.js";
import { type Score, scoreOf, trim } from "./selection.js";

export interface Scored extends Score {
  readonly selection: Selection;
}

export interface Goal {
  /** The share of the cost by which the bound may fall short when the search stops. */
  readonly gap?: number;
  /** Where all that is asked is whether the cost can be this or less. */
  readonly threshold?: number;
  onBetter?(best: Scored): void;
}

/** The work of recounting a selection. */
const STEPS_FOR_EACH_WAY = 100;

/** What is known so far about a problem: its best selection, and a cost that none can beat. */
export class Incumbent {
  /** A bound that a selection disproves is a fault of ours or of a solver. A solve goes on without it; the tests fail. */
  static onFalseBound?: (bound: number, cost: number) => void;

  best?: Scored;
  /** Infinity once the problem is proved infeasible. No cost is negative, so it starts at 0. */
  bound = 0;
  /** Whether a solver has finished with the whole model. If a gap is left even so, no proof is to be had. */
  exhausted = false;

  constructor(
    readonly problem: Problem,
    private readonly goal: Goal = {},
  ) {}

  get cost(): number {
    return this.best?.cost ?? Infinity;
  }

  /** Whether nothing is left to find: the bound meets the cost, or proves that there is no selection. */
  get closed(): boolean {
    return this.meets(this.cost);
  }

  /** Whether the bound proves that nothing costs less than this. */
  meets(cost: number): boolean {
    return this.bound >= cost - (this.problem.whole || cost === Infinity ? 0 : 1e-6 + 1e-10 * cost);
  }

  /** Whether the search may stop. */
  get done(): boolean {
    const { threshold } = this.goal;
    if (threshold !== undefined) return this.cost <= threshold || this.bound > threshold;
    return this.closed || (this.best !== undefined && this.cost - this.bound <= (this.goal.gap ?? 0) * this.cost);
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
      if (this.isDisproved(this.bound)) this.bound = 0;
      this.goal.onBetter?.(scored);
    }
    return scored;
  }

  /** Takes a claimed bound, rounding it up where costs are whole. */
  raise(bound: number): void {
    const rounded = this.problem.whole ? Math.ceil(bound - toleranceAt(bound)) : bound;
    if (rounded > this.bound && !this.isDisproved(rounded)) this.bound = rounded;
  }

  private isDisproved(bound: number): boolean {
    const isDisproved = bound > this.cost + toleranceAt(bound);
    if (isDisproved) Incumbent.onFalseBound?.(bound, this.cost);
    return isDisproved;
  }
}

const toleranceAt = (bound: number): number => Math.min(0.5, 1e-5 + 1e-7 * Math.abs(bound));
