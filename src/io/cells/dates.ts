/** Dates as people and spreadsheets write them. */
import { dayNumber } from "../../schedule/calendar.js";
import { unaccented } from "./text.js";

export type DateOrder = "dmy" | "mdy";

export const DATE_FORMS = "2026-11-20, 20/11/2026, 20.11.2026 or 20NOV26";

/** In English, German, French, Spanish, Italian, Portuguese and Dutch. */
const MONTHS = [
  "january januar janvier enero gennaio janeiro januari",
  "february februar fevrier febrero febbraio fevereiro februari",
  "march marz mrz mars marzo marco maart mrt",
  "april avril abril aprile",
  "may mai mayo maggio maio mei",
  "june juni juin junio giugno junho",
  "july juli juillet julio luglio julho",
  "august aout agosto augustus",
  "september septembre septiembre settembre setembro",
  "october oktober octobre octubre ottobre outubro",
  "november novembre noviembre novembro",
  "december dezember decembre diciembre dicembre dezembro",
].map((names) => names.split(" "));

const YEAR_FIRST = /^(\d{4})([-/.]?|\. )(\d\d|(?<=\D)\d)\2(\d\d|(?<=\D)\d)(?:\.(?!\d)|(?!\d)|(?=\d{4}(?:\d\d)?$))/;
const YEAR_THEN_NAME = /^(\d{4})[-/ ]?(\p{L}{3,10})[-/ ]?(\d{1,2})(?![\d:])/u;
const EAST_ASIAN = /^(\d{4}) ?[年년] ?(\d{1,2}) ?[月월] ?(\d{1,2}) ?[日일]/;
const NUMERIC = /^(\d{1,2})([-/.]|\. )(\d{1,2})\2(\d{4}|\d\d)(?![\d:])/;
const DAY_THEN_NAME =
  /^(\d{1,2})(?:st|nd|rd|th|er| de)?[-/. ]{0,2}(\p{L}{3,10})(?: de)?[-/., ]{0,2}(\d{4}(?!\d)|\d\d(?![\d:]))/iu;
const NAME_THEN_DAY = /^(\p{L}{3,10})\.?[-/ ](\d{1,2})(?:st|nd|rd|th)?,?[-/ ](\d{4}|\d\d)(?![\d:])/iu;

/** Each form, with the groups of its year, month and day. */
const formsWith = (numeric: [number, number, number]): [RegExp, number, number, number][] => [
  [YEAR_FIRST, 1, 3, 4],
  [NUMERIC, ...numeric],
  [DAY_THEN_NAME, 3, 2, 1],
  [NAME_THEN_DAY, 3, 1, 2],
  [YEAR_THEN_NAME, 1, 2, 3],
  [EAST_ASIAN, 1, 2, 3],
];
const FORMS = { dmy: formsWith([4, 3, 1]), mdy: formsWith([4, 1, 3]) };

/** From 1, by a month's number, its name or the start of its name; 0 if it is none. */
export function monthOf(text: string): number {
  if (/^\d/.test(text)) return Number(text) <= 12 && Number.isInteger(Number(text)) ? Number(text) : 0;
  const start = unaccented(text).replace(/\.$/, "");
  const fits = MONTHS.map((names) => start.length >= 3 && names.some((name) => name.startsWith(start)));
  return fits.indexOf(true) === fits.lastIndexOf(true) ? fits.indexOf(true) + 1 : 0;
}

export const fullYear = (year: number): number => (year >= 100 ? year : year + (year < 70 ? 2000 : 1900));

function dayOf(year: string, month: string, day: string): number | undefined {
  return dayNumber(year.length === 4 ? Number(year) : fullYear(Number(year)), monthOf(month), Number(day));
}

/** The date that `text` starts with, as a day number (undefined if there is no such day), and the text after it. */
export function leadingDate(text: string, order: DateOrder = "dmy"): { day?: number; rest: string } | undefined {
  for (const [pattern, year, month, day] of FORMS[order]) {
    const match = pattern.exec(text);
    if (match) return { day: dayOf(match[year], match[month], match[day]), rest: text.slice(match[0].length) };
  }
  return undefined;
}

/** The two dates of `02MAR26-15MAR26` or `2026-03-02 to 2026-03-15`. */
export function splitRange(text: string): [from: string, to: string] | undefined {
  const rest = text.length > 12 ? leadingDate(text)?.rest : undefined;
  const to = rest?.replace(/^ ?([-–/]|to |bis |au )? ?/, "");
  return rest && to && leadingDate(to)?.rest === "" ? [text.slice(0, -rest.length), to] : undefined;
}

/** Which order a date such as 20/11/2026 must be in; `"either"` if both fit and they differ. */
export function orderShownBy(text: string): DateOrder | "either" | undefined {
  const match = NUMERIC.exec(text);
  if (!match || Number(match[1]) === Number(match[3])) return undefined;
  const [dmy, mdy] = [dayOf(match[4], match[3], match[1]), dayOf(match[4], match[1], match[3])];
  if (dmy === undefined) return mdy === undefined ? undefined : "mdy";
  return mdy === undefined ? "dmy" : "either";
}
