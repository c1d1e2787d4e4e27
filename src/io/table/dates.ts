/** Dates as people and spreadsheets write them. */
import { dayNumber } from "../../schedule/calendar.js";

export type DateOrder = "dmy" | "mdy";

export const DATE_FORMS = "2026-11-20, 20/11/2026, 20.11.2026 or 20NOV26";

const MONTHS = "january february march april may june july august september october november december".split(" ");

const YEAR_FIRST = /^(\d{4})([-/.]?)(\d\d|(?<=\D)\d)\2(\d\d|(?<=\D)\d)(?!\d)/;
const NUMERIC = /^(\d{1,2})([-/.])(\d{1,2})\2(\d{4}|\d\d)(?![\d:])/;
const DAY_THEN_NAME = /^(\d{1,2})(?:st|nd|rd|th)?[-/. ]{0,2}([a-z]{3,9})[-/., ]{0,2}(\d{4}|\d\d)(?![\d:])/i;
const NAME_THEN_DAY = /^([a-z]{3,9})\.? (\d{1,2})(?:st|nd|rd|th)?,? (\d{4})(?!\d)/i;

function dayOf(year: string, month: string, day: string): number | undefined {
  const fullYear = year.length === 4 ? Number(year) : Number(year) + (Number(year) < 70 ? 2000 : 1900);
  const monthNumber = Number(month) || MONTHS.findIndex((name) => name.startsWith(month.toLowerCase())) + 1;
  return dayNumber(fullYear, monthNumber, Number(day));
}

/** The date that `text` starts with, as a day number (undefined if there is no such day), and the text after it. */
export function leadingDate(text: string, order: DateOrder = "dmy"): { day?: number; rest: string } | undefined {
  const forms: [RegExp, number, number, number][] = [
    [YEAR_FIRST, 1, 3, 4],
    order === "dmy" ? [NUMERIC, 4, 3, 1] : [NUMERIC, 4, 1, 3],
    [DAY_THEN_NAME, 3, 2, 1],
    [NAME_THEN_DAY, 3, 1, 2],
  ];
  for (const [pattern, year, month, day] of forms) {
    const match = pattern.exec(text);
    if (match) return { day: dayOf(match[year], match[month], match[day]), rest: text.slice(match[0].length) };
  }
  return undefined;
}

/** Which order a date such as 20/11/2026 must be in; `"either"` if both fit and they differ. */
export function orderShownBy(text: string): DateOrder | "either" | undefined {
  const match = NUMERIC.exec(text);
  if (!match || Number(match[1]) === Number(match[3])) return undefined;
  const [dmy, mdy] = [dayOf(match[4], match[3], match[1]), dayOf(match[4], match[1], match[3])];
  if (dmy === undefined) return mdy === undefined ? undefined : "mdy";
  return mdy === undefined ? "dmy" : "either";
}
