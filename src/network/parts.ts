/** Types that share no flight have nothing to do with each other, so a network falls into parts that are solved apart. */
import type { CostUnit } from "../ways/units.js";
import { transfersOf } from "./chains.js";
import { type Graph, graphOf } from "./graph.js";
import { flightMoves, momentsOf, transferCount, transferMoves } from "./moves.js";
import { checkSize } from "./size-limits.js";
import type { Departure, ValidNetwork, ValidNetworkType } from "./valid.js";

export interface Part {
  readonly network: ValidNetwork;
  readonly unit: CostUnit;
  readonly departures: readonly Departure[];
  readonly layers: readonly Layer[];
}

/** The graph of one type. */
export interface Layer extends Graph {
  readonly type: ValidNetworkType;
  /** Of a container beyond those owned, in the solvers' unit. */
  readonly cost: number;
}

/** Every amount of which a plan's cost is made. */
export function amountsOf({ types, flights, transfers }: ValidNetwork): Set<number> {
  const amounts = new Set<number>();
  for (const { cost, costPerUse } of types) amounts.add(cost).add(costPerUse);
  for (const { price, dropCost = 0 } of flights) amounts.add(price).add(dropCost);
  for (const { price } of transfers.values()) amounts.add(price);
  return amounts;
}

/** The departures in groups that share no type. */
export function groupsOf({ types, flights, departures }: ValidNetwork): Departure[][] {
  const parent = types.map((_, type) => type);
  const root = (type: number): number => {
    let at = type;
    while (parent[at] !== at) at = parent[at] = parent[parent[at]];
    return at;
  };
  for (const { fits } of flights) for (const type of fits) parent[root(type)] = root(fits[0]);
  const groups = types.map((): Departure[] => []);
  for (const departure of departures) groups[root(departure.flight.fits[0])].push(departure);
  return groups.filter((group) => group.length > 0);
}

export function partsOf(network: ValidNetwork, groups: readonly (readonly Departure[])[], unit: CostUnit): Part[] {
  const transfers = transfersOf(network, unit);
  const hasTransfers = network.transfers.size > 0;
  let arcs = 0;
  const flown = groups.map((departures) =>
    byType(departures).map(([type, own]) => {
      const moves = flightMoves(network, type, own, unit);
      const moments = momentsOf(hasTransfers ? moves : [], network.period);
      arcs += transferCount(transfers, moments);
      checkSize("arcs", arcs, "transfers");
      return { type: network.types[type], moves, moments };
    }),
  );
  return groups.map((departures, group) => ({
    network,
    unit,
    departures,
    layers: flown[group].map(({ type, moves, moments }) => ({
      ...graphOf(moves.concat(transferMoves(network, transfers, moments)), network.period),
      type,
      cost: unit.fromMoney(type.cost),
    })),
  }));
}

/** For each type in order, the departures that take it, by index. */
function byType(departures: readonly Departure[]): [number, Map<number, Departure>][] {
  const types = new Map<number, Map<number, Departure>>();
  departures.forEach((departure, index) => {
    for (const type of departure.flight.fits) types.set(type, (types.get(type) ?? new Map()).set(index, departure));
  });
  return [...types].sort(([a], [b]) => a - b);
}

/** The least that settles a part, stock limits aside. */
export function methodFor({ layers, departures }: Part): "sweep" | "flow" | "ilp" {
  if (layers.length > 1 || departures.some(({ flight }) => flight.dropCost !== undefined && flight.quantity > 0))
    return "ilp";
  return layers[0].moves.every(({ lower, upper }) => lower === upper) ? "sweep" : "flow";
}

export const arcCount = ({ layers }: Part): number => layers.reduce((sum, { tail }) => sum + tail.length, 0);
