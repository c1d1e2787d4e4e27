/** The arcs of a type that a model has: all of them, those of a neighbourhood, or one station to the next with time left out. */
import type { Flow } from "../graph.js";
import type { Layer } from "../parts.js";

export interface Arc {
  /** Its index in the graph; for waits that were joined, that of the first. */
  readonly index: number;
  readonly tail: number;
  readonly head: number;
  readonly laps: number;
  /** The containers on it that the model may take off. */
  readonly now: number;
}

/**
 * The open moves, and the waits between them. Where no open move ends or starts, waits are joined: all of them change
 * alike, so the one with the least flow is the one that limits the change.
 */
export function openArcs(layer: Layer, isOpen: (move: number) => boolean, flow?: Flow): Arc[] {
  const { moves, tail, head, laps, rings, outside } = layer;
  const arcs: Arc[] = [];
  const isKept = new Uint8Array(layer.nodes);
  if (outside >= 0) isKept[outside] = 1;
  for (let index = 0; index < moves.length; index++) {
    if (!isOpen(index)) continue;
    isKept[tail[index]] = isKept[head[index]] = 1;
    arcs.push({ index, tail: tail[index], head: head[index], laps: laps[index], now: flow?.[index] ?? 0 });
  }
  for (const { first, end } of rings) {
    for (let index = first; index < end; index++) {
      if (!isKept[tail[index]]) continue;
      let [last, crossings, now] = [index, laps[index], flow?.[index] ?? 0];
      while (!isKept[head[last]]) {
        last = last + 1 < end ? last + 1 : first;
        crossings += laps[last];
        now = Math.min(now, flow?.[last] ?? 0);
      }
      if (tail[index] !== head[last]) arcs.push({ index, tail: tail[index], head: head[last], laps: crossings, now });
    }
  }
  return arcs;
}

/** Each station is a node, so one transfer between two of them stands for all. */
export function timelessArcs({ moves }: Layer): Arc[] {
  const seen = new Set<string>();
  return moves.flatMap(({ departure, from, to }, index) =>
    departure < 0 && seen.size === seen.add(`${from} ${to}`).size
      ? []
      : [{ index, tail: from, head: to, laps: 0, now: 0 }],
  );
}
