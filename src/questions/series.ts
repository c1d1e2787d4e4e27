/** Many solves that answer one question, under one limit and with one account of their progress. */
import type { NoPlan, Plan, Progress, SolveOptions } from "../plan/types.js";
import type { Schedule } from "../schedule/types.js";
import { type Settings, settingsOf } from "../solve/settings.js";
import { solve } from "../solve.js";

export interface QuestionOptions extends SolveOptions {
  /** Called during a long call. `bound` and `best` are those of its first solve. */
  onProgress?(progress: QuestionProgress): void;
}

export interface QuestionProgress extends Progress {
  /** The solves that have ended. */
  readonly solved: number;
  /** The most that may still be needed, the present one included. */
  readonly left: number;
}

/** For a variant that stands for a count: it has no rule of rotation, and no use for a plan of the schedule itself. */
export const AS_COUNTED: SolveOptions = { rotation: "free", method: "auto", start: undefined };

/** With more solves than this to come, each still gets this part of what is left: most end well within it. */
const MOST_PARTS = 4;

export class Series {
  readonly settings: Settings;
  private readonly started = performance.now();
  private first: Omit<Progress, "seconds"> = { bound: 0 };
  private solved = 0;

  constructor(private readonly options: QuestionOptions) {
    this.settings = settingsOf(options);
  }

  get isSpent(): boolean {
    return this.limitOf(1) === undefined;
  }

  /** `left` is how many solves may still be needed, this one included. `own` replaces some of the series' options. */
  async solve(schedule: Schedule, left: number, own: SolveOptions = {}): Promise<Plan | NoPlan> {
    const isFirst = this.solved === 0;
    const report = ({ bound, best }: Omit<Progress, "seconds">): void => {
      if (isFirst) this.first = { bound, best };
      this.options.onProgress?.({ ...this.first, seconds: this.seconds, solved: this.solved, left });
    };
    if (!isFirst) report(this.first);
    const limit = this.limitOf(1 / Math.min(left, MOST_PARTS)) ?? { timeLimit: 0 };
    const onProgress = this.options.onProgress && report;
    const result = await solve(schedule, { ...this.settings, ...own, ...limit, onProgress });
    if (isFirst && "rotations" in result) this.first = { bound: result.bound, best: result };
    this.solved++;
    return result;
  }

  /** The options that give a solve this share of what is left of the limit; undefined if nothing is. */
  private limitOf(share: number): Pick<SolveOptions, "timeLimit"> | undefined {
    const seconds = this.settings.timeLimit - this.seconds;
    return seconds > 0 ? { timeLimit: share * seconds } : undefined;
  }

  private get seconds(): number {
    return (performance.now() - this.started) / 1000;
  }
}
