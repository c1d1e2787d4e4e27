import { refuse } from "../schedule/error.js";
import { LIMITS } from "../schedule/limits.js";
import { numeral } from "../schedule/words.js";

export function checkStopCount(stops: number): void {
  if (stops <= LIMITS.stops) return;
  refuse(
    "plan",
    `${numeral(stops)} stops is past the limit of ${numeral(LIMITS.stops)}. occupancy() and freight curve count the pool without a plan.`,
  );
}
