/**
 * The time-space graph of one type: a ring of nodes for each station, joined by the moves. A run of arrivals and the
 * departures that follow it are one node, since any of those containers can take any of those moves. The pool is the flow
 * that crosses the end of the period. Where nothing repeats, each ring passes through one node that stands for outside.
 */
import { ONCE, wrap } from "../schedule/calendar.js";
import { orderBy } from "../sweep/order.js";
import type { Move } from "./moves.js";

export interface Graph {
  readonly moves: readonly Move[];
  readonly nodes: number;
  /** The arcs are the moves, and then the waits of one ring after another. */
  readonly tail: Int32Array;
  readonly head: Int32Array;
  /** How often an arc crosses the end of the period. */
  readonly laps: Float64Array;
  readonly rings: readonly Ring[];
  /** The last node, or -1 where the network repeats. */
  readonly outside: number;
}

/** The waits of a station are the arcs from `first` up to `end`, in order of time. */
export interface Ring {
  readonly station: number;
  readonly first: number;
  readonly end: number;
}

/** How many containers take each arc. */
export type Flow = Float64Array;

export function graphOf(moves: readonly Move[], period: number): Graph {
  // Event m is the end of move m, and event count + m its start. So at the same minute, ends come first.
  const count = moves.length;
  const times = new Float64Array(2 * count);
  const places = new Int32Array(2 * count);
  moves.forEach(({ from, to, start, length }, move) => {
    times[move] = wrap(start + length, period);
    times[count + move] = start;
    places[move] = to;
    places[count + move] = from;
  });
  const byTime = orderBy(times);
  const events = orderBy(byTime.map((event) => places[event])).map((rank) => byTime[rank]);

  const nodeOf = new Int32Array(2 * count);
  const firsts: { station: number; node: number }[] = [];
  let nodes = 0;
  events.forEach((event, rank) => {
    const isFirst = rank === 0 || places[event] !== places[events[rank - 1]];
    if (isFirst) firsts.push({ station: places[event], node: nodes });
    if (isFirst || (event < count && events[rank - 1] >= count)) nodes++;
    nodeOf[event] = nodes - 1;
  });

  const outside = period === ONCE ? nodes : -1;
  const arcs = count + nodes + (period === ONCE ? firsts.length : 0);
  const [tail, head, laps] = [new Int32Array(arcs), new Int32Array(arcs), new Float64Array(arcs)];
  let arc = 0;
  const add = (from: number, to: number, crossings: number): void => {
    tail[arc] = from;
    head[arc] = to;
    laps[arc++] = crossings;
  };
  for (const { start, length } of moves)
    add(nodeOf[count + arc], nodeOf[arc], period === ONCE ? 0 : Math.floor((start + length) / period));
  const rings = firsts.map(({ station, node }, index) => {
    const first = arc;
    const last = (firsts[index + 1]?.node ?? nodes) - 1;
    add(period === ONCE ? outside : last, node, 1);
    for (let at = node; at < last; at++) add(at, at + 1, 0);
    if (period === ONCE) add(last, outside, 0);
    return { station, first, end: arc };
  });
  return { moves, nodes: period === ONCE ? nodes + 1 : nodes, tail, head, laps, rings, outside };
}

/**
 * Sweeps each station: sets the waits of `flow` to the least that its moves need, and returns the pool. That is Infinity
 * if a station gains or loses containers from one period to the next.
 */
export function sweep({ moves, nodes, tail, head, laps, rings, outside }: Graph, flow: Flow): number {
  const gain = new Float64Array(nodes);
  for (let move = 0; move < moves.length; move++) {
    gain[tail[move]] -= flow[move];
    gain[head[move]] += flow[move];
  }
  for (const { first, end } of rings) {
    let level = 0;
    let lowest = 0;
    for (let arc = first; arc < end; arc++) {
      flow[arc] = level;
      lowest = Math.min(lowest, level);
      level += gain[head[arc]];
    }
    if (level !== 0 && outside < 0) return Infinity;
    for (let arc = first; arc < end; arc++) flow[arc] -= lowest;
  }
  return flow.reduce((pool, count, arc) => pool + count * laps[arc], 0);
}
