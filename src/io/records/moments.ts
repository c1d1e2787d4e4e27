/** One time of a row, with the date that other columns give it. */
import { dayNumber, weekdayOf } from "../../schedule/calendar.js";
import { quote } from "../../schedule/words.js";
import { DATE_FORMS, fullYear, leadingDate, monthOf } from "../cells/dates.js";
import {
  bareNumber,
  type Conventions,
  isUnit,
  type Moment,
  parseDate,
  parseMoment,
  plain,
  type Unit,
} from "../cells/moment.js";
import { remembered } from "../cells/text.js";
import { daysParserFor, splitWeekday } from "../cells/weekdays.js";
import type { Cell, Row } from "../rows/table.js";
import type { Entries } from "./entries.js";

export type TimeField = "arrive" | "depart" | "time";
/** `day` stands for the three columns of year, month and day. */
export type DateField = "arriveDate" | "departDate" | "day";

export const TIME_FORMS = "Write it like 22:10, 2210 or 10:10 PM";

/** Stands in for a year that the file does not give. It starts on a Monday, and the one before it is a leap year. */
const NO_YEAR = 2001;

const countedDay = (cell: Cell): number | undefined =>
  /^\d{1,4}$/.test(String(cell)) ? (dayNumber(NO_YEAR, 1, 1) ?? 0) + Number(cell) - 1 : undefined;

export class Moments {
  /** The first time cell that had only a date. */
  firstBareDate?: Cell;
  readonly dateOf: (cell: Cell) => number | undefined;
  private readonly momentOf: (cell: Cell) => Moment | undefined;
  private readonly assumedYear?: number;
  /** The columns of dates may instead name days of the week, or count the days of the schedule. */
  private readonly weekdayOf?: (cell: Cell) => number | undefined;
  private readonly countsDays: boolean;

  constructor(
    private readonly entries: Entries,
    private readonly conventions: Conventions,
  ) {
    this.dateOf = remembered((cell) => parseDate(cell, conventions.order));
    this.momentOf = remembered((cell) => {
      const moment = parseMoment(cell, conventions);
      if (moment?.dateOnly) this.firstBareDate ??= cell;
      // Every row reads these, which is quicker if they all have one shape.
      return (
        moment && {
          seconds: moment.seconds,
          daysLater: moment.daysLater,
          offset: moment.offset,
          day: moment.day,
          weekday: moment.weekday,
        }
      );
    });
    const columns = (["arriveDate", "departDate"] as const).flatMap((field) => entries.sheet.fields.get(field) ?? []);
    const areDays =
      columns.length === 2 && columns.every((column) => column.holds("dayCounts") || column.holds("weekdays"));
    const texts = columns.flatMap((column) => column.texts);
    this.countsDays = areDays && texts.some((text) => /^(0|[89]|\d\d+)$/.test(text));
    if (areDays && !this.countsDays) {
      const parse = daysParserFor(texts);
      this.weekdayOf = remembered((cell) => {
        const days = parse(String(cell));
        return days?.length === 1 ? days[0] - 1 : undefined;
      });
    }
    if (!this.countsDays && (!entries.has("day") || entries.has("year"))) return;
    const isLeapDay = (row: Row): boolean =>
      Number(entries.cell(row, "day")) === 29 && monthOf(entries.text(row, "month")) === 2;
    this.assumedYear = entries.rows.some(isLeapDay) ? NO_YEAR - 1 : NO_YEAR;
    const start = `${entries.has("month") ? "" : "January "}${this.assumedYear}`;
    entries.reading.note(`${entries.place} gives no year, so its days are shown as if in ${start}.`);
  }

  /** Whether the rows' dates fall on their true days of the week. */
  get hasTrueWeekdays(): boolean {
    return this.assumedYear === undefined;
  }

  read(row: Row, field: TimeField, dateField: DateField | undefined): Moment | undefined {
    const { entries } = this;
    const cell = entries.cell(row, field);
    const moment = this.momentOf(cell);
    if (!moment) return entries.fault(row, field, this.complaintAbout(cell, field));
    if (!dateField || entries.cell(row, dateField) === "") return moment;
    if (this.weekdayOf) {
      const weekday = entries.read(row, dateField, this.weekdayOf, "one day of the week. Write it like Mon");
      return weekday === undefined ? undefined : { ...moment, weekday };
    }

    const day =
      dateField === "day"
        ? this.dateFromParts(row)
        : entries.read(
            row,
            dateField,
            this.countsDays ? countedDay : this.dateOf,
            `a date. Write it like ${DATE_FORMS}`,
          );
    if (day === undefined) return undefined;
    const { seconds, daysLater, offset, weekday } = moment;
    if ((moment.day ?? day) === day && (weekday === undefined || weekday === weekdayOf(day)))
      return { seconds, daysLater, offset, day, weekday: undefined };
    return entries.fault(
      row,
      dateField,
      `is not the day given in column ${quote(entries.title(field))}. Correct one of them`,
    );
  }

  /** What the columns of times count, if they are numbers throughout and not clock times with a slip among them. */
  private readonly likelyUnit = remembered((field: TimeField): Unit | "unix" | "" => {
    const { times, fields } = this.entries.sheet;
    const texts = times.flatMap((column) => column.texts);
    const numbers = texts
      .filter((text) => /^(0|[1-9]\d*)([.,]\d+)?$/.test(text))
      .map((text) => Number(text.replace(",", ".")));
    if (numbers.length < 0.75 * texts.length || texts.some((text) => /^0\d{3}$/.test(text))) return "";
    const said = /\b(?:(min|mins|minutes?)|(h|hrs?|hours?)|(days?))\b/.exec(fields.get(field)?.words ?? "");
    if (said) return said[1] ? "minutes" : said[2] ? "hours" : "days";
    const [most, hasFractions] = [Math.max(...numbers), !numbers.every(Number.isInteger)];
    if (most >= 1e8) return "unix";
    if (hasFractions && most <= 8) return "days";
    return most <= 24 || (hasFractions && most <= 192) ? "hours" : "minutes";
  });

  private dateFromParts(row: Row): number | undefined {
    const { entries } = this;
    const year =
      this.assumedYear ??
      (/^\d+(\.0+)?$/.test(entries.text(row, "year")) ? fullYear(Number(entries.cell(row, "year"))) : 0);
    const month = entries.has("month") ? monthOf(entries.text(row, "month")) : 1;
    const day = Number(entries.cell(row, "day"));
    const first = dayNumber(year, month, 1);
    if (first === undefined)
      return month === 0
        ? entries.fault(row, "month", "is not a month. Write it like 3 or Mar")
        : entries.fault(row, "year", "is not a year. Write it like 2026");
    // With no month, the days simply count on.
    const isDay =
      Number.isInteger(day) &&
      (entries.has("month") ? dayNumber(year, month, day) !== undefined : day >= 0 && day < 10_000);
    return isDay ? first + day - 1 : entries.fault(row, "day", "is not a day of its month");
  }

  private complaintAbout(cell: Cell, field: TimeField): string {
    const { style } = this.conventions;
    if (isUnit(style)) return `is not a number of ${style}. Write it like ${style === "minutes" ? "135" : "2.25"}`;
    if (style === "unix") return "is not a number of seconds from 1970. Write it like 1773640800";
    if (/^\d+([.,]\d+)?$/.test(String(cell))) {
      const unit = this.likelyUnit(field);
      const remedy = unit
        ? `. If the column counts ${unit === "unix" ? "seconds from 1970" : unit}, say --times ${unit}`
        : "";
      const isSmall = (bareNumber(cell) ?? Infinity) <= 24;
      return `${isSmall ? "could be hours, minutes or a part of a day" : "is not a time of day"}. ${TIME_FORMS}${remedy}`;
    }
    const date = typeof cell === "string" && leadingDate(splitWeekday(plain(cell)).rest, this.conventions.order);
    return date
      ? "is not a real date with a time of day. Write it like 2026-11-20 22:10"
      : `is not a time of day. ${TIME_FORMS}`;
  }
}
