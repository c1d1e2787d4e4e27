import * as v from "valibot";
import type { Plan } from "../plan/types.js";
import { demand, duration, isRecord, matching, record, type Shape, whole } from "../schedule/shape.js";
import { SIZE_LIMITS } from "../schedule/size-limits.js";
import { numeral } from "../schedule/words.js";
import { SIMULATION_LIMITS } from "./limits.js";
import type { SimulateOptions, SimulationProgress } from "./types.js";

const upTo = (most: number, accepted: string): Shape<number> =>
  matching((value) => typeof value === "number" && value >= 0 && value <= most, accepted);

function listOf<T>(item: Shape<T>, accepted: string): Shape<T[]> {
  const refused = matching<never>(() => false, accepted);
  return v.lazy((input) => (Array.isArray(input) && input.length > 0 ? v.array(item) : refused));
}

const share = upTo(1, "a share from 0 to 1. Write 95% as 0.95");
const minutesLate = matching<number>(
  (value) => Number.isInteger(value) && Math.abs(value as number) <= SIZE_LIMITS.minutes,
  `a whole number of minutes, negative for early, ${numeral(SIZE_LIMITS.minutes)} at most`,
);
const pairs = listOf(
  record("a pair of minutes late", { arrive: minutesLate, depart: minutesLate }),
  'a list of one or more pairs like { arrive: 20, depart: 5 }, or an object like { share: 0.2, mean: "45m" }',
);
const exponential = record("lateness", { share, mean: duration });
const factor = upTo(SIMULATION_LIMITS.factor, `a factor from 0 to ${numeral(SIMULATION_LIMITS.factor)}`);

const optionsShape = record("the simulate options", {
  late: v.optional(v.lazy((input) => (isRecord(input) ? exponential : pairs))),
  load: v.optional(listOf(factor, "a list of one or more factors, like [0.8, 1, 1.3]")),
  level: v.optional(share, 0.95),
  periods: v.optional(whole(1, SIMULATION_LIMITS.periods)),
  seed: v.optional(matching<number>(Number.isSafeInteger, "a whole number"), 1),
  plan: v.optional(matching<Plan>(isRecord, "a plan. Give what solve returned")),
  onProgress: v.optional(
    matching<(progress: SimulationProgress) => void>((value) => typeof value === "function", "a function"),
  ),
});

/** SimulateOptions, checked and with the defaults filled in. That of `periods` depends on the schedule. */
export type SimulateSettings = v.InferOutput<typeof optionsShape>;

export function simulateSettingsOf(options: SimulateOptions): SimulateSettings {
  return demand(optionsShape, options, "options");
}
