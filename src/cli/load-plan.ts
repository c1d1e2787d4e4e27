/** The file that `verify` and `--start` take: a plan in JSON, or what another solver wrote for an export. */
import type { Solution } from "../exchange/solution.js";
import { contentOf, MOST_MEGABYTES } from "../io/bytes/content.js";
import type { Plan } from "../plan/types.js";
import { refuse } from "../schedule/error.js";
import { nameOf, readBytes } from "./files.js";

/** Gurobi and MiniZinc can write JSON too. */
const isPlan = (text: string): boolean => /^\s*\{/.test(text) && !/^\s*\{\s*"SolutionInfo"|^-{10}\s*$/m.test(text);

/** Neither is checked yet. */
export async function loadPlanOrSolution(path: string): Promise<{ plan: Plan } | { solution: Solution }> {
  const name = nameOf(path);
  const bytes = await readBytes(path, MOST_MEGABYTES.plan);
  if (bytes.length === 0) refuse(name, "the file is empty. Give a plan in JSON, or a solver's solution file.");
  const content = await contentOf(bytes, name, { megabytes: MOST_MEGABYTES.plan });
  if (!("text" in content)) refuse(name, "this is not a plan in JSON. Write one with freight FILE --json.");
  const { text } = content;
  if (isPlan(text)) return { plan: (await import("../io/schedule/json.js")).parseJson(text, name) as Plan };
  const { Solution } = await import("../exchange/solution.js");
  return { solution: Solution.of(text, name, "a plan in JSON, as freight FILE --json writes, nor ") };
}
