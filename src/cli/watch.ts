import type { Network, NetworkOptions, NetworkPlan, NoNetworkPlan } from "../network/types.js";
import type { NoPlan, Plan, SolveOptions } from "../plan/types.js";
import { gapOf, money } from "../report/summary.js";
import type { Schedule } from "../schedule/types.js";
import { validate } from "../schedule/validate.js";
import { settingsOf } from "../solve/settings.js";
import { type Outcome, solveNetworkOnThread, solveOnThread } from "../worker/follow.js";
import type { AnyPlan, OnProgress, ProgressTo } from "../worker/messages.js";
import { showStatus, warn } from "./terminal.js";

/** Solves off the main thread, which shows progress. Ctrl-C or a breakdown ends it with the best plan so far. */
export async function solveInView(schedule: Schedule, options: SolveOptions): Promise<Plan | NoPlan> {
  const [settings, valid] = [settingsOf(options), validate(schedule)];
  return watch<Plan>((onProgress, signal) => solveOnThread(valid, { ...settings, onProgress }, signal));
}

/** As `solveInView`, for a network that has been validated. */
export function solveNetworkInView(network: Network, options: NetworkOptions): Promise<NetworkPlan | NoNetworkPlan> {
  return watch<NetworkPlan>((onProgress, signal) => solveNetworkOnThread(network, { ...options, onProgress }, signal));
}

async function watch<P extends AnyPlan>(
  solve: (onProgress: OnProgress<P>, signal: AbortSignal) => Promise<Outcome<P>>,
): Promise<P | NoPlan> {
  const started = performance.now();
  let latest: ProgressTo<P> = { seconds: 0, bound: 0 };
  const ticker = setInterval(() => {
    const { best, bound } = latest;
    const standing = best
      ? `best ${money(best.cost)}, bound ${money(bound)}, gap ${gapOf(best)}`
      : `no plan yet, bound ${money(bound)}`;
    const phase = best?.status === "optimal" ? ", reducing moves" : "";
    showStatus(`${((performance.now() - started) / 1000).toFixed(0)} s: ${standing}${phase}. Ctrl-C stops.`);
  }, 500);
  const interruption = new AbortController();
  // The listener stays, so that a second signal, as from a parent that passes the first on, cannot cut the output short.
  process.on("SIGINT", () => interruption.abort());
  const onProgress = (progress: ProgressTo<P>): void => {
    latest = progress;
  };
  const { result, breakdown } = await solve(onProgress, interruption.signal).finally(() => {
    clearInterval(ticker);
    showStatus("");
  });
  if (breakdown) warn(`Warning: ${breakdown}`);
  else if (interruption.signal.aborted)
    warn("rotations" in result ? "Interrupted: this is the best plan so far." : "Interrupted.");
  return result;
}
