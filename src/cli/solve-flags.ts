/** The flags of every command that solves. Each stands for the option of `solve` that has its name. */
import { type Command, InvalidArgumentError, Option } from "commander";
import { FORMULATIONS, METHODS, ROTATIONS, SOLVERS } from "../plan/options.js";
import type { SolveOptions } from "../plan/types.js";
import { parseGap, parseWhole } from "./values.js";

/** `start` is the name of a file. */
export type SolveFlags = Omit<SolveOptions, "onProgress" | "start"> & { readonly start?: string };

export const choice = (flags: string, description: string, choices: readonly string[]): Option =>
  new Option(flags, description).choices(choices).default(choices[0]);
export const formulation = (): Option => choice("--formulation <name>", "how the ILP is written", FORMULATIONS);
export const timeLimit = (description: string): Option =>
  new Option("--time-limit <seconds>", `${description} (default: 60)`).argParser((text) => {
    if (/^\d+(\.\d+)?s?$/.test(text)) return Number.parseFloat(text);
    throw new InvalidArgumentError("Give a number of seconds, like 60.");
  });
export const workLimit = (description: string): Option =>
  new Option(
    "--work-limit <units>",
    `${description}; a unit is roughly a second, and the same on every machine`,
  ).argParser((text) => {
    if (/^\d*\.?\d+$/.test(text)) return Number(text);
    throw new InvalidArgumentError("Give a number of units of work, like 10 or 0.5.");
  });
export const seed = (): Option =>
  new Option("--seed <number>", "another seed takes the search down another path (default: 1)").argParser(parseWhole);

const solveOptions = (): Option[] => [
  choice("--rotation <rule>", "even: one loop for all; fixed: a visit keeps its container", ROTATIONS),
  choice("--method <method>", "auto uses the sweep wherever it is exact", METHODS),
  choice("--solver <solver>", "auto picks by the model's size", SOLVERS),
  formulation(),
  new Option("--no-search", "leave the work to the solver alone"),
  timeLimit("then give the best answer so far"),
  workLimit("stop after this much work"),
  seed(),
  new Option("--gap <share>", "stop once the cost is this near its bound, like 1%").argParser(parseGap),
  new Option(
    "--start <plan.json>",
    "start from an earlier plan or a solver's solution, and keep what costs nothing to keep",
  ),
  new Option("--fewest-moves", "use the time that is left to move visits less"),
];

export const withSolveOptions = (command: Command): Command =>
  solveOptions().reduce((all, option) => all.addOption(option), command);

/** Those of a command's flags that are for the solve. */
export function solveFlagsIn(flags: SolveFlags): SolveFlags {
  const names = solveOptions().map((option) => option.attributeName() as keyof SolveFlags);
  return Object.fromEntries(names.map((name) => [name, flags[name]]));
}
