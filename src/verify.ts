/**
 * Checks a plan against a schedule. It shares the validated schedule with the solvers and none of their logic: hold
 * lengths, positions in the period and costs are all worked out afresh here, times and counts in whole numbers.
 */
import * as v from "valibot";
import type { Plan, RotationRule } from "./plan/types.js";
import { demand, oneOf, record } from "./schedule/shape.js";
import type { Schedule } from "./schedule/types.js";
import { type ValidSchedule, validate } from "./schedule/validate.js";
import { quote } from "./schedule/words.js";
import { checkLoops } from "./verify/loops.js";
import { malformations } from "./verify/malformations.js";
import { checkService } from "./verify/service.js";
import { checkLimits, checkTotals } from "./verify/totals.js";
import { type Verdict, verdictOn } from "./verify/violation.js";

export type { Verdict };

export interface VerifyOptions {
  /** The rule that the rotations must also keep. @default "free" */
  readonly rotation?: RotationRule;
}

const optionsShape = record("the verify options", { rotation: v.optional(oneOf("free", "even", "fixed"), "free") });

/** Whether the plan serves the schedule and its totals add up. It does not prove the plan's `bound`. */
export function verify(schedule: Schedule, plan: Plan, options: VerifyOptions = {}): Verdict {
  const { rotation } = demand(optionsShape, options, "options");
  return verifyAgainst(validate(schedule), plan, rotation);
}

export function verifyAgainst(schedule: ValidSchedule, plan: Plan, rule: RotationRule): Verdict {
  return verdictOn(
    (report) => malformations(plan, report),
    (flag) => {
      checkLoops(plan.rotations, { period: schedule.period, rule, nameOf: ({ visit }) => quote(visit) }, flag);
      checkTotals(schedule, plan, checkService(schedule, plan, flag), flag);
      checkLimits(schedule, plan, flag);
    },
  );
}
