import type { NoPlan, Plan } from "../plan/types.js";
import { type Load, loadAsWritten, loadWithNoPlan } from "../report/load.js";
import type { Reply } from "../report/replies/reply.js";
import { limitsUsed, Summary } from "../report/summary.js";
import { list } from "../schedule/words.js";
import { isQuick } from "../solve/quick.js";
import type { Settings } from "../solve/settings.js";
import { solveValid } from "../solve.js";
import { loadChart } from "./chart.js";
import { writeWhole } from "./files.js";
import { checks, describe, type Loaded, load, type ReadFlags } from "./load.js";
import { printNoPlan } from "./results.js";
import type { SolveFlags } from "./solve-flags.js";
import { prepare, sourceOf, withStart, writePlan } from "./solving.js";
import { aligned, print, printJson, warn } from "./terminal.js";

interface Flags extends ReadFlags, SolveFlags {
  readonly have?: number;
  readonly json?: boolean;
  readonly plan?: string;
  readonly profile?: string;
  readonly report?: string;
}

export async function solveCommand(paths: readonly string[], flags: Flags): Promise<number> {
  const prepared = await prepare(paths, flags, [flags.plan, flags.profile, flags.report]);
  const loaded = await load(paths, flags);
  const settings = await withStart(prepared, flags, loaded);
  const { valid } = loaded;
  if (settings.start?.rotations.every(({ stops }) => stops.every(({ visit }) => valid.ids.indexOf(visit) < 0)))
    warn("Warning: The plan given with --start has none of this schedule's visits, so nothing is kept from it.");
  if (flags.have !== undefined) return haveCommand(loaded, flags.have, settings, flags);

  const result = await solveLoaded(loaded, settings);
  const summaryOf = summarising(loaded, result, settings);
  await writeFiles(loaded, result, summaryOf, flags);
  if (flags.json) {
    warn([...checks(loaded), ...("rotations" in result ? limitsUsed(valid, result) : []), ...describe(loaded)]);
    printJson(result);
  } else {
    const summary = summaryOf();
    if (summary) printPlan(summary, checks(loaded));
    else printNoPlan(result as NoPlan, checks(loaded));
    printLoad(summary?.load ?? loadWithNoPlan(valid));
    print(["", ...describe(loaded), ...(summary ? [provenance(summary.plan)] : [])], "faint");
  }
  return "rotations" in result ? 0 : 1;
}

/** The answer is about the stock, so a plan is found only if a file needs one. */
async function haveCommand(loaded: Loaded, containers: number, settings: Settings, flags: Flags): Promise<number> {
  const { ask, present } = await import("./question-commands.js");
  const outcome = await ask(loaded, { kind: "have", containers }, settings);
  if ((flags.plan ?? flags.report) !== undefined) {
    const result = await solveLoaded(loaded, settings);
    await writeFiles(
      loaded,
      result,
      summarising(loaded, result, settings),
      { ...flags, profile: undefined },
      outcome.reply,
    );
  }
  await writeProfile(() => loadAsWritten(loaded.valid), flags);
  return present(outcome, [loaded], { json: flags.json });
}

async function solveLoaded({ schedule, valid }: Loaded, settings: Settings): Promise<Plan | NoPlan> {
  return isQuick(valid, settings)
    ? solveValid(valid, settings)
    : (await import("./watch.js")).solveInView(schedule, settings);
}

/** The summary of a large plan takes time, so it is made on first need. With no plan there is none. */
function summarising({ valid }: Loaded, result: Plan | NoPlan, { rotation }: Settings): () => Summary | undefined {
  let summary: Summary | undefined;
  return () => {
    if ("rotations" in result) summary ??= new Summary(valid, result, rotation);
    return summary;
  };
}

async function writeFiles(
  loaded: Loaded,
  result: Plan | NoPlan,
  summaryOf: () => Summary | undefined,
  flags: Flags,
  reply?: Reply,
): Promise<void> {
  const { valid } = loaded;
  const source = sourceOf(loaded);
  const forms = {
    csv: async () => (await import("../report/plan-csv.js")).planCsv(valid, result as Plan),
    workbook: async () => (await import("../report/plan-workbook.js")).planWorkbook(summaryOf() as Summary, source),
  };
  await writePlan(flags.plan, "rotations" in result ? forms : undefined);
  await writeProfile(() => summaryOf()?.load ?? loadAsWritten(valid), flags);
  if (flags.report !== undefined) {
    const { planPage, noPlanPage } = await import("../report/page.js");
    const extras = { reply: reply && (await import("../report/sections.js")).replySection(reply) };
    const summary = summaryOf();
    writeWhole(
      flags.report,
      summary ? planPage(summary, source, extras) : noPlanPage(valid, result as NoPlan, source, extras),
    );
  }
}

async function writeProfile(loadOf: () => Load, { profile }: Flags): Promise<void> {
  if (profile !== undefined) writeWhole(profile, (await import("../report/plan-csv.js")).loadCsv(loadOf()));
}

function printPlan(summary: Summary, doubts: readonly string[]): void {
  print(summary.firstLine(doubts.length > 0), "bold");
  print(doubts, "yellow");
  print(summary.findings());
  if (!summary.countsOnly) print(["", ...aligned(summary.costTable())]);
  const changes = summary.changes().map(({ title, items }) => `${title}: ${list(items, { most: 8 })}`);
  if (changes.length > 0) print(["", ...changes]);
}

function printLoad(load: Load): void {
  if (load.peak.containers === 0) return;
  print(["", ...(load.note ? [load.note] : [])]);
  print(loadChart(load, process.stdout.columns || 80), "blue");
}

function provenance({ method, solver }: Plan): string {
  return `Plan verified. Method: ${method}${method === "ilp" ? `, ${solver ?? "by bounds and search, with no solver"}` : ""}`;
}
