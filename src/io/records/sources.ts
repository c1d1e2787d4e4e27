/** The tables of one reading, with what it takes to read their rows. */
import { DAY } from "../../schedule/calendar.js";
import { refuse } from "../../schedule/error.js";
import type { Sheet } from "../columns/sheet.js";
import type { Reading } from "../reading.js";
import type { Calendar } from "../timetable.js";
import { DAY_FORMS } from "./agreement.js";
import { CargoReader } from "./cargo.js";
import { conventionsOf } from "./conventions.js";
import { Entries } from "./entries.js";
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
  const countsOn = calendar === "daily" && sources[0].entries.reading.options.times === "minutes" && latest() >= DAY;
  return countsOn ? "minutes" : calendar;
}
