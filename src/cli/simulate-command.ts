import { basename } from "node:path";
import { needsPlan, SimulationSummary } from "../report/simulation.js";
import { ONCE } from "../schedule/calendar.js";
import { formatDuration } from "../schedule/duration.js";
import { refuse, ScheduleError } from "../schedule/error.js";
import { list, numeral, plural } from "../schedule/words.js";
import { simulateSettingsOf } from "../simulate/settings.js";
import { simulateValid } from "../simulate/simulate.js";
import type { SimulateOptions, SimulationProgress } from "../simulate/types.js";
import { checkOutputs, nameOf, writeWhole } from "./files.js";
import { checks, describe, describeFiles, type Loaded, load, loadPlan } from "./load.js";
import { type HistoryFlags, loadHistory } from "./load-history.js";
import { aligned, pacedStatus, print, printJson, showStatus, warn } from "./terminal.js";

export interface SimulateFlags extends HistoryFlags, Pick<SimulateOptions, "load" | "level" | "periods" | "seed"> {
  readonly late?: { readonly share: number; readonly mean: number };
  readonly planFile?: string;
  readonly json?: boolean;
  readonly report?: string;
}

export async function simulateCommand(paths: readonly string[], flags: SimulateFlags): Promise<number> {
  const inputs = [...paths, ...(flags.history ?? []), flags.types, flags.aircraft, flags.planFile];
  checkOutputs([flags.report], inputs);
  if (inputs.filter((path) => path === "-").length > 1) refuse("standard input", "it can hold only one of the files.");
  const { level, periods, seed } = flags;
  const options = { late: flags.late, load: flags.load, level, periods, seed };
  // Before any file is read, so that a faulty flag is refused at once.
  simulateSettingsOf(options);

  const history = await loadHistory(flags);
  const loaded = await load(paths, flags, history?.used);
  const plan = flags.planFile === undefined ? undefined : await loadPlan(flags.planFile);
  checkVariation(loaded, flags);
  const simulation = byFlags(flags, () =>
    simulateValid(
      loaded.valid,
      simulateSettingsOf({ ...options, late: history?.late ?? flags.late, plan, onProgress: progressLine() }),
    ),
  );

  const summary = new SimulationSummary(loaded.valid, simulation);
  const inUse = simulation.types?.reduce((sum, { scheduled }) => sum + scheduled, 0) ?? 0;
  if (plan && plan.containers > inUse)
    warn(
      `Warning: The plan owns ${plural(plan.containers, "container")}, but counts here as the ${numeral(inUse)} that its types need at their peaks, since its rotations are not followed.`,
    );
  const doubts = [...loaded.doubts, ...(history?.doubts ?? [])];
  const drawn = variationOf(flags, history?.late.length);
  const account = [
    ...describe(loaded),
    ...(history
      ? describeFiles(
          history,
          `the delays of ${plural(history.late.length, "visit")}, with ${plural(history.cancelled, "cancelled flight")} left out`,
        )
      : []),
    drawn,
  ].filter((line, at, all) => all.indexOf(line) === at);
  if (flags.report !== undefined) {
    const title = list(loaded.names.map((name) => basename(name)));
    const warnings = [...new Set([...loaded.warnings, ...(history?.warnings ?? [])])];
    const { simulationPage } = await import("../report/page.js");
    writeWhole(flags.report, simulationPage(summary, { title, warnings, doubts }, drawn));
  }
  if (flags.json) {
    warn([...checks({ doubts }), ...(summary.caution ? [summary.caution] : []), ...account]);
    printJson({
      ...simulation,
      ...(history && { history: { visits: history.late.length, cancelled: history.cancelled } }),
    });
  } else {
    printSimulation(summary, checks({ doubts }));
    print(["", ...account], "faint");
  }
  return 0;
}

function printSimulation(summary: SimulationSummary, doubts: readonly string[]): void {
  const { answer, makeUp, caution, types } = summary;
  print(`${answer}: ${makeUp}`, "bold");
  print([...doubts, ...(caution ? [caution] : [])], "yellow");
  print([...summary.remarks(), summary.confidence(doubts.length > 0), ""]);
  print(aligned(summary.table(), (column) => column === 0 && types.length > 0));
}

/** Refuses a run that could only repeat the schedule's peak, and warns of what will not count as it may seem to. */
function checkVariation({ schedule, valid, names }: Loaded, flags: SimulateFlags): void {
  const isLate = Boolean(flags.late ?? flags.history);
  const isDated = valid.period === ONCE && valid.dates !== "none";
  if (!isLate && !flags.load) {
    if (!isDated)
      refuse(
        list(names),
        `${valid.period === ONCE ? "this schedule has no dates" : "this schedule repeats"} and nothing varies, so there is nothing to simulate. Give lateness with --late 20%:45m or --history FILE, or loads with --load 0.8,1,1,1.3.`,
      );
    if (flags.periods !== undefined)
      warn("Warning: --periods has no effect: with nothing varied, each day is replayed once.");
  }
  if (isLate && flags.actual)
    warn("Warning: With --actual the flights are late already, and the lateness drawn comes on top.");
  if (flags.planFile === undefined && needsPlan(schedule, valid))
    warn(
      "Warning: This is for one kind of container, with nothing moved. To try a solved plan, give --plan-file PLAN.json.",
    );
}

function variationOf({ late, load, seed = 1, actual }: SimulateFlags, visits: number | undefined): string {
  const sources = [
    late &&
      `${Number((100 * late.share).toPrecision(12))}% of arrivals late, by ${formatDuration(late.mean)} on average`,
    visits !== undefined && `the delays of one of ${plural(visits, "past visit")} for each arrival`,
    load && `a load of ${list(load.map(String), { most: 8, last: "or" })} times the quantity`,
  ].filter(Boolean);
  if (sources.length === 0) return `Replayed day by day, on the ${actual ? "actual times" : "times as read"}.`;
  return `Drawn with seed ${seed}: ${sources.join("; ")}. Flights are drawn independently, so a storm is understated.`;
}

/** Runs `work`, with its faults blamed on the flag or the file that stands for each option. */
function byFlags<T>({ planFile = "", history }: SimulateFlags, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof ScheduleError)) throw error;
    const issues = error.issues.map(({ path, message }) => ({
      path: path
        .replace(/^options\.plan\b\.?/, () => `${nameOf(planFile)}, `)
        .replace(/, $/, "")
        .replace(/^options\.late\b.*/, history ? "--history" : "--late"),
      message,
    }));
    const advice = {
      path: "--plan-file",
      message: "if the plan was made with --delay, --types or --shift, give the same here.",
    };
    const isPlan = error.issues[0].path.startsWith("options.plan");
    throw new ScheduleError(isPlan ? [...issues.slice(0, 5), advice] : issues);
  } finally {
    showStatus("");
  }
}

function progressLine(): (progress: SimulationProgress) => void {
  const started = performance.now();
  const show = pacedStatus();
  return ({ done }) => {
    const left = Math.ceil(((performance.now() - started) * (1 - done)) / done / 1000);
    if (done < 1) show(`Simulating: ${Math.floor(100 * done)}% done, about ${left} s left`);
  };
}
