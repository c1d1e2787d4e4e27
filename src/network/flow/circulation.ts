/** A cheapest circulation, with its proof checked by code that knows nothing of how it was found. */
import type { Budget } from "../../budget.js";
import { dearestCostFor, NetworkSimplex } from "./network-simplex.js";

/** Bounds are whole, and an arc whose cost is negative has an upper one. */
export interface Circulation {
  readonly nodes: number;
  readonly tail: Int32Array;
  readonly head: Int32Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly cost: Float64Array;
}

export interface Circulated {
  readonly flow: Float64Array;
  /** No circulation costs less. It is the cost of `flow`, unless the costs had to be rounded or the budget was spent. */
  readonly bound: number;
}

/** The cheapest circulation, and of those the one that is least by each of `ties` in turn. Undefined if none was found. */
export function circulate(
  problem: Circulation,
  budget: Budget,
  ties: readonly Float64Array[] = [],
): Circulated | undefined {
  const scale = scaleFor(problem);
  // Rounding down keeps the bound true.
  const whole = { ...problem, cost: problem.cost.map((cost) => Math.floor(cost * scale)) };
  const simplex = new NetworkSimplex(whole);
  const isThrough = simplex.optimise(budget);
  if (!simplex.circulation) return undefined;
  const potential = simplex.potential.slice();
  for (const costs of isThrough ? ties : []) {
    simplex.breakTiesBy(costs);
    if (!simplex.optimise(budget)) break;
  }
  const flow = simplex.circulation;
  if (isThrough && !proves(potential, whole, flow))
    throw new Error("A flow's potentials do not prove it the cheapest, which is a bug in freight-pool.");
  const least = isThrough ? flow : whole.cost.map((cost, arc) => (cost < 0 ? whole.upper : whole.lower)[arc]);
  return { flow, bound: least.reduce((sum, count, arc) => sum + count * whole.cost[arc], 0) / scale };
}

/** 1 where the costs are whole and small enough for the simplex; otherwise the largest power of two that keeps them small enough. */
function scaleFor({ nodes, cost }: Circulation): number {
  const headroom = dearestCostFor(nodes) / cost.reduce((a, b) => Math.max(a, Math.abs(b)), 0);
  return headroom >= 1 && cost.every(Number.isInteger) ? 1 : 2 ** Math.floor(Math.log2(headroom));
}

/** Whether `flow` is a circulation that keeps complementary slackness with `potential`, all in exact whole numbers. */
export function proves(
  potential: Float64Array,
  { nodes, tail, head, lower, upper, cost }: Circulation,
  flow: Float64Array,
): boolean {
  const isExact = (value: number): boolean => Number.isInteger(value) && Math.abs(value) <= 2 ** 51;
  const gain = new Float64Array(nodes);
  for (let arc = 0; arc < tail.length; arc++) {
    const reduced = cost[arc] + potential[tail[arc]] - potential[head[arc]];
    if (!isExact(flow[arc]) || !isExact(cost[arc]) || flow[arc] < lower[arc] || flow[arc] > upper[arc]) return false;
    if ((reduced > 0 && flow[arc] > lower[arc]) || (reduced < 0 && flow[arc] < upper[arc])) return false;
    gain[tail[arc]] -= flow[arc];
    gain[head[arc]] += flow[arc];
  }
  return potential.every(isExact) && gain.every((left) => left === 0);
}
