/**
 * How a schedule is laid on one time line. A lap is one pass through all its visits. For a repeating schedule that is
 * a period, and holds spill from lap to lap. A schedule that runs once gets a lap so long that nothing can spill, which
 * is one period if it has no dates, and a period for each calendar day if it has.
 */
import { DAY, HOUR, ONCE } from "../schedule/calendar.js";
import type { ValidSchedule } from "../schedule/validate.js";
import type { Chance } from "./chance.js";
import type { VaryingHolds } from "./holds.js";

export interface Frame {
  readonly kind: "repeating" | "once" | "history";
  /** The schedule's minute at which a lap starts, and the lap's length. */
  readonly origin: number;
  readonly lap: number;
  readonly laps: number;
  /** A lap has `perLap` periods of this length, end to end, the first `lead` minutes in. */
  readonly period: number;
  readonly perLap: number;
  readonly lead: number;
  /** The length of the slices in which a period is described. */
  readonly slice: number;
}

const USUAL_PERIODS = 2000;
/** The hours of a week. */
const MOST_SLICES = 168;

export function frameOf(schedule: ValidSchedule, holds: VaryingHolds, chance: Chance, periods?: number): Frame {
  const whole = { laps: periods ?? USUAL_PERIODS, perLap: 1, lead: 0 };
  if (schedule.period !== ONCE) {
    const { period } = schedule;
    return { ...whole, kind: "repeating", origin: 0, lap: period, period, slice: sliceOf(period) };
  }

  // A plan may drop an arrival or move it, so both its time as written and as planned count.
  let first = schedule.arrivals[0] ?? 0;
  let last = first;
  for (const times of [schedule.arrivals, holds.start]) {
    for (const time of times) {
      first = Math.min(first, time);
      last = Math.max(last, time);
    }
  }
  const from = first + chance.earliest;
  const to =
    holds.start.reduce((end, start, hold) => Math.max(end, start + holds.length[hold]), last) + chance.latest + 1;
  if (schedule.dates === "none") {
    const slice = sliceOf(to - from);
    const origin = floorTo(from, slice);
    const lap = floorTo(to, slice) + slice - origin;
    return { ...whole, kind: "once", origin, lap, period: lap, slice };
  }

  const origin = floorTo(from, DAY);
  const days = (floorTo(last, DAY) - floorTo(first, DAY)) / DAY + 1;
  return {
    kind: "history",
    origin,
    lap: floorTo(to, DAY) + DAY - origin,
    laps: periods && chance.isRandom ? Math.ceil(periods / days) : 1,
    period: DAY,
    perLap: days,
    lead: floorTo(first, DAY) - origin,
    slice: sliceOf(DAY),
  };
}

const floorTo = (time: number, unit: number): number => Math.floor(time / unit) * unit;

/** The shortest round length that cuts `span` into few enough slices. */
function sliceOf(span: number): number {
  const least = span / MOST_SLICES;
  const round = [1, 5, 10, 15, 30, HOUR, 2 * HOUR, 3 * HOUR, 6 * HOUR, 12 * HOUR];
  return round.find((length) => length >= least) ?? Math.ceil(least / DAY) * DAY;
}
