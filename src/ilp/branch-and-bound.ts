/** Depth-first branch and bound on our own simplex. It has no cuts or heuristics, so it is for a handful of columns. */
import type { Deadline } from "../deadline.js";
import type { Model } from "./model.js";
import { DualSimplex } from "./solvers/dual-simplex.js";

const MOST_NODES = 5000;
const TOLERANCE = 1e-6;

type Point = readonly number[];

export interface Branched {
  /** The cheapest solution found that costs less than the cutoff. */
  readonly values?: Point;
  /** No solution costs less. If the tree was finished, this reaches the cost of `values`, or else the cutoff. */
  readonly bound: number;
}

export interface Scope {
  readonly lower: Point;
  readonly cutoff: number;
  /** A solution must pass each of these in some column. */
  readonly ruledOut: readonly Point[];
}

/** Every column is to be whole, and must have an upper bound. */
export function branchAndBound(model: Model, scope: Scope, deadline: Deadline): Branched {
  const simplex = new DualSimplex(model);
  const isStepped = model.cost.every(Number.isInteger);
  let { cutoff } = scope;
  let best: number[] | undefined;
  let nodes = 0;

  /** Returns a bound on the solutions within these bounds, given one that is `known`. */
  const explore = (lower: Point, upper: Point, known: number): number => {
    if (known >= cutoff - TOLERANCE || ++nodes > MOST_NODES) return known;
    for (let column = 0; column < lower.length; column++) simplex.setBounds(column, lower[column], upper[column]);
    const outcome = simplex.relax(deadline);
    if (outcome.status !== "optimal") return outcome.status === "infeasible" ? Infinity : known;
    const bound = Math.max(known, isStepped ? Math.ceil(outcome.bound - TOLERANCE) : outcome.bound);
    if (bound >= cutoff - TOLERANCE) return bound;

    const values = Array.from(outcome.values);
    const offs = values.map((value) => Math.abs(value - Math.round(value)));
    const column = offs.indexOf(Math.max(...offs));
    if (!(offs[column] > TOLERANCE)) {
      const whole = values.map(Math.round);
      const above = scope.ruledOut.find((point) => whole.every((value, k) => value <= point[k]));
      if (above) return exploreBeyond(above, lower, upper, bound);
      if (model.costOf(whole) < cutoff) [best, cutoff] = [whole, model.costOf(whole)];
      return bound;
    }
    const below = Math.floor(values[column]);
    const up = (): number => explore(lower.with(column, below + 1), upper, bound);
    const down = (): number => explore(lower, upper.with(column, below), bound);
    return values[column] - below < 0.5 ? Math.min(down(), up()) : Math.min(up(), down());
  };

  /** Splits by the first column that passes the point. */
  const exploreBeyond = (point: Point, lower: Point, upper: Point, known: number): number => {
    const bounds = point.map((value, first) => {
      const upTo = upper.map((most, k) => (k < first ? Math.min(most, point[k]) : most));
      return value < upper[first] ? explore(lower.with(first, value + 1), upTo, known) : Infinity;
    });
    return Math.min(...bounds);
  };

  const bound = explore(scope.lower, model.upper, 0);
  return { values: best, bound };
}
