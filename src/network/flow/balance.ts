/**
 * Whether one type can balance at all. A container can wait for as long as it must, so time does not come into it: each
 * station is one node, and may pass containers to or from the outside at a cost of 1. Any cost proves that there is no plan.
 */
import { Budget } from "../../budget.js";
import type { Layer, Part } from "../parts.js";
import type { Imbalances } from "../selection.js";
import { circulate } from "./circulation.js";

export function imbalancesOf({ network }: Part, { moves, rings, type, outside: once }: Layer): Imbalances {
  if (once >= 0) return [];
  const node = new Map(rings.map(({ station }, index) => [station, index]));
  const outside = rings.length;
  const arcs = new Map<number, { tail: number; head: number; lower: number; upper: number }>();
  const arcOf = (tail = outside, head = outside) => {
    const key = tail * (outside + 1) + head;
    const arc = arcs.get(key) ?? { tail, head, lower: 0, upper: 0 };
    arcs.set(key, arc);
    return arc;
  };
  // Arc 2n takes what node n gains, and arc 2n + 1 makes up what it loses.
  for (const at of node.values()) arcOf(at, outside).upper = arcOf(outside, at).upper = Infinity;
  for (const { from, to, lower, upper } of moves) {
    const arc = arcOf(node.get(from), node.get(to));
    arc.lower += lower;
    arc.upper += upper;
  }
  const all = [...arcs.values()];
  const problem = {
    nodes: outside + 1,
    tail: Int32Array.from(all, ({ tail }) => tail),
    head: Int32Array.from(all, ({ head }) => head),
    lower: Float64Array.from(all, ({ lower }) => lower),
    upper: Float64Array.from(all, ({ upper }) => upper),
    cost: Float64Array.from(all, (_, arc) => (arc < 2 * outside ? 1 : 0)),
  };
  // Of the ways to fall short, the one that moves least blames the stations where the trouble starts.
  const moved = problem.cost.map((cost) => 1 - cost);
  const flow = circulate(problem, Budget.of({ timeLimit: Infinity }), [moved])?.flow;
  return rings.flatMap(({ station }, at) => {
    const gain = flow ? flow[2 * at] - flow[2 * at + 1] : 0;
    return gain === 0 ? [] : [{ station: network.stations[station].id, type: type.id, gain }];
  });
}
