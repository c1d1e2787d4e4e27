/** `freight network`, and what `verify` and `export` do for a network. Each returns its exit code. */
import { exportModel } from "../network/export.js";
import { describeImbalance, moreRoomIn } from "../network/reasons.js";
import { networkSettingsOf } from "../network/settings.js";
import type { NetworkOptions, NetworkPlan, NoNetworkPlan } from "../network/types.js";
import type { ValidNetwork } from "../network/valid.js";
import { verifyAgainst } from "../network/verify.js";
import { describeFlights, NetworkSummary, unbalancedTable } from "../report/network/summary.js";
import { refuse } from "../schedule/error.js";
import { list, plural } from "../schedule/words.js";
import { checkOutputs, writeWhole } from "./files.js";
import { checks, type ReadFlags } from "./load.js";
import { listPathsIn } from "./load-lists.js";
import { describeNetwork, type LoadedNetwork, loadNetwork } from "./load-network.js";
import { type NetworkFlags, refuseHubFlags } from "./network-flags.js";
import { printNoPlan, printVerdict } from "./results.js";
import { type SolveFlags, solveFlagsIn } from "./solve-flags.js";
import { sourceOf, writePlan } from "./solving.js";
import { aligned, print, printJson, warn } from "./terminal.js";
import { solveNetworkInView } from "./watch.js";

type Flags = ReadFlags & NetworkFlags & { readonly json?: boolean };
type Outputs = Partial<Record<"plan" | "empties" | "report", string>>;

/** The rows of a table that a terminal is given. */
const MOST_ROWS = 60;

export async function networkCommand(paths: readonly string[], flags: Flags & SolveFlags & Outputs): Promise<number> {
  refuseHubFlags(flags);
  const { start: _start, fewestMoves: _fewestMoves, ...options } = solveFlagsIn(flags);
  networkSettingsOf(options as NetworkOptions);
  checkOutputs([flags.plan, flags.empties, flags.report], [...paths, ...listPathsIn(flags)]);
  const loaded = await loadNetwork(paths, flags);
  const { network, valid } = loaded;
  const solved = await solveNetworkInView(network, options as NetworkOptions);
  const result = "rotations" in solved ? solved : inFlags(solved, valid);
  // The summary of a large plan takes time, so it is made only if something shows it.
  const isShown = !flags.json || (flags.plan ?? flags.empties ?? flags.report) !== undefined;
  const summary = "rotations" in result && isShown ? new NetworkSummary(valid, result) : undefined;
  await writeFiles(loaded, summary ?? (result as NoNetworkPlan), flags);

  if (flags.json) {
    warn([...checks(loaded), ...describeNetwork(loaded)]);
    printJson(result);
  } else {
    if (summary) printPlan(summary, checks(loaded));
    else {
      printNoPlan(result as NoNetworkPlan, checks(loaded));
      printTable(unbalancedTable(valid, result as NoNetworkPlan), "--json and --report list");
    }
    print(["", ...describeNetwork(loaded), ...(summary ? [summary.provenance] : [])], "faint");
  }
  return "rotations" in result ? 0 : 1;
}

/** The library's remedy names its fields, and this one the flags. */
function inFlags(noPlan: NoNetworkPlan, network: ValidNetwork): NoNetworkPlan {
  if (!noPlan.unbalanced) return noPlan;
  const transfer = "such as --transfer 12h:50 (12 hours, at 50 a container); --transfers FILE lists real ones";
  const room = `${moreRoomIn(network)}: give a column of positions, --aircraft FILE or --positions N`;
  const reason = `${describeImbalance(network, noPlan.unbalanced)} A transfer between all stations would mend that, ${transfer}. So might ${room}.`;
  return { ...noPlan, reason };
}

async function writeFiles(
  loaded: LoadedNetwork,
  result: NetworkSummary | NoNetworkPlan,
  { plan, empties, report }: Outputs,
): Promise<void> {
  const source = sourceOf(loaded);
  const summary = result instanceof NetworkSummary ? result : undefined;
  const files = () => import("../report/network/plan-files.js");
  await writePlan(
    plan,
    summary && {
      csv: async () => (await files()).networkPlanCsv(summary),
      workbook: async () => (await files()).networkWorkbook(summary, source),
    },
  );
  if (empties !== undefined && /\.xlsx$/i.test(empties))
    warn(`Warning: ${empties} holds CSV. The workbook of --plan FILE.xlsx has a sheet of empties.`);
  if (empties !== undefined && summary) writeWhole(empties, (await files()).emptiesCsv(summary));
  else await writePlan(empties, undefined);
  if (report === undefined) return;
  const { networkPage, noNetworkPlanPage } = await import("../report/network/page.js");
  writeWhole(
    report,
    result instanceof NetworkSummary ? networkPage(result, source) : noNetworkPlanPage(loaded.valid, result, source),
  );
}

function printPlan(summary: NetworkSummary, doubts: readonly string[]): void {
  print(summary.firstLine(doubts.length > 0), "bold");
  print(doubts, "yellow");
  print(summary.findings());
  if (!summary.countsOnly) print(["", ...aligned(summary.costTable())]);
  for (const { title, items } of summary.changes()) print(["", `${title}: ${list(items, { most: 8 })}`]);
  const stations = summary.stationTable();
  if (stations.rows.length === 1) return;
  printTable(stations, "--report and --plan FILE.xlsx list");
  print(summary.stockNote, "faint");
}

function printTable(table: { rows: string[][]; numbers: number } | undefined, whereAllAre: string): void {
  if (!table) return;
  const { rows, numbers } = table;
  const more = rows.length - 1 - MOST_ROWS;
  print(["", ...aligned(rows.slice(0, MOST_ROWS + 1), (column) => column < numbers)]);
  if (more > 0) print(`${whereAllAre} ${plural(more, "more row")}.`);
}

/** `plan` is undefined if the file is another solver's solution. */
export async function verifyNetwork(paths: readonly string[], plan: object | undefined, flags: Flags): Promise<number> {
  if (!plan)
    refuse("verify", "another solver's solution can be read only for a hub. Give the plan of freight network --json.");
  const loaded = await loadNetwork(paths, flags);
  const { valid } = loaded;
  return printVerdict(verifyAgainst(valid, plan as NetworkPlan), plan as NetworkPlan, {
    json: flags.json,
    scope: describeFlights(valid),
    doubts: checks(loaded),
    remedy: () =>
      "If the plan was made with flags such as --lead, --delay, --aircraft or --transfer, give the same here.",
  });
}

export async function exportNetwork(paths: readonly string[], flags: Flags & { format: string }): Promise<number> {
  const { format } = flags;
  if (format !== "lp" && format !== "mps") refuse("--format", "a network's model is written as lp or mps.");
  const loaded = await loadNetwork(paths, flags);
  warn([...checks(loaded), ...describeNetwork(loaded)]);
  process.stdout.write(exportModel(loaded.network, format));
  return 0;
}
