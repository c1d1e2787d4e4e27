/** `freight compare`: schedules through every method, formulation and solver that applies. */
import { basename, resolve } from "node:path";
import { type Compared, type Comparison, disagreements, solvedTimes } from "../compare/comparison.js";
import { loadSolvers, ownEntrants, runOwn } from "../compare/own-runs.js";
import { type Entrant, labelOf, type Outcome, type Run, type Terms, withClaimsChecked } from "../compare/run.js";
import { Subject } from "../exchange/subject.js";
import { asFlag } from "../io/flags.js";
import { omissionsOf, runRecords, runTable, verdictOf } from "../report/comparison.js";
import { refuse, ScheduleError } from "../schedule/error.js";
import { list, numeral } from "../schedule/words.js";
import { settingsOf } from "../solve/settings.js";
import { type Candidate, candidatesOf } from "./compare-files.js";
import type { PeerName } from "./compare-flags.js";
import { locate, runPeer } from "./compare-peers.js";
import { checkOutputs, nameOf, writeWhole } from "./files.js";
import { checks, describe, type Loaded, load, type ReadFlags, refuseTwice } from "./load.js";
import { aligned, print, printJson, showStatus, warn } from "./terminal.js";

export { agree } from "../compare/run.js";

interface Flags extends ReadFlags, Partial<Terms> {
  readonly with?: readonly PeerName[];
  readonly each?: boolean;
  readonly json?: boolean;
  readonly csv?: string;
  readonly report?: string;
}

type Peers = readonly { readonly name: PeerName; readonly program: string }[];

export async function compareCommand(paths: readonly string[], flags: Flags): Promise<number> {
  const { timeLimit, workLimit, seed } = settingsOf({
    timeLimit: flags.timeLimit,
    workLimit: flags.workLimit,
    seed: flags.seed,
  });
  const terms: Terms = { timeLimit, workLimit, seed, rotation: flags.rotation ?? "free" };
  refuseTwice(paths);
  const candidates = await candidatesOf(paths, flags.each);
  const isOne = candidates.length === 1 && !candidates[0].inFolder;
  if (!isOne && flags.types === "-") refuse("--types", "standard input cannot be read for each schedule. Give a file.");
  checkOutputs([flags.csv, flags.report], [...candidates.flatMap((candidate) => candidate.paths), flags.types]);
  const located = (flags.with ?? []).map((name) => ({ name, program: locate(name) }));
  const peers = located.flatMap(({ name, program }) => (program ? [{ name, program }] : []));
  const missing = located.filter(({ program }) => !program).map(({ name }) => name);

  const schedules: Compared[] = [];
  const notCompared: Comparison["notCompared"][number][] = [];
  const readings = { doubts: [] as string[], notes: [] as string[] };
  let isBadInput = false;
  for (const [at, candidate] of candidates.entries()) {
    const file = list(candidate.paths.map(nameOf));
    if (!isOne) warn(`${numeral(at + 1)} of ${numeral(candidates.length)}: ${file}`);
    let read: { loaded: Loaded; subject: Subject };
    try {
      read = await readCandidate(candidate, flags, terms);
    } catch (error) {
      if (isOne || !(error instanceof ScheduleError)) throw error;
      notCompared.push({ file, reason: reasonOf(error, file) });
      isBadInput ||= !candidate.inFolder;
      continue;
    }
    const { loaded, subject } = read;
    schedules.push({
      file,
      runs: await runAll(subject, peers, terms),
      remarks: [...checks(loaded), ...loaded.warnings],
    });
    for (const doubt of checks(loaded)) readings.doubts.push(isOne ? doubt : `${file}: ${doubt}`);
    for (const note of describe(loaded)) readings.notes.push(note);
  }

  const comparison: Comparison = { ...terms, schedules, notCompared, missing };
  if (schedules.length === 0) {
    warn(omissionsOf(comparison));
    refuse(list(paths.map(nameOf)), "there is no schedule to compare.");
  }
  const agreed = disagreements(comparison).length === 0;
  const runs = schedules.flatMap(({ file, runs }) => runs.map((run) => ({ ...run, file })));
  if (flags.json) {
    warn([...omissionsOf(comparison), ...readings.doubts, ...readings.notes]);
    printJson({ agree: agreed, ...terms, runs, notCompared, missing });
  } else {
    printComparison(comparison, isOne);
    print(readings.doubts);
    print(readings.notes, "faint");
  }
  await writeFiles(comparison, paths, flags);
  return isBadInput ? 2 : agreed && runs.some(({ cost }) => cost !== undefined) ? 0 : 1;
}

async function readCandidate({ paths, unfit }: Candidate, flags: Flags, { rotation }: Terms) {
  if (unfit) refuse(paths[0], unfit);
  const loaded = await load(paths, flags);
  return { loaded, subject: new Subject(loaded.valid, rotation) };
}

/** The first fault, without the file's name. */
function reasonOf({ issues: [{ path, message }, ...others] }: ScheduleError, file: string): string {
  const where = path.startsWith(file) ? path.slice(file.length).replace(/^, /, "") : asFlag(path);
  return `${where && `${where}: `}${message}${others.length > 0 ? " It has further faults." : ""}`;
}

async function runAll(subject: Subject, peers: Peers, terms: Terms): Promise<Run[]> {
  await loadSolvers();
  const entries: (readonly [Entrant, () => Promise<Outcome>])[] = [
    ...ownEntrants(subject).map((entrant) => [entrant, () => runOwn(subject, entrant, terms)] as const),
    ...peers.map(
      ({ name, program }) =>
        [
          { method: name === "minizinc" ? "cp" : "ilp", solver: name },
          () => runPeer(subject, name, program, terms.timeLimit),
        ] as const,
    ),
  ];
  const runs: Run[] = [];
  for (const [entrant, run] of entries) {
    showStatus(`Run ${runs.length + 1} of ${entries.length}, ${terms.timeLimit} s at most: ${labelOf(entrant)}`);
    // The schedule is valid, so a refusal is for its size.
    const outcome = await run().catch((error): Outcome => {
      if (error instanceof ScheduleError) return { status: "too large", note: error.issues[0].message };
      throw error;
    });
    runs.push({ ...entrant, ...outcome });
  }
  showStatus("");
  return withClaimsChecked(runs);
}

function printComparison(comparison: Comparison, isOne: boolean): void {
  const { rows, numbers } = runTable(comparison, !isOne);
  print([...aligned(rows, (column) => !numbers.includes(column)), ""]);
  print(verdictOf(comparison), "bold");
  const solved = [...solvedTimes(comparison)].map(([label, { length }]) => `${label} ${numeral(length)}`);
  if (!isOne) print(`Solved, of ${numeral(comparison.schedules.length)}: ${solved.join(", ")}`);
  print(omissionsOf(comparison), "yellow");
}

async function writeFiles(comparison: Comparison, paths: readonly string[], { csv, report }: Flags): Promise<void> {
  if (csv !== undefined) writeWhole(csv, (await import("../report/plan-csv.js")).csvOf(runRecords(comparison)));
  if (report === undefined) return;
  const title = list(
    paths.map((path) => basename(resolve(nameOf(path)))),
    { most: 3 },
  );
  writeWhole(report, (await import("../report/comparison-page.js")).comparisonPage(comparison, title));
}
