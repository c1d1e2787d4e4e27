/** The one loaded copy of HiGHS. Once it has aborted, as when its heap is full, its memory is unsound and it is replaced. */
import type loadHighs from "highs";
import { highsLoader } from "./highs-loader.js";
import { SolverFailure } from "./solver.js";

export type Highs = Awaited<ReturnType<typeof loadHighs>>;

let loaded: { from: unknown; instance: Promise<HighsInstance> } | undefined;

export class HighsInstance {
  isBroken = false;
  /** What our own code threw while HiGHS was running. It is no fault of HiGHS, and must not unwind through it. */
  private ours?: { readonly error: unknown };

  private constructor(readonly highs: Highs) {}

  static load(): Promise<HighsInstance> {
    const from = highsLoader();
    if (loaded?.from === from) return loaded.instance;
    const instance = (async () => new HighsInstance((await from()) as Highs))().catch((cause) => {
      loaded = undefined;
      throw new Error("HiGHS could not be loaded. In a browser or a Web Worker, supply it with provideHighs.", {
        cause,
      });
    });
    loaded = { from, instance };
    return instance;
  }

  /** Does work with HiGHS. Anything that HiGHS throws becomes a SolverFailure. */
  guard<T>(work: () => T): T {
    if (this.isBroken) throw new SolverFailure("HiGHS broke down earlier.");
    let result: T;
    try {
      result = work();
    } catch (cause) {
      this.isBroken = true;
      loaded = undefined;
      throw this.ours ? this.ours.error : new SolverFailure("HiGHS broke down.", { cause });
    }
    const { ours } = this;
    this.ours = undefined;
    if (ours) throw ours.error;
    return result;
  }

  /** Runs our own code within `guard`. If it throws, the answer is to stop, and `guard` throws it on afterwards. */
  asksToStop(ask: () => boolean | undefined): boolean {
    try {
      return this.ours !== undefined || Boolean(ask());
    } catch (error) {
      this.ours = { error };
      return true;
    }
  }
}
