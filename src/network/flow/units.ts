/**
 * All the types of a part as one, which moves single units of capacity at the best rate that any type offers. Each plan is
 * such a flow and costs no less, so the cheapest flow is a bound. Packing its units into containers suggests the loads.
 */
import type { Budget } from "../../budget.js";
import type { Flow } from "../graph.js";
import { type Layer, type Part, partsOf } from "../parts.js";
import type { ValidNetworkType } from "../valid.js";
import { circulate } from "./circulation.js";
import { route } from "./route.js";

export interface InUnits {
  readonly bound: number;
  /** By layer and departure, how many containers are loaded. They may not cover the load, or fit on board. */
  readonly loads?: readonly Float64Array[];
}

export function inUnits(part: Part, budget: Budget): InUnits {
  const types = part.layers.map(({ type }) => type);
  const most = (of: (type: ValidNetworkType) => number): number =>
    types.reduce((a, type) => Math.max(a, of(type)), -Infinity);
  const largest = most(({ capacity }) => capacity);
  const room = most(({ capacity, stack }) => capacity * stack);
  // Money is counted for a largest container's worth of units, as the prices of flights and transfers are.
  const best = (key: "cost" | "costPerUse"): number => -largest * most((type) => -type[key] / type.capacity);
  const owned = types.reduce((sum, type) => sum + type.owned * type.capacity, 0);
  const type = {
    id: "",
    cost: best("cost"),
    costPerUse: best("costPerUse"),
    capacity: 1,
    stack: 1,
    owned,
    max: Infinity,
  };
  const departures = part.departures.map(({ flight, time }) => ({
    flight: { ...flight, fits: [0], positions: flight.positions && flight.positions * room },
    time,
  }));
  const money = largest * part.unit.toMoney(1);
  const unit = {
    whole: false,
    fromMoney: (amount: number) => amount / money,
    toMoney: (units: number) => units * money,
  };
  const [layer] = partsOf({ ...part.network, types: [type] }, [departures], unit)[0].layers;
  const { flow, bound } = route(layer, budget, (move) =>
    move.kind === "loaded" && departures[move.departure].flight.positions === undefined
      ? { lower: move.lower, upper: largest * move.upper }
      : move,
  );
  return { bound, loads: flow && packed(part, layer, flow, budget) };
}

/** Each type in turn, from the largest, takes the dearest circulation of whole containers out of the units that are left. */
function packed({ layers, departures, network }: Part, units: Layer, flow: Flow, budget: Budget): Float64Array[] {
  const { moves, nodes, tail, head, laps } = units;
  const left = flow.slice();
  const lower = new Float64Array(left.length);
  const cost = laps.map((count, arc) => -(units.cost * count + (moves[arc]?.price ?? 0)));
  const loads = layers.map(() => new Float64Array(departures.length));
  const bySize = [...layers.entries()].sort(([, a], [, b]) => b.type.capacity - a.type.capacity || a.cost - b.cost);
  for (const [index, { type }] of bySize) {
    const own = network.types.indexOf(type);
    const fits = (arc: number): boolean => departures[moves[arc]?.departure]?.flight.fits.includes(own) ?? true;
    const upper = left.map((count, arc) => (fits(arc) ? Math.floor(count / type.capacity) : 0));
    const taken = circulate({ nodes, tail, head, lower, upper, cost }, budget)?.flow ?? lower;
    taken.forEach((count, arc) => {
      left[arc] -= count * type.capacity;
      if (moves[arc]?.kind === "loaded") loads[index][moves[arc].departure] = count;
    });
  }
  return loads;
}
