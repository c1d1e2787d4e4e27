import { ScheduleError } from "../../schedule/error.js";
import type { Call, Jobs, Reply } from "../worker/jobs.js";
import { packedFile } from "./packed.js";

/** What a call rejects with when its thread is ended on purpose. */
export class Ended extends Error {}

interface Waiting {
  resolve(output: never): void;
  reject(error: unknown): void;
  onNews?(news: never): void;
}

type NewsOf<Job> = Job extends (input: never, tell: (news: infer News) => void) => unknown ? News : never;

let script: Promise<string> | undefined;

/** A Web Worker that does jobs in order. It starts at the first call, and again after it has been ended or has died. */
export class Thread {
  private worker?: Promise<Worker>;
  private waiting: Waiting[] = [];

  call<Name extends keyof Jobs>(
    job: Name,
    input: Parameters<Jobs[Name]>[0],
    onNews?: (news: NewsOf<Jobs[Name]>) => void,
  ): Promise<Awaited<ReturnType<Jobs[Name]>>> {
    return new Promise((resolve, reject) => {
      this.waiting.push({ resolve, reject, onNews });
      this.worker ??= this.start(this.waiting);
      this.worker.then((worker) => worker.postMessage({ job, input } satisfies Call)).catch((error) => this.end(error));
    });
  }

  /** Stops the work at once. Every call that is still waiting rejects with `reason`. */
  end(reason: unknown = new Ended()): void {
    this.worker?.then((worker) => worker.terminate()).catch(() => {});
    this.worker = undefined;
    for (const { reject } of this.waiting.splice(0)) reject(reason);
    // A new list, so that a last word from the old worker finds nobody waiting.
    this.waiting = [];
  }

  private async start(waiting: Waiting[]): Promise<Worker> {
    script ??= packedFile("worker").then((code) => URL.createObjectURL(new Blob([code], { type: "text/javascript" })));
    const worker = new Worker(await script);
    const die = (why: string): void => {
      if (waiting === this.waiting) this.end(new Error(why));
    };
    worker.onmessage = ({ data: reply }: MessageEvent<Reply>) => {
      if ("news" in reply) waiting[0]?.onNews?.(reply.news as never);
      else if ("output" in reply) waiting.shift()?.resolve(reply.output as never);
      else if ("issues" in reply) waiting.shift()?.reject(new ScheduleError(reply.issues));
      else die(reply.crash);
    };
    worker.onmessageerror = () => die("its reply was too large");
    worker.onerror = (event) => {
      event.preventDefault();
      die(event.message || "it could not start");
    };
    return worker;
  }
}
