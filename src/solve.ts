import type { NoPlan, Plan, SolveOptions, SolveResult } from "./plan/types.js";
import { ONCE } from "./schedule/calendar.js";
import { refuse } from "./schedule/error.js";
import type { Schedule } from "./schedule/types.js";
import { type ValidSchedule, validate } from "./schedule/validate.js";
import { quote } from "./schedule/words.js";
import { noDearerThan } from "./solve/assemble.js";
import { solveByCounting } from "./solve/count.js";
import { type Settings, settingsOf } from "./solve/settings.js";
import { Watch } from "./solve/watch.js";
import { firstChoice } from "./ways/build.js";

/**
 * The smallest or cheapest pool for a schedule, with the rotations that show it suffices. Every plan has passed
 * `verify`. Having no plan is a result; bad input rejects with a ScheduleError. The solvers block the calling thread.
 */
export async function solve(schedule: Schedule, options: SolveOptions = {}): Promise<SolveResult> {
  const settings = settingsOf(options);
  const watch = new Watch(settings);
  return solveValid(validate(schedule), settings, watch);
}

export async function solveValid(
  schedule: ValidSchedule,
  asked: Settings,
  watch = new Watch(asked),
): Promise<Plan | NoPlan> {
  if (schedule.period === ONCE && asked.rotation === "even") {
    refuse(
      "options.rotation",
      '"even" needs a schedule that repeats, and this one runs once. Use "free", or set a period.',
    );
  }
  // Where nothing repeats, every free rotation is a fixed one.
  const settings: Settings = schedule.period === ONCE ? { ...asked, rotation: "free" } : asked;
  const result = await solveByItsPath(schedule, settings, watch);
  return settings.start ? noDearerThan(settings.start, result, schedule, settings.rotation) : result;
}

async function solveByItsPath(schedule: ValidSchedule, settings: Settings, watch: Watch): Promise<Plan | NoPlan> {
  const choice = firstChoice(schedule);
  if (choice < 0) return solveByCounting(schedule, settings, watch);
  if (settings.method === "sweep") {
    const because = `visit ${quote(schedule.ids.names[choice])} has a choice of type, way, shift, express turnaround or drop`;
    refuse("options.method", `"sweep" cannot choose, and ${because}. Use "auto" or "ilp".`);
  }
  return (await import("./solve/beyond-counting.js")).solveByChoosing(schedule, settings, watch);
}
