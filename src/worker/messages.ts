/** What passes between a thread that solves and the one that waits for it, in Node or in a browser. */
import type { NoPlan, Plan, Progress, SolveOptions } from "../plan/types.js";
import { type Issue, ScheduleError } from "../schedule/error.js";
import type { Schedule } from "../schedule/types.js";

export interface Task {
  readonly schedule: Schedule;
  readonly options: Omit<SolveOptions, "onProgress">;
}

/** Progress has `best` only when its stops are new; `standing` brings the rest of it up to date. */
export type Message =
  | { readonly progress: Progress; readonly standing?: Omit<Plan, "rotations"> }
  | { readonly result: Plan | NoPlan }
  | { readonly issues: readonly Issue[] };

/** The waiting side. It keeps the latest progress, so that a solve can be ended at any moment. */
export class Follower {
  private latest: Progress = { seconds: 0, bound: 0 };

  constructor(private readonly onProgress?: (progress: Progress) => void) {}

  /** Returns the result, once there is one. Throws the solve's ScheduleError. */
  take(message: Message): Plan | NoPlan | undefined {
    if ("issues" in message) throw new ScheduleError(message.issues);
    if ("result" in message) return message.result;
    const { progress, standing } = message;
    const { best } = this.latest;
    this.latest = standing && best ? { ...progress, best: { ...best, ...standing } } : progress;
    this.onProgress?.(this.latest);
    return undefined;
  }

  /** What a solve that is stopped now comes to. */
  soFar(): Plan | NoPlan {
    const { best, bound } = this.latest;
    return best ?? { status: "unknown", reason: "The solve was stopped before it found a plan.", bound };
  }
}
