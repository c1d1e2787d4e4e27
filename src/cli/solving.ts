/** What the commands that solve have in common. */
import { basename } from "node:path";
import type { Source } from "../report/page.js";
import { refuse } from "../schedule/error.js";
import { list } from "../schedule/words.js";
import { type Settings, settingsOf } from "../solve/settings.js";
import { checkOutputs } from "./files.js";
import { type Loaded, loadPlan, type ReadFlags } from "./load.js";
import { type SolveFlags, solveFlagsIn } from "./solve-flags.js";

/** Checks the files that a run will write, and its options for the solve, before any schedule is read. */
export async function prepare(
  paths: readonly string[],
  flags: ReadFlags & SolveFlags,
  outputs: readonly (string | undefined)[],
): Promise<Settings> {
  checkOutputs(outputs, [...paths, flags.types, flags.start]);
  if (flags.start === "-" && [...paths, flags.types].includes("-"))
    refuse("--start", "standard input already has another file. Give a file.");
  const start = flags.start === undefined ? undefined : await loadPlan(flags.start);
  return settingsOf({ ...solveFlagsIn(flags), start });
}

export function sourceOf({ names, warnings, doubts }: Pick<Loaded, "names" | "warnings" | "doubts">): Source {
  return { title: list(names.map((name) => basename(name))), warnings, doubts };
}
