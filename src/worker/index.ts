import { createRequire } from "node:module";
import { Worker } from "node:worker_threads";
import type { NoPlan, Plan, SolveOptions } from "../plan/types.js";
import { demand, isRecord, matching } from "../schedule/shape.js";
import type { Schedule } from "../schedule/types.js";
import { validate } from "../schedule/validate.js";
import { noDearerThan } from "../solve/assemble.js";
import { settingsOf } from "../solve/settings.js";
import { Follower, type Message, type Task } from "./messages.js";

export interface WorkerSolveOptions extends SolveOptions {
  /** Once it is aborted, the solve resolves with the best verified plan so far, or with `"unknown"`. */
  readonly signal?: AbortSignal;
}

const signalShape = matching<AbortSignal | undefined>(
  (value) => value === undefined || value instanceof AbortSignal,
  "an AbortSignal",
);

/** The same as `solve` in `freight-pool`, on a thread of its own. The thread has ended by the time that this settles. */
export async function solve(schedule: Schedule, options: WorkerSolveOptions = {}): Promise<Plan | NoPlan> {
  const { signal: given, ...rest }: WorkerSolveOptions = isRecord(options) ? options : settingsOf(options);
  const signal = demand(signalShape, given, "options.signal");
  const { onProgress, ...settings } = settingsOf(rest);
  const follower = new Follower(onProgress);
  const result = signal?.aborted
    ? undefined
    : await follow(startThread({ schedule, options: settings }), follower, signal);
  if (result) return result;
  const { start, rotation } = settings;
  const soFar = follower.soFar();
  return start && !("rotations" in soFar && soFar.cost <= start.cost)
    ? noDearerThan(start, soFar, validate(schedule), rotation)
    : soFar;
}

function startThread(task: Task): Worker {
  // In the CommonJS builds `import.meta.url` is the file's path, which does as well here.
  const script = createRequire(import.meta.url).resolve("./thread.cjs");
  // The parent's flags, such as --input-type or a test runner's loader, are not for this script.
  const start = (workerData: Task): Worker => new Worker(script, { workerData, execArgv: [] });
  try {
    return start(task);
  } catch (error) {
    if ((error as Error).name !== "DataCloneError") throw error;
    // Either the schedule holds something that is not data, and is refused here, or it is data behind a proxy.
    validate(task.schedule);
    return start(JSON.parse(JSON.stringify(task, (_, value) => (value === Infinity ? Number.MAX_VALUE : value))));
  }
}

/** Undefined if the signal comes first. */
async function follow(worker: Worker, follower: Follower, signal?: AbortSignal): Promise<Plan | NoPlan | undefined> {
  let stop = (): void => {};
  try {
    return await new Promise((resolve, reject) => {
      stop = () => {
        worker.removeAllListeners("message");
        resolve(undefined);
      };
      signal?.addEventListener("abort", stop);
      worker.on("error", reject);
      worker.on("exit", () => reject(new Error("The solver's thread ended without an answer.")));
      worker.on("message", (message: Message) => {
        try {
          const result = follower.take(message);
          if (result) resolve(result);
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
