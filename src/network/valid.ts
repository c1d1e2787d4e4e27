/** A network with no faults, in whole minutes. It is all that `verify` and the solvers have in common. */
import type { Ids } from "../schedule/ids.js";
import type { Timeline } from "../schedule/time.js";
import type { NetworkType } from "./types.js";

export interface ValidNetwork extends Timeline {
  readonly stations: readonly ValidStation[];
  readonly types: readonly ValidNetworkType[];
  readonly ids: Ids;
  readonly flights: readonly ValidFlight[];
  /** Flight by flight, one for each of its days. */
  readonly departures: readonly Departure[];
  /** By `keyOfTransfer`. Of those that differ only in price, the cheapest. */
  readonly transfers: ReadonlyMap<string, ValidTransfer>;
}

export type ValidNetworkType = Required<NetworkType>;

export interface ValidStation {
  readonly id: string;
  readonly lead: number;
  readonly delay: number;
  /** Local time less the network's, in minutes. */
  readonly utcOffset: number;
}

/** Stations and types are given by index. */
export interface ValidFlight {
  readonly id: number;
  readonly from: number;
  readonly to: number;
  readonly length: number;
  readonly quantity: number;
  readonly fits: readonly number[];
  readonly positions?: number;
  readonly price: number;
  readonly dropCost?: number;
  /** Its departures are from this index on. */
  readonly firstDeparture: number;
}

export interface Departure {
  readonly flight: ValidFlight;
  /** Within the period. */
  readonly time: number;
}

/** The open end of a transfer. */
export const ANYWHERE = -1;

export interface ValidTransfer {
  readonly from: number;
  readonly to: number;
  readonly duration: number;
  readonly price: number;
}

export const keyOfTransfer = (from: number, to: number, duration: number): string => `${from} ${to} ${duration}`;

/** The price of going from one station to another in exactly this time, or Infinity if no transfer does. */
export function priceOfTransfer({ transfers }: ValidNetwork, from: number, to: number, duration: number): number {
  const price = (a: number, b: number): number => transfers.get(keyOfTransfer(a, b, duration))?.price ?? Infinity;
  return Math.min(price(from, to), price(from, ANYWHERE), price(ANYWHERE, to), price(ANYWHERE, ANYWHERE));
}
