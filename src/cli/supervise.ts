import { Worker } from "node:worker_threads";
import type { NoPlan, Plan } from "../plan/types.js";
import { gapOf, money } from "../report/summary.js";
import { ScheduleError } from "../schedule/error.js";
import { showStatus, warn } from "./terminal.js";
import type { Message, Task } from "./worker.js";

/** Runs a solve in a worker thread. Ctrl-C ends it with the best plan so far. */
export async function supervise(task: Task, workerFile: URL): Promise<Plan | NoPlan> {
  const started = performance.now();
  let best: Plan | undefined;
  let bound = 0;
  const show = (): void => {
    const standing = best
      ? `best ${money(best.cost)}, bound ${money(bound)}, gap ${gapOf(best)}`
      : `no plan yet, bound ${money(bound)}`;
    const phase = best?.status === "optimal" ? ", reducing moves" : "";
    showStatus(`${((performance.now() - started) / 1000).toFixed(0)} s: ${standing}${phase}. Ctrl-C stops.`);
  };
  const ticker = setInterval(show, 500);
  const worker = new Worker(workerFile, { workerData: task });
  let interrupt = (): void => {};
  try {
    return await new Promise<Plan | NoPlan>((resolve, reject) => {
      interrupt = () => {
        showStatus("");
        warn(best ? "Interrupted: this is the best plan so far." : "Interrupted.");
        resolve(best ?? { status: "unknown", reason: "The solve was interrupted before it found a plan.", bound });
        // A second signal, as from a parent that passes the first on, must not cut the output short.
        interrupt = () => {};
      };
      process.on("SIGINT", () => interrupt());
      worker.on("error", reject);
      worker.on("exit", () => reject(new Error("The solver stopped without an answer.")));
      worker.on("message", (message: Message) => {
        if ("result" in message) resolve(message.result);
        else if ("issues" in message) reject(new ScheduleError(message.issues));
        else {
          bound = message.progress.bound;
          best = message.progress.best ?? (best && { ...best, ...message.standing });
        }
      });
    });
  } finally {
    interrupt = () => {};
    clearInterval(ticker);
    showStatus("");
    void worker.terminate();
  }
}
