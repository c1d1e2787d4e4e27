import type { ReadOptions } from "../../io/options.js";
import { type FullResult, Reader } from "../../io/read.js";
import type { NoPlan, Plan, SolveOptions } from "../../plan/types.js";
import type { GanttView } from "../../report/gantt-layout.js";
import { needsPlan } from "../../report/simulation.js";
import { Summary } from "../../report/summary.js";
import { type Issue, ScheduleError } from "../../schedule/error.js";
import type { Schedule } from "../../schedule/types.js";
import type { SimulateOptions, Simulation } from "../../simulate/types.js";
import { isQuick } from "../../solve/quick.js";
import { settingsOf } from "../../solve/settings.js";
import { solveValid } from "../../solve.js";
import { type Answer, answerOf, type Drawing, drawingOf, type Solved, type Spares, sparesOf } from "./answer.js";
import { type Facts, factsOf } from "./facts.js";
import { bytesOf } from "./files.js";
import { type Output, outputOf } from "./outputs.js";
import { type Preview, previewOf } from "./preview.js";

/** All that an answer depends on. */
export interface Question {
  readonly files: readonly File[];
  readonly read: ReadOptions;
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

/**
 * Keeps one set of files with their reading and their latest answer, so that a new delay or a new view of the chart
 * redoes only its own part. Other files get a new worker, and so a new desk.
 */
export class Desk {
  private contents?: ArrayBuffer[];
  private reader?: { readonly key: string; readonly reader: Reader };
  private solved?: Solved;

  /** Reads the files, and answers too where that takes no search. */
  async read(question: Question): Promise<Findings & { answer?: Answer; refusal?: readonly Issue[] }> {
    let loaded: FullResult;
    try {
      loaded = await this.load(question);
    } catch (error) {
      const issues = issuesOf(error);
      return { preview: previewOf(this.reader?.reader, issues), issues };
    }
    const findings = { preview: previewOf(this.reader?.reader, []), issues: [], facts: factsOf(loaded) };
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

  write({ output, simulation }: { output: Output; simulation?: Simulation }): Promise<Blob> {
    return outputOf(output, this.latest, simulation);
  }

  private get latest(): Solved {
    if (!this.solved) throw new Error("the answer has been lost");
    return this.solved;
  }

  private async load({ files, read: { delay, ...options } }: Question): Promise<FullResult> {
    this.contents ??= await Promise.all(files.map(bytesOf));
    const key = JSON.stringify(options);
    if (this.reader?.key !== key)
      this.reader = { key, reader: new Reader(this.contents, { ...options, names: files.map(({ name }) => name) }) };
    return this.reader.reader.read(delay);
  }

  private keep({ files, solve }: Question, loaded: FullResult, result: Plan | NoPlan): Answer {
    const summary = "rotations" in result ? new Summary(loaded.valid, result, solve?.rotation) : undefined;
    this.solved = { loaded, result, summary, names: files.map(({ name }) => name) };
    return answerOf(this.solved);
  }
}

function issuesOf(error: unknown): readonly Issue[] {
  if (error instanceof ScheduleError) return error.issues;
  throw error;
}
