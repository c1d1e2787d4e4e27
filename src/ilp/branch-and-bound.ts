/** Depth-first branch and bound on our own simplex. It has no cuts or heuristics, so it is for a handful of columns. */
import type { Deadline } from "../deadline.js";
import type { Model } from "./model.js";
import { DualSimplex } from "./solvers/dual-simplex.js";

const MOST_NODES = 5000;
const TOLERANCE = 1e-6;

export interface Branched {
  /** The cheapest solution found that costs less than the cutoff. */
  readonly values?: readonly number[];
  /** No solution costs less. If the tree was finished, this reaches the cost of `values`, or else the cutoff. */
  readonly bound: number;
}

export interface Region {
  /** The least of each column. The most is its upper bound, which it must have. */
  readonly floor: readonly number[];
  readonly cutoff: number;
  /** A solution must pass each of these points in at least one column. */
  readonly beyond?: readonly (readonly number[])[];
}

/** Every column is to be whole. */
export function branchAndBound(model: Model, { floor, cutoff, beyond = [] }: Region, deadline: Deadline): Branched {
  const simplex = new DualSimplex(model);
  const isStepped = model.cost.every(Number.isInteger);
  let toBeat = cutoff;
  let best: number[] | undefined;
  let nodes = 0;

  /** Returns a bound on the solutions within these bounds, given one that is `known`. */
  const explore = (lower: readonly number[], upper: readonly number[], known: number): number => {
    if (known >= toBeat - TOLERANCE || ++nodes > MOST_NODES) return known;
    for (let column = 0; column < lower.length; column++) simplex.setBounds(column, lower[column], upper[column]);
    const outcome = simplex.relax(deadline);
    if (outcome.status !== "optimal") return outcome.status === "infeasible" ? Infinity : known;
    const bound = Math.max(known, isStepped ? Math.ceil(outcome.bound - TOLERANCE) : outcome.bound);
    if (bound >= toBeat - TOLERANCE) return bound;

    const values = Array.from(outcome.values);
    const offs = values.map((value) => Math.abs(value - Math.round(value)));
    const column = offs.indexOf(Math.max(...offs));
    if (!(offs[column] > TOLERANCE)) {
      const whole = values.map(Math.round);
      const point = beyond.find((counts) => counts.every((count, k) => whole[k] <= count));
      if (point)
        return Math.min(
          ...point.map((count, k) => (count < upper[k] ? explore(lower.with(k, count + 1), upper, bound) : Infinity)),
        );
      if (model.costOf(whole) < toBeat) [best, toBeat] = [whole, model.costOf(whole)];
      return bound;
    }
    const below = Math.floor(values[column]);
    const up = (): number => explore(lower.with(column, below + 1), upper, bound);
    const down = (): number => explore(lower, upper.with(column, below), bound);
    return values[column] - below < 0.5 ? Math.min(down(), up()) : Math.min(up(), down());
  };

  const bound = explore(floor, model.upper, 0);
  return { values: best, bound };
}
