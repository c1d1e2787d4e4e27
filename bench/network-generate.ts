/** Seeded generators of networks. None of them is a real airline's. */
import type { Flight, Network, NetworkType, Transfer } from "../src/network/index.js";
import { seededRandom } from "../src/search/random.js";

export interface AirlineOptions {
  flights: number;
  /** @default about one for every 30 flights, and fewer in a large airline */
  stations?: number;
  sizes?: 1 | 3;
  /** Transfers between near stations, or one between all of them. */
  transfers?: "near" | "all" | "none";
  seed?: number;
}

const WEEK = 10080;
const SIZES: NetworkType[] = [
  { id: "small", cost: 100, capacity: 1 },
  { id: "medium", cost: 170, capacity: 2 },
  { id: "large", cost: 230, capacity: 3 },
];

/** A week of round trips from a few hubs. Some stations export far more than they import, so empties must come back. */
export function airline({
  flights: count,
  stations = Math.ceil(1.2 * Math.sqrt(count)),
  sizes = 1,
  transfers = "near",
  seed = 1,
}: AirlineOptions): Network {
  const random = seededRandom(seed);
  const below = (limit: number) => Math.floor(random() * limit);
  const places = Array.from({ length: stations }, () => ({
    x: random(),
    y: random(),
    exports: 0.25 + 0.75 * random(),
  }));
  const distance = (a: number, b: number) => Math.hypot(places[a].x - places[b].x, places[a].y - places[b].y);
  const hubs = Math.ceil(stations / 20);

  const flights: Flight[] = [];
  while (flights.length < count) {
    const hub = below(hubs);
    const other = (hub + 1 + below(stations - 1)) % stations;
    const length = 60 + 5 * Math.round(140 * distance(hub, other));
    const positions = [8, 14, 30][below(3)];
    let depart = 5 * below(WEEK / 5);
    for (const [from, to] of [
      [hub, other],
      [other, hub],
    ]) {
      const quantity = Math.round(positions * places[from].exports * (0.5 + 0.5 * random()));
      const price = Math.ceil(length / 120);
      flights.push({
        id: `F${flights.length}`,
        from: `S${from}`,
        to: `S${to}`,
        depart,
        arrive: depart + length,
        quantity,
        positions,
        price,
      });
      depart = (depart + length + 90 + 5 * below(24)) % WEEK;
    }
  }

  const served = new Set(flights.map(({ from }) => from));
  const roads: Transfer[] = transfers === "all" ? [{ duration: 720, price: 50 }] : [];
  for (const from of transfers === "near" ? places.keys() : []) {
    for (const to of places.keys()) {
      if (from === to || !served.has(`S${from}`) || !served.has(`S${to}`) || distance(from, to) ** 2 > 0.5 / stations)
        continue;
      const duration = 120 + 5 * Math.round(800 * distance(from, to));
      roads.push({ from: `S${from}`, to: `S${to}`, duration, price: Math.round(duration / 25) });
    }
  }
  return { period: "week", lead: 180, delay: 240, types: SIZES.slice(0, sizes), transfers: roads, flights };
}
