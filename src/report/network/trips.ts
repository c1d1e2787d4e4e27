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
  const { period, flights, ids, types } = network;
  const legOf = legsIn(network);
  const typeIndex = new Map(types.map(({ id }, index) => [id, index]));
  const trips = new Map<string, Trip>();
  for (const { type, stops } of rotations) {
    for (const stop of stops) {
      const leg = legOf(stop, stop.start);
      const [depart, length] = [wrap(leg.depart, period), leg.arrive - leg.depart];
      const flight = leg.flight === undefined ? -1 : ids.indexOf(leg.flight);
      const means = flight < 0 ? `${leg.from} ${leg.to} ${length}` : `${flight} ${leg.isEmpty}`;
      const key = `${typeIndex.get(type)} ${depart} ${means}`;
      const trip = trips.get(key);
      if (trip) trip.containers++;
      else {
        const price = flight < 0 ? priceOfTransfer(network, leg.from, leg.to, length) : flights[flight].price;
        trips.set(key, { ...leg, depart, arrive: depart + length, type, price, containers: 1 });
      }
    }
  }
  return [...trips.values()].sort((a, b) => a.depart - b.depart || a.from - b.from);
}
