import { Budget } from "../budget.js";
import type { Plan } from "../plan/types.js";
import type { Settings } from "./settings.js";

const SECONDS_BETWEEN_REPORTS = 0.2;

/** The budget of one solve, and the progress reports that ride on it. */
export class Watch {
  readonly budget: Budget;
  private readonly started = performance.now();
  private nextReport = 0;
  private state?: () => { bound: number; best?: Plan };

  /** A solve that is one of several is given its part of their `budget`. */
  constructor(
    private readonly settings: Settings,
    budget = Budget.of(settings),
  ) {
    this.budget = budget.beating(settings.onProgress && (() => this.report()));
  }

  /** Since the solve began. */
  private get seconds(): number {
    return (performance.now() - this.started) / 1000;
  }

  /** From now on, progress is what `state` returns. The clock says when it is called, so it must change nothing. */
  follow(state: () => { bound: number; best?: Plan }): void {
    this.state = state;
  }

  /** For news that should not wait for the next report. */
  reportNow(): void {
    this.nextReport = 0;
    if (this.settings.onProgress) this.report();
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
