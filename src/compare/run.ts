/** One run of a comparison, and what several come to. */
import type { ModelSize } from "../ilp/model.js";
import type { Formulation, SolveOptions } from "../plan/types.js";

export interface Entrant {
  readonly method: "auto" | "sweep" | "ilp" | "cp";
  readonly formulation?: Formulation;
  readonly solver?: string;
  readonly size?: ModelSize;
}

export interface Outcome {
  /** `"optimal"` and `"infeasible"` rest on our own proofs. */
  readonly status: "optimal" | "feasible" | "infeasible" | "unknown" | "too large" | "failed";
  readonly seconds?: number;
  readonly containers?: number;
  readonly cost?: number;
  readonly bound?: number;
  /** What an outside solver says that it has proved. */
  readonly claim?: "optimal" | "infeasible";
  readonly note?: string;
}

export interface Run extends Entrant, Outcome {}

export interface Terms extends Pick<SolveOptions, "workLimit" | "seed"> {
  readonly timeLimit: number;
  readonly rotation: "free" | "fixed";
}

export const secondsSince = (started: number): number => Math.round(10 * (performance.now() - started)) / 1e4;

const cheapestOf = (runs: readonly Run[]): number => Math.min(...runs.map(({ cost }) => cost ?? Infinity));

function isContradicted({ status, claim, cost = 0, bound = 0 }: Run, cheapest: number): boolean {
  if (status === "infeasible" || claim === "infeasible") return cheapest < Infinity;
  return bound > cheapest * (1 + 1e-9) || (claim === "optimal" && cost > cheapest * (1 + 1e-6));
}

/** Runs agree if no bound and no claim is contradicted by another's plan. */
export const agree = (runs: readonly Run[]): boolean => !runs.some((run) => isContradicted(run, cheapestOf(runs)));

export const isProved = ({ status }: Run): boolean => status === "optimal" || status === "infeasible";

/** Whether a run ended with a proof, or with a claim of one, that none of its schedule's `runs` contradicts. */
export const isSolved = (run: Run, runs: readonly Run[]): boolean =>
  (isProved(run) || run.claim !== undefined) && !isContradicted(run, cheapestOf(runs));

/** A claim becomes the status where one of our own runs has proved the same. */
export function withClaimsChecked(runs: readonly Run[]): Run[] {
  const proved = Math.max(...runs.map(({ status, bound = 0 }) => (status === "infeasible" ? Infinity : bound)));
  return runs.map((run) => {
    if (!run.claim) return run;
    if (isContradicted(run, cheapestOf(runs)))
      return { ...run, note: `another run's plan disproves its claim of "${run.claim}".` };
    return (run.cost ?? Infinity) <= proved * (1 + 1e-12) ? { ...run, status: run.claim } : run;
  });
}

/** The same for an entrant on every schedule. */
export function labelOf({ formulation, solver }: Entrant): string {
  if (solver === undefined) return "freight";
  return solver === "highs" || solver === "javascript-lp-solver" ? `${solver} (${formulation})` : solver;
}
