/** Grids: a row of 0s and 1s for each plane, in which each circular run of ones is a visit. */
import * as v from "valibot";
import { DAY } from "./calendar.js";
import { writePeriod } from "./duration.js";
import { Faults, refuse } from "./error.js";
import { demand, duration, positiveDuration, record } from "./shape.js";
import { SIZE_LIMITS } from "./size-limits.js";
import type { Duration, Schedule, Visit } from "./types.js";
import { tooManyVisits } from "./validate.js";
import { numeral, plural, quote } from "./words.js";

export interface GridOptions {
  /** The time that one character stands for. The period is this times the length of a row. @default "1h" */
  readonly slot?: Duration;
  /** As in any schedule, a number is minutes: write `"4h"` for what `containers` takes as `4`. @default 0 */
  readonly delay?: Duration;
}

const optionsShape = record("the grid options", {
  slot: v.optional(positiveDuration, "1h"),
  delay: v.optional(duration, 0),
});

/** The schedule that a grid describes. The visits of row n are `planen`, `planen#2` and so on. */
export function fromGrid(grid: readonly string[], options: GridOptions = {}): Schedule {
  const { slot, delay } = demand(optionsShape, options, "options");
  const width = checkGrid(grid);
  const period = grid.length === 0 ? DAY : width * slot;
  if (period > SIZE_LIMITS.minutes) {
    refuse("options.slot", `${width} such slots are past the longest period, ${numeral(SIZE_LIMITS.minutes)} minutes.`);
  }
  const visits: Visit[] = [];
  grid.forEach((row, plane) => {
    const before = visits.length;
    forEachRun(row, (arrive, depart) => {
      if (visits.length === SIZE_LIMITS.visits) tooManyVisits("grid", `more than ${numeral(SIZE_LIMITS.visits)}`);
      const id = `plane${plane + 1}${visits.length > before ? `#${visits.length - before + 1}` : ""}`;
      visits.push({ id, arrive: arrive * slot, depart: depart * slot });
    });
  });
  return { period: writePeriod(period), delay, visits };
}

/** Throws unless every row is sound and of one width, which it returns. */
export function checkGrid(
  grid: readonly string[],
  { width, place = (row) => `grid[${row}]` }: { width?: number; place?: (row: number) => string } = {},
): number {
  if (!Array.isArray(grid)) refuse("grid", `${quote(grid)} is not a grid. Give a list of rows of 0s and 1s.`);
  const expected = width ?? grid.find((row) => typeof row === "string")?.length ?? 0;
  const faults = new Faults();
  for (let index = 0; index < grid.length; index++) {
    const complaint = complaintAbout(grid[index], expected);
    if (complaint) faults.add(place(index), `${quote(grid[index])} ${complaint}.`);
  }
  faults.throwIfAny();
  return expected;
}

function complaintAbout(row: unknown, width: number): string | undefined {
  if (typeof row !== "string") return "is not a row. Give text made of 0s and 1s";
  const stranger = row.search(/[^01]/);
  if (stranger >= 0) return `has ${quote(row[stranger])} as character ${stranger + 1}. Only 0 and 1 are accepted`;
  if (row.length !== width) return `has ${plural(row.length, "character")}. Every row needs ${width}`;
  if (!row.includes("1")) return "has no 1, so the plane never arrives. A row needs at least one 1 and one 0";
  if (!row.includes("0")) return "has no 0, so the plane never leaves. A row needs at least one 1 and one 0";
  return undefined;
}

/** Calls back with the first slot of each run of ones and the slot after it, which may have wrapped. */
export function forEachRun(row: string, visit: (arrive: number, depart: number) => void): void {
  for (let slot = 0; slot < row.length; slot++) {
    if (row[slot] === "0" || row.at(slot - 1) === "1") continue;
    const gap = row.indexOf("0", slot);
    visit(slot, gap >= 0 ? gap : row.indexOf("0"));
  }
}
