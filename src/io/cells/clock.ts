/** Times of day as people and spreadsheets write them. */
import { parseOffset } from "../../schedule/time.js";
import { FIRST_REAL_DAY, SPREADSHEET_EPOCH } from "../rows/table.js";

export const SECONDS_A_DAY = 86_400;

export interface Clock {
  /** From midnight, up to 24:00. */
  readonly seconds: number;
  readonly daysLater?: number;
  /** Minutes ahead of UTC, if the cell says. */
  readonly offset?: number;
}

/** How a file writes the times that are bare numbers: 930, 9.3 (for 9.30), or 0.3958 of a day. */
export type NumberStyle = "digits" | "dotted" | "fraction";

const TIME =
  /^(?:(\d{1,2})(?:[:h](\d{1,2})(?::(\d\d(?:[.,]\d{1,9})?))?|\.(\d\d)(?:\.(\d\d))?|(?= ?[ap]))|(\d{1,2})(\d\d))(?![\d.])/i;
const AFTER = /^ ?(?:([ap])\.? ?m\.?|h(?:rs?)?|uhr)? ?(z|utc|gmt|lt?)? ?(?:([+-]\d\d(?::?\d\d)?)|\(?([+-]\d)d?\)?)?$/i;

/** Reads 22:10, 2210, 930, 22.10, 22:10:30, 10:10 PM, 8:5, 24:00, 25:10 and 01:30+1. An offset is taken only after a date. */
export function parseClock(text: string, afterDate: boolean): Clock | undefined {
  const time = TIME.exec(text);
  const after = time && AFTER.exec(text.slice(time[0].length));
  if (!time || !after) return undefined;
  const [, half, zone, signed, days] = after;
  let hours = Number(time[1] ?? time[6]);
  const minutes = Number(time[2] ?? time[4] ?? time[7] ?? 0);
  const seconds = Number((time[3] ?? time[5] ?? "0").replace(",", "."));
  if (half && (hours < 1 || hours > 12)) return undefined;
  if (half) hours = (hours % 12) + (half.toLowerCase() === "p" ? 12 : 0);
  const total = Math.round(hours * 3600 + minutes * 60 + seconds);
  if (minutes > 59 || seconds >= 60) return undefined;
  // Timetables run on past midnight. Without a colon, such a number is more likely a slip or a count of minutes.
  if (total > SECONDS_A_DAY)
    return time[2] && hours < 48 && !signed && !days && !zone ? clockOfSeconds(total) : undefined;

  const utc = zone && !/^l/i.test(zone) ? 0 : undefined;
  if (signed && afterDate) {
    const offset = parseOffset(signed);
    return offset === undefined ? undefined : { seconds: total, offset };
  }
  if (signed && !/^\+\d\d$/.test(signed)) return undefined;
  const later = days ?? signed;
  return { seconds: total, daysLater: later === undefined ? undefined : Number(later), offset: utc };
}

/** The styles that could have produced a bare number. */
export function stylesOf(value: number): NumberStyle[] {
  const hundredths = Math.abs(value * 100 - Math.round(value * 100)) < 1e-6;
  const styles: NumberStyle[] = [];
  if (Number.isInteger(value)) styles.push("digits");
  if (hundredths && value <= 24 && Math.round(value * 100) % 100 < 60) styles.push("dotted");
  if (value <= 1 || (value < 2 && !hundredths)) styles.push("fraction");
  return styles;
}

export function clockOfNumber(value: number, style: NumberStyle): Clock | undefined {
  if (!stylesOf(value).includes(style)) return undefined;
  if (style === "fraction") return clockOfSeconds(Math.round(value * SECONDS_A_DAY));
  return parseClock(String(Math.round(style === "dotted" ? value * 100 : value)).padStart(4, "0"), false);
}

export function clockOfSeconds(seconds: number): Clock {
  if (seconds <= SECONDS_A_DAY) return { seconds };
  return { seconds: seconds % SECONDS_A_DAY, daysLater: Math.floor(seconds / SECONDS_A_DAY) };
}

/** Seconds from 1970. Cells come back a millisecond short, so this rounds. */
export const unixSeconds = (cell: Date): number => Math.round(cell.getTime() / 1000);

export const hasDate = (cell: Date): boolean => unixSeconds(cell) >= FIRST_REAL_DAY * SECONDS_A_DAY;

/** The length of time in a cell formatted as a time. */
export function secondsOfDateCell(cell: Date): number {
  return hasDate(cell) ? Number.NaN : unixSeconds(cell) - SPREADSHEET_EPOCH * SECONDS_A_DAY;
}
