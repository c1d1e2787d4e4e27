/**
 * The rows that make an arrival's ways cover its quantity.
 *
 * The plain row, Σ covers · uses ≥ quantity, lets the relaxation buy just the fraction of a large container that it
 * fills. Mixed-integer rounding cuts take that away: for each size c that leaves a remainder r of the quantity, whole
 * uses also keep Σ (⌊covers/c⌋·r + min(covers mod c, r)) · uses ≥ r·⌈quantity/c⌉.
 *
 * Where the quantity is in the millions, a solver's tolerance of a millionth of a container is a whole unit of load,
 * and its proofs go wrong. Such an arrival takes one of its patterns instead, as in cutting stock: a number of
 * containers of each size, with the rest dropped. Those rows hold only the numbers of containers.
 */
import { DROP, type Need, type Problem } from "../ways/problem.js";

/** A quantity past this is covered by patterns, unless there are too many. */
const LARGE_QUANTITY = 20_000;
const MOST_PATTERNS = 2000;
const MOST_CUTS = 6;

/** Σ weight(covers) · uses ≥ demand. */
export interface CoverRow {
  readonly demand: number;
  weight(covers: number): number;
}

export interface Pattern {
  /** For each size, how many containers. */
  readonly counts: readonly number[];
  readonly dropped: number;
}

/** How much one container covers, in each way that holds one, the largest first. */
export function sizesOf({ ways }: Problem, { from, to }: Need): number[] {
  const sizes = new Set<number>();
  for (let way = from; way < to; way++) if (ways[way].type !== DROP) sizes.add(ways[way].covers);
  return [...sizes].sort((a, b) => b - a);
}

export function roundingCuts({ quantity }: Need, sizes: readonly number[]): CoverRow[] {
  if (quantity > LARGE_QUANTITY) return [];
  return sizes
    .filter((size) => quantity % size > 0)
    .slice(0, MOST_CUTS)
    .map((size) => {
      const rest = quantity % size;
      return {
        demand: rest * Math.ceil(quantity / size),
        weight: (covers) => Math.floor(covers / size) * rest + Math.min(covers % size, rest),
      };
    });
}

/** Every pattern with no container to spare, or undefined where the plain row serves, or has to. */
export function patternsOf({ ways, stocks }: Problem, need: Need, sizes: readonly number[]): Pattern[] | undefined {
  if (need.quantity <= LARGE_QUANTITY) return undefined;
  const own = ways.slice(need.from, need.to);
  const mayDrop = own.some(({ type }) => type === DROP);
  // The uses of one arrival are all under way at its start, so each takes a container of its own.
  const most = sizes.map((size) =>
    own.reduce((sum, { type, covers }) => (type !== DROP && covers === size ? sum + stocks[type].max : sum), 0),
  );
  const patterns: Pattern[] = [];
  // Each partial pattern has counts for the first sizes, and leaves some load.
  const partial = [{ counts: [] as number[], left: need.quantity }];
  for (let ended = 0, next = partial.pop(); next; next = partial.pop()) {
    const { counts, left } = next;
    const size = sizes[counts.length];
    if (left <= 0 || size === undefined) {
      if (left <= 0 || mayDrop) patterns.push({ counts, dropped: Math.max(0, left) });
      ended++;
    } else {
      const enough = Math.ceil(left / size);
      const isLast = counts.length === sizes.length - 1 && !mayDrop;
      const [lowest, highest] = [isLast ? enough : 0, Math.min(enough, most[counts.length])];
      if (ended + partial.length + highest - lowest > MOST_PATTERNS) return undefined;
      for (let count = highest; count >= lowest; count--)
        partial.push({ counts: [...counts, count], left: left - count * size });
      if (highest < lowest) ended++;
    }
  }
  return patterns;
}
