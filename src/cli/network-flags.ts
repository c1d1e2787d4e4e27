/** The grammar of `freight network`, and what a network and a hub each refuse of the other's flags. */
import { type Command, Option } from "commander";
import { flagOf } from "../io/flags.js";
import { NOT_IN_A_NETWORK } from "../network/not-in-a-network.js";
import type { Transfer } from "../network/types.js";
import { refuse } from "../schedule/error.js";
import { AIRCRAFT, withReadingOptions } from "./schedule-flags.js";
import { withSolveOptions } from "./solve-flags.js";
import { parseCount, parseTransfer } from "./values.js";

/** `transfers` and `stations` are the names of files. */
export interface NetworkFlags {
  readonly network?: boolean;
  readonly lead?: string;
  readonly positions?: number;
  readonly transfer?: readonly Transfer[];
  readonly transfers?: string;
  readonly stations?: string;
}

const EXAMPLES = `
Examples:
  freight network flights.csv                   the fewest aircraft, where rows have no loads
  freight network flights.csv --aircraft aircraft.csv --lead 3h --delay 4h --transfer 12h:50
  freight network season.ssim --week 2026-07-06 --aircraft aircraft.csv --plan plan.xlsx --report network.html
  freight network network.json --json > plan.json && freight verify network.json plan.json
  freight export flights.csv --network --format lp

Exit codes: 0 a plan; 1 no plan; 2 bad input or usage, or a doubt under --strict.`;

const ownOptions = (): Option[] => [
  new Option("--lead <duration>", "a loaded container is taken this long before take-off, like 3h"),
  new Option("--positions <count>", "room on board, for flights that give none; without it no empties ride").argParser(
    parseCount,
  ),
  new Option(
    "--transfer <duration:price>",
    "let empties go between any two stations, like 12h:50 or 12h; repeatable",
  ).argParser((text, earlier: Transfer[] = []) => [...earlier, parseTransfer(text)]),
  new Option("--transfers <file>", "a table of transfers: from, to, duration and price"),
  new Option("--stations <file>", "a table of stations with a lead or a delay of their own"),
];

/** The first flag given that only a network has. */
export const networkFlagIn = (flags: object): string | undefined =>
  ["network", ...ownOptions().map((option) => option.attributeName())].find(
    (name) => (flags as Record<string, unknown>)[name] !== undefined,
  );

/** For a command that takes a hub or a network. One that takes only a hub has them `hidden`, so as to say where they go. */
export function withNetworkOptions(command: Command, { hidden = false } = {}): Command {
  command.optionsGroup("For a network:");
  for (const option of [new Option("--network", "read a list of flights as a whole network"), ...ownOptions()])
    command.addOption(option.hideHelp(hidden));
  return command.optionsGroup("Options:");
}

export function refuseNetworkFlags(flags: object): void {
  const name = networkFlagIn(flags);
  if (name) refuse(flagOf(name), "this is for a whole network, and not for a hub. Use freight network FILE.");
}

const { safetyStock, simulate, shift, ...ofReading } = NOT_IN_A_NETWORK;

/** Each of a hub's flags that a network refuses, and why. */
const REFUSED: readonly (readonly [flags: string, why: string])[] = [
  ...["--shift <duration>", "--shift-step <duration>", "--max-moved <count>", "--fewest-moves"].map(
    (flags) => [flags, shift] as const,
  ),
  ...[
    "--late <share:mean>",
    "--history <file>",
    "--history-column <field=header>",
    "--history-sheet <name>",
    "--load <factors>",
    "--periods <count>",
    "--plan-file <file>",
  ].map((flags) => [flags, simulate] as const),
  ...["--level <share>", "--spares [count]", "--safety-stock [count]"].map((flags) => [flags, safetyStock] as const),
  ["--hub <station>", ofReading.hub],
  ["--slot <duration>", ofReading.slot],
  ["--default-stay <duration>", ofReading.defaultStay],
  ["--max-stay <duration>", ofReading.maxStay],
  ["--overlaps <what>", ofReading.overlaps],
  [
    "--have <count>",
    "only a hub's stock can be tried. To cap a network's pool, give its type a max with --types FILE.",
  ],
  ["--rotation <rule>", "a network's rotations are free, and cannot be even or fixed. Leave this out."],
  ["--formulation <name>", "a network has only the flow model. Leave this out."],
  ["--start <plan.json>", "a network's solve cannot start from an earlier plan. Leave this out."],
  ["--profile <file.csv>", "a network has no one load to write. --report FILE shows each station's stock."],
];

/** Values that ask for what a network does anyway. */
const HARMLESS: Record<string, readonly unknown[]> = { rotation: ["free"], formulation: ["auto", "flow"] };

export function refuseHubFlags(flags: object): void {
  for (const [usage, why] of REFUSED) {
    const name = new Option(usage).attributeName();
    const value = (flags as Record<string, unknown>)[name];
    if (value !== undefined && !HARMLESS[name]?.includes(value)) refuse(flagOf(name), why);
  }
}

export function networkCommandIn(program: Command): Command {
  const command = program
    .command("network <file...>")
    .description("size the pool for all stations of a flight list, an SSIM file or JSON, and route the empties")
    .optionsGroup("The network:")
    .option("--delay <duration>", "a loaded container is free this long after landing, like 4h")
    .option("--period <period>", "day, week, once or a duration (default: from the file)")
    .option("--types <file>", "container types, with their costs and how they stack, as JSON, CSV or XLSX")
    .option(...AIRCRAFT);
  for (const option of ownOptions()) command.addOption(option);
  withSolveOptions(withReadingOptions(command))
    .option("--json", "print the plan as JSON, and nothing else")
    .option("--plan <file>", "write the plan as CSV, or as a workbook if the name ends in .xlsx")
    .option("--empties <file.csv>", "write which empties to put on which flight or transfer")
    .option("--report <file.html>", "write a page with each station's stock")
    .addOption(new Option("--network").hideHelp())
    .addHelpText("after", EXAMPLES);
  for (const option of REFUSED.map(([usage]) => new Option(usage))) {
    const listed = command.options.find(({ long }) => long === option.long);
    if (listed) listed.hideHelp();
    else command.addOption(option.hideHelp());
  }
  return command;
}

/** The arguments, with `network verify` and `network export` turned into the commands that they mean. */
export function routed(args: readonly string[], { commands }: Command): readonly string[] {
  const [first, second, ...rest] = args;
  if (first !== "network") return args;
  if (second === "verify" || second === "export") return [second, "--network", ...rest];
  if (second === "simulate") refuse("simulate", simulate);
  if (commands.some((command) => command.name() === second))
    refuse(`network ${second}`, `a network has only verify and export. For one station, use freight ${second}.`);
  return args;
}
