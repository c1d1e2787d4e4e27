/** Keeps the estimate of spares up to date with the answer and the lateness that has been given. */
import { computed, effect, signal } from "@preact/signals";
import type { Issue } from "../../schedule/error.js";
import { check, duration, matching } from "../../schedule/shape.js";
import type { SimulateOptions, Simulation } from "../../simulate/types.js";
import { Ended, Thread } from "../threads/thread.js";
import type { Spares } from "../worker/answer.js";
import { answer, currentAnswer, desk, PAUSE } from "./answers.js";
import { passes } from "./settings.js";
import { issuesOf } from "./trouble.js";

export const latenessForm = signal({ isOn: false, share: "20", mean: "45m", level: "95" });

export interface Lateness {
  /** Absent while it is off or has a fault. */
  readonly given?: { readonly options: SimulateOptions; readonly flags: { late: string; level: string } };
  readonly faults: readonly Issue[];
}

const percentage = matching<string>(
  (text) => /^\d*\.?\d+$/.test(String(text)) && Number(text) <= 100,
  "a percentage from 0 to 100",
);

export const lateness = computed((): Lateness => {
  const { isOn, ...typed } = latenessForm.value;
  const [share, level] = [typed.share, typed.level].map((text) => text.replace("%", "").trim());
  const mean = typed.mean.trim();
  const faults: Issue[] = [];
  const isGiven =
    isOn &&
    passes(faults, (found) => {
      check(percentage, share, () => "share", found);
      check(duration, mean, () => "mean", found);
      check(percentage, level, () => "level", found);
    });
  if (!isGiven) return { faults };
  const options = { late: { share: Number(`${share}e-2`), mean }, level: Number(`${level}e-2`) };
  return { faults, given: { options, flags: { late: `${share}%:${mean}`, level: `${level}%` } } };
});

export type Estimate =
  | { readonly done: number }
  | { readonly issues: readonly Issue[] }
  | (Spares & { readonly simulation: Simulation; readonly isOfPlan: boolean });

/** Always for the current answer and lateness: any change takes it away at once. */
export const estimate = signal<Estimate | undefined>(undefined);
export const spares = computed(() => (estimate.value && "simulation" in estimate.value ? estimate.value : undefined));

export function keepSimulating(): void {
  effect(() => {
    const options = answer.value?.totals && !answer.value.network ? lateness.value.given?.options : undefined;
    estimate.value = options && { done: 0 };
    if (!options || !currentAnswer.value) return;
    const change = new AbortController();
    const timer = setTimeout(() => simulateUntil(change.signal, options), PAUSE);
    return () => {
      clearTimeout(timer);
      change.abort();
    };
  });
}

async function simulateUntil(change: AbortSignal, options: SimulateOptions): Promise<void> {
  const thread = new Thread();
  change.addEventListener("abort", () => thread.end());
  const show = (state: Estimate): void => {
    if (!change.aborted) estimate.value = state;
  };
  try {
    const trial = await desk.call("trial", options);
    if (change.aborted) return;
    const simulation = await thread.call("simulate", trial, show);
    show({ ...(await desk.call("spares", simulation)), simulation, isOfPlan: trial.options.plan !== undefined });
  } catch (error) {
    if (!(error instanceof Ended)) show({ issues: issuesOf(error) });
  } finally {
    thread.end();
  }
}
