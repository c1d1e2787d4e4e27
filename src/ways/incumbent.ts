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

/** What is known so far about a problem: its best selection, and a cost that none can beat. */
export class Incumbent {
  best?: Scored;
  /** Infinity once the problem is proved infeasible. No cost is negative, so it starts at 0. */
  bound = 0;
  /** Whether a solver has finished with the whole model. If a gap is left even so, no proof is to be had. */
  exhausted = false;
  private cheaperAt = performance.now();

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

  get secondsSinceCheaper(): number {
    return (performance.now() - this.cheaperAt) / 1000;
  }

  /** Whether the search may stop. */
  get done(): boolean {
    const { threshold } = this.goal;
    if (threshold !== undefined) return this.cost <= threshold || this.bound > threshold;
    return this.closed || (this.best !== undefined && this.cost - this.bound <= (this.goal.gap ?? 0) * this.cost);
  }

  /** Takes a claim, which it may alter and keep. Returns its score if it is a sound selection, better or not. */
  offer(selection: Selection): Scored | undefined {
    const score = trim(this.problem, selection) ? scoreOf(this.problem, selection) : undefined;
    if (!score) return undefined;
    const scored = { ...score, selection };
    const noise = this.problem.whole ? 0 : 1e-12 * score.cost;
    if (
      !this.best ||
      score.cost < this.cost - noise ||
      (score.cost <= this.cost + noise && score.change < this.best.change)
    ) {
      if (score.cost < this.cost - noise) this.cheaperAt = performance.now();
      this.best = scored;
      this.goal.onBetter?.(scored);
    }
    return scored;
  }

  /** Takes a claimed bound, rounding it up where costs are whole. One that the best selection disproves is ignored. */
  raise(bound: number): void {
    const tolerance = Math.min(0.5, 1e-5 + 1e-7 * Math.abs(bound));
    const rounded = this.problem.whole ? Math.ceil(bound - tolerance) : bound;
    if (rounded > this.bound && rounded <= this.cost + tolerance) this.bound = rounded;
  }
}
