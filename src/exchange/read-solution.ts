import * as v from "valibot";
import type { Plan } from "../plan/types.js";
import { demand, matching, record } from "../schedule/shape.js";
import type { Schedule } from "../schedule/types.js";
import { validate } from "../schedule/validate.js";
import { EXPORT_OPTIONS, type ExportOptions, Subject } from "./subject.js";

export interface ReadSolutionOptions extends ExportOptions {
  /** The work to spend on proving a bound; a unit is roughly a second. @default 2 */
  readonly workLimit?: number;
}

const optionsShape = record("the options for reading a solution", {
  ...EXPORT_OPTIONS,
  workLimit: v.optional(matching<number>((value) => typeof value === "number" && value >= 0, "a number from 0 up")),
});
const textShape = matching<string>((value) => typeof value === "string", "the text of a solver's solution file");

/**
 * The plan in what CBC, HiGHS, SCIP, Gurobi, glpsol or MiniZinc wrote for an export of this schedule. It has passed
 * `verify`. The solver's claim is no proof, so the bound is our own. Any other text rejects with a ScheduleError.
 */
export async function readSolution(schedule: Schedule, text: string, options: ReadSolutionOptions = {}): Promise<Plan> {
  demand(textShape, text, "solution");
  const { formulation, rotation, workLimit } = demand(optionsShape, options, "options");
  const subject = new Subject(validate(schedule), rotation);
  const { Solution, withOwnBound } = await import("./solution.js");
  return withOwnBound(subject, Solution.of(text, "solution").planFor(subject, formulation), workLimit);
}
