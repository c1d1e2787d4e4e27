/** Reads time cells, with the two conventions that only the whole file can settle: date order and bare numbers. */
import { weekdayOf } from "../../schedule/calendar.js";
import { parseWeekday } from "../../schedule/days.js";
import { quote } from "../../schedule/words.js";
import type { Field } from "../options.js";
import {
  type Clock,
  clockOfNumber,
  clockOfSeconds,
  hasDate,
  type NumberStyle,
  parseClock,
  SECONDS_A_DAY,
  SPREADSHEET_EPOCH,
  secondsOfDateCell,
  stylesOf,
  unixSeconds,
} from "./clock.js";
import { DATE_FORMS, type DateOrder, leadingDate, orderShownBy } from "./dates.js";
import type { Records } from "./records.js";
import type { Cell, Row } from "./table.js";

export interface CellMoment extends Clock {
  readonly day?: number;
  /** Monday = 0. */
  readonly weekday?: number;
}

export type TimeField = "arrive" | "depart";

const WEEKDAY_PREFIX = /^([a-z]{2,9})\.?,? /i;
/** Numbers in this range are spreadsheet dates, from 1954 to 2091. */
const isSerial = (value: number): boolean => value >= 20_000 && value < 70_000;

/** Any kind of space, even the narrow one before AM and PM, as one space; and no apostrophe that forced text. */
const plain = (cell: string): string => cell.slice(0, 80).replace(/\s+/g, " ").replace(/^'/, "");

function splitWeekday(text: string): { weekday?: number; rest: string } {
  const prefix = WEEKDAY_PREFIX.exec(text);
  const weekday = prefix ? parseWeekday(prefix[1]) : undefined;
  return { weekday, rest: prefix && weekday !== undefined ? text.slice(prefix[0].length) : text };
}

/** The number in a cell, unless it is written as a clock time would be, like 0930 or 22.10. */
function bareNumber(cell: Cell): number | undefined {
  if (typeof cell === "number") return cell >= 0 ? cell : undefined;
  const isBare =
    typeof cell === "string" && /^(\d{1,2}|\d{1,2}\.\d|[01][.,]\d{3,20}|\d{5}[.,]\d{1,20}|\d{5})$/.test(cell);
  return isBare ? Number(cell.replace(",", ".")) : undefined;
}

export class Moments {
  private readonly order?: DateOrder;
  private readonly style?: NumberStyle;
  private sawBareDate = false;
  private readonly known = new Map<Cell, CellMoment>();

  constructor(
    private readonly records: Records<Field>,
    givenOrder: DateOrder | undefined,
  ) {
    this.order = givenOrder ?? this.findOrder();
    this.style = this.findStyle();
  }

  /** A row's arrival or departure, with the date from its own column if there is one. */
  read(row: Row, field: TimeField): CellMoment | undefined {
    const { records } = this;
    const cell = records.cell(row, field);
    const moment = this.known.get(cell) ?? this.parse(cell);
    if (!moment) return records.fault(row, field, this.complaintAbout(cell));
    if (moment.day === undefined) this.known.set(cell, moment);

    const dateField = `${field}Date` as const;
    if (records.cell(row, dateField) === "") return moment;
    const day = records.read(row, dateField, (date) => this.parseDate(date), `a date. Write it like ${DATE_FORMS}`);
    if (day === undefined) return undefined;
    if ((moment.day ?? day) === day && (moment.weekday ?? weekdayOf(day)) === weekdayOf(day)) return { ...moment, day };
    return records.fault(
      row,
      dateField,
      `is not the day given in column ${quote(records.title(field))}. Correct one of them`,
    );
  }

  private complaintAbout(cell: Cell): string {
    const number = bareNumber(cell);
    if (number !== undefined && number <= 24)
      return "could be hours, minutes or a part of a day. Write it like 22:10, 2210 or 10:10 PM";
    const date = typeof cell === "string" && leadingDate(splitWeekday(plain(cell)).rest, this.order);
    if (!date) return "is not a time of day. Write it like 22:10, 2210 or 10:10 PM";
    return "is not a real date with a time of day. Write it like 2026-11-20 22:10";
  }

  private parse(cell: Cell): CellMoment | undefined {
    const dated = (seconds: number): CellMoment | undefined => {
      const day = Math.floor(seconds / SECONDS_A_DAY);
      return day < 376_000 ? { day, seconds: seconds - day * SECONDS_A_DAY } : undefined;
    };
    if (cell instanceof Date) {
      if (hasDate(cell)) return dated(unixSeconds(cell));
      return secondsOfDateCell(cell) >= 0 ? clockOfSeconds(secondsOfDateCell(cell)) : undefined;
    }
    const number = bareNumber(cell);
    if (number !== undefined && isSerial(number))
      return dated(Math.round((number + SPREADSHEET_EPOCH) * SECONDS_A_DAY));
    if (number !== undefined) {
      const style = number === 0 || number > 24 ? "digits" : this.style;
      return style && clockOfNumber(number, style);
    }
    if (typeof cell === "number") return undefined;

    const { weekday, rest } = splitWeekday(plain(cell));
    const date = leadingDate(rest, this.order);
    const alone = parseClock(rest, false);
    if (alone || !date) return alone && { ...alone, weekday };
    // Spreadsheets leave the time off at midnight.
    if (date.rest === "" && !this.sawBareDate) {
      this.sawBareDate = true;
      this.records.warnings.push(
        `A date with no time, such as ${quote(cell)}, was read as the midnight that starts it.`,
      );
    }
    const clock = parseClock(date.rest.replace(/^(T|,? (at )?|\/)/, "") || "00:00", true);
    const sound = clock && date.day !== undefined && (weekday ?? weekdayOf(date.day)) === weekdayOf(date.day);
    return sound ? { ...clock, day: date.day } : undefined;
  }

  private parseDate(cell: Cell): number | undefined {
    if (cell instanceof Date || isSerial(Number(cell))) return this.parse(cell)?.day;
    const date = leadingDate(splitWeekday(plain(String(cell))).rest, this.order);
    return date && /^([ T](00?:00(:00(\.0+)?)?Z?|12:00(:00)? AM))?$/.test(date.rest) ? date.day : undefined;
  }

  private findOrder(): DateOrder | undefined {
    const { records } = this;
    const first = new Map<DateOrder | "either", [Row, Field]>();
    for (const field of ["arrive", "depart", "arriveDate", "departDate"] as const) {
      for (const row of records.has(field) ? records.rows : []) {
        const cell = records.cell(row, field);
        if (typeof cell !== "string" || cell.length < 6) continue;
        const { rest } = splitWeekday(plain(cell));
        const order = orderShownBy(rest);
        // 22.10.00 in a time column is a time.
        if (order && !field.endsWith("Date") && parseClock(rest, false)) continue;
        if (order && !first.has(order)) first.set(order, [row, field]);
      }
    }
    const [dmy, mdy, either] = [first.get("dmy"), first.get("mdy"), first.get("either")];
    if (dmy && mdy) {
      const other = `${quote(records.text(...dmy))} in row ${dmy[0].number}`;
      records.fault(...mdy, `has the month first, but ${other} has the day first. Write all dates in one order`);
    } else if (dmy || mdy || !either) return mdy ? "mdy" : "dmy";
    else
      records.fault(
        ...either,
        "could have the day or the month first, as could every date here. Say which with --date-order dmy or --date-order mdy",
      );
    records.faults.throwIfAny();
    return undefined;
  }

  /** The one style that fits every bare number in the time columns and the clock times beside them, if just one does. */
  private findStyle(): NumberStyle | undefined {
    const { records } = this;
    let fitting: NumberStyle[] = ["digits", "dotted", "fraction"];
    const shown = new Set<NumberStyle>();
    let doubtful = false;
    for (const field of ["arrive", "depart"] as const) {
      for (const row of records.rows) {
        const cell = records.cell(row, field);
        const number = bareNumber(cell);
        if (number !== undefined && number > 0 && !isSerial(number)) {
          const styles = stylesOf(number);
          if (styles.length > 0) fitting = fitting.filter((style) => styles.includes(style));
          doubtful ||= !Number.isInteger(number);
        } else if (typeof cell === "string" && /^\d{3,4}$/.test(cell)) shown.add("digits");
        else if (typeof cell === "string" && /^\d{1,2}\.\d\d$/.test(cell)) shown.add("dotted");
      }
    }
    if (fitting.length > 1) fitting = fitting.filter((style) => shown.has(style));
    if (fitting.length !== 1) return undefined;
    if (fitting[0] === "dotted" && doubtful)
      records.warnings.push("Times such as 22.5 were read as hours and minutes (22:50), not as decimal hours.");
    return fitting[0];
  }
}
