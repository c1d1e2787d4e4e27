/** One type as a minimum-cost circulation: exactly where it has its flights to itself, and else to mend its empties. */
import type { Budget } from "../../budget.js";
import { type Flow, sweep } from "../graph.js";
import { emptiesOf, type Move } from "../moves.js";
import type { Layer, Part } from "../parts.js";
import { aboard, costOf, type Selection } from "../selection.js";
import { circulate } from "./circulation.js";

type Bounds = (move: Move, arc: number) => Pick<Move, "lower" | "upper">;

export interface Routed {
  /** Undefined if none was found within the type's max. */
  readonly flow?: Flow;
  readonly bound: number;
  /** No flow needs a smaller pool. */
  readonly leastPool: number;
}

/**
 * Owned containers and a max tie the arcs together, so they are no part of a circulation. Paying for every container, or
 * for none, each gives a bound, and one or the other meets it unless the best pool is just the owned stock or the max.
 */
export function route(layer: Layer, budget: Budget, boundsOf: Bounds = (move) => move): Routed {
  const { moves, laps, cost, type } = layer;
  const [lower, price, empties] = [0, 1, 2].map(() => new Float64Array(laps.length));
  const upper = new Float64Array(laps.length).fill(Infinity);
  moves.forEach((move, arc) => {
    ({ lower: lower[arc], upper: upper[arc] } = boundsOf(move, arc));
    price[arc] = move.price;
    empties[arc] = emptiesOf(move);
  });
  const { nodes, tail, head } = layer;
  const solve = (costs: Float64Array, ties: Float64Array[]) =>
    circulate({ nodes, tail, head, lower, upper, cost: costs }, budget, ties);

  const paid = solve(
    price.map((each, arc) => each + cost * laps[arc]),
    cost > 0 ? [empties] : [empties, laps],
  );
  if (!paid) return { bound: 0, leastPool: 0 };
  const pool = sweep(layer, paid.flow);
  const free = pool < type.owned && cost > 0 ? solve(price, [empties, laps]) : undefined;
  const fewest = pool > type.max ? solve(laps, [empties]) : undefined;
  const [best] = [free, paid, fewest]
    .flatMap((found) => (found ? [{ flow: found.flow, cost: costOf(layer, found.flow) }] : []))
    .filter(({ cost }) => cost < Infinity)
    .sort((a, b) => a.cost - b.cost);
  return {
    flow: best?.flow,
    bound: Math.max(paid.bound - cost * type.owned, free?.bound ?? 0),
    leastPool: fewest?.bound ?? 0,
  };
}

/**
 * Keeps the loads of a selection, which need not balance, and routes the empties of one type after another through the
 * positions that the others leave. Undefined if some type cannot be routed so.
 */
export function mended(part: Part, selection: Selection, budget: Budget): Selection | undefined {
  const flows = [...selection];
  const taken = aboard(part, flows);
  for (const [index, layer] of part.layers.entries()) {
    const before = flows[index];
    const { stack } = layer.type;
    const { flow } = route(layer, budget, (move, arc) => {
      if (move.departure < 0) return move;
      const { quantity, positions } = part.departures[move.departure].flight;
      if (move.kind === "empty") {
        const spare = (positions ?? 0) - taken.positions[move.departure] + Math.ceil(before[arc] / stack);
        return { lower: 0, upper: stack * Math.max(0, spare) };
      }
      const thinner = positions === undefined ? Math.max(0, quantity - taken.loaded[move.departure]) : 0;
      return { lower: before[arc], upper: Math.max(before[arc], Math.min(move.upper, before[arc] + thinner)) };
    });
    if (!flow) return undefined;
    flows[index] = flow;
    layer.moves.forEach(({ kind, departure }, arc) => {
      if (kind === "loaded") taken.loaded[departure] += flow[arc] - before[arc];
      if (kind === "empty") taken.positions[departure] += Math.ceil(flow[arc] / stack) - Math.ceil(before[arc] / stack);
    });
  }
  return flows;
}
