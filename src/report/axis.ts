/** The stretch of time that a chart shows, and how it is marked. Shared by the page and the terminal. */
import { DAY, HOUR, isoDate, ONCE, WEEK, wrap } from "../schedule/calendar.js";
import { formatClock, formatDay, type Timeline } from "../schedule/time.js";
import type { Profile } from "../sweep/profile.js";
import type { Load } from "./load.js";

export interface Extent {
  readonly from: number;
  readonly to: number;
}

export interface Tick {
  readonly at: number;
  readonly label: string;
}

const STEPS = [
  1,
  2,
  5,
  10,
  15,
  30,
  HOUR,
  2 * HOUR,
  3 * HOUR,
  6 * HOUR,
  12 * HOUR,
  DAY,
  2 * DAY,
  WEEK,
  2 * WEEK,
  4 * WEEK,
];

/** A round number of minutes that cuts `span` into no more than `most` parts. */
export function timeStep(span: number, most: number): number {
  return STEPS.find((step) => span / step <= most) ?? Math.ceil(span / most / WEEK) * WEEK;
}

export function extentOf({ period, times }: Profile): Extent {
  if (period !== ONCE) return { from: 0, to: period };
  return times.length > 0 ? { from: times[0], to: times[times.length - 1] } : { from: 0, to: DAY };
}

/** It takes in all that is drawn with the load. */
export function extentOfLoad({ profile, before, room = [] }: Load): Extent {
  const drawn = [profile, before].flatMap((each) => (each?.times.length ? extentOf(each) : []));
  if (room.length > 0) drawn.push({ from: room[0].at, to: room[room.length - 1].until });
  if (drawn.length === 0) return extentOf(profile);
  return { from: Math.min(...drawn.map(({ from }) => from)), to: Math.max(...drawn.map(({ to }) => to)) };
}

export function timeTicks({ from, to }: Extent, timeline: Timeline, most: number): Tick[] {
  const step = Math.max(timeStep(to - from, most), to - from > 2 * DAY ? DAY : 1);
  const ticks: Tick[] = [];
  const { offset = 0 } = timeline;
  for (let at = Math.ceil((from + offset) / step) * step; at < to + offset; at += step) {
    const day =
      timeline.period === ONCE && timeline.dates !== "none" ? isoDate(Math.floor(at / DAY)) : formatDay(at, timeline);
    const opensDay = wrap(at, DAY) === 0 && (to - from > DAY || timeline.dates !== "none") && timeline.period > DAY;
    ticks.push({ at: at - offset, label: opensDay ? day : formatClock(at) });
  }
  return ticks;
}

/** The highest load in each of `count` equal parts of the extent, so that no peak is lost. */
export function highestIn({ times, loads }: Profile, { from, to }: Extent, count: number): number[] {
  const highest = new Array<number>(count).fill(0);
  const partAt = (time: number): number => ((time - from) * count) / (to - from);
  times.forEach((time, step) => {
    const end = Math.min(count, Math.ceil(partAt(times[step + 1] ?? to)));
    for (let part = Math.floor(partAt(time)); part < end; part++) highest[part] = Math.max(highest[part], loads[step]);
  });
  return highest;
}
