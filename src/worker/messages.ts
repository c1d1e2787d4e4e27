/** What passes between a thread that solves and the one that waits for it, in Node or in a browser. */
import type { Network, NetworkOptions, NetworkPlan } from "../network/types.js";
import type { NoPlan, Plan, SolveOptions } from "../plan/types.js";
import { type Issue, ScheduleError } from "../schedule/error.js";
import type { Schedule } from "../schedule/types.js";

export interface Task {
  readonly schedule: Schedule;
  readonly options: Omit<SolveOptions, "onProgress">;
}

export interface NetworkTask {
  readonly network: Network;
  readonly options: Omit<NetworkOptions, "onProgress">;
}

export type AnyPlan = Plan | NetworkPlan;

/** The progress of a hub's solve or of a network's. */
export interface ProgressTo<P extends AnyPlan> {
  readonly seconds: number;
  readonly bound: number;
  readonly best?: P;
}

export type OnProgress<P extends AnyPlan> = (progress: ProgressTo<P>) => void;

/** Progress has `best` only when its stops are new; `standing` brings the rest of it up to date. */
export type Message<P extends AnyPlan = AnyPlan> =
  | { readonly progress: ProgressTo<P>; readonly standing?: Omit<P, "rotations"> }
  | { readonly result: P | NoPlan }
  | { readonly issues: readonly Issue[] };

/** The waiting side. It keeps the latest progress, so that a solve can be ended at any moment. */
export class Follower<P extends AnyPlan> {
  private latest: ProgressTo<P> = { seconds: 0, bound: 0 };

  constructor(private readonly onProgress?: OnProgress<P>) {}

  /** Returns the result, once there is one. Throws the solve's ScheduleError. */
  take(message: Message<P>): P | NoPlan | undefined {
    if ("issues" in message) throw new ScheduleError(message.issues);
    if ("result" in message) return message.result;
    const { progress, standing } = message;
    const { best } = this.latest;
    this.latest = standing && best ? { ...progress, best: { ...best, ...standing } } : progress;
    this.onProgress?.(this.latest);
    return undefined;
  }

  /** What a solve that is stopped now comes to. */
  soFar(): P | NoPlan {
    const { best, bound } = this.latest;
    return best ?? { status: "unknown", reason: "The solve was stopped before it found a plan.", bound };
  }
}
