/** The plan as a table with a row for each stop, for the CSV and the workbook. */
import type { Plan } from "../plan/types.js";
import { ONCE } from "../schedule/calendar.js";
import { refuse } from "../schedule/error.js";
import { SIZE_LIMITS } from "../schedule/size-limits.js";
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

export function checkTableSize({ containers }: Pick<Plan, "containers">): void {
  if (containers <= SIZE_LIMITS.stops) return;
  refuse(
    "--plan",
    `${numeral(containers)} containers is past the limit of ${numeral(SIZE_LIMITS.stops)} for a table. Use --json.`,
  );
}

/** The header is the first row. `when` makes the cell for a time. */
export function planTable<T>(
  schedule: ValidSchedule,
  plan: Plan,
  when: (time: number) => T,
): (T | string | number)[][] {
  checkTableSize(plan);
  const hasWays = schedule.terms.some(({ ways }) => ways);
  const rows = dutiesOf(schedule, plan).flatMap(({ container, type, turns, next }) =>
    turns.map(({ stop, arrive, depart, free }) => [
      container,
      type,
      stop.visit,
      when(arrive),
      when(depart),
      when(free),
      schedule.period === ONCE ? "" : next,
      stop.shift ?? "",
      stop.express ? "yes" : "",
      ...(hasWays ? [stop.way ?? ""] : []),
    ]),
  );
  return [hasWays ? [...HEADER, "way"] : HEADER, ...rows];
}
