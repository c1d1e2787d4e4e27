/**
 * Checks a plan against a schedule. It shares the validated schedule with the solvers and none of their logic: hold
 * lengths, positions in the period and costs are all worked out afresh here, times and counts in whole numbers.
 */
import * as v from "valibot";
import type { Plan, RotationRule } from "./plan/types.js";
import { demand, oneOf, record } from "./schedule/shape.js";
import type { Schedule } from "./schedule/types.js";
import { type ValidSchedule, validate } from "./schedule/validate.js";
import { checkLoops } from "./verify/loops.js";
import { malformations } from "./verify/malformations.js";
import { checkService } from "./verify/service.js";
import { checkLimits, checkTotals } from "./verify/totals.js";
import type { Flag, Violation } from "./verify/violation.js";

export interface VerifyOptions {
  /** The rule that the rotations must also keep. @default "free" */
  readonly rotation?: RotationRule;
}

export interface Verdict {
  readonly valid: boolean;
  /** All of them, up to the first 10,000. */
  readonly violations: readonly Violation[];
}

const MOST_VIOLATIONS = 10_000;
const optionsShape = record("the verify options", { rotation: v.optional(oneOf("free", "even", "fixed"), "free") });

/** Whether the plan serves the schedule and its totals add up. It does not prove the plan's `bound`. */
export function verify(schedule: Schedule, plan: Plan, options: VerifyOptions = {}): Verdict {
  const { rotation } = demand(optionsShape, options, "options");
  return verifyAgainst(validate(schedule), plan, rotation);
}

export function verifyAgainst(schedule: ValidSchedule, plan: Plan, rule: RotationRule): Verdict {
  const violations: Violation[] = [];
  const flag: Flag = (kind, path, message) => {
    if (violations.length < MOST_VIOLATIONS) violations.push({ kind, path, message });
  };
  malformations(plan, (path, message) => flag("malformed", path, message));
  if (violations.length === 0) {
    checkLoops(schedule, plan, rule, flag);
    checkTotals(schedule, plan, checkService(schedule, plan, flag), flag);
    checkLimits(schedule, plan, flag);
  }
  return { valid: violations.length === 0, violations };
}
