import Papa from "papaparse";
import type { Plan } from "../plan/types.js";
import { ONCE, WEEK } from "../schedule/calendar.js";
import { formatClock, formatDay, formatTime, type Timeline } from "../schedule/time.js";
import type { ValidSchedule } from "../schedule/validate.js";
import type { Load } from "./load.js";
import { planTable } from "./plan-table.js";

/** A row for each stop. */
export function planCsv(schedule: ValidSchedule, plan: Plan): string {
  return csvOf(planTable(schedule, plan, timeTextsOf(schedule)));
}

export function timeTextsOf({ period, dates }: Timeline): (time: number) => string {
  // A time in the next period keeps counting days, except in a week, where the weekday says enough.
  const timeline: Timeline = period === WEEK || period === ONCE ? { period, dates } : { period: ONCE, dates: "none" };
  return (time) => `${formatDay(time, timeline)} ${formatClock(time)}${dates === "UTC" ? " UTC" : ""}`;
}

/** A row for each stretch in which the number of containers in use is constant. */
export function loadCsv({ schedule, profile: { times, loads, period } }: Load): string {
  const rows = times.flatMap((at, step) => {
    const until = times[step + 1] ?? period;
    return until === ONCE ? [] : [[formatTime(at, schedule), formatTime(until, schedule), until - at, loads[step]]];
  });
  return csvOf([["from", "until", "minutes", "containers"], ...rows]);
}

/** The byte-order mark and the escaped formulas are for spreadsheets. */
export function csvOf(rows: unknown[][]): string {
  const quotes = (cell: unknown): boolean => /[;\t]/.test(String(cell));
  return `\ufeff${Papa.unparse(rows, { quotes, escapeFormulae: /^\s*[=+\-@＝＋－＠]|^[\t\r]/ })}\r\n`;
}
