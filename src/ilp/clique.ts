/** The clique formulation: for each type and each maximal set of overlapping holds, the set fits in the pool. */
import { cliquesOf } from "../ways/cliques.js";
import { DROP, type Problem } from "../ways/problem.js";
import type { Model, PoolRows } from "./model.js";

/** A piece of a problem. */
export interface Part {
  /** The jobs to decide. */
  readonly jobs: readonly number[];
  /** 1 for each way that they may use. */
  readonly open: Uint8Array;
  /** For each clique, the load of all other jobs; -Infinity leaves the clique out. */
  readonly base: Float64Array;
  /** For each limit, what the ways and timings of all other jobs use of it. @default none */
  readonly spent?: ArrayLike<number>;
}

export function cliqueRows(model: Model, problem: Problem, typeNames: readonly string[], part?: Part): PoolRows {
  const { stocks, ways } = problem;
  const { first, times, from, span, laps } = cliquesOf(problem);
  const fresh = part && boundaries(problem, part);

  // `rowsBefore[c]` is the number of the first row made from clique c or a later one.
  const rowsBefore = new Int32Array(times.length + 1);
  stocks.forEach(({ owned }, type) => {
    let row = -1;
    for (let clique = first[type]; clique < first[type + 1]; clique++) {
      rowsBefore[clique] = model.rowLower.length;
      const room = owned - (part?.base[clique] ?? 0);
      if (!fresh || fresh[clique]) row = -1;
      if (room === Infinity) continue;
      // Cliques that hold the same open ways make one row, the tightest.
      if (row >= 0) model.rowUpper[row] = Math.min(model.rowUpper[row], room);
      else row = model.addRow(() => ["load", typeNames[type], times[clique]], -Infinity, room);
    }
  });
  rowsBefore[times.length] = model.rowLower.length;

  const fill = (low: number, high: number, value: number): void => {
    if (value !== 0) for (let row = rowsBefore[low]; row < rowsBefore[high]; row++) model.addEntry(row, value);
  };
  return {
    addWay(way) {
      const low = first[ways[way].type];
      const high = first[ways[way].type + 1];
      const wrapped = Math.max(0, from[way] + span[way] - high);
      const end = from[way] + span[way] - wrapped;
      fill(low, low + wrapped, laps[way] + 1);
      fill(low + wrapped, from[way], laps[way]);
      fill(from[way], end, laps[way] + 1);
      fill(end, high, laps[way]);
    },
    addToPool: (type, count) => fill(first[type], first[type + 1], -count),
  };
}

/** 1 for each clique whose open ways differ from those of the clique before. */
function boundaries(problem: Problem, { open }: Part): Uint8Array {
  const { first, times, from, span } = cliquesOf(problem);
  const fresh = new Uint8Array(times.length);
  problem.ways.forEach(({ type }, way) => {
    if (!open[way] || type === DROP) return;
    const end = from[way] + span[way];
    fresh[from[way]] = 1;
    fresh[end < first[type + 1] ? end : end - first[type + 1] + first[type]] = 1;
  });
  return fresh;
}
