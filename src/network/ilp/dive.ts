/**
 * Diving: round some columns of the relaxation, solve it again from its basis, and so on until all is whole. The largest
 * containers go first, since smaller ones can make up for them, and loads before empties. Each step is as short as the
 * budget allows. A long one takes the columns that are nearest to whole. A step of one takes the farthest, and tries it both ways.
 */
import type { Budget } from "../../budget.js";
import type { Outcome, Session } from "../../ilp/solvers/solver.js";
import type { Formulated } from "./formulate.js";
import { NOISE } from "./loads.js";

type Solution = Extract<Outcome, { status: "optimal" }>;

/** The most of the fractional columns that one step rounds. */
const LONGEST_STEP = 0.25;
/** Rounding a column makes others fractional, so this many must be rounded for each that is now. */
const ROUNDINGS_FOR_EACH = 2;

export class Dive {
  private readonly lower: Float64Array;
  private readonly upper: Float64Array;

  constructor(
    private readonly session: Session,
    private readonly formulated: Formulated,
    private readonly budget: Budget,
  ) {
    this.upper = Float64Array.from(formulated.model.upper);
    this.lower = new Float64Array(this.upper.length);
  }

  /** Returns the last solution, whole or not. It gives up once that costs more than `cutoff`. */
  from(relaxed: Solution, cutoff = Infinity): Solution {
    const { budget } = this;
    const started = budget.work;
    let solution = relaxed;
    for (let steps = 0; solution.bound <= cutoff + NOISE && !budget.isSpent; steps++) {
      const open = this.fractional(solution.values);
      if (open.length === 0) break;
      const affordable = steps === 0 ? Infinity : budget.expected / ((budget.work - started) / steps);
      const size = Math.min(LONGEST_STEP, ROUNDINGS_FOR_EACH / affordable) * open.length;
      const hardest = open.findLast(({ capacity }) => capacity === open[0].capacity) ?? open[0];
      const columns = (size >= 1.5 ? open.slice(0, Math.round(size)) : [hardest]).map(({ column }) => column);
      const next = this.step(solution, columns);
      if (next.status !== "optimal") break;
      solution = next;
    }
    return solution;
  }

  /** Rounds these columns to the nearest, or as many of them as leave a solution. */
  private step({ values, bound }: Solution, columns: readonly number[]): Outcome {
    let some = columns;
    for (; some.length > 1; some = some.slice(0, Math.ceil(some.length / 4))) {
      const outcome = this.attempt(some, values, false);
      if (outcome.status !== "infeasible") return this.keep(some, values, false, outcome);
    }
    const nearest = this.attempt(some, values, false);
    const costOf = (outcome: Outcome): number => (outcome.status === "optimal" ? outcome.bound : Infinity);
    if (costOf(nearest) <= bound + NOISE) return this.keep(some, values, false, nearest);
    const other = this.attempt(some, values, true);
    return costOf(other) < costOf(nearest)
      ? this.keep(some, values, true, other)
      : this.keep(some, values, false, nearest);
  }

  private attempt(columns: readonly number[], values: ArrayLike<number>, isAway: boolean): Outcome {
    const { session, lower, upper } = this;
    for (const column of columns) session.setBounds(column, ...this.rounding(column, values[column], isAway));
    const outcome = session.relax(this.budget);
    for (const column of columns) session.setBounds(column, lower[column], upper[column]);
    return outcome;
  }

  private keep(columns: readonly number[], values: ArrayLike<number>, isAway: boolean, outcome: Outcome): Outcome {
    const { session, lower, upper } = this;
    for (const column of columns) {
      [lower[column], upper[column]] = this.rounding(column, values[column], isAway);
      session.setBounds(column, lower[column], upper[column]);
    }
    return outcome;
  }

  /** The bounds that send a column towards the nearest whole number, or away from it. */
  private rounding(column: number, value: number, isAway: boolean): [lower: number, upper: number] {
    const isUp = value - Math.floor(value) >= 0.5 - NOISE !== isAway;
    return isUp ? [Math.ceil(value), this.upper[column]] : [this.lower[column], Math.floor(value)];
  }

  /** In the order in which to round them, with no two of one departure. */
  private fractional(values: ArrayLike<number>): Formulated["wholes"] {
    const distance = (column: number): number => Math.abs(values[column] - Math.round(values[column]));
    const open = this.formulated.wholes
      .filter(({ column }) => distance(column) > NOISE)
      .sort((a, b) => b.capacity - a.capacity || distance(a.column) - distance(b.column));
    const loads = open.filter(({ capacity }) => capacity > 0);
    const seen = new Set<number>();
    return (loads.length > 0 ? loads : open).filter(({ departure }) => seen.size < seen.add(departure).size);
  }
}
