/**
 * Covering one need with whole containers of several sizes is a knapsack problem. This is the graph of its dynamic
 * programme: a state for each amount that can be left, and a step out of each state for each way. A container takes
 * off what it covers, and the way that drops takes all the rest, so even a quantity in the millions has few states.
 */
import { DROP, type Need, needCount, type Problem } from "./problem.js";

/** A need with more steps than this is treated as if containers could be divided. */
const MOST_STEPS = 600;

export interface Knapsack {
  /** State 0 has the whole quantity left, steps lead only to later states, and state `states` has nothing left. */
  readonly states: number;
  /** For the need's kth way from a state, at `state * ways + k`: the state that follows, and the uses that it takes. */
  readonly next: Int32Array;
  readonly uses: Int32Array;
}

const known = new WeakMap<Problem, readonly (Knapsack | undefined)[]>();

/** By need. There is none where every way covers one unit, or where the graph would be too large. */
export function knapsacksOf(problem: Problem): readonly (Knapsack | undefined)[] {
  const knapsacks = known.get(problem) ?? findKnapsacks(problem);
  known.set(problem, knapsacks);
  return knapsacks;
}

function findKnapsacks(problem: Problem): (Knapsack | undefined)[] {
  const knapsacks = new Array<Knapsack | undefined>(needCount(problem)).fill(undefined);
  const alike = new Map<string, Knapsack | undefined>();
  const add = ({ index, quantity, from, to }: Need): void => {
    const sizes = problem.ways.slice(from, to).map(({ type, covers }) => (type === DROP ? 0 : covers));
    if (sizes.every((size) => size <= 1)) return;
    const key = `${quantity} ${sizes}`;
    if (!alike.has(key)) alike.set(key, graphOf(quantity, sizes));
    knapsacks[index] = alike.get(key);
  };
  for (const job of problem.jobs) if (job[0].needs[0].quantity > 1) for (const { needs } of job) needs.forEach(add);
  return knapsacks;
}

/** A size of 0 stands for dropping. */
function graphOf(quantity: number, sizes: readonly number[]): Knapsack | undefined {
  const reached = new Set([quantity]);
  for (const left of reached) {
    for (const size of sizes) if (left > size) reached.add(left - size);
    if (reached.size * sizes.length > MOST_STEPS) return undefined;
  }
  const amounts = [...reached].sort((a, b) => b - a);
  const steps = (of: (left: number, size: number) => number): Int32Array =>
    Int32Array.from(amounts.flatMap((left) => sizes.map((size) => of(left, size))));
  return {
    states: amounts.length,
    next: steps((left, size) => (size > 0 && left > size ? amounts.indexOf(left - size) : amounts.length)),
    uses: steps((left, size) => (size > 0 ? 1 : left)),
  };
}

/**
 * Fills `toGo` with the least cost of finishing from each state, where one use of the need's kth way costs
 * `costs[from + k]`, and returns that of the whole need.
 */
export function cheapestCover(
  { states, next, uses }: Knapsack,
  costs: Float64Array,
  from: number,
  toGo: Float64Array,
): number {
  const ways = next.length / states;
  toGo[states] = 0;
  for (let state = states - 1; state >= 0; state--) {
    let least = Infinity;
    for (let k = 0, step = state * ways; k < ways; k++, step++) {
      const cost = uses[step] * costs[from + k] + toGo[next[step]];
      if (cost < least) least = cost;
    }
    toGo[state] = least;
  }
  return toGo[0];
}

/** Long enough for any knapsack's states. */
export const stateArray = (): Float64Array => new Float64Array(MOST_STEPS + 1);
