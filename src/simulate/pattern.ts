/** When the load is high: in which slices of the period, and in which period. */
import { DAY, isoDate } from "../schedule/calendar.js";
import type { Steps } from "./changes.js";
import type { Frame } from "./frame.js";
import { Frequencies } from "./frequencies.js";
import type { BandSlice, Shortage, Simulation } from "./types.js";

/** Enough for a chart, and a bound on its memory. */
const BAND_PERIODS = 2000;
const MOST_MOMENTS = 200;

interface Slice {
  readonly peaks: Frequencies;
  /** In how many periods it ran short, and for the first few, the minute of the time line at which it was worst. */
  short: number;
  readonly moments: number[];
}

export class Pattern {
  private readonly slices: Slice[];
  private periods = 0;
  private periodsShort = 0;
  private worst = { from: 0, peak: -1 };

  constructor(
    private readonly frame: Frame,
    private readonly pool: number,
  ) {
    const length = Math.ceil(frame.period / frame.slice);
    this.slices = Array.from({ length }, () => ({ peaks: new Frequencies(), short: 0, moments: [] }));
  }

  note({ times, loads, size }: Steps, from: number, peak: number): void {
    const { frame, pool, slices } = this;
    if (peak > this.worst.peak) this.worst = { from, peak };
    if (peak > pool) this.periodsShort++;
    // A history's days differ by season, so its band takes them all.
    const isInBand = this.periods++ < Math.max(BAND_PERIODS, frame.perLap);
    if (!isInBand && peak <= pool) return;

    for (let index = 0, step = 0; index < slices.length; index++) {
      const start = index * frame.slice;
      const end = start + frame.slice;
      if (times[step + 1] === start) step++;
      let top = step;
      let load = loads[step];
      while (step + 1 < size && times[step + 1] < end) {
        if (loads[++step] > load) {
          top = step;
          load = loads[step];
        }
      }
      const slice = slices[index];
      if (isInBand) slice.peaks.add(load);
      if (load > pool && slice.short++ < MOST_MOMENTS) slice.moments.push(from + Math.max(start, times[top]));
    }
  }

  band(level: number): BandSlice[] {
    const peaks = this.slices.map((slice) => slice.peaks.distribution());
    const band = peaks.map((seen, index) => ({
      ...this.spanOf(index),
      median: seen.quantile(0.5),
      high: seen.quantile(level),
    }));
    if (this.frame.kind !== "once") return band;
    // Its lap has room for the rarest lateness, and is mostly empty at the ends.
    const isUsed = ({ median, high }: BandSlice): boolean => median + high > 0;
    return band.slice(band.findIndex(isUsed), band.findLastIndex(isUsed) + 1);
  }

  /** The first of the slices that run short most often. Undefined if none ever does. */
  shortest(): (Pick<Shortage, "share" | "at" | "until" | "shareThen"> & Pick<Slice, "moments">) | undefined {
    if (this.periodsShort === 0) return undefined;
    const counts = this.slices.map(({ short }) => short);
    const index = counts.indexOf(Math.max(...counts));
    const { short, moments } = this.slices[index];
    return { share: this.periodsShort / this.periods, ...this.spanOf(index), shareThen: short / this.periods, moments };
  }

  worstDay(): Simulation["worstDay"] {
    const { origin, lap } = this.frame;
    return { date: isoDate((origin + (this.worst.from % lap)) / DAY), containers: this.worst.peak };
  }

  private spanOf(index: number): { at: number; until: number } {
    const { kind, origin, slice, period } = this.frame;
    const first = kind === "once" ? origin : 0;
    return { at: first + index * slice, until: first + Math.min(period, (index + 1) * slice) };
  }
}
