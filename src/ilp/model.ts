/** A solver-neutral sparse model: minimise `cost · x` with `rowLower ≤ A x ≤ rowUpper` and `0 ≤ x ≤ upper`. */

/** What a row or column stands for. It is called only on export. */
export type Label = () => (string | number)[];

export interface Column {
  readonly cost?: number;
  readonly upper?: number;
  readonly continuous?: boolean;
  /** Whether some optimal solution keeps within `upper` even if the solver is not told of it. */
  readonly impliedUpper?: boolean;
}

export class Model {
  readonly cost: number[] = [];
  readonly upper: number[] = [];
  readonly impliedUpper: boolean[] = [];
  readonly integer: boolean[] = [];
  readonly columnLabels: Label[] = [];
  readonly rowLower: number[] = [];
  readonly rowUpper: number[] = [];
  readonly rowLabels: Label[] = [];
  /** A, by column: column j has the entries from `starts[j]` up to `starts[j + 1]`. */
  readonly starts: number[] = [0];
  readonly rows: number[] = [];
  readonly values: number[] = [];

  get size(): ModelSize {
    return { rows: this.rowLower.length, columns: this.cost.length, nonzeros: this.rows.length };
  }

  /** Whether no entry of the matrix, and no cost, is larger than these. */
  isWithin(most: { readonly entry: number; readonly cost: number }): boolean {
    return this.values.every((value) => Math.abs(value) <= most.entry) && this.cost.every((cost) => cost <= most.cost);
  }

  addRow(label: Label, lower: number, upper: number): number {
    this.rowLabels.push(label);
    this.rowUpper.push(upper);
    return this.rowLower.push(lower) - 1;
  }

  addColumn(label: Label, { cost = 0, upper = Infinity, continuous = false, impliedUpper = false }: Column): number {
    this.columnLabels.push(label);
    this.impliedUpper.push(impliedUpper);
    this.upper.push(upper);
    this.integer.push(!continuous);
    this.starts.push(this.rows.length);
    return this.cost.push(cost) - 1;
  }

  /** Adds an entry to the newest column, which must not have one in that row yet. */
  addEntry(row: number, value: number): void {
    if (value === 0) return;
    this.rows.push(row);
    this.starts[this.cost.length] = this.values.push(value);
  }

  forEachEntry(column: number, visit: (row: number, value: number) => void): void {
    for (let entry = this.starts[column]; entry < this.starts[column + 1]; entry++)
      visit(this.rows[entry], this.values[entry]);
  }

  /** For each column, whether it must be whole: as the model has it, or if it is among `only`. */
  wholeColumns(only?: readonly number[]): boolean[] {
    const named = new Set(only);
    return this.integer.map((whole, column) => (only ? named.has(column) : whole));
  }

  costOf(x: ArrayLike<number>): number {
    return this.cost.reduce((sum, cost, column) => sum + cost * x[column], 0);
  }

  /** What each row comes to. */
  activityOf(x: ArrayLike<number>): Float64Array {
    const activity = new Float64Array(this.rowLower.length);
    for (let column = 0; column < x.length; column++) {
      this.forEachEntry(column, (row, value) => {
        activity[row] += value * x[column];
      });
    }
    return activity;
  }

  /** Whether `x` keeps every row, to within a solver's tolerance. NaN keeps none. */
  isSatisfiedBy(x: readonly number[]): boolean {
    const kept = (value: number, row: number): boolean =>
      value >= this.rowLower[row] - 1e-4 && value <= this.rowUpper[row] + 1e-4;
    return x.every((value) => value >= -1e-4) && this.activityOf(x).every(kept);
  }
}

export interface ModelSize {
  readonly rows: number;
  readonly columns: number;
  readonly nonzeros: number;
}

/** The part of a formulation that ties the ways of each type to the size of its pool. It adds its rows when made. */
export interface PoolRows {
  /** Adds the entries of a way to the newest column. */
  addWay(way: number): void;
  /** Makes the newest column one that adds `count` containers to a type's pool. */
  addToPool(type: number, count: number): void;
}
