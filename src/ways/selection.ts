/** What a selection comes to, recounted with the sweep rather than taken from a solver or the search. */
import { type Bookings, emptyBookings } from "../schedule/holds.js";
import { peakOf, profileOf } from "../sweep/profile.js";
import { DROP, type Need, type Problem, type Selection, type Stock } from "./problem.js";

export interface Score {
  readonly cost: number;
  /** Minutes moved, over all arrivals. */
  readonly moved: number;
  /** Containers, by type. */
  readonly pool: readonly number[];
}

export function stockCost({ cost, owned }: Stock, count: number): number {
  return cost * Math.max(0, count - owned);
}

/** The most of a type that costs no more than `count` does, and never past its max. */
export function mostAtNoExtraCost({ cost, owned, max }: Stock, count: number): number {
  return cost === 0 ? max : Math.min(max, Math.max(owned, count));
}

/** The holds of each type. A booking's `visit` is its job. */
export function bookingsOf({ period, stocks, ways }: Problem, { uses }: Selection): Bookings[] {
  const used = stocks.map((): number[] => []);
  for (let way = 0; way < uses.length; way++)
    if (uses[way] > 0 && ways[way].type !== DROP) used[ways[way].type].push(way);
  return used.map((indices) => {
    const size = indices.length;
    const bookings = { ...emptyBookings(period, size), shift: new Int32Array(size), express: new Int32Array(size) };
    indices.forEach((index, i) => {
      const way = ways[index];
      bookings.start[i] = way.start;
      bookings.length[i] = way.length;
      bookings.count[i] = uses[index];
      bookings.visit[i] = way.need.job;
      bookings.shift[i] = way.shift;
      bookings.express[i] = Number(way.express);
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

/** The score of a trimmed selection, or undefined if it needs more of a type than its max. */
export function scoreOf(problem: Problem, selection: Selection): Score | undefined {
  const { stocks, jobs, ways } = problem;
  const pool = bookingsOf(problem, selection).map((holds) => peakOf(profileOf(holds)).containers);
  if (pool.some((count, type) => count > stocks[type].max)) return undefined;
  let cost = pool.reduce((sum, count, type) => sum + stockCost(stocks[type], count), 0);
  let moved = 0;
  for (let way = 0; way < ways.length; way++) {
    if (selection.uses[way] === 0) continue;
    cost += selection.uses[way] * ways[way].price;
    moved += selection.uses[way] * ways[way].moved;
  }
  for (let job = 0; job < jobs.length; job++) {
    cost += jobs[job][selection.timing[job]].price;
    moved += jobs[job][selection.timing[job]].moved;
  }
  return { cost, moved, pool };
}
