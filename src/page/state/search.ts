/** A long solve, on a thread of its own so that it can be stopped at any moment. */
import { signal } from "@preact/signals";
import type { NoPlan, Plan, Progress } from "../../plan/types.js";
import { Follower, type Task } from "../../worker/messages.js";
import { packedFile } from "../threads/packed.js";
import { Ended, Thread } from "../threads/thread.js";

export class Search {
  readonly progress = signal<Progress>({ seconds: 0, bound: 0 });
  readonly startedAt = performance.now();
  private readonly thread = new Thread();
  private readonly follower = new Follower((progress) => {
    this.progress.value = progress;
  });
  private isStopped = false;

  /** Resolves with the result. After `stop`, or a breakdown, that is the best plan so far. */
  async run(task: Task): Promise<{ result: Plan | NoPlan; cutShort?: "stopped" | "broke down" }> {
    try {
      const wasm = await packedFile("highs");
      if (this.isStopped) throw new Ended();
      const result = await new Promise<Plan | NoPlan>((resolve, reject) => {
        const onMessage = (message: Parameters<Follower["take"]>[0]): void => {
          try {
            const last = this.follower.take(message);
            if (last) resolve(last);
          } catch (refusal) {
            reject(refusal);
          }
        };
        this.thread.call("solve", { task, wasm }, onMessage).catch(reject);
      });
      return { result };
    } catch (error) {
      if (!(error instanceof Ended) && !this.progress.value.best) throw error;
      return { result: this.follower.soFar(), cutShort: error instanceof Ended ? "stopped" : "broke down" };
    } finally {
      this.thread.end();
    }
  }

  stop(): void {
    this.isStopped = true;
    this.thread.end();
  }
}
