import Papa from "papaparse";
import type { Plan } from "../plan/types.js";
import { ONCE, WEEK } from "../schedule/calendar.js";
import { refuse } from "../schedule/error.js";
import { LIMITS } from "../schedule/limits.js";
import { formatClock, formatDay } from "../schedule/time.js";
import type { ValidSchedule } from "../schedule/validate.js";
import { numeral } from "../schedule/words.js";
import { dutiesOf } from "./duties.js";

const HEADER = [
  "container",
  "type",
  "visit",
  "arrival",
  "departure",
  "free again",
  "next period takes over from",
  "minutes moved",
  "express",
];

/** A row for each stop. The byte-order mark and the escaped formulas are for spreadsheets. */
export function planCsv(schedule: ValidSchedule, plan: Plan): string {
  if (plan.containers > LIMITS.stops) {
    refuse(
      "--plan",
      `${numeral(plan.containers)} containers is past the limit of ${numeral(LIMITS.stops)} for a table. Use --json.`,
    );
  }
  const { period, dates } = schedule;
  // A time in the next period keeps counting days, except in a week, where the weekday says enough.
  const timeline = period === WEEK || period === ONCE ? schedule : { period: ONCE, dates: "none" as const };
  const when = (time: number): string =>
    `${formatDay(time, timeline)} ${formatClock(time)}${dates === "UTC" ? " UTC" : ""}`;
  const hasWays = schedule.terms.some(({ ways }) => ways);
  const rows = dutiesOf(schedule, plan).flatMap(({ container, type, turns, next }) => {
    const heir = period === ONCE ? "" : next;
    return turns.map(({ stop, arrive, depart, free }) => [
      container,
      type,
      stop.visit,
      when(arrive),
      when(depart),
      when(free),
      heir,
      stop.shift ?? "",
      stop.express ? "yes" : "",
      ...(hasWays ? [stop.way ?? ""] : []),
    ]);
  });
  const quotes = (cell: unknown): boolean => /[;\t]/.test(String(cell));
  return `\ufeff${Papa.unparse([hasWays ? [...HEADER, "way"] : HEADER, ...rows], { quotes, escapeFormulae: /^\s*[=+\-@＝＋－＠]|^[\t\r]/ })}\r\n`;
}
