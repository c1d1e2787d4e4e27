/** The plain time-space model that people write by hand for a generated airline, and LEMON where it is installed. */
import { spawnSync } from "node:child_process";
import { textOf } from "../src/ilp/export.js";
import { Model } from "../src/ilp/model.js";
import type { Circulation } from "../src/network/flow/circulation.js";
import type { Network } from "../src/network/index.js";

const WEEK = 10080;

/** A node for each type, station and minute at which anything happens, and each listed transfer from each arrival. */
export function plainModel({ flights, types, transfers, lead, delay }: Network): string {
  const model = new Model();
  const label = (word: string) => () => [word];
  const loads = flights.map(({ quantity }) => model.addRow(label("load"), quantity, Infinity));
  const rooms = flights.map(({ positions }) => model.addRow(label("room"), -Infinity, positions));
  for (const { cost, capacity } of types) {
    const rings = new Map<string, Map<number, number>>();
    const node = (station: string, time: number) => {
      if (!rings.has(station)) rings.set(station, new Map());
      const ring = rings.get(station);
      const minute = (time + WEEK) % WEEK;
      if (!ring.has(minute)) ring.set(minute, model.addRow(label("node"), 0, 0));
      return ring.get(minute);
    };
    const arc = (from: string, start: number, to: string, end: number, price: number, continuous: boolean) => {
      const laps = Math.floor(end / WEEK) - Math.floor(start / WEEK);
      model.addColumn(label("arc"), { cost: price + cost * laps, continuous });
      if (node(from, start) === node(to, end)) return;
      model.addEntry(node(from, start), -1);
      model.addEntry(node(to, end), 1);
    };
    const frees = new Map<string, Set<number>>();
    flights.forEach(({ from, to, depart, arrive, price }, flight) => {
      const [loaded, empty] = [Number(arrive) + Number(delay), Number(arrive)];
      arc(from, Number(depart) - Number(lead), to, loaded, price, false);
      model.addEntry(loads[flight], capacity);
      model.addEntry(rooms[flight], 1);
      arc(from, Number(depart), to, empty, price, false);
      model.addEntry(rooms[flight], 1);
      frees.set(to, (frees.get(to) ?? new Set<number>()).add(loaded % WEEK).add(empty % WEEK));
    });
    for (const { from, to, duration, price } of chained(transfers))
      for (const time of frees.get(from) ?? []) arc(from, time, to, time + duration, price, false);
    for (const [station, ring] of rings) {
      const times = [...ring.keys()].sort((a, b) => a - b);
      for (const [at, time] of times.entries()) arc(station, time, station, times[at + 1] ?? times[0] + WEEK, 0, true);
    }
  }
  return textOf(model, "mps");
}

/** The listed transfers, and each chain of them that no other beats on both time and price. */
function chained(transfers: Network["transfers"]) {
  const listed = transfers.map(({ from, to, duration, price }) => ({ from, to, duration: Number(duration), price }));
  const beats = (a, b) => a.from === b.from && a.to === b.to && a.duration <= b.duration && a.price <= b.price;
  const chains = [...listed];
  for (const chain of chains) {
    for (const { to, duration, price } of listed.filter(({ from, to }) => from === chain.to && to !== chain.from)) {
      const longer = { from: chain.from, to, duration: chain.duration + duration, price: chain.price + price };
      if (!chains.some((other) => beats(other, longer))) chains.push(longer);
    }
  }
  return chains.filter((chain) => !chains.some((other) => other !== chain && beats(other, chain)));
}

/** Whether LEMON's program could be built. Debian has the library as liblemon-dev. */
export const buildLemon = (source: string, program: string): boolean =>
  spawnSync("g++", ["-O3", "-std=c++17", "-o", program, source]).status === 0;

export function runLemon(program: string, { nodes, tail, head, lower, upper, cost }: Circulation) {
  const arcs = Array.from(
    tail,
    (from, arc) => `${from} ${head[arc]} ${lower[arc]} ${upper[arc] < Infinity ? upper[arc] : -1} ${cost[arc]}`,
  );
  const { stdout } = spawnSync(program, { input: `${nodes} ${arcs.length}\n${arcs.join("\n")}\n`, encoding: "utf8" });
  const [answer, milliseconds] = stdout.split(" ").map(Number);
  return { answer, milliseconds };
}
