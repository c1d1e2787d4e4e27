import Papa from "papaparse";
import type { Plan } from "../plan/types.js";
import { ONCE, WEEK } from "../schedule/calendar.js";
import { formatClock, formatDay } from "../schedule/time.js";
import type { ValidSchedule } from "../schedule/validate.js";
import { planTable } from "./plan-table.js";

/** A row for each stop. The byte-order mark and the escaped formulas are for spreadsheets. */
export function planCsv(schedule: ValidSchedule, plan: Plan): string {
  const { period, dates } = schedule;
  // A time in the next period keeps counting days, except in a week, where the weekday says enough.
  const timeline = period === WEEK || period === ONCE ? schedule : { period: ONCE, dates: "none" as const };
  const when = (time: number): string =>
    `${formatDay(time, timeline)} ${formatClock(time)}${dates === "UTC" ? " UTC" : ""}`;
  const quotes = (cell: unknown): boolean => /[;\t]/.test(String(cell));
  return `\ufeff${Papa.unparse(planTable(schedule, plan, when), { quotes, escapeFormulae: /^\s*[=+\-@＝＋－＠]|^[\t\r]/ })}\r\n`;
}
