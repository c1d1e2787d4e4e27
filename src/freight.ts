/** The hourly problem: a day's grid and a delay in whole hours. */
import { checkGrid, forEachRun } from "./schedule/grid.js";
import { demand, matching } from "./schedule/shape.js";
import { peakOverlap } from "./sweep/peak-overlap.js";

const HOURS = 24;
const hours = matching<number>(
  (value) => Number.isSafeInteger(value) && (value as number) >= 0,
  "a delay. Give a whole number of hours, from 0 up",
);

/**
 * The smallest pool for a daily grid: one row of 24 characters per plane, with `1` in each hour that the plane is at
 * the hub. A container stays held for `delay` hours after its plane has left.
 */
export function containers(grid: readonly string[], delay: number): number {
  checkGrid(grid, { width: HOURS });
  demand(hours, delay, "delay");
  const arrive = new Int32Array((grid.length * HOURS) / 2);
  const depart = new Int32Array(arrive.length);
  let visits = 0;
  for (const row of grid) {
    forEachRun(row, (from, to) => {
      arrive[visits] = from;
      depart[visits++] = to;
    });
  }
  return peakOverlap({ arrive: arrive.subarray(0, visits), depart: depart.subarray(0, visits), period: HOURS, delay });
}

/** `containers` as a method. */
export class Freight {
  containers(grid: readonly string[], delay: number): number {
    return containers(grid, delay);
  }
}
