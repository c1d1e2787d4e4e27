/** From a solver's file to a verified plan. */
import type { Formulation, Plan } from "../plan/types.js";
import { ScheduleError } from "../schedule/error.js";
import { quote } from "../schedule/words.js";
import { statusOf } from "../solve/assemble.js";
import { settingsOf } from "../solve/settings.js";
import { solveValid } from "../solve.js";
import { verifyAgainst } from "../verify.js";
import { choicesOfValues } from "./column-values.js";
import { DIALECTS } from "./dialects.js";
import { choicesOfArrays, miniZincReport } from "./minizinc-solution.js";
import { planOf } from "./plan-of.js";
import { type Report, SolutionFile } from "./report.js";
import type { Subject } from "./subject.js";

/** For finding a bound of our own. */
const WORK_FOR_A_BOUND = 2;

export class Solution {
  private constructor(
    private readonly file: SolutionFile,
    readonly report: Report,
  ) {}

  /** `otherwise` names what else the file could have been. */
  static of(text: string, name: string, otherwise = ""): Solution {
    const file = new SolutionFile(text, name);
    const [first] = file.lines;
    if (!first) file.refuse("it is empty. Give what the solver wrote.");
    for (const dialect of [...DIALECTS, miniZincReport]) {
      const report = dialect(file);
      if (report) return new Solution(file, report);
    }
    return file.refuse(
      `this is not ${otherwise}a solution file of CBC, HiGHS, SCIP, Gurobi or glpsol, or MiniZinc's output: it opens with ${quote(first.text)}. A solver's log is not read; have it write a solution file.`,
    );
  }

  /** That of its model, if its names show it. */
  get rotation(): Subject["rotation"] | undefined {
    const { values = [], arrays } = this.report;
    if (arrays) return arrays.has("container") ? "fixed" : "free";
    const has = (pattern: RegExp): boolean => values.some(({ column }) => pattern.test(String(column)));
    return has(/^(model_\w+_fixed$|ride_|rest_)/) ? "fixed" : has(/^model_/) ? "free" : undefined;
  }

  /** It has passed `verify`, and has no bound but 0. */
  planFor(subject: Subject, formulation: "auto" | Formulation = "auto"): Plan {
    const { file, report } = this;
    const { solver, claim, status, arrays, objective } = report;
    const says = status ? ` (${quote(status)})` : "";
    if (claim === "infeasible")
      file.refuse(
        `${solver} reports that the model has no solution${says}, so there is no plan to read. That is its claim: solve the schedule for a proof and the reason.`,
      );
    if (claim === "none")
      file.refuse(
        `${solver} ended with no solution${says}, so there is no plan to read. If it ran out of time, give it more.`,
      );
    const { rotation = subject.rotation } = this;
    if (rotation !== subject.rotation)
      file.refuse(
        `this solves a model with ${rotation} rotation, and not with ${subject.rotation}. Set the rotation to "${rotation}", as in the export.`,
      );
    const choices = arrays
      ? choicesOfArrays(subject, arrays, file)
      : choicesOfValues(subject, report, formulation, file);
    const plan = planOf(subject, choices, solver);
    const [violation] = verifyAgainst(subject.schedule, plan, subject.rotation).violations;
    if (violation) file.refuse(`its plan fails verify. ${violation.path}: ${violation.message}`);
    if (arrays && objective !== undefined && plan.cost > objective * (1 + 1e-6))
      file.refuse(`it states a cost of ${objective}, and its plan costs ${plan.cost}.`);
    return plan;
  }
}

/** The plan with the bound that a short solve of our own proves. */
export async function withOwnBound(
  { schedule, rotation }: Subject,
  plan: Plan,
  workLimit = WORK_FOR_A_BOUND,
): Promise<Plan> {
  try {
    const own = await solveValid(schedule, settingsOf({ rotation, workLimit, start: plan }));
    const isMet = own.status === "optimal" && plan.cost <= own.cost * (1 + 1e-12);
    return { ...plan, ...statusOf(plan.cost, isMet ? "met" : (own.bound ?? 0)) };
  } catch (error) {
    // A schedule that is beyond `solve`, as with costs too far apart, still has this plan.
    if (error instanceof ScheduleError) return plan;
    throw error;
  }
}
