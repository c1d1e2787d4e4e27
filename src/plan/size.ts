import { refuse } from "../schedule/error.js";
import { SIZE_LIMITS } from "../schedule/size-limits.js";
import { numeral } from "../schedule/words.js";

export function checkStopCount(stops: number): void {
  if (stops <= SIZE_LIMITS.stops) return;
  refuse(
    "plan",
    `${numeral(stops)} stops is past the limit of ${numeral(SIZE_LIMITS.stops)}. occupancy() and freight curve count the pool without a plan.`,
  );
}
