/** Starts a thread on a solve and follows it to its end, whether that is an answer, an abort or the thread's death. */
import { createRequire } from "node:module";
import { Worker } from "node:worker_threads";
import type { Network, NetworkOptions, NetworkPlan } from "../network/types.js";
import { copyOfPlan } from "../plan/copy.js";
import type { NoPlan, Plan } from "../plan/types.js";
import type { ValidSchedule } from "../schedule/validate.js";
import { noDearerThan } from "../solve/assemble.js";
import type { Settings } from "../solve/settings.js";
import { type AnyPlan, Follower, type Message, type NetworkTask } from "./messages.js";
import { type Parcel, packed } from "./parcel.js";
import { plainTask } from "./plain-network.js";

export interface Outcome<P extends AnyPlan> {
  readonly result: P | NoPlan;
  /** For the user, if the thread died and `result` is only the best plan so far. */
  readonly breakdown?: string;
}

/** Neither, if the signal came first. */
interface End<P extends AnyPlan> {
  readonly result?: P | NoPlan;
  readonly death?: Error;
}

/** Rejects with the cause of the thread's death only if there is no plan to give. */
export async function solveOnThread(
  schedule: ValidSchedule,
  asked: Settings,
  signal?: AbortSignal,
): Promise<Outcome<Plan>> {
  const { onProgress, ...settings } = { ...asked, start: asked.start && copyOfPlan(asked.start) };
  const { start, rotation } = settings;
  const follower = new Follower<Plan>(onProgress);
  const end = await follow(packed(schedule, settings), follower, signal);
  return outcomeOf(end, () => (start ? noDearerThan(start, follower.soFar(), schedule, rotation) : follower.soFar()));
}

/** As `solveOnThread`, for a network and options that have been checked. */
export async function solveNetworkOnThread(
  network: Network,
  options: NetworkOptions,
  signal?: AbortSignal,
): Promise<Outcome<NetworkPlan>> {
  const follower = new Follower<NetworkPlan>(options.onProgress);
  return outcomeOf(await follow(plainTask(network, options), follower, signal), () => follower.soFar());
}

function outcomeOf<P extends AnyPlan>(end: End<P>, bestSoFar: () => P | NoPlan): Outcome<P> {
  if (end.result) return { result: end.result };
  const result = bestSoFar();
  if (!end.death) return { result };
  if (!("rotations" in result)) throw end.death;
  return { result, breakdown: `${whatHappened(end.death)}. This is the best plan that had been verified.` };
}

function whatHappened({ code, message }: NodeJS.ErrnoException): string {
  return code === "ERR_WORKER_OUT_OF_MEMORY" ? "The solver ran out of memory" : `The solver broke down (${message})`;
}

function startThread(workerData: Parcel | NetworkTask): Worker {
  // In the CommonJS builds `import.meta.url` is the file's path, which does as well here.
  const script = createRequire(import.meta.url).resolve("./thread.cjs");
  // The parent's flags, such as --input-type or a test runner's loader, are not for this script.
  return new Worker(script, { workerData, execArgv: [] });
}

async function follow<P extends AnyPlan>(
  task: Parcel | NetworkTask,
  follower: Follower<P>,
  signal?: AbortSignal,
): Promise<End<P>> {
  if (signal?.aborted) return {};
  const worker = startThread(task);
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
      worker.on("message", (message: Message<P>) => {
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
