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
  /**
   * What one use changes for the planner, which decides between selections of one cost: the minutes moved, unless
   * the timing counts them, or else how far it departs from an earlier plan.
   */
  readonly change: number;
  /** USUAL, EXPRESS, or the number of its visit's own way. */
  readonly kind: number;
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
  readonly change: number;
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

/** A side constraint: a weighted sum over the pool, the uses of ways and the timings that move. */
export interface Ceiling {
  readonly max: number;
  /** For each type, if the pool counts. */
  readonly perContainer?: readonly number[];
  /** For each way, if uses count. */
  readonly perUse?: Int32Array;
  /** For each job that takes any timing but its first. */
  readonly perMove: number;
}

export interface Problem {
  readonly period: number;
  readonly stocks: readonly Stock[];
  readonly jobs: readonly Job[];
  readonly ways: readonly Way[];
  readonly limits: readonly Ceiling[];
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

/**
 * How many uses of a way are comparable to the use of one container: 1, but for dropping load that is counted in small
 * units, such as kilograms. That is a lot of a quarter of the need's smallest container.
 */
export function lotOf({ ways }: Pick<Problem, "ways">, { type, need }: Way): number {
  if (type !== DROP) return 1;
  let smallest = need.quantity;
  for (let way = need.from; way < need.to; way++)
    if (ways[way].type !== DROP) smallest = Math.min(smallest, ways[way].covers);
  return Math.ceil(smallest / 4);
}

/** Whether no way or timing has a price, so that the pool is the whole cost. */
export function isUnpriced({ ways, jobs }: Problem): boolean {
  const isFree = ({ price }: { price: number }): boolean => price === 0;
  return ways.every(isFree) && jobs.every((job) => job.every(isFree));
}

/** The highest price of a lot of any way, and at least 1. */
export function dearestPrice({ ways }: Problem): number {
  return ways.reduce((most, way) => Math.max(most, way.price * lotOf({ ways }, way)), 1);
}

/** The mean of a limit's weights above zero, or 1. */
export function typicalWeight({ perContainer, perUse }: Ceiling): number {
  let [sum, count] = [0, 0];
  for (const weight of perContainer ?? perUse ?? []) {
    sum += weight;
    if (weight > 0) count++;
  }
  return count > 0 ? sum / count : 1;
}

/** The range of a job's ways, over all its timings. */
export function waysOf(job: Job): [from: number, to: number] {
  const { needs } = job[job.length - 1];
  return [job[0].needs[0].from, needs[needs.length - 1].to];
}

export function copyOf({ uses, timing }: Selection): Selection {
  return { uses: uses.slice(), timing: timing.slice() };
}

/** The most uses of a way that could be needed. */
export function mostUses({ need, covers }: Way): number {
  return Math.ceil(need.quantity / covers);
}

type Terms = Pick<Way, "price" | "change">;

/** The same choices on other terms. */
export function reworked(
  problem: Problem,
  way: (way: Way, index: number) => Terms,
  timing: (timing: Timing, job: number) => Terms,
): Problem {
  return {
    ...problem,
    jobs: problem.jobs.map((job, index) => job.map((one) => ({ ...one, ...timing(one, index) }))),
    ways: problem.ways.map((one, index) => ({ ...one, ...way(one, index) })),
  };
}

/** The problem whose cost is what is used of a limit, under the `others`. */
export function leastOf(
  { perContainer, perUse, perMove }: Ceiling,
  problem: Problem,
  others: readonly Ceiling[],
): Problem {
  return {
    ...reworked(
      problem,
      (_, way) => ({ price: perUse?.[way] ?? 0, change: 0 }),
      ({ shift }) => ({ price: shift === 0 ? 0 : perMove, change: 0 }),
    ),
    stocks: problem.stocks.map(({ max }, type) => ({ cost: perContainer?.[type] ?? 0, owned: 0, max })),
    limits: [...others],
    whole: true,
  };
}
