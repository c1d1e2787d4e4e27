/**
 * What is left to decide, with the schedule's features boiled away. Each visit is a job. A job takes one of its
 * timings; each need of that timing (one for each day of the visit) is then covered by whole numbers of its ways.
 * The formulations and the search read only this, so a new variant is a new way: see build.ts.
 */

/** The type of a way that leaves load unserved, and so holds no container. */
export const DROP = -1;

export interface Way {
  readonly need: Need;
  /** An index into `Problem.stocks`, or DROP. */
  readonly type: number;
  readonly start: number;
  readonly length: number;
  /** How much of the need one use covers. */
  readonly covers: number;
  /** Per use. */
  readonly price: number;
  readonly shift: number;
  /** The minutes moved that one use counts for; 0 where the timing counts them. */
  readonly moved: number;
  readonly express: boolean;
}

export interface Need {
  /** Its index among all the problem's needs. */
  readonly index: number;
  readonly job: number;
  /** As scheduled. */
  readonly arrival: number;
  readonly quantity: number;
  /** Its ways are `Problem.ways[from]` up to `Problem.ways[to]`. */
  readonly from: number;
  readonly to: number;
}

/** The timings of one job have the same needs and ways in the same order, differing only in their shift. */
export interface Timing {
  readonly shift: number;
  readonly price: number;
  readonly moved: number;
  readonly needs: readonly Need[];
}

/** The first timing is the one that does not move. */
export type Job = readonly Timing[];

export interface Stock {
  /** Per container beyond `owned`. */
  readonly cost: number;
  readonly owned: number;
  readonly max: number;
}

export interface Problem {
  readonly period: number;
  readonly stocks: readonly Stock[];
  readonly jobs: readonly Job[];
  readonly ways: readonly Way[];
  /** Whether every cost and price is a whole number, so that a bound may be rounded up. */
  readonly whole: boolean;
}

/** An answer to a Problem. */
export interface Selection {
  /** For each way, how many times it is used. */
  readonly uses: Int32Array;
  /** For each job, the index of its timing. */
  readonly timing: Int32Array;
}

export function emptySelection({ ways, jobs }: Problem): Selection {
  return { uses: new Int32Array(ways.length), timing: new Int32Array(jobs.length) };
}

export function needCount({ ways }: Problem): number {
  return (ways.at(-1)?.need.index ?? -1) + 1;
}

/** The highest price of any way, and at least 1. */
export function dearestPrice({ ways }: Problem): number {
  return ways.reduce((most, { price }) => Math.max(most, price), 1);
}

export function copyOf({ uses, timing }: Selection): Selection {
  return { uses: uses.slice(), timing: timing.slice() };
}

/** The most uses of a way that could be needed. */
export function mostUses({ need, covers }: Way): number {
  return Math.ceil(need.quantity / covers);
}

/** The same choices with other stocks and prices. `price` is given a way or a timing. */
export function repriced(
  problem: Problem,
  stocks: readonly Stock[],
  price: (item: { price: number; moved: number }) => number,
  whole: boolean,
): Problem {
  return {
    period: problem.period,
    stocks,
    jobs: problem.jobs.map((job) => job.map((timing) => ({ ...timing, price: price(timing) }))),
    ways: problem.ways.map((way) => ({ ...way, price: price(way) })),
    whole,
  };
}
