/**
 * What cancelling each visit would save. With nothing to choose, the sweep gives it exactly. Otherwise it is bracketed:
 * the plan without the visit is a plan for the rest, and any plan for the rest becomes one for all by serving the visit
 * with containers of its own. Where the two differ, the rest is solved again, which narrows both ends.
 */
import { tidy } from "../plan/costs.js";
import type { NoPlan, Plan } from "../plan/types.js";
import { ONCE } from "../schedule/calendar.js";
import { refuse } from "../schedule/error.js";
import type { Schedule } from "../schedule/types.js";
import type { ValidSchedule } from "../schedule/validate.js";
import { firstChoice } from "../ways/build.js";
import { type Asked, askedOf, namedVisits, withVisits } from "./asked.js";
import { costAlone, releasedAsWritten, releasedFrom } from "./released.js";
import { type QuestionOptions, Series } from "./series.js";

/** The fall in the least cost if this visit alone is cancelled, on all its days. The ends meet where it is proved. */
export interface Saving {
  readonly visit: string;
  readonly least: number;
  readonly most: number;
}

/** Every visit's saving, the largest first. They do not add up. A schedule with no plan is refused. */
export async function savings(schedule: Schedule, options: QuestionOptions = {}): Promise<Saving[]> {
  const series = new Series(options);
  const found = await savingsOf(askedOf(schedule), series);
  return "reason" in found ? refuse("schedule", `with no plan, there is no cost to save on. ${found.reason}`) : found;
}

/** `known` is the result of solving the schedule with the series' options, if that has been done. */
export async function savingsOf(asked: Asked, series: Series, known?: Plan | NoPlan): Promise<Saving[] | NoPlan> {
  const { schedule, valid } = asked;
  const { rotation, method } = series.settings;
  const isFree = rotation === "free" || valid.period === ONCE;
  const isCount = isFree && method !== "ilp" && firstChoice(valid) < 0;
  const isLimited = valid.limits.length > 0 || valid.types.some(({ max }) => max < Infinity);
  if (isCount && !isLimited) return counted(valid);
  const plan = known ?? (await series.solve(schedule, isCount ? 1 : 2));
  if (!("rotations" in plan)) return plan;
  return isCount ? counted(valid) : solvedAgain(asked, plan, series, isFree);
}

/** Most visits save nothing, and need no sorting. */
function counted(schedule: ValidSchedule): Saving[] {
  const { names } = schedule.ids;
  const released = releasedAsWritten(schedule);
  const some: number[] = [];
  for (let visit = 0; visit < names.length; visit++) if (released[visit] > 0) some.push(visit);
  some.sort((a, b) => released[b] - released[a]);
  const all = new Array<Saving>(names.length);
  let next = 0;
  for (const visit of some) all[next++] = { visit: names[visit], least: released[visit], most: released[visit] };
  for (let visit = 0; visit < names.length; visit++)
    if (released[visit] === 0) all[next++] = { visit: names[visit], least: 0, most: 0 };
  return all;
}

async function solvedAgain(asked: Asked, plan: Plan, series: Series, isFree: boolean): Promise<Saving[]> {
  const { schedule, valid } = asked;
  const { cost, bound } = plan;
  const visits = namedVisits(asked);
  const { released, atPeak } = releasedFrom(valid, plan, isFree);
  // A difference of two costs is no finer than they are.
  const digits = Math.max(0, Math.min(100, 12 - Math.ceil(Math.log10(cost || 1))));
  const rounded = (amount: number): number => tidy(Number(Math.max(0, amount).toFixed(digits)));
  const all = visits.map(({ id }, index) => ({
    visit: id,
    least: rounded(released[index] - (cost - bound)),
    most: rounded(Math.min(cost, costAlone(valid, index, isFree))),
  }));

  const open = [...all.keys()].filter((index) => all[index].least < all[index].most);
  open.sort((a, b) => released[b] - released[a] || atPeak[b] - atPeak[a] || all[b].most - all[a].most);
  for (const [done, index] of open.entries()) {
    if (series.isSpent) break;
    const rest = await series.solve(withVisits(schedule, visits.toSpliced(index, 1)), open.length - done, {
      start: plan,
    });
    const saving = all[index];
    saving.most = Math.min(saving.most, rounded(cost - (rest.bound ?? 0)));
    if ("cost" in rest) saving.least = Math.max(saving.least, rounded(bound - rest.cost));
    saving.most = Math.max(saving.least, saving.most);
  }
  return all.sort((a, b) => b.least - a.least || b.most - a.most);
}
