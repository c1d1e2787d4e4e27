/**
 * What the table of airports says of a flight. It is evidence and not fact: made-up codes such as HUB and AAA are real
 * airports too. So a route also says how long it could take, which is how a file bears the table out.
 */
import { HOUR } from "../../schedule/calendar.js";
import { remembered } from "../cells/text.js";
import { type Zone, zoneNamed } from "./offsets.js";
import { packedAirports } from "./packed.js";

const EARTH_RADIUS = 6371;
/** Over the ground in km/h: a jet in the jet stream, and a turboprop or a jet on a detour against the wind. */
const SPEEDS = { fastest: 1100, slowest: 650 };
/** For taxiing, climbing and a padded timetable. */
const MOST_OVERHEAD = 80;
const LONGEST_FLIGHT = 20 * HOUR;

export interface Route {
  readonly from: Zone;
  readonly to: Zone;
  /** The least and the most minutes from gate to gate, with no stop. */
  readonly least: number;
  readonly most: number;
}

interface Airport {
  readonly zone: string;
  readonly latitude: number;
  readonly longitude: number;
}

let airports: Map<string, Airport> | undefined;

function unpacked(): Map<string, Airport> {
  const all = new Map<string, Airport>();
  const radians = (digits: string, start: number): number =>
    ((Number.parseInt(digits, 36) / 2 - start) * Math.PI) / 180;
  for (const [zone, entries] of packedAirports()
    .split("\n")
    .map((line) => line.split(" "))) {
    for (const [, code, north, east] of entries.matchAll(/(...)(..)(..)/g))
      all.set(code, { zone, latitude: radians(north, 90), longitude: radians(east, 180) });
  }
  return all;
}

/** Undefined unless both stations are in the table. */
export const routeBetween = (origin: string, destination: string): Route | undefined =>
  origin.length === 3 && destination.length === 3 ? (routesFrom(origin)(destination) ?? undefined) : undefined;

const routesFrom = remembered((origin: string) =>
  remembered((destination: string): Route | null => {
    airports ??= unpacked();
    const [a, b] = [airports.get(origin), airports.get(destination)];
    const [from, to] = a && b ? [zoneNamed(a.zone), zoneNamed(b.zone)] : [];
    if (!a || !b || !from || !to) return null;
    const cosine =
      Math.sin(a.latitude) * Math.sin(b.latitude) +
      Math.cos(a.latitude) * Math.cos(b.latitude) * Math.cos(a.longitude - b.longitude);
    const distance = EARTH_RADIUS * Math.acos(Math.min(1, cosine));
    const most = Math.min(LONGEST_FLIGHT, MOST_OVERHEAD + (HOUR * distance) / SPEEDS.slowest);
    return { from, to, least: Math.max(1, (HOUR * distance) / SPEEDS.fastest), most };
  }),
);

/** The first letters of the ICAO codes on each side of the Pacific, which the table does not have. */
const SHORES = [/^([ARVWYZ].|N[FWZ]|PG)[A-Z]{2}$/, /^([CKMS].|P[AH]|NT)[A-Z]{2}$/];

/** For a flight between ICAO codes over the date line, the lead of its second clock, to within some hours. Otherwise 0. */
export function roughLead(origin: string, destination: string): number {
  if (origin.length !== 4) return 0;
  const [from, to] = [origin, destination].map((code) => SHORES.findIndex((shore) => shore.test(code)));
  return from < 0 || to < 0 ? 0 : (from - to) * 17 * HOUR;
}
