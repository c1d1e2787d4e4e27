import { countBelow } from "../sweep/order.js";

/** How often each value was seen. It grows with the distinct values, not with the sightings. */
export class Frequencies {
  total = 0;
  private readonly counts = new Map<number, number>();

  add(value: number): void {
    this.counts.set(value, (this.counts.get(value) ?? 0) + 1);
    this.total++;
  }

  distribution(): Distribution {
    const values = Float64Array.from(this.counts.keys()).sort();
    let seen = 0;
    const shares = values.map((value) => {
      seen += this.counts.get(value) as number;
      return seen / this.total;
    });
    return new Distribution(values, shares);
  }
}

export class Distribution {
  constructor(
    /** Distinct whole numbers, rising. */
    readonly values: Float64Array,
    private readonly shares: Float64Array,
  ) {}

  shareUpTo(value: number): number {
    return this.shares[countBelow(this.values, value + 1) - 1] ?? 0;
  }

  /** The least number, from 0 up, that at least this share of the sightings do not pass. */
  quantile(share: number): number {
    return share > 0 ? this.values[countBelow(this.shares, Math.min(share, 1))] : 0;
  }
}
