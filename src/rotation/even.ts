/**
 * One loop for all containers, after van Lieshout and van Rossum, "The Fair Periodic Assignment Problem" (ATMOS 2025).
 *
 * Two loops with containers idle at the same instant become one, at no cost, by swapping what those two do next. With
 * a pool of exactly the peak nobody is idle at the peak, so every link stays inside one stretch of idleness, and loops
 * that these swaps cannot join are apart in every such plan. One more container then joins them all: it is idle for
 * a whole lap, so it meets each of them.
 */
import { type Links, linkFreely, type Walk } from "./free.js";

export function linkEvenly(walk: Walk): Links {
  const { starts, ends, byEnd } = walk;
  const next = linkFreely(walk);
  const loops = new Loops(next);

  // `waiting` is the hold, of those ended so far, whose container stays idle longest into the future.
  let waiting = byEnd[0];
  for (const hold of byEnd) {
    if (ends[hold] <= starts[next[waiting]] && loops.join(hold, waiting)) {
      [next[hold], next[waiting]] = [next[waiting], next[hold]];
    }
    if (starts[next[hold]] > starts[next[waiting]]) waiting = hold;
  }

  // The extra container: each loop hands over to the next one round the circle, which adds one lap in all.
  let last = byEnd[0];
  for (const hold of byEnd) {
    if (!loops.join(hold, last)) continue;
    [next[hold], next[last]] = [next[last], next[hold]];
    last = hold;
  }
  return next;
}

/** Which holds share a loop: a union-find. */
class Loops {
  private readonly parent: Int32Array;

  constructor(next: Links) {
    this.parent = next.map((_, hold) => hold);
    for (let hold = 0; hold < next.length; hold++) this.join(hold, next[hold]);
  }

  /** Returns whether the two were apart. */
  join(a: number, b: number): boolean {
    const rootA = this.root(a);
    const rootB = this.root(b);
    this.parent[Math.max(rootA, rootB)] = Math.min(rootA, rootB);
    return rootA !== rootB;
  }

  private root(hold: number): number {
    const { parent } = this;
    let at = hold;
    while (parent[at] !== at) {
      parent[at] = parent[parent[at]];
      at = parent[at];
    }
    return at;
  }
}
