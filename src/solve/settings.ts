import * as v from "valibot";
import type { Progress, SolveOptions } from "../plan/types.js";
import { demand, matching, oneOf, record } from "../schedule/shape.js";

export const METHODS = ["auto", "sweep", "ilp"] as const;
export const SOLVERS = ["auto", "javascript-lp-solver", "highs"] as const;
export const FORMULATIONS = ["auto", "flow", "clique"] as const;
export const ROTATIONS = ["free", "even", "fixed"] as const;

const optionsShape = record("the solve options", {
  method: v.optional(oneOf(...METHODS), "auto"),
  solver: v.optional(oneOf(...SOLVERS), "auto"),
  formulation: v.optional(oneOf(...FORMULATIONS), "auto"),
  search: v.optional(
    matching<boolean>((value) => typeof value === "boolean", "true or false"),
    true,
  ),
  rotation: v.optional(oneOf(...ROTATIONS), "free"),
  timeLimit: v.optional(
    matching<number>((value) => typeof value === "number" && value >= 0, "a number of seconds, from 0 up"),
    60,
  ),
  onProgress: v.optional(matching<(progress: Progress) => void>((value) => typeof value === "function", "a function")),
});

/** SolveOptions, checked and with the defaults filled in. */
export type Settings = v.InferOutput<typeof optionsShape>;

export function settingsOf(options: SolveOptions): Settings {
  return demand(optionsShape, options, "options");
}
