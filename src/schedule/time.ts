import { DAY, dayNumber, HOUR, isoDate, ONCE, WEEK, weekdayOf, wrap } from "./calendar.js";
import { parseWeekday, WEEKDAYS } from "./days.js";
import { isMinutes } from "./duration.js";

/** A Time, read but not yet placed in a period. */
export interface Moment {
  /** A "date" is on the wall clock; an "instant" came with an offset, and is in UTC. */
  readonly form: "number" | "clock" | "weekday" | "date" | "instant";
  /** From midnight for a clock time, from Monday for a weekday, from 1970 for a date or an instant. */
  readonly minutes: number;
  /** The n of a trailing `+n`, which `minutes` includes. */
  readonly daysLater?: number;
  /** The minutes ahead of UTC that an instant was written with. */
  readonly offset?: number;
}

const CLOCK = /^(?:([A-Za-z]+) )?(\d{1,2}):([0-5]\d)(?::00)?(?: ?\+(\d{1,6}))?$/;
const ISO = /^(\d{4})-(\d\d)-(\d\d)[T ](\d\d):([0-5]\d)(?::00(?:\.0+)?)?(Z|[+-]\d\d(?::?\d\d)?)?$/;

export function parseTime(value: unknown): Moment | undefined {
  if (typeof value !== "string") return isMinutes(value) ? { form: "number", minutes: value + 0 } : undefined;
  const clock = CLOCK.exec(value);
  return clock ? fromClock(clock) : fromIso(value);
}

/** Text that would be a time but for its seconds, less those. */
export function withoutSeconds(value: unknown): string | undefined {
  const whole = typeof value === "string" ? value.replace(/(\d:\d\d):[0-5]\d(?:[.,]\d+)?/, "$1") : undefined;
  return whole !== value && parseTime(whole) ? whole : undefined;
}

function fromClock(match: RegExpExecArray): Moment | undefined {
  const ofDay = Number(match[2]) * HOUR + Number(match[3]);
  const weekday = match[1] === undefined ? 0 : parseWeekday(match[1]);
  const daysLater = match[4] === undefined ? undefined : Number(match[4]);
  if (ofDay > DAY || weekday === undefined) return undefined;
  const minutes = (weekday + (daysLater ?? 0)) * DAY + ofDay;
  return isMinutes(minutes) ? { form: match[1] ? "weekday" : "clock", minutes, daysLater } : undefined;
}

function fromIso(text: string): Moment | undefined {
  const match = ISO.exec(text);
  if (!match) return undefined;
  const day = dayNumber(Number(match[1]), Number(match[2]), Number(match[3]));
  const ofDay = Number(match[4]) * HOUR + Number(match[5]);
  const offset = match[6] ? parseOffset(match[6]) : 0;
  if (day === undefined || offset === undefined || ofDay > DAY) return undefined;
  const minutes = day * DAY + ofDay - offset;
  return match[6] ? { form: "instant", minutes, offset } : { form: "date", minutes };
}

/** Minutes ahead of UTC, from `Z`, `+04`, `+0400` or `+04:00`. */
export function parseOffset(text: string): number | undefined {
  if (text.toUpperCase() === "Z") return 0;
  const match = /^([+-])([01]\d)(?::?([0-5]\d))?$/.exec(text);
  return match ? (match[1] === "-" ? -1 : 1) * (Number(match[2]) * HOUR + Number(match[3] ?? 0)) : undefined;
}

/** The inverse of `parseOffset`: `120` as `+02:00`. */
export const formatOffset = (minutes: number): string => (minutes < 0 ? "-" : "+") + formatClock(Math.abs(minutes));

export function formatClock(minutes: number): string {
  const ofDay = wrap(minutes, DAY);
  return `${String(Math.floor(ofDay / HOUR)).padStart(2, "0")}:${String(ofDay % HOUR).padStart(2, "0")}`;
}

/** What a schedule's minutes count from. */
export interface Timeline {
  readonly period: number;
  /** Whether its times were written as dates, and if so on which clock. */
  readonly dates: "none" | "wall clock" | "UTC";
  /** The minutes ahead of UTC at which `formatTime` and `formatSpan` show dates that are in UTC. @default 0 */
  readonly offset?: number;
}

/** A minute of the schedule as a planner reads it: `22:10`, `Tue 02:35`, `Day 3 02:35` or `Sun 2022-11-20 17:00`. */
export function formatTime(time: number, timeline: Timeline): string {
  const { period, offset = 0 } = timeline;
  const clock = formatClock(wrap(time + offset, period)) + zoneOf(timeline);
  return period <= DAY ? clock : `${formatDay(time + offset, timeline)} ${clock}`;
}

const zoneOf = ({ dates, offset }: Timeline): string =>
  dates === "UTC" ? ` UTC${offset ? formatOffset(offset) : ""}` : "";

export function formatDay(time: number, { period, dates }: Timeline): string {
  const day = Math.floor(wrap(time, period) / DAY);
  if (period === WEEK) return WEEKDAYS[day];
  return period === ONCE && dates !== "none" ? `${WEEKDAYS[weekdayOf(day)]} ${isoDate(day)}` : `Day ${day + 1}`;
}

/** `Tue 02:35–03:10`, with the second day only where it differs. */
export function formatSpan(from: number, to: number, timeline: Timeline): string {
  if (to - from >= timeline.period) return "all the time";
  const [start, end] = [formatTime(from, timeline), formatTime(to, timeline)];
  const day = `${formatDay(from + (timeline.offset ?? 0), timeline)} `;
  return `${start.replace(zoneOf(timeline), "")}–${end.startsWith(day) && to - from < DAY ? end.slice(day.length) : end}`;
}
