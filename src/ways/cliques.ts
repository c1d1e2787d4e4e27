/**
 * The only instants at which a type's load can peak: those where a way has just started and the next event is an end.
 * The ways under way at such an instant are a maximal set of overlapping holds, a clique. A way lies in a run of
 * consecutive cliques, so it is described by where that run starts and how long it is.
 */
import { ONCE, wrap } from "../schedule/calendar.js";
import { countBelow } from "../sweep/order.js";
import { DROP, type Problem } from "./problem.js";

export interface Cliques {
  /** Type t has the cliques from `first[t]` up to `first[t + 1]`, in order of time. */
  readonly first: Int32Array;
  readonly times: readonly number[];
  readonly typeOf: Int32Array;
  /** For each way: its first clique, and how many it lies in from there, wrapping within its type. */
  readonly from: Int32Array;
  readonly span: Int32Array;
  /** For each way: its whole periods. It counts that many times more in every clique of its type. */
  readonly laps: Int32Array;
  /** The number of (way, clique) pairs: the nonzeros of the clique formulation. */
  readonly pairs: number;
}

const known = new WeakMap<Problem, Cliques>();

export function cliquesOf(problem: Problem): Cliques {
  const cliques = known.get(problem) ?? findCliques(problem);
  known.set(problem, cliques);
  return cliques;
}

function findCliques({ period, stocks, ways }: Problem): Cliques {
  const starts = stocks.map((): number[] => []);
  const ends = stocks.map((): number[] => []);
  ways.forEach(({ type, start, length }) => {
    if (type === DROP) return;
    starts[type].push(start);
    ends[type].push(wrap(start + length, period));
  });
  const instants = stocks.map((_, type) => peakInstants(rising(starts[type]), rising(ends[type]), period));
  const first = new Int32Array(stocks.length + 1);
  for (let type = 0; type < stocks.length; type++) first[type + 1] = first[type] + instants[type].length;
  const typeOf = new Int32Array(first[stocks.length]);
  for (let type = 0; type < stocks.length; type++) typeOf.fill(type, first[type], first[type + 1]);

  const [from, span, laps] = [0, 1, 2].map(() => new Int32Array(ways.length));
  let pairs = 0;
  ways.forEach(({ type, start, length }, way) => {
    if (type === DROP) return;
    const times = instants[type];
    laps[way] = period === ONCE ? 0 : Math.floor(length / period);
    const end = start + wrap(length, period);
    const low = countBelow(times, start);
    span[way] = (end > period ? times.length + countBelow(times, end - period) : countBelow(times, end)) - low;
    from[way] = first[type] + (low % times.length);
    pairs += laps[way] > 0 ? times.length : span[way];
  });
  return { first, times: instants.flat(), typeOf, from, span, laps, pairs };
}

const rising = (times: number[]): Float64Array => new Float64Array(times).sort();

function peakInstants(starts: Float64Array, ends: Float64Array, period: number): number[] {
  const instants: number[] = [];
  for (let i = 0, ended = 0; i < starts.length; i++) {
    while (ended < ends.length && ends[ended] <= starts[i]) ended++;
    const nextEnd = ended < ends.length ? ends[ended] : ends[0] + period;
    if (nextEnd <= (i + 1 < starts.length ? starts[i + 1] : starts[0] + period)) instants.push(starts[i]);
  }
  return instants;
}
