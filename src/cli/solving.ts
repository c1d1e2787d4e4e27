/** What the commands that solve have in common. */
import { basename } from "node:path";
import type { Source } from "../report/page.js";
import { refuse } from "../schedule/error.js";
import { list } from "../schedule/words.js";
import { type Settings, settingsOf } from "../solve/settings.js";
import { checkOutputs, writeWhole } from "./files.js";
import type { Loaded, ReadFlags } from "./load.js";
import { listPathsIn } from "./load-lists.js";
import { loadPlanOrSolution } from "./load-plan.js";
import { type SolveFlags, solveFlagsIn } from "./solve-flags.js";
import { warn } from "./terminal.js";

/** Checks the files that a run will write, and its options for the solve, before any schedule is read. */
export async function prepare(
  paths: readonly string[],
  flags: ReadFlags & SolveFlags,
  outputs: readonly (string | undefined)[],
): Promise<Settings> {
  checkOutputs(outputs, [...paths, ...listPathsIn(flags), flags.start]);
  if (flags.start === "-" && [...paths, ...listPathsIn(flags)].includes("-"))
    refuse("--start", "standard input already has another file. Give a file.");
  return settingsOf({ ...solveFlagsIn(flags), start: undefined });
}

/** Adds the plan of `--start`. It waits for the schedule, without which a solver's solution cannot be read. */
export async function withStart(settings: Settings, flags: SolveFlags, { valid }: Loaded): Promise<Settings> {
  if (flags.start === undefined) return settings;
  const given = await loadPlanOrSolution(flags.start);
  if ("plan" in given) return settingsOf({ ...settings, start: given.plan });
  const { Subject } = await import("../exchange/subject.js");
  const { solution } = given;
  return {
    ...settings,
    start: solution.planFor(
      new Subject(valid, solution.rotation ?? (settings.rotation === "fixed" ? "fixed" : "free")),
    ),
  };
}

export function sourceOf({ names, warnings, doubts }: Pick<Loaded, "names" | "warnings" | "doubts">): Source {
  return { title: list(names.map((name) => basename(name))), warnings, doubts };
}

/** Writes the file of `--plan`, in the form that its name asks for. With no plan there are no `forms`. */
export async function writePlan(
  path: string | undefined,
  forms: { csv(): Promise<string>; workbook(): Promise<Blob> } | undefined,
): Promise<void> {
  if (path === undefined) return;
  if (!forms) warn(`There is no plan, so ${path} was not written.`);
  else if (/\.xlsx$/i.test(path)) writeWhole(path, new Uint8Array(await (await forms.workbook()).arrayBuffer()));
  else writeWhole(path, await forms.csv());
}
