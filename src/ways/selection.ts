/** What a selection comes to, recounted with the sweep rather than taken from a solver or the search. */
import { type Bookings, emptyBookings } from "../schedule/holds.js";
import { peakOf, profileOf } from "../sweep/profile.js";
import { type Ceiling, DROP, type Need, type Problem, type Selection, type Stock } from "./problem.js";

export interface Score {
  readonly cost: number;
  /** The sum of `change` over its ways and timings. */
  readonly change: number;
  /** Containers, by type. */
  readonly pool: readonly number[];
}

export function stockCost({ cost, owned }: Stock, count: number): number {
  return cost * Math.max(0, count - owned);
}

/** What a pool costs, added to the `price` of the ways and timings. */
export function costWith({ stocks }: Problem, pool: readonly number[], price = 0): number {
  return pool.reduce((sum, count, type) => sum + stockCost(stocks[type], count), price);
}

export function usedOfPool({ perContainer }: Ceiling, pool: ArrayLike<number>): number {
  return perContainer?.reduce((sum, weight, type) => (weight > 0 ? sum + weight * pool[type] : sum), 0) ?? 0;
}

export function usedOfWays({ perUse, perMove }: Ceiling, { uses, timing }: Selection): number {
  let used = perMove && perMove * timing.reduce((moved, index) => moved + Math.min(1, index), 0);
  if (perUse) for (let way = 0; way < uses.length; way++) used += perUse[way] * uses[way];
  return used;
}

/** How many more containers of a type a pool could take before it passes the type's max or a limit. */
export function headroom({ stocks, limits }: Problem, pool: readonly number[], type: number): number {
  return limits.reduce((room, limit) => {
    const weight = limit.perContainer?.[type];
    return weight ? Math.min(room, Math.floor((limit.max - usedOfPool(limit, pool)) / weight)) : room;
  }, stocks[type].max - pool[type]);
}

/** A pool cut down to each type's max, and then given the containers that cost nothing, as far as the limits allow. */
export function atNoExtraCost(problem: Problem, wanted: readonly number[]): number[] {
  const pool = wanted.map((count, type) => Math.min(count, problem.stocks[type].max));
  for (const [type, { cost, owned }] of problem.stocks.entries()) {
    const free = cost === 0 ? Infinity : owned - pool[type];
    if (free > 0 && pool[type] < Infinity) pool[type] += Math.max(0, Math.min(free, headroom(problem, pool, type)));
  }
  return pool;
}

/** The holds of each type. A booking's `visit` is its job. */
export function bookingsOf({ period, stocks, ways }: Problem, { uses }: Selection): Bookings[] {
  const used = stocks.map((): number[] => []);
  for (let way = 0; way < uses.length; way++)
    if (uses[way] > 0 && ways[way].type !== DROP) used[ways[way].type].push(way);
  return used.map((indices) => {
    const size = indices.length;
    // A spread would give each of these a shape of its own, and slow the sweep.
    const bookings = Object.assign(emptyBookings(period, size), {
      shift: new Int32Array(size),
      kind: new Int32Array(size),
    });
    indices.forEach((index, i) => {
      const way = ways[index];
      bookings.start[i] = way.start;
      bookings.length[i] = way.length;
      bookings.count[i] = uses[index];
      bookings.visit[i] = way.need.job;
      bookings.shift[i] = way.shift;
      bookings.kind[i] = way.kind;
    });
    return bookings;
  });
}

/** Takes out, in place, the uses that nothing needs. Returns whether every need is covered. */
export function trim({ jobs, ways }: Problem, { uses, timing }: Selection): boolean {
  const trimNeed = ({ from, to, quantity }: Need): boolean => {
    let spare = -quantity;
    for (let way = from; way < to; way++) spare += uses[way] * ways[way].covers;
    if (spare <= 0) return spare === 0;
    const dearestFirst = Array.from({ length: to - from }, (_, i) => to - 1 - i).sort(
      (a, b) => ways[b].price - ways[a].price,
    );
    for (const way of dearestFirst) {
      const surplus = Math.min(uses[way], Math.floor(spare / ways[way].covers));
      uses[way] -= surplus;
      spare -= surplus * ways[way].covers;
    }
    return true;
  };
  return jobs.every((job, index) => {
    for (let other = 0; other < job.length; other++) {
      if (other !== timing[index]) for (const { from, to } of job[other].needs) uses.fill(0, from, to);
    }
    return job[timing[index]].needs.every(trimNeed);
  });
}

/** The score of a trimmed selection, or undefined if it needs more of a type than its max, or passes a limit. */
export function scoreOf(problem: Problem, selection: Selection): Score | undefined {
  const { stocks } = problem;
  const pool = bookingsOf(problem, selection).map((holds) => peakOf(profileOf(holds)).containers);
  if (pool.some((count, type) => count > stocks[type].max)) return undefined;
  if (problem.limits.some((limit) => usedOfPool(limit, pool) + usedOfWays(limit, selection) > limit.max))
    return undefined;
  const { price, change } = priceOf(problem, selection);
  return { cost: costWith(problem, pool, price), change, pool };
}

/** The sums over a selection's ways and timings. */
export function priceOf({ jobs, ways }: Problem, { uses, timing }: Selection): { price: number; change: number } {
  let price = 0;
  let change = 0;
  for (let way = 0; way < ways.length; way++) {
    if (uses[way] === 0) continue;
    price += uses[way] * ways[way].price;
    change += uses[way] * ways[way].change;
  }
  for (let job = 0; job < jobs.length; job++) {
    price += jobs[job][timing[job]].price;
    change += jobs[job][timing[job]].change;
  }
  return { price, change };
}
