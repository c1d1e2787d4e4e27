import type { SolveOptions, SolveResult } from "../plan/types.js";
import { demand, isRecord, matching } from "../schedule/shape.js";
import type { Schedule } from "../schedule/types.js";
import { validate } from "../schedule/validate.js";
import { settingsOf } from "../solve/settings.js";
import { solveOnThread } from "./follow.js";

export interface WorkerSolveOptions extends SolveOptions {
  /** Once it is aborted, the solve resolves with the best verified plan so far, or with `"unknown"`. */
  readonly signal?: AbortSignal;
}

const signalShape = matching<AbortSignal | undefined>(
  (value) => value === undefined || value instanceof AbortSignal,
  "an AbortSignal",
);

/**
 * The same as `solve` in `freight-pool`, on a thread of its own. The thread has ended by the time that this settles.
 * If it dies, as for want of memory, this resolves with the best verified plan so far, and the process has a warning.
 */
export async function solve(schedule: Schedule, options: WorkerSolveOptions = {}): Promise<SolveResult> {
  const settings = settingsOf(isRecord(options) ? withoutSignal(options) : options);
  const signal = demand(signalShape, options.signal, "options.signal");
  const { result, breakdown } = await solveOnThread(validate(schedule), settings, signal);
  if (breakdown) process.emitWarning(breakdown, { code: "FREIGHT_POOL_BREAKDOWN" });
  return result;
}

/** A view and not a copy, which would lose the options that are inherited. */
function withoutSignal(options: WorkerSolveOptions): SolveOptions {
  const { signal: _, ...own } = options;
  return new Proxy(own, { has: (_, key) => key in options, get: (_, key) => Reflect.get(options, key) });
}
