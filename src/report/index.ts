import * as v from "valibot";
import { isNetwork } from "../is-network.js";
import type { Network, NetworkPlan, NoNetworkPlan } from "../network/types.js";
import { validate as validateNetwork } from "../network/validate.js";
import { verifyAgainst } from "../network/verify.js";
import { ROTATIONS } from "../plan/options.js";
import type { NoPlan, Plan, RotationRule } from "../plan/types.js";
import { askedOf } from "../questions/asked.js";
import { demand, matching, name, oneOf, record } from "../schedule/shape.js";
import type { Schedule } from "../schedule/types.js";
import type { Simulation } from "../simulate/types.js";
import { checkPlan, demandValid, isNoPlan } from "./check-plan.js";
import { noPlanShape, simulationShape, unbalancedShape } from "./given-shapes.js";
import { html } from "./html.js";
import { networkPage, noNetworkPlanPage } from "./network/page.js";
import { NetworkSummary } from "./network/summary.js";
import { noPlanPage, planPage } from "./page.js";
import { sideOf } from "./replies/diff.js";
import { ANSWER_SHAPES, type Answers, repliesTo } from "./replies/given.js";
import { replySection } from "./sections.js";
import { SimulationSummary } from "./simulation.js";

export interface NetworkReportOptions {
  /** What the schedule or network is called. @default "Container pool" */
  readonly title?: string;
  /** As the reader gives them. @default [] */
  readonly warnings?: readonly string[];
  /** As the reader gives them. They stand beside the answer. @default [] */
  readonly doubts?: readonly { readonly message: string }[];
}

export interface ReportOptions extends NetworkReportOptions, Answers {
  /** The rule that the plan was solved for. @default the one that explains a pool above the peak, or else "free" */
  readonly rotation?: RotationRule;
  /** What `simulate` gave for this schedule. A plan's page then has its answer, its coverage curve and its band. */
  readonly simulation?: Simulation;
}

const SOURCE_SHAPES = {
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
};

const networkOptionsShape = record("the options for a network's report", SOURCE_SHAPES);

const optionsShape = record("the report options", {
  ...SOURCE_SHAPES,
  rotation: v.optional(oneOf(...ROTATIONS)),
  simulation: v.optional(simulationShape),
  ...ANSWER_SHAPES,
});

/** One self-contained HTML page. A plan that fails `verify` is refused with a ScheduleError. */
export function renderReport(schedule: Schedule, plan: Plan | NoPlan, options?: ReportOptions): string;
/** The same for a network, with its stations, their stocks and the empties to move. */
export function renderReport(
  network: Network,
  plan: NetworkPlan | NoNetworkPlan,
  options?: NetworkReportOptions,
): string;
export function renderReport(
  input: Schedule | Network,
  plan: Plan | NetworkPlan | NoPlan,
  options: ReportOptions = {},
): string {
  return isNetwork(input)
    ? networkReport(input, plan as NetworkPlan | NoNetworkPlan, options)
    : hubReport(input, plan as Plan | NoPlan, options);
}

function networkReport(network: Network, plan: NetworkPlan | NoNetworkPlan, options: NetworkReportOptions): string {
  const source = demand(networkOptionsShape, options, "options");
  const valid = validateNetwork(network);
  if (isNoPlan(plan)) {
    demand(noPlanShape, plan, "plan");
    demand(unbalancedShape, plan.unbalanced, "plan.unbalanced");
    return noNetworkPlanPage(valid, plan, source);
  }
  demandValid(verifyAgainst(valid, plan), "plan");
  return networkPage(new NetworkSummary(valid, plan), source);
}

function hubReport(schedule: Schedule, plan: Plan | NoPlan, options: ReportOptions): string {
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
