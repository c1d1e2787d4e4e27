/**
 * A network's solve as it crosses to a Node thread. A clone of the caller's objects would lose what is inherited or
 * behind a getter, so each field is read by name, as `validate` reads it.
 */
import type { Flight, Network, NetworkOptions, NetworkType, Station, Transfer } from "../network/types.js";
import type { NetworkTask } from "./messages.js";

/** Every key of T, so that one which is added cannot be left behind. */
type Keys<T> = Record<keyof T, true>;

const NETWORK: Keys<Network> = {
  flights: true,
  period: true,
  lead: true,
  delay: true,
  stations: true,
  transfers: true,
  types: true,
};
const FLIGHT: Keys<Flight> = {
  id: true,
  from: true,
  to: true,
  depart: true,
  arrive: true,
  days: true,
  quantity: true,
  types: true,
  positions: true,
  price: true,
  dropCost: true,
};
const STATION: Keys<Station> = { id: true, lead: true, delay: true, utcOffset: true };
const TRANSFER: Keys<Transfer> = { from: true, to: true, duration: true, price: true };
const TYPE: Keys<NetworkType> = {
  id: true,
  cost: true,
  costPerUse: true,
  capacity: true,
  owned: true,
  max: true,
  stack: true,
};
const OPTIONS: Keys<NetworkTask["options"]> = {
  method: true,
  solver: true,
  search: true,
  timeLimit: true,
  workLimit: true,
  seed: true,
  gap: true,
};

function plain<T extends object>(item: T, keys: Keys<T>): T {
  const copy: Partial<Record<keyof T, unknown>> = {};
  for (const key in keys) {
    const value = item[key];
    if (value !== undefined) copy[key] = Array.isArray(value) ? Array.from(value) : value;
  }
  return copy as T;
}

export function plainTask(given: Network, options: NetworkOptions): NetworkTask {
  const { flights, stations, transfers, types, ...terms } = plain(given, NETWORK);
  const network = {
    ...terms,
    flights: flights.map((flight) => plain(flight, FLIGHT)),
    stations: stations?.map((station) => plain(station, STATION)),
    transfers: transfers?.map((transfer) => plain(transfer, TRANSFER)),
    types: types?.map((type) => plain(type, TYPE)),
  };
  return { network, options: plain<NetworkTask["options"]>(options, OPTIONS) };
}
