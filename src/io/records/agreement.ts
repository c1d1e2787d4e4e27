/** Checks that a row's dates, weekdays and UTC offsets agree with each other, and with the rows before it. */
import { weekdayOf } from "../../schedule/calendar.js";
import { DAYS_FORMS } from "../../schedule/days.js";
import { quote } from "../../schedule/words.js";
import { opposite } from "../cells/marks.js";
import type { Moment } from "../cells/moment.js";
import type { Field } from "../options.js";
import type { Row } from "../rows/table.js";
import type { Calendar } from "../timetable.js";
import type { Entries } from "./entries.js";
import type { TimeField } from "./moments.js";

/** What a row of each calendar has. */
export const DAY_FORMS: Record<Calendar, string> = {
  dates: "a date",
  "UTC dates": "a date with a UTC offset",
  weekly: "a weekday",
  daily: "no day",
  minutes: "a count from the start",
};

export class Agreement {
  /** Settled by the first row; the others must match. */
  calendar?: Calendar;
  private zoned?: boolean;

  constructor(
    private readonly entries: Entries,
    private readonly table: { readonly hasDays: boolean; readonly hasTrueWeekdays: boolean },
  ) {}

  /** `field` holds the row's first time, `from`. A movement's `to` is the same. `listed` are its days of the week. */
  holds(row: Row, field: TimeField, from: Moment, to: Moment, listed?: readonly number[]): boolean {
    const { entries } = this;
    const second = field === "time" || from === to ? field : opposite(field);
    const weekday = from.day === undefined ? from.weekday : weekdayOf(from.day);
    if (
      listed &&
      weekday !== undefined &&
      this.table.hasTrueWeekdays &&
      (listed.length > 1 || listed[0] !== weekday + 1)
    )
      return this.object(
        row,
        "days",
        'is not the one day that this row is dated. Correct it, or leave the column out with --column days=""',
      );
    if (from.day === undefined && to.day !== undefined)
      return this.object(row, field, `has no date, while ${quote(entries.title(second))} has. Date both`);
    if (this.table.hasDays && !listed && weekday === undefined)
      return this.object(row, "days", `gives no days. ${DAYS_FORMS}`);

    this.zoned ??= from.offset !== undefined;
    const stray =
      (from.offset !== undefined) !== this.zoned ? field : (to.offset !== undefined) !== this.zoned && second;
    if (stray) return this.object(row, stray, "mixes times with and without a UTC offset. Give all an offset, or none");
    const dates = this.zoned ? "UTC dates" : "dates";
    const calendar = from.day !== undefined ? dates : listed || weekday !== undefined ? "weekly" : "daily";
    this.calendar ??= calendar;
    return (
      calendar === this.calendar ||
      this.object(
        row,
        field,
        `has ${DAY_FORMS[calendar]}, while earlier rows have ${DAY_FORMS[this.calendar]}. Write all rows alike`,
      )
    );
  }

  private object(row: Row, field: Field, complaint: string): boolean {
    return this.entries.fault(row, field, complaint) ?? false;
  }
}
