import * as v from "valibot";
import { ROTATIONS } from "../plan/options.js";
import type { NoPlan, Plan, RotationRule } from "../plan/types.js";
import { ScheduleError } from "../schedule/error.js";
import { demand, isRecord, matching, name, oneOf, record } from "../schedule/shape.js";
import type { Schedule } from "../schedule/types.js";
import { validate } from "../schedule/validate.js";
import type { Simulation } from "../simulate/types.js";
import { verifyAgainst } from "../verify.js";
import { noPlanPage, planPage } from "./page.js";
import { SimulationSummary } from "./simulation.js";
import { Summary } from "./summary.js";

export interface ReportOptions {
  /** What the schedule is called. @default "Container pool" */
  readonly title?: string;
  /** As `readSchedule` gives them. @default [] */
  readonly warnings?: readonly string[];
  /** As `readSchedule` gives them. They stand beside the answer. @default [] */
  readonly doubts?: readonly { readonly message: string }[];
  /** The rule that the plan was solved for. @default the one that explains a pool above the peak, or else "free" */
  readonly rotation?: RotationRule;
  /** What `simulate` gave for this schedule. A plan's page then has its answer, its coverage curve and its band. */
  readonly simulation?: Simulation;
}

const optionsShape = record("the report options", {
  title: v.optional(name, "Container pool"),
  warnings: v.optional(
    matching<string[]>(
      (value) => Array.isArray(value) && value.every((item) => typeof item === "string"),
      "a list of texts",
    ),
    [],
  ),
  doubts: v.optional(
    matching<{ message: string }[]>(
      (value) => Array.isArray(value) && value.every((item) => typeof item?.message === "string"),
      "a list of doubts, each with a message",
    ),
    [],
  ),
  rotation: v.optional(oneOf(...ROTATIONS)),
  simulation: v.optional(matching<Simulation>(isSimulation, "a simulation. Give what simulate returned")),
});

/** One self-contained HTML page. A plan that fails `verify` is refused with a ScheduleError. */
export function renderReport(schedule: Schedule, plan: Plan | NoPlan, options: ReportOptions = {}): string {
  const { rotation, simulation, ...source } = demand(optionsShape, options, "options");
  const valid = validate(schedule);
  if (isNoPlan(plan)) return noPlanPage(valid, plan, source);
  const { violations } = verifyAgainst(valid, plan, rotation ?? "free");
  if (violations.length > 0)
    throw new ScheduleError(violations.slice(0, 20).map(({ path, message }) => ({ path: `plan, ${path}`, message })));
  return planPage(new Summary(valid, plan, rotation), source, {
    simulated: simulation && new SimulationSummary(valid, simulation),
  });
}

function isSimulation(value: unknown): boolean {
  const isEstimate = (pool: unknown): boolean =>
    isRecord(pool) &&
    isRecord(pool.range) &&
    Array.isArray(pool.curve) &&
    pool.curve.length > 0 &&
    pool.curve.every(isRecord);
  if (!isRecord(value) || !Array.isArray(value.band)) return false;
  return [value, value.types ?? []].flat().every(isEstimate);
}

function isNoPlan(plan: Plan | NoPlan): plan is NoPlan {
  return isRecord(plan) && (plan.status === "infeasible" || plan.status === "unknown");
}
