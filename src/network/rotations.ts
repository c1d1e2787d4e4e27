/**
 * From a type's flow to its rotations. Each station is walked once round, from a moment when nothing stands there, and each
 * move takes the container that has waited longest, as at a hub.
 */
import { linkFreely } from "../rotation/free.js";
import { loopsOf } from "../rotation/loops.js";
import { ONCE, wrap } from "../schedule/calendar.js";
import { orderBy } from "../sweep/order.js";
import type { Chain } from "./chains.js";
import type { Flow } from "./graph.js";
import type { Move } from "./moves.js";
import type { Layer, Part } from "./parts.js";
import type { NetworkRotation, NetworkStop } from "./types.js";
import { priceOfTransfer } from "./valid.js";

export function stopCount({ moves }: Layer, flow: Flow): number {
  return moves.reduce(
    (sum, { kind, chain }, move) => sum + flow[move] * (kind === "off road" ? 0 : (chain?.legs ?? 1)),
    0,
  );
}

/** `flow` has been swept. `price` is what the stops cost, in money. A loop that carries no load is left out. */
export function rotationsOf(part: Part, layer: Layer, flow: Flow): { rotations: NetworkRotation[]; price: number } {
  const { moves, tail, head, type } = layer;
  const trips = new Int32Array(moves.reduce((sum, _, move) => sum + flow[move], 0));
  for (let move = 0, at = 0; move < moves.length; at += flow[move++]) trips.fill(move, at, at + flow[move]);

  const rank = ranksOf(layer, flow);
  const ends = trips.map((move) => rank[head[move]]);
  const next = linkFreely(
    { starts: trips.map((move) => rank[tail[move]]), ends, byEnd: orderBy(ends) },
    { from: trips.map((move) => moves[move].from), to: trips.map((move) => moves[move].to) },
  );
  const loaded = trips.map((_, trip) => trip).filter((trip) => moves[trips[trip]].kind === "loaded");
  const byStart = orderBy(loaded.map((trip) => moves[trips[trip]].start)).map((at) => loaded[at]);
  const loops = loopsOf(next, byStart);

  const { period } = part.network;
  let price = 0;
  const rotations = loops.ends.map((end, loop) => {
    const journey = new Journey(part, type.costPerUse);
    const own = loops.order.subarray(loops.ends[loop - 1] ?? 0, end);
    for (const trip of own) journey.take(moves[trips[trip]], moves[trips[next[trip]]]);
    const { stops } = journey;
    price += journey.price;
    const containers = period === ONCE ? 1 : Math.ceil((stops[stops.length - 1].end - stops[0].start) / period);
    return { type: type.id, containers, stops };
  });
  return { rotations, price };
}

/** The place of each node in the walk. */
function ranksOf({ nodes, rings, head, outside }: Layer, flow: Flow): Int32Array {
  const rank = new Int32Array(nodes);
  let next = 0;
  for (const { first, end } of rings) {
    const cut = outside < 0 ? flow.subarray(first, end).indexOf(0) : 0;
    for (let step = 0; step < end - first; step++) rank[head[first + ((cut + step) % (end - first))]] = next++;
  }
  return rank;
}

/** The stops of one rotation, each as soon after the last as it comes round. */
class Journey {
  readonly stops: NetworkStop[] = [];
  price = 0;

  constructor(
    private readonly part: Part,
    private readonly costPerUse: number,
  ) {}

  take(move: Move, following: Move | undefined): void {
    const { network, departures } = this.part;
    const free = this.stops.at(-1)?.end ?? move.start;
    const start = free + wrap(move.start - free, network.period);
    if (move.kind === "transfer") {
      const legs: Chain[] = [];
      for (let leg = move.chain; leg; leg = leg.before) legs.push(leg);
      for (const { before, to, duration } of legs.reverse())
        this.transfer(before?.to ?? move.from, to, start + (before?.duration ?? 0), start + duration);
    } else if (move.kind === "onto road") {
      if (following && following.to !== move.from) this.transfer(move.from, following.to, start, start + move.length);
    } else if (move.kind !== "off road") {
      const { flight } = departures[move.departure];
      const [from, to] = [network.stations[move.from].id, network.stations[move.to].id];
      const stop: NetworkStop = { from, to, start, end: start + move.length, flight: network.ids.names[flight.id] };
      if (move.kind === "empty") stop.empty = true;
      this.stops.push(stop);
      this.price += flight.price + (stop.empty ? 0 : this.costPerUse);
    }
  }

  private transfer(from: number, to: number, start: number, end: number): void {
    const { network } = this.part;
    this.stops.push({ from: network.stations[from].id, to: network.stations[to].id, start, end, empty: true });
    this.price += priceOfTransfer(network, from, to, end - start);
  }
}
