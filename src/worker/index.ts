import { isNetwork } from "../is-network.js";
import { networkSettingsOf } from "../network/settings.js";
import type { Network, NetworkOptions, NetworkResult } from "../network/types.js";
import { validate as validateNetwork } from "../network/validate.js";
import type { NoPlan, SolveOptions, SolveResult } from "../plan/types.js";
import { demand, isRecord, matching } from "../schedule/shape.js";
import type { Schedule } from "../schedule/types.js";
import { validate } from "../schedule/validate.js";
import { settingsOf } from "../solve/settings.js";
import { type Outcome, solveNetworkOnThread, solveOnThread } from "./follow.js";
import type { AnyPlan } from "./messages.js";

interface Stoppable {
  /** Once it is aborted, the solve resolves with the best verified plan so far, or with `"unknown"`. */
  readonly signal?: AbortSignal;
}

export interface WorkerSolveOptions extends SolveOptions, Stoppable {}

export interface WorkerNetworkOptions extends NetworkOptions, Stoppable {}

const signalShape = matching<AbortSignal | undefined>(
  (value) => value === undefined || value instanceof AbortSignal,
  "an AbortSignal",
);

/**
 * The same as `solve` in `freight-pool`, on a thread of its own. The thread has ended by the time that this settles.
 * If it dies, as for want of memory, this resolves with the best verified plan so far, and the process has a warning.
 */
export function solve(schedule: Schedule, options?: WorkerSolveOptions): Promise<SolveResult>;
/** The same as `solve` in `freight-pool/network`, on a thread of its own, as for a schedule. */
export function solve(network: Network, options?: WorkerNetworkOptions): Promise<NetworkResult>;
export async function solve(input: Schedule | Network, options: Stoppable = {}): Promise<AnyPlan | NoPlan> {
  const own = isRecord(options) ? withoutSignal(options) : options;
  const signal = demand(signalShape, options?.signal, "options.signal");
  const { result, breakdown } = isNetwork(input)
    ? await solveNetwork(input, own, signal)
    : await solveSchedule(input, own, signal);
  if (breakdown) process.emitWarning(breakdown, { code: "FREIGHT_POOL_BREAKDOWN" });
  return result;
}

function solveSchedule(schedule: Schedule, options: object, signal?: AbortSignal): Promise<Outcome<AnyPlan>> {
  const settings = settingsOf(options);
  return solveOnThread(validate(schedule), settings, signal);
}

/** The input is checked and copied before anything is awaited, so the caller may change it afterwards. */
function solveNetwork(network: Network, options: object, signal?: AbortSignal): Promise<Outcome<AnyPlan>> {
  networkSettingsOf(options);
  validateNetwork(network);
  return solveNetworkOnThread(network, options, signal);
}

/** A view and not a copy, which would lose the options that are inherited. */
function withoutSignal(options: Stoppable): object {
  const { signal: _, ...own } = options;
  return new Proxy(own, { has: (_, key) => key in options, get: (_, key) => Reflect.get(options, key) });
}
