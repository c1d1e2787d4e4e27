/** On which days a row runs: its days of the week, and its season. */
import { DAYS_FORMS } from "../../schedule/days.js";
import { quote } from "../../schedule/words.js";
import { DATE_FORMS, splitRange } from "../cells/dates.js";
import { isBlank, remembered } from "../cells/text.js";
import { type DaysParser, daysParserFor } from "../cells/weekdays.js";
import { tickParserFor } from "../columns/rules/week.js";
import type { DayColumn } from "../columns/sheet.js";
import { type Cell, type Row, textOf } from "../rows/table.js";
import type { Season } from "../timetable.js";
import type { Entries } from "./entries.js";

/** Ways to write that a season has no end. A year such as 2099 is one too: see `FAR_OFF`. */
const OPEN_END = /^(00XXX00|open|ufn|tbd)$|9999|2999/i;
/** 2099-01-01. */
const FAR_OFF = 47_117;

export class Recurrence {
  /** Whether the rows list their days, so that each must. */
  readonly hasDays: boolean;
  private readonly hasSeasons: boolean;
  /** Whether one column holds both ends of the season. */
  private readonly isRange: boolean;
  private readonly week?: readonly DayColumn[];
  private readonly tickIn: ReturnType<typeof tickParserFor>;
  private readonly parseDays: DaysParser;

  constructor(
    private readonly entries: Entries,
    private readonly dateOf: (cell: Cell) => number | undefined,
  ) {
    const column = entries.sheet.fields.get("days");
    this.week = column && entries.sheet.week?.toSorted((a, b) => a.day - b.day);
    this.tickIn = tickParserFor(this.week ?? []);
    this.hasDays =
      column !== undefined && (this.week !== undefined || entries.rows.some((row) => column.cellOf(row) !== ""));
    this.hasSeasons = entries.has("validFrom") || entries.has("validTo");
    this.isRange = entries.sheet.fields.get("validFrom") === entries.sheet.fields.get("validTo");
    this.parseDays = remembered(daysParserFor(column?.texts ?? [], !this.week));
  }

  /** Undefined if the row lists none, and null if that is at fault. */
  daysOf(row: Row): readonly number[] | undefined | null {
    const { entries, week } = this;
    if (!this.hasDays) return undefined;
    if (week) {
      const ticks = week.map(
        (day) =>
          this.tickIn(day, textOf(day.column.cellOf(row))) ??
          entries.fault(row, day.column, "is not a tick. Write X or 1, or leave it empty"),
      );
      const days = week.filter((_, at) => ticks[at]).map(({ day }) => day);
      return ticks.includes(undefined) ? null : days.length > 0 ? days : undefined;
    }
    const text = entries.text(row, "days");
    if (text === "") return undefined;
    const days = this.parseDays(text);
    if (days) return days;
    const mayCount = /^\d+ ?(x|×|\/|per|times|weekly)|^[1-4]?\d$/i.test(text);
    const remedy = mayCount
      ? '. If the column counts flights a week, say --column days="" to take every row on every day'
      : "";
    return entries.fault(row, "days", `is not days of the week. ${DAYS_FORMS}${remedy}`) ?? null;
  }

  seasonOf(row: Row): Season | undefined {
    if (!this.hasSeasons) return undefined;
    const { entries } = this;
    const [from, to] = [this.endOf(row, "validFrom") ?? -Infinity, this.endOf(row, "validTo") ?? Infinity];
    if (to < from)
      entries.fault(
        row,
        "validTo",
        `is before ${quote(entries.title("validFrom"))}. A season must end after it starts`,
      );
    return { from, to: to >= FAR_OFF ? Infinity : to };
  }

  private endOf(row: Row, field: "validFrom" | "validTo"): number | undefined {
    const whole = this.entries.cell(row, field);
    const cell = (this.isRange ? splitRange(textOf(whole))?.[field === "validFrom" ? 0 : 1] : undefined) ?? whole;
    const day = this.dateOf(cell);
    if (day !== undefined || isBlank(textOf(cell)) || OPEN_END.test(textOf(cell))) return day;
    return this.entries.fault(
      row,
      field,
      `is not a date. Write it like ${DATE_FORMS}, or leave it empty for an open end`,
    );
  }
}
