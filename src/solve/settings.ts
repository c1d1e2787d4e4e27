import * as v from "valibot";
import { FORMULATIONS, METHODS, ROTATIONS, SOLVERS } from "../plan/options.js";
import type { Plan, Progress, SolveOptions } from "../plan/types.js";
import { Faults } from "../schedule/error.js";
import { demand, isRecord, matching, oneOf, record } from "../schedule/shape.js";
import { malformations } from "../verify/malformations.js";

const flag = matching<boolean>((value) => typeof value === "boolean", "true or false");

const optionsShape = record("the solve options", {
  method: v.optional(oneOf(...METHODS), "auto"),
  solver: v.optional(oneOf(...SOLVERS), "auto"),
  formulation: v.optional(oneOf(...FORMULATIONS), "auto"),
  search: v.optional(flag, true),
  rotation: v.optional(oneOf(...ROTATIONS), "free"),
  timeLimit: v.optional(
    matching<number>((value) => typeof value === "number" && value >= 0, "a number of seconds, from 0 up"),
    60,
  ),
  workLimit: v.optional(
    matching<number>((value) => typeof value === "number" && value >= 0, "a number of units of work, from 0 up"),
  ),
  seed: v.optional(matching<number>(Number.isSafeInteger, "a whole number"), 1),
  gap: v.optional(
    matching<number>(
      (value) => typeof value === "number" && value >= 0 && value <= 1,
      "a share from 0 to 1, like 0.01 for 1%",
    ),
    0,
  ),
  start: v.optional(matching<Plan>(isRecord, "a plan, as solve gives it")),
  fewestMoves: v.optional(flag, false),
  onProgress: v.optional(matching<(progress: Progress) => void>((value) => typeof value === "function", "a function")),
});

/** SolveOptions, checked and with the defaults filled in. */
export type Settings = v.InferOutput<typeof optionsShape>;

export function settingsOf(options: SolveOptions): Settings {
  const settings = demand(optionsShape, options, "options");
  const faults = new Faults();
  if (settings.start) malformations(settings.start, (path, message) => faults.add(`options.start.${path}`, message));
  faults.throwIfAny();
  return settings;
}
