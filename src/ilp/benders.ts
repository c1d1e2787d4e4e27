/**
 * Benders decomposition: the cheapest whole pool for which the relaxation has a solution, where ways are free.
 *
 * A master problem has only the pool. Its cheapest answer is tried as a floor under the relaxation's pool. If the
 * relaxation buys more, its reduced costs d give a row that every pool p with a solution keeps, and this one does not:
 * cost · p ≥ bound + d · (p − bought). Some ten such rows do the work of a hundred nodes of branching. The master
 * looks in a box round the fractional pool first, where the relaxation is a few pivots away, and then in wider ones.
 */
import type { Deadline } from "../deadline.js";
import { branchAndBound } from "./branch-and-bound.js";
import { Model } from "./model.js";
import type { LinearSession, Solved } from "./solvers/solver.js";

const MOST_COLUMNS = 12;
const MOST_TRIES = 60;
/** Each row is loosened by this share of the dearest container, so that rounding cannot make it cut off a pool that works. */
const SLACK = 1e-6;
const TOLERANCE = 1e-5;

/** Σ weights · pool ≥ least. */
interface Cut {
  readonly weights: readonly number[];
  readonly least: number;
}

export class Benders {
  /** The columns that have a cost. */
  private readonly columns: number[];
  private readonly cuts: Cut[] = [];

  constructor(
    private readonly session: LinearSession,
    private readonly model: Model,
  ) {
    this.columns = [...model.cost.keys()].filter((column) => model.cost[column] > 0);
  }

  suits(poolColumns: readonly number[]): boolean {
    return this.columns.length <= MOST_COLUMNS && this.columns.every((column) => poolColumns.includes(column));
  }

  /** Starts from the solution of the relaxation. The values are given only if they are proved the cheapest. */
  solve(relaxed: Solved, deadline: Deadline): { values?: ArrayLike<number>; bound: number } {
    const { model, columns } = this;
    const centre = columns.map((column) => Math.round(relaxed.values[column]));
    const cheapestWithin = (radius: number, cutoff: number) => {
      const lower = centre.map((count) => Math.max(0, count - radius));
      const upper = columns.map((column, k) =>
        Math.min(model.upper[column], centre[k] + radius, Math.floor(cutoff / model.cost[column])),
      );
      return branchAndBound(this.master(), { lower, upper, cutoff }, deadline);
    };
    let best: { values?: ArrayLike<number>; cost: number } = { cost: Infinity };
    let { bound } = relaxed;
    let goesOn = this.addCut(relaxed);
    for (let tries = 0, radius = 1; goesOn && tries < MOST_TRIES; tries++) {
      const pool = cheapestWithin(radius, best.cost).values;
      if (!pool) {
        radius *= 2;
        if (!best.values) continue;
        const anywhere = cheapestWithin(Infinity, best.cost);
        bound = Math.max(bound, Math.min(best.cost, anywhere.bound));
        if (bound >= best.cost - TOLERANCE) return { values: best.values, bound };
        goesOn = anywhere.values !== undefined;
        continue;
      }
      const tried = this.relaxFrom(pool, deadline);
      if (tried && pool.every((count, k) => tried.values[columns[k]] < count + TOLERANCE))
        best = { values: tried.values, cost: this.master().costOf(pool) };
      else goesOn = tried !== undefined && this.addCut(tried);
    }
    return { bound };
  }

  private relaxFrom(pool: readonly number[], deadline: Deadline): Solved | undefined {
    const { session, model, columns } = this;
    for (const [k, column] of columns.entries()) session.setBounds(column, pool[k], model.upper[column]);
    const outcome = session.relax(deadline);
    for (const column of columns) session.setBounds(column, 0, model.upper[column]);
    return outcome.status === "optimal" ? outcome : undefined;
  }

  /** Returns false if the solver gives no reduced costs. */
  private addCut({ values, bound, reducedCosts }: Solved): boolean {
    if (!reducedCosts) return false;
    const { model, columns } = this;
    const weights = columns.map((column) => model.cost[column] - reducedCosts[column]);
    const least = columns.reduce((rest, column) => rest - reducedCosts[column] * values[column], bound);
    const unit = Math.max(...columns.map((column) => model.cost[column]));
    this.cuts.push({ weights: weights.map((weight) => weight / unit), least: least / unit - SLACK });
    return true;
  }

  private master(): Model {
    const master = new Model();
    for (const { least } of this.cuts) master.addRow(() => ["cut"], least, Infinity);
    for (const [k, column] of this.columns.entries()) {
      master.addColumn(() => ["buy"], { cost: this.model.cost[column], upper: this.model.upper[column] });
      for (const [row, { weights }] of this.cuts.entries()) master.addEntry(row, weights[k]);
    }
    return master;
  }
}
