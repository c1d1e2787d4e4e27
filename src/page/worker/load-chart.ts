/** The load chart as the page shows it, and what it says of the time that is pointed at. */
import { type Extent, extentOfLoad } from "../../report/axis.js";
import { loadChart } from "../../report/charts.js";
import { holdersLine, type Load } from "../../report/load.js";
import { formatTime } from "../../schedule/time.js";
import { numeral } from "../../schedule/words.js";
import { countBelow } from "../../sweep/order.js";

const MOST_NAMED = 8;

export interface LoadChart {
  readonly markup: string;
  readonly extent: Extent;
  readonly peakAt: number;
  /** Whether it draws the schedule as written, and not the plan. */
  readonly isAsWritten: boolean;
}

export function chartOf(load: Load | undefined, isAsWritten: boolean): LoadChart | undefined {
  if (!load || load.peak.containers === 0) return undefined;
  return { markup: loadChart(load).text, extent: extentOfLoad(load), peakAt: load.peak.at, isAsWritten };
}

export interface Pointing {
  readonly at: number;
  /** It means the busiest minute this near, since a pixel is many minutes wide. */
  readonly within?: number;
  /** It means the next change of the load, or the one before. */
  readonly step?: 1 | -1;
}

export interface Spot {
  readonly at: number;
  /** `Wed 01:15: 44 in use`. */
  readonly count: string;
  readonly holders: string;
}

export function spotOf(load: Load, pointing: Pointing): Spot {
  const { times, loads } = load.profile;
  const stepAt = (time: number): number => countBelow(times, time + 1) - 1;
  const loadAt = (time: number): number => loads[stepAt(time)] ?? 0;
  const { within = 0, step } = pointing;
  let { at } = pointing;
  if (step) at = times[step > 0 ? stepAt(at) + 1 : countBelow(times, at) - 1] ?? at;
  for (let near = Math.max(0, stepAt(pointing.at - within)); !step && times[near] <= pointing.at + within; near++)
    if (loads[near] > loadAt(at)) at = Math.max(times[near], pointing.at - within);
  const count = `${formatTime(at, load.schedule)}: ${numeral(loadAt(at))} in use`;
  return { at, count, holders: holdersLine(load, at, MOST_NAMED) };
}
