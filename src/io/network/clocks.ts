/**
 * Gives every station a clock. Each is placed by the best evidence that links it to one already placed: zones, then
 * durations, and failing both its neighbour's clock, moved only as far as makes its flights land after they leave.
 * Moving all of one station's times together changes no connection there, so such a guess bears only on transfers.
 */
import { HOUR } from "../../schedule/calendar.js";
import type { Leg } from "../movements/traffic.js";
import type { Passage } from "../records/local-times.js";
import type { Zone } from "../zones/offsets.js";

export interface Clock {
  readonly zone: Zone;
  /** Added to the zone's offset. */
  readonly shift: number;
  /** The clocks of one group are known relative to each other. */
  readonly group: number;
}

/** The flights from one station to another. */
interface Link {
  hasZones: boolean;
  /** How far each flight's duration puts the second clock ahead of the first. */
  readonly leads: number[];
  shortest: number;
}

/** The group of the stations that have zones, whose offsets are from UTC. */
export const ZONED = 0;
const NO_ZONE: Zone = () => 0;
const NO_LINK: Link = { hasZones: false, leads: [], shortest: Infinity };

export const medianOf = (values: readonly number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

/** `stations` has the busiest first. Zones are compared as they stand at the time `reference`. */
export function clocksOf(legs: readonly Leg[], stations: readonly string[], reference: number): Map<string, Clock> {
  const links = new Map(stations.map((station) => [station, new Map<string, Link>()]));
  const [stated, zones] = [new Map<string, Zone>(), new Map<string, Zone>()];
  for (const { origin, destination, passage } of legs) {
    const { span, duration, zones: own, areStated } = passage as Passage;
    const link = links.get(origin)?.get(destination) ?? { ...NO_LINK, leads: [] };
    links.get(origin)?.set(destination, link);
    if (!links.get(destination)?.has(origin)) links.get(destination)?.set(origin, { ...NO_LINK, leads: [] });
    link.shortest = Math.min(link.shortest, span);
    link.hasZones ||= own !== undefined;
    if (own) (areStated ? stated : zones).set(origin, own[0]).set(destination, own[1]);
    else if (duration !== undefined) link.leads.push(span - duration);
  }

  const clocks = new Map<string, Clock>();
  const offsetOf = ({ zone, shift }: Clock): number => zone(reference) + shift;
  const linkOf = (from: string, to: string): Link => links.get(from)?.get(to) ?? NO_LINK;
  const neighboursOf = (station: string): Iterable<string> => links.get(station)?.keys() ?? [];
  /** Pairs of a station that is placed and a neighbour: linked by zones, by durations, and by nothing. */
  const waiting: [string, string][][] = [[], [], []];
  const place = (station: string, clock: Clock): void => {
    clocks.set(station, clock);
    for (const other of neighboursOf(station)) {
      const ways = [linkOf(station, other), linkOf(other, station)];
      const rank = ways.some(({ hasZones }) => hasZones) ? 0 : ways.some(({ leads }) => leads.length > 0) ? 1 : 2;
      if (!clocks.has(other)) waiting[rank].push([station, other]);
    }
  };
  const taken = [0, 0, 0];
  const next = (rank: number): [Clock, string, string] | undefined => {
    while (taken[rank] < waiting[rank].length) {
      const [from, to] = waiting[rank][taken[rank]++];
      if (!clocks.has(to)) return [clocks.get(from) as Clock, from, to];
    }
    return undefined;
  };
  /** The offset nearest to `wanted` at which the flights to and from the stations placed so far have a length. */
  const possible = (station: string, wanted: number): number => {
    let [least, most] = [-Infinity, Infinity];
    for (const other of neighboursOf(station)) {
      const clock = clocks.get(other);
      if (!clock) continue;
      least = Math.max(least, offsetOf(clock) - linkOf(station, other).shortest);
      most = Math.min(most, offsetOf(clock) + linkOf(other, station).shortest);
    }
    if (wanted > least && wanted < most) return wanted;
    if (!Number.isFinite(most - least)) return wanted <= least ? least + HOUR : most - HOUR;
    return toZoneStep((least + most) / 2, most - least > HOUR ? HOUR / 2 : 1);
  };

  for (const [station, zone] of stated) place(station, { zone, shift: 0, group: ZONED });
  const unplaced = (among: (station: string) => boolean) => stations.find((each) => !clocks.has(each) && among(each));
  for (let groups = ZONED + 1; clocks.size < stations.length; ) {
    const byZones = next(0);
    const known = byZones ?? next(1);
    const zoned = known || zones.size === 0 ? undefined : unplaced((station) => zones.has(station));
    const linked = known ?? (zoned === undefined ? next(2) : undefined);
    if (!linked) {
      const station = zoned ?? (unplaced(() => true) as string);
      place(station, { zone: zones.get(station) ?? NO_ZONE, shift: 0, group: zoned ? ZONED : groups++ });
      continue;
    }
    const [clock, from, to] = linked;
    const zone = zones.get(to) ?? clock.zone;
    const offset = known ? offsetOf(clock) + leadBy(linkOf(from, to), linkOf(to, from)) : possible(to, offsetOf(clock));
    place(to, { zone, shift: byZones ? clock.shift : offset - zone(reference), group: known ? clock.group : groups++ });
  }
  return clocks;
}

const toZoneStep = (minutes: number, step: number): number => Math.round(minutes / step) * step || 0;

/** Durations may leave out the taxiing, which cancels between the two directions. */
function leadBy({ leads: out }: Link, { leads: back }: Link): number {
  if (out.length + back.length === 0) return 0;
  if (out.length > 0 && back.length > 0) return toZoneStep((medianOf(out) - medianOf(back)) / 2, HOUR / 4);
  const lead = out.length > 0 ? medianOf(out) : -medianOf(back);
  return lead % (HOUR / 4) === 0 && Math.abs(lead) > HOUR / 2 ? lead : toZoneStep(lead, HOUR);
}
