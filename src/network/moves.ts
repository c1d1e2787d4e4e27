/**
 * All that a container of one type can do but wait: fly loaded, fly empty, or go by transfer.
 *
 * A container may as well start its transfers when it comes free, and they matter only for the next flight that can take
 * it. So a chain needs a move only from the last such moment that still makes each flight. A transfer between all stations
 * goes by way of a road, which is a station of its own: one move onto it from each such moment, and one off it to each flight.
 */
import { ONCE, wrap } from "../schedule/calendar.js";
import { countBelow } from "../sweep/order.js";
import type { CostUnit } from "../ways/units.js";
import type { Chain, Transfers } from "./chains.js";
import type { Departure, ValidNetwork } from "./valid.js";

export interface Move {
  readonly kind: "loaded" | "empty" | "transfer" | "onto road" | "off road";
  /** The index of its departure among those of the part, or -1. */
  readonly departure: number;
  readonly chain?: Chain;
  /** Roads are numbered after the stations. */
  readonly from: number;
  readonly to: number;
  /** Within the period. */
  readonly start: number;
  /** That of a transfer includes the wait for the next flight. */
  readonly length: number;
  /** Some cheapest plan keeps within these, if there is any plan. */
  readonly lower: number;
  readonly upper: number;
  /** For each container, in the solvers' unit. */
  readonly price: number;
}

export const emptiesOf = ({ kind, chain }: Move): number => chain?.legs ?? (kind === "empty" ? 1 : 0);

/** The moves of a type on these departures, in their order. */
export function flightMoves(
  network: ValidNetwork,
  type: number,
  departures: ReadonlyMap<number, Departure>,
  unit: CostUnit,
): Move[] {
  const { period, stations } = network;
  const { capacity, costPerUse, stack } = network.types[type];
  const moves: Move[] = [];
  for (const [departure, { flight, time }] of departures) {
    const { from, to, quantity, positions } = flight;
    const add = (
      kind: Move["kind"],
      lead: number,
      delay: number,
      lower: number,
      upper: number,
      price: number,
    ): void => {
      const [start, length] = [wrap(time - lead, period), lead + flight.length + delay];
      if (upper > 0) moves.push({ kind, departure, chain: undefined, from, to, start, length, lower, upper, price });
    };
    const price = unit.fromMoney(flight.price);
    const fewest = Math.min(Math.ceil(quantity / capacity), positions ?? Infinity);
    const least = flight.fits.length === 1 && flight.dropCost === undefined ? fewest : 0;
    // Spreading a load thinly moves more containers. Where they could ride empty or stay put, that is never better.
    const most = positions === undefined && from !== to ? quantity : fewest;
    add("loaded", stations[from].lead, stations[to].delay, least, most, price + unit.fromMoney(costPerUse));
    if (positions !== undefined && from !== to) add("empty", 0, 0, 0, stack * (positions - least), price);
  }
  return moves;
}

/** For each station that has any, in rising order: when flights free containers, and when they take them. */
export interface Moments {
  readonly frees: ReadonlyMap<number, Float64Array>;
  readonly takes: ReadonlyMap<number, Float64Array>;
}

export function momentsOf(moves: readonly Move[], period: number): Moments {
  const byStation = (end: "from" | "to"): Map<number, Float64Array> => {
    const times = new Map<number, Set<number>>();
    for (const move of moves) {
      const time = end === "from" ? move.start : wrap(move.start + move.length, period);
      times.set(move[end], (times.get(move[end]) ?? new Set<number>()).add(time));
    }
    return new Map(Array.from(times, ([station, set]) => [station, Float64Array.from(set).sort()]));
  };
  return { frees: byStation("to"), takes: byStation("from") };
}

/** The most moves that `transferMoves` can make. */
export function transferCount({ chains, roads }: Transfers, { frees, takes }: Moments): number {
  const moments = [...frees.values(), ...takes.values()].reduce((sum, times) => sum + times.length, 0);
  return chains.reduce(
    (sum, { from, to }) => sum + Math.min(frees.get(from)?.length ?? 0, takes.get(to)?.length ?? 0),
    roads.length * moments,
  );
}

export function transferMoves(
  { period, stations }: ValidNetwork,
  { chains, roads }: Transfers,
  { frees, takes }: Moments,
): Move[] {
  const moves: Move[] = [];
  const add = (kind: Move["kind"], from: number, to: number, start: number, length: number, chain?: Chain): void => {
    moves.push({
      kind,
      departure: -1,
      chain,
      from,
      to,
      start,
      length,
      lower: 0,
      upper: Infinity,
      price: chain?.price ?? 0,
    });
  };
  for (const chain of chains) {
    const [starts, flights] = [frees.get(chain.from), takes.get(chain.to)];
    if (!starts || !flights) continue;
    const made = starts.map((start) => nextOf(flights, start + chain.duration, period));
    starts.forEach((start, at) => {
      const madeByNext = at + 1 < made.length ? made[at + 1] : made[0] + period;
      if (made[at] < madeByNext) add("transfer", chain.from, chain.to, start, made[at] - start, chain);
    });
  }
  roads.forEach((chain, index) => {
    const road = stations.length + index;
    for (const [from, times] of frees)
      for (const time of times) add("onto road", from, road, time, chain.duration, chain);
    for (const [to, times] of takes) for (const time of times) add("off road", road, to, time, 0);
  });
  return moves;
}

/** The first of the `times`, in any period, from `time` on. Infinity if there is none. */
function nextOf(times: Float64Array, time: number, period: number): number {
  const within = wrap(time, period);
  const next = times[countBelow(times, within)] ?? (period === ONCE ? Infinity : times[0] + period);
  return time - within + next;
}
