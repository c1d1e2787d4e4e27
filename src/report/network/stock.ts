/**
 * What stands at each station. A container stands where one stop frees it until the next takes it, so a station's stock
 * is the hub's sweep over those waits. Where nothing repeats, it also stands from the beginning, and until the end.
 */
import type { NetworkPlan } from "../../network/types.js";
import type { ValidNetwork } from "../../network/valid.js";
import { DAY, HOUR, ONCE, wrap } from "../../schedule/calendar.js";
import { type Profile, profileOf } from "../../sweep/profile.js";
import type { Extent } from "../axis.js";
import { stationIndex, type Trip } from "./trips.js";

/** Of one station, for one type or for all together. Containers in and out are counted over one period. */
export interface Stock {
  readonly station: number;
  readonly type?: string;
  /** The containers that stand free there, from the start of the extent to its end. */
  readonly profile: Profile;
  readonly atStart: number;
  readonly most: number;
  readonly least: number;
  readonly loadedIn: number;
  readonly loadedOut: number;
  readonly emptyIn: number;
  readonly emptyOut: number;
}

/** The period, or else whole hours from before the first container is taken until after the last is free. */
export function extentOfPlan({ period }: ValidNetwork, { rotations }: NetworkPlan): Extent {
  if (period !== ONCE) return { from: 0, to: period };
  if (rotations.length === 0) return { from: 0, to: DAY };
  const first = rotations.reduce((least, { stops }) => Math.min(least, stops[0].start), Infinity);
  const last = rotations.reduce((most, { stops }) => Math.max(most, stops[stops.length - 1].end), -Infinity);
  return { from: HOUR * (Math.ceil(first / HOUR) - 1), to: HOUR * (Math.floor(last / HOUR) + 1) };
}

class Ledger {
  readonly starts: number[] = [];
  readonly lengths: number[] = [];
  readonly traffic = { loadedIn: 0, loadedOut: 0, emptyIn: 0, emptyOut: 0 };
}

/**
 * For each station in the network's order, all types together. `byType` gives one for each type that comes to it
 * instead, in the order of the plan.
 */
export function stocksOf(network: ValidNetwork, plan: NetworkPlan, trips: readonly Trip[], byType: boolean): Stock[] {
  const { period } = network;
  const extent = extentOfPlan(network, plan);
  const indexOf = stationIndex(network);
  const ledgers = network.stations.map(() => new Map<string | undefined, Ledger>());
  const ledgerOf = (station: number, type: string): Ledger => {
    const key = byType ? type : undefined;
    return ledgers[station].get(key) ?? (ledgers[station].set(key, new Ledger()).get(key) as Ledger);
  };

  for (const { type, containers, stops } of plan.rotations) {
    const wait = (station: string, from: number, until: number): void => {
      const { starts, lengths } = ledgerOf(indexOf(station), type);
      if (until === from) return;
      starts.push(wrap(from, period));
      lengths.push(until - from);
    };
    const [first] = stops;
    if (period === ONCE) wait(first.from, extent.from, first.start);
    const again = period === ONCE ? extent.to : first.start + containers * period;
    for (const [at, { to, end }] of stops.entries()) wait(to, end, stops[at + 1]?.start ?? again);
  }
  for (const { type, from, to, isEmpty, containers } of trips) {
    ledgerOf(from, type).traffic[isEmpty ? "emptyOut" : "loadedOut"] += containers;
    ledgerOf(to, type).traffic[isEmpty ? "emptyIn" : "loadedIn"] += containers;
  }
  return ledgers.flatMap((own, station) => {
    if (own.size === 0) own.set(undefined, new Ledger());
    return Array.from(own, ([type, ledger]) => ({
      station,
      type,
      ...ledger.traffic,
      ...sweep(ledger, period, extent),
    }));
  });
}

function sweep({ starts, lengths }: Ledger, period: number, { from, to }: Extent) {
  const swept = profileOf({
    period,
    start: Float64Array.from(starts),
    length: Float64Array.from(lengths),
    count: new Int32Array(starts.length).fill(1),
  });
  const times = swept.times.filter((time) => time < to);
  const loads = swept.loads.slice(0, times.length);
  if (times[0] !== from) {
    times.unshift(from);
    loads.unshift(0);
  }
  return {
    profile: { period, times, loads },
    atStart: loads[0],
    most: loads.reduce((a, b) => Math.max(a, b)),
    least: loads.reduce((a, b) => Math.min(a, b)),
  };
}
