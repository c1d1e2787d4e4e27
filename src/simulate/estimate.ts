/** From the periods of one time line to the pool and its curve. */
import { countBelow } from "../sweep/order.js";
import { exact, peakOf, profileOf } from "../sweep/profile.js";
import type { Steps } from "./changes.js";
import type { Confidence } from "./confidence.js";
import { type Distribution, Frequencies } from "./frequencies.js";
import type { Player } from "./player.js";
import type { PoolEstimate } from "./types.js";

/** Up to this load, a table keeps the minutes spent at each. Past it, the laps are played again for the time short. */
const HIGHEST_TABLED = 2 ** 22;
const MOST_SIZES = 10_000;

export type OnPeak = (steps: Steps, from: number, peak: number) => void;

export class Estimator {
  readonly scheduled: number;
  /** What `estimate` reports to `onWork` in all. */
  readonly work: number;
  private readonly isTabled: boolean;

  constructor(readonly player: Player) {
    this.scheduled = peakOf(profileOf(player.holds)).containers;
    this.isTabled = player.ceiling <= HIGHEST_TABLED;
    this.work = player.work * (this.isTabled ? 1 : 2);
  }

  estimate(level: number, confidence: Confidence, onWork: (draws: number) => void, onPeak?: OnPeak): PoolEstimate {
    const { player, scheduled } = this;
    const minutesAt = this.isTabled ? new Float64Array(player.ceiling + 1) : undefined;
    const seen = new Frequencies();
    player.play((steps, from) => {
      const peak = exact(sweep(steps, minutesAt));
      seen.add(peak);
      onPeak?.(steps, from, peak);
    }, onWork);

    const peaks = seen.distribution();
    const containers = peaks.quantile(level);
    const sizes = sizesThatMatter(peaks, [scheduled, containers]);
    const shortfall = new Shortfall(sizes);
    if (minutesAt) {
      for (let load = sizes[0] + 1; load <= peaks.quantile(1); load++) shortfall.add(load, minutesAt[load]);
    } else {
      player.play(({ times, loads, size }) => {
        for (let step = 0; step < size; step++) shortfall.add(loads[step], times[step + 1] - times[step]);
      }, onWork);
    }
    const curve = shortfall.totals().map((minutes, index) => ({
      containers: sizes[index],
      covered: peaks.shareUpTo(sizes[index]),
      shortMinutes: minutes / seen.total,
    }));
    const range = { low: peaks.quantile(confidence.low), high: peaks.quantile(confidence.high) };
    return { containers, scheduled, curve, range };
  }
}

/** Returns the peak, and adds the minutes at each load to the table. */
function sweep({ times, loads, size }: Steps, minutesAt?: Float64Array): number {
  let peak = 0;
  for (let step = 0; step < size; step++) {
    const load = loads[step];
    if (load > peak) peak = load;
    if (minutesAt) minutesAt[load | 0] += times[step + 1] - times[step];
  }
  return peak;
}

/** Each size from the lowest peak to the highest. If those are too many, the peaks seen, thinned evenly. */
function sizesThatMatter({ values }: Distribution, wanted: number[]): number[] {
  const least = Math.min(values[0], ...wanted);
  const most = Math.max(values[values.length - 1], ...wanted);
  if (most - least < MOST_SIZES) return Array.from({ length: most - least + 1 }, (_, index) => least + index);
  const stride = Math.ceil(values.length / MOST_SIZES);
  const thinned = values.filter((_, index) => index % stride === 0);
  return [...new Set([...thinned, values[values.length - 1], ...wanted])].sort((a, b) => a - b);
}

/** The container-minutes above each of some rising sizes. */
class Shortfall {
  /** For loads above a size and up to the next: their minutes, and their container-minutes above that size. */
  private readonly minutes: Float64Array;
  private readonly excess: Float64Array;

  constructor(private readonly sizes: readonly number[]) {
    this.minutes = new Float64Array(sizes.length);
    this.excess = new Float64Array(sizes.length);
  }

  add(load: number, minutes: number): void {
    if (load <= this.sizes[0]) return;
    const index = countBelow(this.sizes, load) - 1;
    this.minutes[index] += minutes;
    this.excess[index] += minutes * (load - this.sizes[index]);
  }

  totals(): number[] {
    const { sizes, minutes, excess } = this;
    const totals = Array.from(excess);
    let minutesAbove = 0;
    for (let index = sizes.length - 2; index >= 0; index--) {
      minutesAbove += minutes[index + 1];
      totals[index] += totals[index + 1] + minutesAbove * (sizes[index + 1] - sizes[index]);
    }
    return totals;
  }
}
