import * as v from "valibot";
import { ROTATIONS } from "../plan/options.js";
import type { NoPlan, Plan, RotationRule } from "../plan/types.js";
import { askedOf } from "../questions/asked.js";
import { demand, matching, name, oneOf, record } from "../schedule/shape.js";
import type { Schedule } from "../schedule/types.js";
import type { Simulation } from "../simulate/types.js";
import { checkPlan } from "./check-plan.js";
import { simulationShape } from "./given-shapes.js";
import { html } from "./html.js";
import { noPlanPage, planPage } from "./page.js";
import { sideOf } from "./replies/diff.js";
import { ANSWER_SHAPES, type Answers, repliesTo } from "./replies/given.js";
import { replySection } from "./sections.js";
import { SimulationSummary } from "./simulation.js";

export interface ReportOptions extends Answers {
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
  simulation: v.optional(simulationShape),
  ...ANSWER_SHAPES,
});

/** One self-contained HTML page. A plan that fails `verify` is refused with a ScheduleError. */
export function renderReport(schedule: Schedule, plan: Plan | NoPlan, options: ReportOptions = {}): string {
  const { title, warnings, doubts, rotation, simulation, ...answers } = demand(optionsShape, options, "options");
  const source = { title, warnings, doubts };
  const asked = askedOf(schedule);
  const { valid } = asked;
  checkPlan(valid, plan, "plan", rotation);
  const now = { ...sideOf(valid, plan, rotation), inDoubt: doubts.length > 0 };
  const reply = html`${repliesTo(answers, asked, now).map(replySection)}`;
  if (!now.summary) return noPlanPage(valid, plan as NoPlan, source, { reply });
  return planPage(now.summary, source, { reply, simulated: simulation && new SimulationSummary(valid, simulation) });
}
