import { ONCE, wrap } from "../schedule/calendar.js";
import type { Minutes } from "../schedule/holds.js";
import { countBelow, orderBy } from "./order.js";

/** A running total of events that repeat each period. Each event counts from its given time, and negatively before. */
export class Tally {
  /** The distinct times within the period, rising. */
  readonly times: number[] = [];
  private readonly totals: number[] = [];
  private readonly perPeriod: number;
  /** The part of the events given for later periods, which has not happened by the end of the first. */
  private readonly ahead: number = 0;

  constructor(
    times: Minutes,
    amounts: Int32Array,
    private readonly period: number,
  ) {
    const within = times.map((time) => wrap(time, period));
    let total = 0;
    for (const event of orderBy(within)) {
      if (amounts[event] === 0) continue;
      total += amounts[event];
      this.ahead += amounts[event] * this.lapOf(times[event]);
      if (this.times.at(-1) !== within[event]) this.times.push(within[event]);
      this.totals[this.times.length - 1] = total;
    }
    this.perPeriod = total;
  }

  /** The total of the events at or before `time`. */
  upTo(time: number): number {
    const passed = countBelow(this.times, wrap(time, this.period) + 1);
    return this.lapOf(time) * this.perPeriod + (passed > 0 ? this.totals[passed - 1] : 0) - this.ahead;
  }

  /** The first time at which `upTo` is at least `total`: -Infinity if it always is, Infinity if it never is. */
  reaches(total: number): number {
    if (this.period === ONCE || this.perPeriod === 0) {
      return total <= 0 ? -Infinity : (this.times[countBelow(this.totals, total)] ?? Infinity);
    }
    const lap = Math.ceil((total + this.ahead) / this.perPeriod) - 1;
    return lap * this.period + this.times[countBelow(this.totals, total + this.ahead - lap * this.perPeriod)];
  }

  private lapOf(time: number): number {
    return this.period === ONCE ? 0 : Math.floor(time / this.period);
  }
}
