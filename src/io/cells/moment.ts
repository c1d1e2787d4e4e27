/** A cell that says when: a time of day, a date, or both. */
import { weekdayOf } from "../../schedule/calendar.js";
import { type Cell, SPREADSHEET_EPOCH } from "../rows/table.js";
import {
  type Clock,
  clockOfNumber,
  clockOfSeconds,
  hasDate,
  type NumberStyle,
  parseClock,
  SECONDS_A_DAY,
  secondsOfDateCell,
  unixSeconds,
} from "./clock.js";
import { type DateOrder, leadingDate } from "./dates.js";
import { splitWeekday } from "./weekdays.js";

export interface Moment extends Clock {
  readonly day?: number;
  /** Monday = 0. */
  readonly weekday?: number;
  /** The cell has a date and no time. Spreadsheets leave the time off at midnight. */
  readonly dateOnly?: boolean;
}

/** What one cell cannot show, and the whole file must. */
export interface Conventions {
  readonly order?: DateOrder;
  readonly style?: NumberStyle | Unit | "unix";
}

/** The seconds in each unit that a file may count its times in, from its own start. */
const UNITS = { minutes: 60, hours: 3600, days: SECONDS_A_DAY };

export type Unit = keyof typeof UNITS;

export const isUnit = (style: string | undefined): style is Unit => style !== undefined && style in UNITS;

/** Seconds or milliseconds from 1970, in the years 2001 to 2033. No date in digits starts so. */
export const isUnixTime = (cell: Cell): boolean => /^1\d{9}(\d{3}|\.\d+)?$/.test(String(cell));

/** Numbers in this range are spreadsheet dates, from 1954 to 2091. */
export const isSerial = (value: number): boolean => value >= 20_000 && value < 70_000;

/** Any kind of space, even the narrow one before AM and PM, as one space; and no apostrophe that forced text. */
export const plain = (cell: string): string => cell.slice(0, 80).replace(/\s+/g, " ").replace(/^'/, "");

/** The number in a cell, unless it is written as a clock time would be, like 0930 or 22.10. */
export function bareNumber(cell: Cell): number | undefined {
  if (typeof cell === "number") return cell >= 0 ? cell : undefined;
  const isBare =
    typeof cell === "string" &&
    /^(\d{1,2}|\d{1,2}\.\d|\d{3,4}\.00?|[01][.,]\d{3,20}|\d{5}[.,]\d{1,20}|\d{5})$/.test(cell);
  return isBare ? Number(cell.replace(",", ".")) : undefined;
}

export function parseMoment(cell: Cell, { order, style }: Conventions): Moment | undefined {
  if (cell instanceof Date) {
    if (hasDate(cell)) return sinceEpoch(unixSeconds(cell));
    return secondsOfDateCell(cell) >= 0 ? clockOfSeconds(secondsOfDateCell(cell)) : undefined;
  }
  if (isUnit(style) && /^\d{1,8}([.,]\d+)?$|^[.,]\d+$/.test(String(cell))) {
    // A third of a day is written to a few places, which leaves it some seconds short.
    const step = style === "minutes" ? 1 : 60;
    return clockOfSeconds(Math.round((Number(String(cell).replace(",", ".")) * UNITS[style]) / step) * step);
  }
  if (style === "unix" ? /^\d{1,13}(\.\d+)?$/.test(String(cell)) : isUnixTime(cell)) {
    const instant = sinceEpoch(Math.round(Number(cell) / (Number(cell) < 1e11 ? 1 : 1000)));
    return instant && { ...instant, offset: 0 };
  }
  const number = bareNumber(cell);
  if (number === undefined || number >= 1e7) return fromText(plain(String(cell)), order);
  if (isSerial(number)) return sinceEpoch(Math.round((number + SPREADSHEET_EPOCH) * SECONDS_A_DAY));
  const fitting = number === 0 || number > 24 ? "digits" : style;
  return fitting && fitting !== "unix" && !isUnit(fitting) ? clockOfNumber(number, fitting) : undefined;
}

/** The day of a cell that has a date, with or without a time. */
export const parseDate = (cell: Cell, order?: DateOrder): number | undefined => parseMoment(cell, { order })?.day;

function sinceEpoch(seconds: number): Moment | undefined {
  const day = Math.floor(seconds / SECONDS_A_DAY);
  return day < 376_000 ? { day, seconds: seconds - day * SECONDS_A_DAY } : undefined;
}

function fromText(text: string, order: DateOrder | undefined): Moment | undefined {
  const { weekday, rest } = splitWeekday(text);
  const alone = rest.length < 24 ? parseClock(rest, false) : undefined;
  if (alone) return { ...alone, weekday };
  const date = leadingDate(rest, order);
  if (date?.day === undefined || (weekday ?? weekdayOf(date.day)) !== weekdayOf(date.day)) return undefined;
  const time = date.rest.replace(/^ ?\(\p{L}+\)|^ [A-Za-z]{3,9}$/u, "").replace(/^(T|,? (at |- )?|[/:_])/, "");
  if (time === "") return { day: date.day, seconds: 0, dateOnly: true };
  const clock = parseClock(time.replace(/^(\d\d)(\d\d)(\d\d)(?=$|Z)/, "$1:$2:$3"), true);
  return clock && { seconds: clock.seconds, daysLater: clock.daysLater, offset: clock.offset, day: date.day };
}

/** Whether a cell is a time or a date under any convention. */
export const isMoment = (cell: Cell): boolean =>
  (parseMoment(cell, { style: "digits" }) ??
    parseMoment(cell, { order: "mdy", style: "dotted" }) ??
    parseMoment(cell, { style: "fraction" })) !== undefined;
