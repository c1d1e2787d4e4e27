/**
 * How far the peak falls without some of the holds. Their own load is constant between their starts and ends, so the
 * new peak is the highest load of one of those pieces, less theirs. A segment tree gives each piece's highest load.
 */
import { ONCE, wrap } from "../schedule/calendar.js";
import type { Holds } from "../schedule/holds.js";
import { countBelow } from "./order.js";
import { type Peak, peakOf, profileOf, repeatsAt } from "./profile.js";

export class Relief {
  readonly peak: Peak;
  private readonly times: readonly number[];
  /** The loads are its second half, and entry i is the higher of entries 2i and 2i + 1. */
  private readonly tree: Float64Array;

  constructor(private readonly holds: Holds) {
    const profile = profileOf(holds);
    const size = profile.loads.length;
    this.peak = peakOf(profile);
    this.times = profile.times;
    this.tree = new Float64Array(2 * size);
    this.tree.set(profile.loads, size);
    for (let i = size - 1; i > 0; i--) this.tree[i] = Math.max(this.tree[2 * i], this.tree[2 * i + 1]);
  }

  /** The containers that the holds numbered `from` up to `to` have at `time`. */
  heldBy(from: number, to: number, time = this.peak.at): number {
    const { period, start, length, count } = this.holds;
    let held = 0;
    for (let i = from; i < to; i++) held += count[i] * repeatsAt(time, start[i], length[i], period);
    return held;
  }

  /** The fall in the peak without the holds numbered `from` up to `to`. */
  without(from: number, to: number): number {
    if (this.heldBy(from, to) === 0) return 0;
    const { period, start, length } = this.holds;
    const cuts = [period === ONCE ? this.times[0] : 0, period];
    for (let i = from; i < to; i++) cuts.push(start[i], wrap(start[i] + length[i], period));
    cuts.sort((a, b) => a - b);
    let peak = 0;
    for (let k = 1; k < cuts.length; k++) {
      if (cuts[k - 1] < cuts[k])
        peak = Math.max(peak, this.highest(cuts[k - 1], cuts[k]) - this.heldBy(from, to, cuts[k - 1]));
    }
    return this.peak.containers - peak;
  }

  private highest(at: number, until: number): number {
    const { times, tree } = this;
    let low = times.length + countBelow(times, at + 1) - 1;
    let high = times.length + countBelow(times, until);
    let most = 0;
    for (; low < high; low >>= 1, high >>= 1) {
      if (low & 1) most = Math.max(most, tree[low++]);
      if (high & 1) most = Math.max(most, tree[--high]);
    }
    return most;
  }
}
