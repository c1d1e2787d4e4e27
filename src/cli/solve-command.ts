import { basename } from "node:path";
import type { NoPlan, Plan, SolveOptions } from "../plan/types.js";
import { describeNoPlan, limitsUsed, Summary } from "../report/summary.js";
import { refuse } from "../schedule/error.js";
import { list } from "../schedule/words.js";
import { isQuick } from "../solve/quick.js";
import { settingsOf } from "../solve/settings.js";
import { solveValid } from "../solve.js";
import { occupancyChart } from "./chart.js";
import { checkOutputs, writeWhole } from "./files.js";
import { checks, describe, type Loaded, load, loadPlan, type ReadFlags } from "./load.js";
import { aligned, print, printJson, warn } from "./terminal.js";

export interface SolveFlags extends ReadFlags, Omit<SolveOptions, "onProgress" | "start"> {
  readonly start?: string;
  readonly json?: boolean;
  readonly plan?: string;
  readonly report?: string;
}

export async function solveCommand(paths: readonly string[], flags: SolveFlags): Promise<number> {
  checkOutputs([flags.plan, flags.report], [...paths, flags.types, flags.start]);
  if (flags.start === "-" && [...paths, flags.types].includes("-"))
    refuse("--start", "standard input already has another file. Give a file.");
  const { method, solver, formulation, search, rotation, timeLimit, gap, fewestMoves } = flags;
  const start = flags.start === undefined ? undefined : await loadPlan(flags.start);
  const options = settingsOf({ method, solver, formulation, search, rotation, timeLimit, gap, fewestMoves, start });
  const loaded = await load(paths, flags);
  const { schedule, valid } = loaded;
  if (start?.rotations.every(({ stops }) => stops.every(({ visit }) => valid.ids.indexOf(visit) < 0)))
    warn("Warning: The plan given with --start has none of this schedule's visits, so nothing is kept from it.");

  const result = isQuick(valid, options)
    ? await solveValid(valid, options)
    : await (await import("./watch.js")).solveInView(schedule, options);
  const needsSummary = "rotations" in result && (!flags.json || flags.report !== undefined || isWorkbook(flags.plan));
  const summary = needsSummary ? new Summary(valid, result, options.rotation) : undefined;

  await writeFiles(loaded, result, summary, flags);
  if (flags.json) {
    warn([...checks(loaded), ...("rotations" in result ? limitsUsed(valid, result) : []), ...describe(loaded)]);
    printJson(result);
  } else {
    if (summary) printPlan(summary, checks(loaded));
    else printNoPlan(result as NoPlan, checks(loaded));
    print("");
    print([...describe(loaded), ...(summary ? [provenance(summary.plan)] : [])], "faint");
  }
  return "rotations" in result ? 0 : 1;
}

const isWorkbook = (path = ""): boolean => /\.xlsx$/i.test(path);

async function writeFiles(
  { valid, names, warnings, doubts }: Loaded,
  result: Plan | NoPlan,
  summary: Summary | undefined,
  flags: SolveFlags,
): Promise<void> {
  const source = { title: list(names.map((name) => basename(name))), warnings, doubts };
  if (flags.plan !== undefined) {
    if (!("rotations" in result)) warn(`There is no plan, so ${flags.plan} was not written.`);
    else if (summary && isWorkbook(flags.plan)) {
      const workbook = await (await import("../report/plan-workbook.js")).planWorkbook(summary, source);
      writeWhole(flags.plan, new Uint8Array(await workbook.arrayBuffer()));
    } else writeWhole(flags.plan, (await import("../report/plan-csv.js")).planCsv(valid, result));
  }
  if (flags.report !== undefined) {
    const { planPage, noPlanPage } = await import("../report/page.js");
    writeWhole(flags.report, summary ? planPage(summary, source) : noPlanPage(valid, result as NoPlan, source));
  }
}

function printPlan(summary: Summary, doubts: readonly string[]): void {
  const { peak, profile, schedule } = summary;
  print(summary.firstLine(doubts.length > 0), "bold");
  print(doubts, "yellow");
  print(summary.findings());
  if (!summary.countsOnly) print(["", ...aligned(summary.costTable())]);
  const changes = summary.changes().map(({ title, items }) => `${title}: ${list(items, { most: 8 })}`);
  if (changes.length > 0) print(["", ...changes]);
  if (peak.containers === 0) return;
  print("");
  print(occupancyChart(profile, peak.containers, schedule, process.stdout.columns || 80), "blue");
}

function printNoPlan(noPlan: NoPlan, doubts: readonly string[]): void {
  const { answer, proof, remarks } = describeNoPlan(noPlan, doubts.length > 0);
  print(proof ? `${answer} (${proof})` : answer, "bold");
  print(doubts, "yellow");
  print(remarks);
}

function provenance({ method, solver }: Plan): string {
  return `Plan verified. Method: ${method}${method === "ilp" ? `, ${solver ?? "by bounds and search, with no solver"}` : ""}`;
}
