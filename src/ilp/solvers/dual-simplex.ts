/**
 * The bounded dual simplex method, with steepest-edge pricing and the inverse of the basis kept whole. That suits a
 * few thousand rows, and any change of bounds is solved from the last basis in a few pivots.
 *
 * Each row has a slack, so that A x − s = 0 and the row's bounds are the slack's. No cost is negative, so the basis of
 * slacks is dual feasible. Nothing here is trusted: a bound, or a claim that there is no solution, is worked out afresh
 * from the model and the multipliers by weak duality, which holds for any multipliers.
 */
import type { Deadline } from "../../deadline.js";
import type { Model } from "../model.js";
import { type LinearSession, type Outcome, STOPPED } from "./solver.js";
import { Scattered, type Sparse, transposed, withSlacks } from "./sparse.js";

const MOST_ROWS = 2500;
const TRUSTED = { entry: 1000, cost: 1e6 };
const FEASIBLE = 1e-7;
const LEAST_PIVOT = 1e-7;
const ZERO = 1e-9;
/** Most ways are free, so the method would stall among ties. Each cost is raised by up to this share of the largest. */
const PERTURBATION = 1e-8;
/** Where a column must sit at an upper bound that it does not have. */
const FAR = 1e6;
/** The two parts of a bound nearly cancel, so it allows this share of their size for rounding. */
const ROUNDING_ERROR = 1e-12;

/** Nearly every entry of the inverse is a simple fraction. Keeping those exact stops rounding errors from breeding. */
const DENOMINATOR = 5040;

function snapped(value: number): number {
  const nearest = Math.round(value * DENOMINATOR) / DENOMINATOR;
  return Math.abs(value - nearest) < ZERO ? nearest : value;
}

export class DualSimplex implements LinearSession {
  /** Whether a model is small enough, and its numbers near enough to 1, since it is not scaled. */
  static suits(model: Model): boolean {
    return model.size.rows <= MOST_ROWS && model.isWithin(TRUSTED);
  }

  readonly proves = true;
  /** These are for the columns and then the slacks. */
  private readonly lower: Float64Array;
  private readonly upper: Float64Array;
  private readonly x: Float64Array;
  private readonly reducedCost: Float64Array;
  /** 1 at the lower bound, -1 at the upper, and 0 in the basis. */
  private readonly side: Int8Array;

  private readonly byColumn: Sparse;
  private readonly byRow: Sparse;
  private readonly basis: Int32Array;
  /** By column. A column is left out until its row's slack first leaves the basis, since it is as it started. */
  private readonly inverse: (Float64Array | undefined)[];
  /** The squared length of each row of the inverse. */
  private readonly edges: Float64Array;
  private readonly rowOfInverse: Scattered;
  private readonly pivotRow: Scattered;
  private readonly pivotColumn: Scattered;

  /** Among solutions of one cost, it prefers those with the columns that `near` has at their upper bounds. */
  constructor(
    private readonly model: Model,
    near?: ArrayLike<number>,
  ) {
    const { rows, columns } = model.size;
    const size = columns + rows;
    this.byColumn = withSlacks(model);
    this.byRow = transposed(this.byColumn, rows);
    this.lower = new Float64Array(size);
    this.lower.set(model.rowLower, columns);
    this.upper = new Float64Array(size);
    this.upper.set(model.upper);
    this.upper.set(model.rowUpper, columns);
    this.x = new Float64Array(size);
    this.side = new Int8Array(size).fill(1, 0, columns);
    this.reducedCost = new Float64Array(size);
    const noise = PERTURBATION * model.cost.reduce((a, b) => Math.max(a, b), 1);
    for (let column = 0; column < columns; column++) {
      const unlikely = 1 - Math.min(1, (near?.[column] ?? 0) / model.upper[column] || 0);
      this.reducedCost[column] = model.cost[column] + noise * (unlikely + ((column * Math.SQRT2) % 0.1));
    }

    this.basis = new Int32Array(rows).map((_, row) => columns + row);
    this.inverse = new Array(rows).fill(undefined);
    this.edges = new Float64Array(rows).fill(1);
    this.rowOfInverse = new Scattered(rows);
    this.pivotRow = new Scattered(size);
    this.pivotColumn = new Scattered(rows);
  }

  setBounds(column: number, lower: number, upper: number): void {
    this.lower[column] = lower;
    this.upper[column] = upper;
    if (this.side[column] === 0) return;
    this.side[column] = this.reducedCost[column] < 0 ? -1 : 1;
    const to = this.side[column] > 0 ? lower : upper < Infinity ? upper : lower + FAR;
    if (to === this.x[column]) return;
    this.findPivotColumn(column);
    this.move(column, to - this.x[column]);
  }

  relax(deadline: Deadline): Outcome {
    for (let step = 0; step % 32 > 0 || !deadline.passed; step++) {
      const row = this.leavingRow();
      if (row < 0) return this.conclusion();
      const leaving = this.basis[row];
      const side = this.x[leaving] < this.lower[leaving] ? 1 : -1;
      this.findPivotRow(row);
      const entering = this.enteringColumn(side);
      if (entering < 0) {
        const ray = this.rowOfInverse.values.map((value) => -side * value);
        return this.boundBy(ray, 0).bound > FEASIBLE ? { status: "infeasible" } : STOPPED;
      }
      this.findPivotColumn(entering);
      const pivot = this.pivotColumn.values[row];
      // The two ways to the pivot disagree once the inverse has lost its accuracy.
      if (!(Math.abs(pivot / this.pivotRow.values[entering] - 1) < 1e-4)) break;
      this.move(entering, (this.x[leaving] - (side > 0 ? this.lower : this.upper)[leaving]) / pivot);
      this.updateCosts(this.reducedCost[entering] / pivot);
      this.updateInverse(row);
      this.basis[row] = entering;
      this.side[entering] = 0;
      this.side[leaving] = side;
    }
    return STOPPED;
  }

  /** The row whose variable is furthest outside its bounds, for the length of its edge; or -1. */
  private leavingRow(): number {
    const { basis, x, lower, upper, edges } = this;
    let best = -1;
    let top = 0;
    for (let row = 0; row < basis.length; row++) {
      const basic = basis[row];
      const outside = Math.max(lower[basic] - x[basic], x[basic] - upper[basic]);
      if (outside > FEASIBLE && outside * outside > top * edges[row]) {
        best = row;
        top = (outside * outside) / edges[row];
      }
    }
    return best;
  }

  /** The ratio test: the column whose reduced cost is first to reach zero as the leaving one goes to its `side`; or -1. */
  private enteringColumn(side: number): number {
    const { values, indices, count } = this.pivotRow;
    let best = -1;
    let least = Infinity;
    for (let k = 0; k < count; k++) {
      const column = indices[k];
      const slope = -side * this.side[column] * values[column];
      if (slope < LEAST_PIVOT || this.lower[column] === this.upper[column]) continue;
      const ratio = (Math.abs(this.reducedCost[column]) + 1e-11) / slope;
      if (ratio < least) {
        best = column;
        least = ratio;
      }
    }
    return best;
  }

  private findPivotRow(row: number): void {
    const { inverse, rowOfInverse, pivotRow } = this;
    const { starts, indices, values } = this.byRow;
    const isFresh = !inverse[row] && this.edges[row] === 1;
    inverse[row] ??= new Float64Array(inverse.length).fill(-1, row, row + 1);
    rowOfInverse.clear();
    pivotRow.clear();
    // Most pivots are on a row that no other has touched.
    for (let k = isFresh ? row : 0; k < (isFresh ? row + 1 : inverse.length); k++) {
      const factor = inverse[k]?.[row] ?? 0;
      if (factor === 0) continue;
      rowOfInverse.add(k, factor);
      for (let entry = starts[k]; entry < starts[k + 1]; entry++) pivotRow.add(indices[entry], factor * values[entry]);
    }
  }

  private findPivotColumn(column: number): void {
    const { inverse, pivotColumn } = this;
    const { starts, indices, values } = this.byColumn;
    pivotColumn.clear();
    for (let entry = starts[column]; entry < starts[column + 1]; entry++) {
      const ofInverse = inverse[indices[entry]];
      if (ofInverse) pivotColumn.addAll(ofInverse, values[entry]);
      else pivotColumn.add(indices[entry], -values[entry]);
    }
    pivotColumn.prune(ZERO);
  }

  /** Moves the pivot column's variable, and those of the basis with it. */
  private move(column: number, by: number): void {
    const { values, indices, count } = this.pivotColumn;
    this.x[column] += by;
    for (let k = 0; k < count; k++) this.x[this.basis[indices[k]]] -= by * values[indices[k]];
  }

  private updateCosts(step: number): void {
    const { values, indices, count } = this.pivotRow;
    for (let k = 0; k < count; k++) this.reducedCost[indices[k]] -= step * values[indices[k]];
  }

  private updateInverse(pivotRow: number): void {
    const { inverse, edges, rowOfInverse } = this;
    const { values, indices, count } = this.pivotColumn;
    const pivot = values[pivotRow];
    values[pivotRow] -= 1;
    for (let j = 0; j < rowOfInverse.count; j++) {
      const column = inverse[rowOfInverse.indices[j]] as Float64Array;
      const factor = column[pivotRow] / pivot;
      for (let k = 0; k < count; k++) {
        const row = indices[k];
        const before = column[row];
        const after = snapped(before - factor * values[row]);
        column[row] = after;
        edges[row] += after * after - before * before;
      }
    }
  }

  private conclusion(): Outcome {
    const { basis, inverse } = this;
    const { cost } = this.model;
    const duals = new Float64Array(basis.length);
    for (let row = 0; row < basis.length; row++) {
      const price = basis[row] < cost.length ? cost[basis[row]] : 0;
      if (price > 0) for (let k = 0; k < basis.length; k++) duals[k] += price * (inverse[k]?.[row] ?? 0);
    }
    const { bound, reducedCosts } = this.boundBy(duals, 1);
    return bound > -Infinity
      ? { status: "optimal", values: this.x.slice(0, cost.length), bound, reducedCosts }
      : STOPPED;
  }

  /** The least of `weight` · cost − `duals` · (A x − s), with each variable anywhere within its bounds. */
  private boundBy(duals: Float64Array, weight: number): { bound: number; reducedCosts: Float64Array } {
    const { starts, indices, values } = this.byColumn;
    const { cost, rowLower, rowUpper } = this.model;
    // Rounding can leave a multiplier on a side where its row has no bound.
    for (let row = 0; row < duals.length; row++)
      if (duals[row] < 0 ? rowUpper[row] === Infinity : rowLower[row] === -Infinity) duals[row] = 0;
    const reducedCosts = new Float64Array(this.x.length);
    let bound = 0;
    let size = 0;
    for (let column = 0; column < this.x.length; column++) {
      const price = column < cost.length ? weight * cost[column] : 0;
      let rate = price;
      for (let entry = starts[column]; entry < starts[column + 1]; entry++)
        rate -= duals[indices[entry]] * values[entry];
      reducedCosts[column] = rate;
      const at = rate < 0 ? this.upper[column] : this.lower[column];
      if (Math.abs(at) === Infinity && Math.abs(rate) < FEASIBLE) continue;
      bound += rate * at;
      size += Math.abs(rate * at);
    }
    return { bound: bound - ROUNDING_ERROR * size, reducedCosts };
  }
}
