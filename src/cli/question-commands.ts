/** The questions that follow the count. Each command returns its exit code. */

import type { OpenLimit } from "../questions/asked.js";
import { type RoomOptions, wantedOf } from "../questions/room.js";
import { type Inquiry, inquire, type Outcome } from "../report/replies/inquire.js";
import type { Reply } from "../report/replies/reply.js";
import { refuse, unknownId } from "../schedule/error.js";
import { list, numeral, quote } from "../schedule/words.js";
import type { Settings } from "../solve/settings.js";
import { bar, loadChart } from "./chart.js";
import { writeWhole } from "./files.js";
import { checks, describe, type Loaded, load, type ReadFlags } from "./load.js";
import { listPathsIn } from "./load-lists.js";
import type { SolveFlags } from "./solve-flags.js";
import { prepare, sourceOf, withStart } from "./solving.js";
import { aligned, pacedStatus, print, printJson, showStatus, warn } from "./terminal.js";

interface QuestionFlags extends ReadFlags, SolveFlags {
  readonly json?: boolean;
  readonly report?: string;
}

const MOST = { rows: 40, items: 8 };

export async function whyCommand(paths: readonly string[], flags: QuestionFlags): Promise<number> {
  const settings = await prepare(paths, flags, [flags.report]);
  const loaded = await load(paths, flags);
  return present(await ask(loaded, { kind: "why" }, await withStart(settings, flags, loaded)), [loaded], flags);
}

export async function roomCommand(
  paths: readonly string[],
  flags: QuestionFlags & Omit<RoomOptions, "containers"> & { readonly have?: number },
): Promise<number> {
  const settings = await prepare(paths, flags, [flags.report]);
  const options = { stay: flags.stay, quantity: flags.quantity, days: flags.days, containers: flags.have };
  wantedOf(options);
  const loaded = await load(paths, flags);
  return present(await ask(loaded, { kind: "room", options }, settings), [loaded], flags);
}

interface TradeoffFlags extends QuestionFlags {
  readonly moves?: boolean;
  readonly pool?: boolean;
  readonly limit?: string;
}

export async function tradeoffCommand(paths: readonly string[], flags: TradeoffFlags): Promise<number> {
  if (!flags.moves && !flags.pool && flags.limit === undefined)
    refuse("tradeoff", "say what to vary: --moves, --pool, or --limit with the id of one of the schedule's limits.");
  const settings = await prepare(paths, flags, [flags.report]);
  const loaded = await load(paths, flags);
  const inquiry: Inquiry = { kind: "tradeoff", limit: limitOf(loaded, flags) };
  return present(await ask(loaded, inquiry, await withStart(settings, flags, loaded)), [loaded], flags);
}

function limitOf(
  { schedule: { limits = [] }, valid }: Loaded,
  { moves, pool, limit: id = "" }: TradeoffFlags,
): OpenLimit {
  if (pool) return { count: "containers" };
  if (moves) {
    if (valid.terms.some(({ shift }) => shift)) return { count: "moved" };
    refuse("--moves", "no visit may move. Give --shift as well, like --shift 1h.");
  }
  const ids = limits.flatMap((limit) => limit.id ?? []);
  const none = `${quote(id)} is not a limit: the schedule has none with an id. Give one an id, or use --moves or --pool.`;
  return (
    limits.find((limit) => limit.id === id) ?? refuse("--limit", ids.length > 0 ? unknownId(id, "limit", ids) : none)
  );
}

export async function diffCommand(paths: readonly [string, string], flags: QuestionFlags): Promise<number> {
  if (paths.filter((path) => path === "-").length > 1 || listPathsIn(flags).includes("-"))
    refuse("standard input", "it can hold only one of the two schedules. Give files for the rest.");
  const settings = await prepare(paths, flags, [flags.report]);
  const [before, after] = [await load([paths[0]], flags), await load([paths[1]], flags)];
  const inquiry: Inquiry = {
    kind: "diff",
    before: { schedule: before.schedule, inDoubt: before.doubts.length > 0 },
    inDoubt: after.doubts.length > 0,
  };
  return present(await ask(after, inquiry, await withStart(settings, flags, after)), [before, after], flags);
}

/** Shows its progress on standard error. */
export async function ask(loaded: Loaded, inquiry: Inquiry, settings: Settings): Promise<Outcome> {
  const show = pacedStatus();
  return inquire(loaded, inquiry, {
    ...settings,
    onProgress: ({ seconds, solved, left }) =>
      show(`${seconds.toFixed(0)} s: ${numeral(solved)} solved, at most ${numeral(left)} to go`),
  }).finally(() => showStatus(""));
}

/** Writes the report if one is asked for, and prints the reply with what was read. */
export async function present(
  { reply, data, lacksPlan }: Outcome,
  sources: readonly Loaded[],
  { json, report }: Pick<QuestionFlags, "json" | "report">,
): Promise<number> {
  // With two schedules, a doubt must say whose it is.
  const doubts = sources.flatMap(({ doubts, names }) =>
    doubts.map((doubt) => (sources.length > 1 ? { ...doubt, message: `${list(names)}: ${doubt.message}` } : doubt)),
  );
  if (report !== undefined) {
    const { replyPage } = await import("../report/page.js");
    const [names, warnings] = [sources.flatMap(({ names }) => names), sources.flatMap(({ warnings }) => warnings)];
    writeWhole(report, replyPage(reply, sources[sources.length - 1].valid, sourceOf({ names, warnings, doubts })));
  }
  if (json) {
    warn([...checks({ doubts }), ...sources.flatMap(describe)]);
    printJson(data);
  } else {
    printReply(reply, checks({ doubts }));
    print(["", ...sources.flatMap(describe)], "faint");
  }
  return lacksPlan ? 1 : 0;
}

function printReply({ answer, remarks, lists = [], table, bars, load }: Reply, doubts: readonly string[]): void {
  print(answer, "bold");
  print(doubts, "yellow");
  print(remarks);
  if (lists.length > 0)
    print(["", ...lists.map(({ title, items }) => `${title}: ${list(items, { most: MOST.items })}`)]);
  if (table) {
    const rows = table.rows.slice(0, MOST.rows + 1);
    const words = rows[0].length - 1;
    const drawn = bars
      ? rows.map((row, at) => row.toSpliced(words, 0, at > 0 ? bar(bars[at - 1], bars[bars.length - 1]) : ""))
      : rows;
    print(["", ...aligned(drawn, (column) => !table.numbers.includes(column))]);
    if (rows.length < table.rows.length)
      print(`and ${numeral(table.rows.length - rows.length)} more, which --json and --report list.`);
  }
  if (load && load.peak.containers > 0) print(["", ...loadChart(load, process.stdout.columns || 80)], "blue");
}
