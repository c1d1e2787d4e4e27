import type { Plan } from "../plan/types.js";
import type { Duration } from "../schedule/types.js";

/** Whole minutes late, negative for early. */
export interface Lateness {
  readonly arrive: number;
  readonly depart: number;
}

export interface SimulateOptions {
  /**
   * A list: each arrival draws one pair, all equally likely. Otherwise `share` of the arrivals move whole, by an
   * exponential time with this `mean`. @default all on time
   */
  readonly late?: readonly Lateness[] | { readonly share: number; readonly mean: Duration };
  /** Each arrival draws one factor. Its quantity is the product, rounded up; 0 cancels it. @default [1] */
  readonly load?: readonly number[];
  /** The share of periods to get through without running short. @default 0.95 */
  readonly level?: number;
  /** @default 2000, or the days of a dated "once" schedule */
  readonly periods?: number;
  /** @default 1 */
  readonly seed?: number;
  /** Each visit's types, shift and turnaround are taken from this plan, which must pass `verify`. */
  readonly plan?: Plan;
  /** Called now and then in a long run, and at the end of any. Throw from it to stop the run. */
  onProgress?(progress: SimulationProgress): void;
}

export interface SimulationProgress {
  /** The share of the work done, rising to 1. */
  readonly done: number;
}

export interface Coverage {
  containers: number;
  /** The share of periods whose peak is at most `containers`. */
  covered: number;
  /** The mean, over periods, of container-minutes above `containers`. */
  shortMinutes: number;
}

export interface PoolEstimate {
  /** The smallest pool whose `covered` reaches the level. An estimate, never a proof. */
  containers: number;
  /** The peak when all goes to schedule. */
  scheduled: number;
  /** Every pool size that matters, rising. `containers` and `scheduled` are always among them. */
  curve: Coverage[];
  /** A 95% confidence range for `containers`. With too few periods, `high` is only the highest peak seen. */
  range: { low: number; high: number };
}

export interface Simulation extends PoolEstimate {
  level: number;
  periods: number;
  /** Whether the periods are too few to put a top on the range at this level. */
  tooFewPeriods: boolean;
  /** Where they are too few, how many would do. Absent at level 1, for which none would. */
  periodsNeeded?: number;
  /** How the `scheduled` pool runs short. Absent if it never does. */
  shortage?: Shortage;
  /** The period in slices, in order. */
  band: BandSlice[];
  /** For a dated "once" schedule: the calendar days that it spans. */
  days?: number;
  /** For a dated "once" schedule: the first day with the highest peak, as in `"2026-07-06"`. */
  worstDay?: { date: string; containers: number };
  /** With a plan: every type of the schedule, in its order. The other fields then count all types together. */
  types?: ({ type: string } & PoolEstimate)[];
}

/** The highest load in the minutes `[at, until)` of a period. */
export interface BandSlice {
  at: number;
  until: number;
  median: number;
  /** What it stays within in the level's share of periods. */
  high: number;
}

export interface Shortage {
  /** The share of periods that run short. */
  share: number;
  /** The mean, over all periods, of container-minutes short. */
  shortMinutes: number;
  /** It runs short most often in the minutes `[at, until)` of the period. */
  at: number;
  until: number;
  /** The share of periods that run short then. */
  shareThen: number;
  /** The visits that most often hold more than is scheduled when it runs short then, most often first. */
  causes: Cause[];
}

export interface Cause {
  visit: string;
  /** It is still there, is there already, or brought more load. */
  reason: "late" | "early" | "heavy";
  /** The share of those shortages in which it had a part. */
  share: number;
}
