/** A problem with only some of its cliques, and only the jobs that cannot keep out of those for free. */
import type { Part } from "../ilp/clique.js";
import { cliquesOf } from "../ways/cliques.js";
import { DROP, emptySelection, mostUses, type Need, type Problem, type Selection, waysOf } from "../ways/problem.js";

export interface CoreRelaxation {
  readonly part: Part;
  /** The other jobs, each in ways that cost nothing and meet no row of the part. */
  readonly outside: Selection;
  readonly nonzeros: number;
}

/** `base` is 0 for the cliques to keep. Of its free ways, a need takes the one with the largest of the `shares`. */
export function coreOf(problem: Problem, base: Float64Array, shares: Float64Array): CoreRelaxation {
  const { jobs, ways, limits } = problem;
  const { first, from, span, laps } = cliquesOf(problem);
  const before = new Int32Array(base.length + 1);
  for (let clique = 0; clique < base.length; clique++) before[clique + 1] = before[clique] + Number(base[clique] === 0);
  const rowsMet = (way: number): number => {
    const { type } = ways[way];
    if (type === DROP) return 0;
    const low = first[type];
    const high = first[type + 1];
    const end = from[way] + (laps[way] > 0 ? high - low : span[way]);
    return before[Math.min(end, high)] - before[from[way]] + before[low + Math.max(0, end - high)] - before[low];
  };
  const freeWay = (need: Need): number => {
    let best = -1;
    for (let way = need.from; way < need.to; way++) {
      if (ways[way].price > 0 || (best >= 0 && shares[way] <= shares[best])) continue;
      if (rowsMet(way) === 0 && !limits.some(({ perUse }) => perUse?.[way])) best = way;
    }
    return best;
  };

  const outside = emptySelection(problem);
  const inside: number[] = [];
  let nonzeros = 0;
  for (let job = 0; job < jobs.length; job++) {
    const free = jobs[job][0].needs.map(freeWay);
    if (!free.includes(-1)) for (const way of free) outside.uses[way] = mostUses(ways[way]);
    else {
      inside.push(job);
      const [low, high] = waysOf(jobs[job]);
      for (let way = low; way < high; way++) nonzeros += 1 + rowsMet(way);
    }
  }
  return { part: { jobs: inside, open: new Uint8Array(ways.length).fill(1), base }, outside, nonzeros };
}
