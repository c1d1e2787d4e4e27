import { copyOfPlan } from "../plan/copy.js";
import { costsOf, tidy } from "../plan/costs.js";
import type { NoPlan, Plan, RotationRule } from "../plan/types.js";
import type { ValidSchedule } from "../schedule/validate.js";
import { verifyAgainst } from "../verify.js";

export interface Proof extends Pick<Plan, "method" | "solver"> {
  /** A proved lower bound on the cost, or `"met"` where the plan is proved to cost the least. */
  readonly bound: number | "met";
}

/** A plan from its rotations and drops. It is verified here, so no unverified plan ever leaves `solve`. */
export function assemble(
  schedule: ValidSchedule,
  { rotations, dropped }: Pick<Plan, "rotations" | "dropped">,
  proof: Proof,
  rule: RotationRule,
): Plan {
  const { types, total: cost } = costsOf(schedule, { rotations, dropped });
  const plan: Plan = {
    ...statusOf(cost, proof.bound),
    containers: types.reduce((sum, { count }) => sum + count, 0),
    method: proof.method,
    ...(proof.solver && { solver: proof.solver }),
    pool: types.map(({ type, count }) => ({ type, count })),
    rotations,
    dropped,
  };
  const [violation] = verifyAgainst(schedule, plan, rule).violations;
  if (violation)
    throw new Error(`The plan failed verify, which is a bug in freight-pool. ${violation.path}: ${violation.message}`);
  return plan;
}

export function statusOf(cost: number, proved: Proof["bound"]): Pick<Plan, "status" | "cost" | "bound"> {
  const bound = proved === "met" ? cost : Math.min(cost, tidy(proved));
  return { status: bound === cost ? "optimal" : "feasible", cost, bound };
}

/** The search starts from an earlier plan's choices, but lays them out anew, and under a rule may do so less well. */
export function noDearerThan(
  start: Plan,
  result: Plan | NoPlan,
  schedule: ValidSchedule,
  rule: RotationRule,
): Plan | NoPlan {
  const isPlan = "rotations" in result;
  if (result.status === "optimal" || result.status === "infeasible" || (isPlan && result.cost <= start.cost))
    return result;
  if (!verifyAgainst(schedule, start, rule).valid) return result;
  const { method, solver } = isPlan ? result : start;
  return assemble(schedule, copyOfPlan(start), { method, solver, bound: result.bound ?? 0 }, rule);
}
