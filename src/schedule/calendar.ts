/** Calendar arithmetic in whole minutes and days from 1970-01-01. Nothing here reads the machine's time zone. */

export const HOUR = 60;
export const DAY = 24 * HOUR;
export const WEEK = 7 * DAY;
/** The period of a schedule that does not repeat. */
export const ONCE = Infinity;

/** From the Monday before minute 0, which was on a Thursday. Adding it to a date gives the time in its week. */
export const SINCE_MONDAY = 3 * DAY;

const MS_PER_DAY = 86_400_000;

/** `time` brought into `[0, period)`; unchanged when the schedule does not repeat. */
export function wrap(time: number, period: number): number {
  return period === ONCE || (time >= 0 && time < period) ? time : time - Math.floor(time / period) * period;
}

/** The day number of a date from 1900 to 2999, or undefined if there is no such date. */
export function dayNumber(year: number, month: number, day: number): number | undefined {
  if (year < 1900 || year > 2999 || month < 1 || month > 12 || day < 1) return undefined;
  const time = Date.UTC(year, month - 1, day);
  return time < Date.UTC(year, month, 1) ? time / MS_PER_DAY : undefined;
}

/** Monday = 0. */
export function weekdayOf(day: number): number {
  return wrap(day + SINCE_MONDAY / DAY, 7);
}

export function isoDate(day: number): string {
  const date = new Date(day * MS_PER_DAY);
  return Number.isNaN(date.getTime()) ? `day ${day}` : date.toISOString().split("T")[0];
}
