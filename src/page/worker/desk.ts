import type { NetworkReadOptions } from "../../io/network/options.js";
import type { ReadOptions } from "../../io/options.js";
import type { FullResult } from "../../io/read.js";
import type { NoPlan, Plan, SolveOptions } from "../../plan/types.js";
import type { GanttView } from "../../report/gantt-layout.js";
import { type Load, loadAsWritten } from "../../report/load.js";
import { needsPlan } from "../../report/simulation.js";
import { Summary } from "../../report/summary.js";
import { type Issue, ScheduleError } from "../../schedule/error.js";
import type { Schedule } from "../../schedule/types.js";
import type { ValidSchedule } from "../../schedule/validate.js";
import type { SimulateOptions, Simulation } from "../../simulate/types.js";
import { isQuick } from "../../solve/quick.js";
import { settingsOf } from "../../solve/settings.js";
import { solveValid } from "../../solve.js";
import { type Answer, answerOf, type Drawing, drawingOf, type Solved, type Spares, sparesOf } from "./answer.js";
import { CorrectedReader } from "./corrected-reader.js";
import { withEdits } from "./edited.js";
import type { Edit } from "./edits.js";
import { type Facts, factsOf } from "./facts.js";
import { contentsOf } from "./files.js";
import { type Flights, flightsIn, flightsOf } from "./flights.js";
import { type Pointing, type Spot, spotOf } from "./load-chart.js";
import { outputOf, type Saving } from "./outputs.js";
import { type Preview, previewOf } from "./preview.js";

/** All that an answer depends on. */
export interface Question {
  readonly files: readonly File[];
  readonly read: ReadOptions;
  /** If all stations are wanted. It then takes the place of `read`. */
  readonly network?: NetworkReadOptions;
  readonly edits: readonly Edit[];
  /** Absent while a setting has a fault. The files are then only read. */
  readonly solve?: Pick<SolveOptions, "rotation" | "timeLimit">;
}

export interface Trial {
  readonly schedule: Schedule;
  readonly options: SimulateOptions;
}

export interface Findings {
  readonly preview: Preview;
  /** Why the files could not be read. If there are none, there are `facts`. */
  readonly issues: readonly Issue[];
  readonly facts?: Facts;
}

/** With the answer or its refusal, where that took no search. */
export type Read = Findings & { readonly answer?: Answer; readonly refusal?: readonly Issue[] };

/**
 * Keeps one set of files with their reading and their latest answer, so that a new delay or a new view of the chart
 * redoes only its own part. Other files get a new worker, and so a new desk.
 */
export class Desk {
  private reader?: { readonly key: string; readonly reader: CorrectedReader };
  private kept?: Solved;
  /** Of the latest reading, for the pointer on a chart of it. */
  private written?: { readonly valid: ValidSchedule; load?: Load };

  /** Reads the files, and answers too where that takes no search. */
  async read(question: Question): Promise<Read> {
    let loaded: FullResult;
    try {
      loaded = await this.load(question);
    } catch (error) {
      const issues = issuesOf(error);
      return { preview: previewOf(this.reader?.reader, issues, question.edits), issues };
    }
    this.written = { valid: loaded.valid };
    const findings = {
      preview: previewOf(this.reader?.reader, [], question.edits),
      issues: [],
      facts: factsOf(loaded),
    };
    try {
      const settings = question.solve && settingsOf(question.solve);
      if (!settings || !isQuick(loaded.valid, settings)) return findings;
      return { ...findings, answer: this.keep(question, loaded, await solveValid(loaded.valid, settings)) };
    } catch (error) {
      return { ...findings, refusal: issuesOf(error) };
    }
  }

  /** For another worker to search on. */
  async schedule(question: Question): Promise<Schedule> {
    return (await this.load(question)).schedule;
  }

  /** Rejects if the question's edits leave the schedule faulty. */
  async check(question: Question): Promise<void> {
    await this.load(question);
  }

  async flights({ question, find }: { question: Question; find: string }): Promise<Flights> {
    const added = question.edits.flatMap((edit) => (edit.kind === "add" ? edit.visits.map(({ id = "" }) => id) : []));
    return flightsOf(await this.load(question), find, added);
  }

  /** The flights in pasted rows, to add to the schedule. */
  async rows({ question, text }: { question: Question; text: string }): ReturnType<typeof flightsIn> {
    const loaded = await this.load(question);
    const sheets = this.reader?.reader.reading.sheets ?? [];
    return flightsIn(text, loaded, sheets.length === 1 ? sheets[0] : undefined, question.read);
  }

  /** The latest answer with its schedule, to keep or for another worker to go on from. */
  solved(_: undefined): { schedule: Schedule; result: Plan | NoPlan } {
    return { schedule: this.latest.loaded.schedule, result: this.latest.result };
  }

  spot({ isAsWritten, ...pointing }: Pointing & { isAsWritten: boolean }): Spot | undefined {
    const { written, kept } = this;
    if (!isAsWritten && kept?.summary) return spotOf(kept.summary.load, pointing);
    if (written) written.load ??= loadAsWritten(written.valid);
    return written?.load && spotOf(written.load, pointing);
  }

  /** Takes what another worker has found. */
  async present({ question, result }: { question: Question; result: Plan | NoPlan }): Promise<Answer> {
    return this.keep(question, await this.load(question), result);
  }

  /** For another worker to simulate. Where there was something to choose, it is the plan that is tried. */
  trial(options: SimulateOptions): Trial {
    const { loaded, summary } = this.latest;
    const plan = needsPlan(loaded.schedule, loaded.valid) ? summary?.plan : undefined;
    return { schedule: loaded.schedule, options: { ...options, plan } };
  }

  spares(simulation: Simulation): Spares {
    return sparesOf(this.latest, simulation);
  }

  gantt(view: GanttView): Drawing | undefined {
    const { summary } = this.latest;
    return summary && drawingOf(summary, view);
  }

  write(saving: Saving): Promise<Blob> {
    return outputOf(saving, this.latest);
  }

  private get latest(): Solved {
    if (!this.kept) throw new Error("the answer has been lost");
    return this.kept;
  }

  private async load({ files, edits, read: { delay, ...options } }: Question): Promise<FullResult> {
    const contents = await contentsOf(files);
    const corrections = edits.filter((edit) => edit.kind === "cell");
    const key = JSON.stringify([options, corrections]);
    if (this.reader?.key !== key) {
      const names = files.map(({ name }) => name);
      this.reader = { key, reader: new CorrectedReader(contents, { ...options, names }, corrections) };
    }
    return withEdits(await this.reader.reader.read(delay), edits);
  }

  private keep({ files, solve }: Question, loaded: FullResult, result: Plan | NoPlan): Answer {
    const summary = "rotations" in result ? new Summary(loaded.valid, result, solve?.rotation) : undefined;
    this.kept = { loaded, result, summary, names: files.map(({ name }) => name) };
    return answerOf(this.kept);
  }
}

export function issuesOf(error: unknown): readonly Issue[] {
  if (error instanceof ScheduleError) return error.issues;
  throw error;
}
