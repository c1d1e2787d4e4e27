/** Starts a thread on a solve and follows it to its end, whether that is an answer, an abort or the thread's death. */
import { createRequire } from "node:module";
import { Worker } from "node:worker_threads";
import { copyOfPlan } from "../plan/copy.js";
import type { NoPlan, Plan } from "../plan/types.js";
import type { ValidSchedule } from "../schedule/validate.js";
import { noDearerThan } from "../solve/assemble.js";
import type { Settings } from "../solve/settings.js";
import { Follower, type Message } from "./messages.js";
import { type Parcel, packed } from "./parcel.js";

export interface Outcome {
  readonly result: Plan | NoPlan;
  /** For the user, if the thread died and `result` is only the best plan so far. */
  readonly breakdown?: string;
}

/** Neither, if the signal came first. */
interface End {
  readonly result?: Plan | NoPlan;
  readonly death?: Error;
}

/** Rejects with the cause of the thread's death only if there is no plan to give. */
export async function solveOnThread(schedule: ValidSchedule, asked: Settings, signal?: AbortSignal): Promise<Outcome> {
  const { onProgress, ...settings } = { ...asked, start: asked.start && copyOfPlan(asked.start) };
  const follower = new Follower(onProgress);
  const end: End = signal?.aborted ? {} : await follow(startThread(packed(schedule, settings)), follower, signal);
  if (end.result) return { result: end.result };
  const { start, rotation } = settings;
  const result = start ? noDearerThan(start, follower.soFar(), schedule, rotation) : follower.soFar();
  if (!end.death) return { result };
  if (!("rotations" in result)) throw end.death;
  return { result, breakdown: `${whatHappened(end.death)}. This is the best plan that had been verified.` };
}

function whatHappened({ code, message }: NodeJS.ErrnoException): string {
  return code === "ERR_WORKER_OUT_OF_MEMORY" ? "The solver ran out of memory" : `The solver broke down (${message})`;
}

function startThread(workerData: Parcel): Worker {
  // In the CommonJS builds `import.meta.url` is the file's path, which does as well here.
  const script = createRequire(import.meta.url).resolve("./thread.cjs");
  // The parent's flags, such as --input-type or a test runner's loader, are not for this script.
  return new Worker(script, { workerData, execArgv: [] });
}

async function follow(worker: Worker, follower: Follower, signal?: AbortSignal): Promise<End> {
  let stop = (): void => {};
  try {
    return await new Promise((resolve, reject) => {
      stop = () => {
        worker.removeAllListeners("message");
        resolve({});
      };
      signal?.addEventListener("abort", stop);
      let death = new Error("The solver's thread ended without an answer.");
      // An error can overtake the thread's last messages. Its exit cannot.
      worker.on("error", (error: unknown) => {
        death = error instanceof Error ? error : new Error(String(error));
      });
      worker.on("exit", () => resolve({ death }));
      worker.on("message", (message: Message) => {
        try {
          const result = follower.take(message);
          if (result) resolve({ result });
        } catch (error) {
          reject(error);
        }
      });
    });
  } finally {
    stop();
    signal?.removeEventListener("abort", stop);
    await worker.terminate();
  }
}
