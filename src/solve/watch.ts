import { Deadline } from "../deadline.js";
import type { Plan } from "../plan/types.js";
import type { Settings } from "./settings.js";

const SECONDS_BETWEEN_REPORTS = 0.2;

/** The clock of one solve: its deadline, and the progress reports that ride on it. */
export class Watch {
  readonly deadline: Deadline;
  private readonly started = performance.now();
  private nextReport = 0;
  private state?: () => { bound: number; best?: Plan };

  constructor(private readonly settings: Settings) {
    this.deadline = Deadline.in(settings.timeLimit, settings.onProgress && (() => this.report()));
  }

  /** Since the solve began. */
  get seconds(): number {
    return (performance.now() - this.started) / 1000;
  }

  /** From now on, progress is what `state` returns. */
  follow(state: () => { bound: number; best?: Plan }): void {
    this.state = state;
  }

  private report(): void {
    const { seconds } = this;
    if (!this.state || seconds < this.nextReport) return;
    const state = this.state();
    this.settings.onProgress?.({ seconds, ...state });
    const spent = this.seconds - seconds;
    // Building a large plan takes time, which is kept to a small part of the solve. The first is never held back.
    if (state.best || this.nextReport > 0) this.nextReport = seconds + Math.max(SECONDS_BETWEEN_REPORTS, 8 * spent);
    else this.nextReport = seconds + 0.01;
  }
}
