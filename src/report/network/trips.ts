/** A network's plan seen trip by trip, over one period. */
import type { NetworkPlan, NetworkStop } from "../../network/types.js";
import { priceOfTransfer, type ValidNetwork } from "../../network/valid.js";
import { wrap } from "../../schedule/calendar.js";

/** Where a stop goes and when, in minutes on the network's clock. Stations are given by index. */
export interface Leg {
  readonly from: number;
  readonly to: number;
  /** A transfer has none. */
  readonly flight?: string;
  readonly isEmpty: boolean;
  readonly depart: number;
  readonly arrive: number;
}

/** The containers of one type that travel together, all loaded or all empty. It departs within the period. */
export interface Trip extends Leg {
  readonly type: string;
  /** For each container. */
  readonly price: number;
  containers: number;
}

export const stationIndex = ({ stations }: ValidNetwork): ((id: string) => number) => {
  const indices = new Map(stations.map(({ id }, index) => [id, index]));
  return (id) => indices.get(id) as number;
};

/** Gives the leg of a stop that starts at `start`. */
export function legsIn(network: ValidNetwork): (stop: NetworkStop, start: number) => Leg {
  const indexOf = stationIndex(network);
  return (stop, start) => {
    const [from, to] = [indexOf(stop.from), indexOf(stop.to)];
    const isEmpty = stop.flight === undefined || Boolean(stop.empty);
    const depart = start + (isEmpty ? 0 : network.stations[from].lead);
    const arrive = start + stop.end - stop.start - (isEmpty ? 0 : network.stations[to].delay);
    return { from, to, flight: stop.flight, isEmpty, depart, arrive };
  };
}

/** In order of departure. */
export function tripsOf(network: ValidNetwork, { rotations }: NetworkPlan): Trip[] {
  const { period, flights, ids } = network;
  const legOf = legsIn(network);
  // A flight has few trips, and so has a transfer at one time. Looking through those is quicker than a key for each stop.
  const groups = new Map<number | string, Trip[]>();
  for (const { type, stops } of rotations) {
    for (const stop of stops) {
      const { from, to, flight, isEmpty, depart: leaves, arrive } = legOf(stop, stop.start);
      const [depart, length] = [wrap(leaves, period), arrive - leaves];
      const key = flight === undefined ? `${from} ${to} ${depart} ${length}` : ids.indexOf(flight);
      const group = groups.get(key) ?? (groups.set(key, []).get(key) as Trip[]);
      const trip = group.find((each) => each.depart === depart && each.isEmpty === isEmpty && each.type === type);
      if (trip) trip.containers++;
      else {
        const price = typeof key === "number" ? flights[key].price : priceOfTransfer(network, from, to, length);
        group.push({ from, to, flight, isEmpty, depart, arrive: depart + length, type, price, containers: 1 });
      }
    }
  }
  return [...groups.values()].flat().sort((a, b) => a.depart - b.depart || a.from - b.from);
}
