/** The grammar of `freight compare`. */
import { type Command, InvalidArgumentError } from "commander";
import { choice, seed, timeLimit, workLimit } from "./solve-flags.js";

export const PEER_NAMES = ["cbc", "glpsol", "minizinc"] as const;
export type PeerName = (typeof PEER_NAMES)[number];

const HELP = `
Each file in a folder is a schedule of its own, and so is each JSON, .dat or grid file that is named.
Tables that are named together are read as one schedule, unless --each is given.

Examples:
  freight compare hub.csv --delay 2h --rotation fixed
  freight compare arrivals.csv departures.csv --delay 2h --types types.csv
  freight compare instances/ --time-limit 10 --with cbc,minizinc --csv runs.csv --report runs.html`;

function parsePeers(text: string, earlier: PeerName[] = []): PeerName[] {
  const names = text.split(",").map((name) => name.trim().toLowerCase()) as PeerName[];
  if (names.every((name) => PEER_NAMES.includes(name))) return [...new Set([...earlier, ...names])];
  throw new InvalidArgumentError(`Give any of ${PEER_NAMES.join(", ")}, parted by commas.`);
}

export const withCompareOptions = (command: Command): Command =>
  command
    .usage("[options] <file or folder...>")
    .addOption(choice("--rotation <rule>", "fixed: a visit keeps its container", ["free", "fixed"]))
    .option("--with <solvers>", `also run these, if they are on the path: ${PEER_NAMES.join(",")}`, parsePeers)
    .option("--each", "take every table as a schedule of its own")
    .addOption(timeLimit("for each run"))
    .addOption(workLimit("the work for each run of our own"))
    .addOption(seed())
    .option("--json", "print the runs as JSON")
    .option("--csv <file.csv>", "write a row for each run")
    .option("--report <file.html>", "write a page that plots how many are solved over time")
    .addHelpText("after", HELP);
