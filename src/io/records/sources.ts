/** The tables of one reading, with what it takes to read their rows. */
import { DAY, WEEK } from "../../schedule/calendar.js";
import { refuse } from "../../schedule/error.js";
import { isUnit } from "../cells/moment.js";
import type { Sheet } from "../columns/sheet.js";
import type { Reading } from "../reading.js";
import type { Calendar } from "../timetable.js";
import { DAY_FORMS } from "./agreement.js";
import { CargoReader } from "./cargo.js";
import { conventionsOf } from "./conventions.js";
import { Entries, suspectKeptRows } from "./entries.js";
import { Flown } from "./flown.js";
import { Timing } from "./timing.js";

export interface Source {
  readonly entries: Entries;
  readonly timing: Timing;
  readonly cargo: CargoReader;
  /** Given where the rows are read as they were flown. */
  readonly flown?: Flown;
}

export function sourcesOf(sheets: readonly Sheet[], reading: Reading): Source[] {
  const tables = sheets.map((sheet) => new Entries(sheet, reading));
  suspectKeptRows(tables, reading);
  const conventions = conventionsOf(tables, reading);
  return tables.map((entries) => ({
    entries,
    timing: new Timing(entries, conventions),
    cargo: new CargoReader(entries),
    flown: reading.options.actual ? new Flown(entries, conventions) : undefined,
  }));
}

/** The calendar that the tables share, once their rows have been read. `latest` is the latest time that starts a row. */
export function calendarOf(sources: readonly Source[], latest: () => number): Calendar {
  for (const { timing, flown } of sources) {
    timing.finish();
    flown?.finish();
  }
  const timed = sources.filter(({ timing }) => timing.calendar);
  const { calendar = "daily" } = timed[0]?.timing ?? {};
  for (const { entries, timing } of timed) {
    if (timing.calendar && timing.calendar !== calendar)
      refuse(
        entries.place,
        `its rows have ${DAY_FORMS[timing.calendar]}, while those of ${timed[0].entries.place} have ${DAY_FORMS[calendar]}. Write both alike.`,
      );
  }
  const { reading } = sources[0].entries;
  const countsOn = calendar === "daily" && isUnit(reading.options.times) && latest() >= DAY;
  if (countsOn && reading.options.times === "days" && latest() < WEEK)
    reading.suspect({
      about: "period",
      assumed: "the times all start within seven days, which were taken to run once.",
      otherwise: "As a week that repeats",
      instead: { period: "week" },
    });
  return countsOn ? "minutes" : calendar;
}

/** The offset from UTC that most of the dated times at the hub were written with. All are put on that clock. */
export function usualOffsetOf(sources: readonly Source[]): number {
  const counts = new Map<number, number>();
  for (const { timing } of sources.filter(({ timing }) => timing.calendar === "UTC dates"))
    for (const [offset, count] of timing.offsets) counts.set(offset, (counts.get(offset) ?? 0) + count);
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0] ?? 0;
}
