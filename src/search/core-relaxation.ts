/** A problem with only some of its cliques, and only the jobs that cannot keep out of those for free. */
import type { Part } from "../ilp/clique.js";
import { cliquesOf } from "../ways/cliques.js";
import { DROP, emptySelection, mostUses, type Need, type Problem, type Selection } from "../ways/problem.js";

/** A way is compared with this many others of its need, to see whether one of them makes it needless. */
const MOST_COMPARED = 30;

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

  /** Whether a way is as good as another in all that the core can see: it meets no row that the other does not. */
  const dominates = (way: number, other: number): boolean => {
    const { type, price, covers } = ways[way];
    if (type !== ways[other].type || covers !== ways[other].covers || price > ways[other].price) return false;
    if (laps[way] > 0 || laps[other] > 0 || limits.some(({ perUse }) => perUse && perUse[way] > perUse[other]))
      return false;
    const ahead = before[from[way]] - before[from[other]];
    const rows = before[first[type + 1]] - before[first[type]];
    return rowsMet(way) === 0 || (ahead < 0 ? ahead + rows : ahead) + rowsMet(way) <= rowsMet(other);
  };
  const open = new Uint8Array(ways.length);
  /** Opens the need's ways that no earlier one dominates, and returns their nonzeros. */
  const openWays = (need: Need): number => {
    const opened: number[] = [];
    let nonzeros = 0;
    for (let way = need.from; way < need.to; way++) {
      if (opened.some((earlier) => dominates(earlier, way))) continue;
      if (opened.length < MOST_COMPARED) opened.push(way);
      open[way] = 1;
      nonzeros += 1 + rowsMet(way);
    }
    return nonzeros;
  };

  const outside = emptySelection(problem);
  const inside: number[] = [];
  let nonzeros = 0;
  for (let job = 0; job < jobs.length; job++) {
    const free = jobs[job][0].needs.map(freeWay);
    if (!free.includes(-1)) for (const way of free) outside.uses[way] = mostUses(ways[way]);
    else {
      inside.push(job);
      for (const { needs } of jobs[job]) for (const need of needs) nonzeros += openWays(need);
    }
  }
  return { part: { jobs: inside, open, base }, outside, nonzeros };
}
