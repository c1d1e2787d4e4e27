/** Solves off the main thread, which stays free to show progress and to answer Ctrl-C. */
import { parentPort, workerData } from "node:worker_threads";
import type { NoPlan, Plan, Progress, SolveOptions } from "../plan/types.js";
import { type Issue, ScheduleError } from "../schedule/error.js";
import type { Schedule } from "../schedule/types.js";
import { solve } from "../solve.js";

export interface Task {
  readonly schedule: Schedule;
  readonly options: SolveOptions;
}

/** Progress has `best` only when its stops are new; `standing` brings the rest of it up to date. */
export type Message =
  | { readonly progress: Progress; readonly standing?: Omit<Plan, "rotations"> }
  | { readonly result: Plan | NoPlan }
  | { readonly issues: readonly Issue[] };

const post = (message: Message): void => parentPort?.postMessage(message);
const { schedule, options } = workerData as Task;
let sent: Plan["rotations"] | undefined;

function onProgress({ best, ...progress }: Progress): void {
  if (!best || best.rotations !== sent) post({ progress: { ...progress, best } });
  else {
    const { rotations: _, ...standing } = best;
    post({ progress, standing });
  }
  sent = best?.rotations;
}

solve(schedule, { ...options, onProgress }).then(
  (result) => post({ result }),
  (error) => {
    if (!(error instanceof ScheduleError)) throw error;
    post({ issues: error.issues });
  },
);
