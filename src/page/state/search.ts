/** A long solve, on a thread of its own so that it can be stopped at any moment. */
import { signal } from "@preact/signals";
import type { NoPlan } from "../../plan/types.js";
import {
  type AnyPlan,
  Follower,
  type Message,
  type NetworkTask,
  type ProgressTo,
  type Task,
} from "../../worker/messages.js";
import { packedFile } from "../threads/packed.js";
import { Ended, Thread } from "../threads/thread.js";

export class Search {
  readonly progress = signal<ProgressTo<AnyPlan>>({ seconds: 0, bound: 0 });
  readonly startedAt = performance.now();
  private readonly thread = new Thread();
  private readonly follower = new Follower<AnyPlan>((progress) => {
    this.progress.value = progress;
  });
  private isStopped = false;

  /** Resolves with the result, whose plan is a P if it is for that kind of task. After `stop`, or a breakdown, that is the best plan so far. */
  async run<P extends AnyPlan>(
    task: Task | NetworkTask,
  ): Promise<{ result: P | NoPlan; cutShort?: "stopped" | "broke down" }> {
    try {
      const wasm = await packedFile("highs");
      if (this.isStopped) throw new Ended();
      const result = await new Promise<P | NoPlan>((resolve, reject) => {
        const onMessage = (message: Message): void => {
          try {
            const last = this.follower.take(message);
            if (last) resolve(last as P | NoPlan);
          } catch (refusal) {
            reject(refusal);
          }
        };
        this.thread.call("solve", { task, wasm }, onMessage).catch(reject);
      });
      return { result };
    } catch (error) {
      if (!(error instanceof Ended) && !this.progress.value.best) throw error;
      return {
        result: this.follower.soFar() as P | NoPlan,
        cutShort: error instanceof Ended ? "stopped" : "broke down",
      };
    } finally {
      this.thread.end();
    }
  }

  stop(): void {
    this.isStopped = true;
    this.thread.end();
  }
}
