import type { ValidSchedule } from "../schedule/validate.js";
import { firstChoice } from "../ways/build.js";
import type { Settings } from "./settings.js";

/** Whether a solve is only a count, and so has no progress to show and needs no thread of its own. */
export function isQuick(schedule: ValidSchedule, { method, rotation }: Settings): boolean {
  return method === "sweep" || (method === "auto" && rotation !== "fixed" && firstChoice(schedule) < 0);
}
