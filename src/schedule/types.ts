/** Whole minutes, or text such as `"2h"`, `"90m"`, `"1h30m"`, `"1d"` or `"1:30"`. */
export type Duration = number | string;

/** Whole minutes, or text such as `"22:10"`, `"Mon 22:10"`, `"01:30+1"` or `"2026-07-06T22:10"`. */
export type Time = number | string;

/** Plain readonly data, and also the JSON file format. */
export interface Schedule {
  /** How often the schedule repeats; `"once"` does not repeat. @default "day" */
  readonly period?: "day" | "week" | "once" | Duration;
  /** How long a container stays held after the departure. @default 0 */
  readonly delay?: Duration;
  readonly visits: readonly Visit[];
  /** @default [{ id: "container", cost: 1 }] */
  readonly types?: readonly ContainerType[];
  /** How far the visits with no `shift` of their own may move. */
  readonly shift?: Shift;
  /** Rules that span types or visits. A plan keeps them all. */
  readonly limits?: readonly Limit[];
}

export interface Visit {
  /** Unique; generated when absent. */
  readonly id?: string;
  readonly arrive: Time;
  /** Earlier than `arrive` means its next occurrence; equal is refused. A number may exceed the period. */
  readonly depart: Time;
  /** Days of arrival in a weekly schedule, Monday = 1, as `[1, 3, 5]` or `"1.3.5.."`. */
  readonly days?: readonly number[] | string;
  /** Units of load. @default 1 */
  readonly quantity?: number;
  /** Wins over the type's delay, which wins over the schedule's. */
  readonly delay?: Duration;
  /** The ids of the types that fit. @default all */
  readonly types?: readonly string[];
  /** The only ways to serve it, in place of those made from the types and their express turnarounds. */
  readonly ways?: readonly Way[];
  readonly shift?: Shift;
  /** The price of each unit left unserved. Without it, all must be served. */
  readonly dropCost?: number;
}

/** One way in which a container can serve a visit. */
export interface Way {
  /** Unique within the visit. A stop that takes this way has it as `way`. */
  readonly id: string;
  /** May be left out where the schedule has one type. */
  readonly type?: string;
  /** @default the visit's, else the type's, else the schedule's */
  readonly delay?: Duration;
  /** Units of load for each use. @default the type's capacity */
  readonly covers?: number;
  /** For each use. @default the type's costPerUse */
  readonly price?: number;
}

export interface ContainerType {
  readonly id: string;
  /** Per container beyond `owned`, per period. @default 1 */
  readonly cost?: number;
  /** Per stop. A lease is `cost: 0` with a `costPerUse`. @default 0 */
  readonly costPerUse?: number;
  /** Units of load that one container takes. @default 1 */
  readonly capacity?: number;
  readonly delay?: Duration;
  /** Containers already paid for. @default 0 */
  readonly owned?: number;
  /** The most that the pool may hold, owned ones included. @default no limit */
  readonly max?: number;
  /** A quicker turnaround that any stop may take, at a surcharge on top of the type's `costPerUse`. */
  readonly express?: { readonly delay: Duration; readonly costPerUse: number };
}

/** The visit may move whole, and alike on all its days: by multiples of `step` within a window, or as `to` lists. */
export interface Shift {
  /** @default 0 */
  readonly earlier?: Duration;
  /** @default 0 */
  readonly later?: Duration;
  /** @default "5m" */
  readonly step?: Duration;
  /** Per minute moved, on each of the visit's days. @default 0 */
  readonly costPerMinute?: number;
  /**
   * The only moves allowed, in place of a window: `by` is in minutes, negative for earlier. `price` is for each of the
   * visit's days, and replaces `costPerMinute` for that move. Staying put is always allowed, and free.
   */
  readonly to?: readonly { readonly by: number; readonly price?: number }[];
}

export interface Limit {
  /** Names it in messages; unique. */
  readonly id?: string;
  /** Containers in the pool; stops in a period; visits moved, each once; or units dropped in a period. */
  readonly count: "containers" | "stops" | "moved" | "dropped";
  readonly max: number;
  /** For containers and stops: a whole-number weight for each type, and 0 for the others. @default 1 for all */
  readonly types?: Readonly<Record<string, number>>;
  /** For stops: only those that take the ways with these ids. `"express"` is a type's express turnaround. */
  readonly ways?: readonly string[];
}
