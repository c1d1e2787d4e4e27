import type { NoPlan, Plan, RotationRule } from "../plan/types.js";
import { ScheduleError } from "../schedule/error.js";
import { demand, isRecord } from "../schedule/shape.js";
import type { ValidSchedule } from "../schedule/validate.js";
import type { Verdict } from "../verify/violation.js";
import { verifyAgainst } from "../verify.js";
import { noPlanShape } from "./given-shapes.js";

/** Refuses a plan that fails `verify`, under its `name`. A NoPlan passes. */
export function checkPlan(
  schedule: ValidSchedule,
  plan: Plan | NoPlan,
  name: string,
  rule: RotationRule = "free",
): void {
  if (isNoPlan(plan)) demand(noPlanShape, plan, name);
  else demandValid(verifyAgainst(schedule, plan, rule), name);
}

export function demandValid({ violations }: Verdict, name: string): void {
  if (violations.length > 0)
    throw new ScheduleError(
      violations.slice(0, 20).map(({ path, message }) => ({ path: `${name}, ${path}`, message })),
    );
}

export function isNoPlan(plan: { status: string }): plan is NoPlan {
  return isRecord(plan) && (plan.status === "infeasible" || plan.status === "unknown");
}
