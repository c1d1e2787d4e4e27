/** Many solves that answer one question, under one limit and with one account of their progress. */
import { Budget } from "../budget.js";
import type { NoPlan, Plan, Progress, SolveOptions } from "../plan/types.js";
import type { Schedule } from "../schedule/types.js";
import { validate } from "../schedule/validate.js";
import { type Settings, settingsOf } from "../solve/settings.js";
import { Watch } from "../solve/watch.js";
import { solveValid } from "../solve.js";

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

/** The work that any solve takes, to read a schedule and to build and verify its plan. */
const STEPS_FOR_AN_ARRIVAL = 10_000;

export class Series {
  readonly settings: Settings;
  private readonly budget: Budget;
  private readonly started = performance.now();
  private first: Omit<Progress, "seconds"> = { bound: 0 };
  private solved = 0;

  constructor(private readonly options: QuestionOptions) {
    this.settings = settingsOf(options);
    this.budget = Budget.of(this.settings);
  }

  get isSpent(): boolean {
    return this.budget.isSpent;
  }

  /** `left` is how many solves may still be needed, this one included. `own` replaces some of the series' options. */
  async solve(schedule: Schedule, left: number, own: SolveOptions = {}): Promise<Plan | NoPlan> {
    const isFirst = this.solved === 0;
    const report = ({ bound, best }: Omit<Progress, "seconds">): void => {
      if (isFirst) this.first = { bound, best };
      this.options.onProgress?.({ ...this.first, seconds: this.seconds, solved: this.solved, left });
    };
    if (!isFirst) report(this.first);
    const onProgress = this.options.onProgress && report;
    const settings = settingsOf({ ...this.settings, ...own, onProgress });
    const valid = validate(schedule);
    this.budget.spend(STEPS_FOR_AN_ARRIVAL * valid.arrivals.length);
    const watch = new Watch(settings, this.budget.share(1 / Math.min(left, MOST_PARTS)));
    const result = await solveValid(valid, settings, watch);
    if (isFirst && "rotations" in result) this.first = { bound: result.bound, best: result };
    this.solved++;
    return result;
  }

  private get seconds(): number {
    return (performance.now() - this.started) / 1000;
  }
}
