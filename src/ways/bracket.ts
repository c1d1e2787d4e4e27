export interface Enough {
  /** The share of the cost by which the bound may fall short when the search stops. */
  readonly gap?: number;
  /** Where all that is asked is whether the cost can be this or less. */
  readonly threshold?: number;
}

/** What brackets the optimum, at a hub or in a network: the cost of the best that has been found, and a bound. */
export abstract class Bracket {
  /** A bound that a selection disproves is a fault of ours or of a solver. A solve goes on without it; the tests fail. */
  static onFalseBound?: (bound: number, cost: number) => void;

  /** Infinity once the problem is proved infeasible. No cost is negative, so it starts at 0. */
  bound = 0;
  /** Whether a solver has finished with the whole model. If a gap is left even so, no proof is to be had. */
  exhausted = false;

  constructor(
    private readonly whole: boolean,
    private readonly enough: Enough,
  ) {}

  /** Infinity until something is found. */
  abstract get cost(): number;

  /** Whether nothing is left to find: the bound meets the cost, or proves that there is no selection. */
  get closed(): boolean {
    return this.meets(this.cost);
  }

  /** Whether the bound proves that nothing costs less than this. */
  meets(cost: number): boolean {
    return this.bound >= cost - (this.whole || cost === Infinity ? 0 : 1e-6 + 1e-10 * cost);
  }

  /** Whether the search may stop. */
  get done(): boolean {
    const { threshold } = this.enough;
    if (threshold !== undefined) return this.cost <= threshold || this.bound > threshold;
    return this.closed || (this.cost < Infinity && this.cost - this.bound <= (this.enough.gap ?? 0) * this.cost);
  }

  /** Takes a claimed bound, rounding it up where costs are whole. */
  raise(bound: number): void {
    const rounded = this.whole ? Math.ceil(bound - toleranceAt(bound)) : bound;
    if (rounded > this.bound && !this.isDisproved(rounded)) this.bound = rounded;
  }

  /** Drops a bound that the cost now disproves. */
  protected checkBound(): void {
    if (this.isDisproved(this.bound)) this.bound = 0;
  }

  private isDisproved(bound: number): boolean {
    const isDisproved = bound > this.cost + toleranceAt(bound);
    if (isDisproved) Bracket.onFalseBound?.(bound, this.cost);
    return isDisproved;
  }
}

const toleranceAt = (bound: number): number => Math.min(0.5, 1e-5 + 1e-7 * Math.abs(bound));
