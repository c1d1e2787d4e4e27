/** The sparse vectors and matrices of the simplex method. */
import type { Model } from "../model.js";

/** A vector with the list of where it may be other than zero. */
export class Scattered {
  readonly values: Float64Array;
  readonly indices: Int32Array;
  count = 0;
  private readonly isListed: Uint8Array;

  constructor(size: number) {
    this.values = new Float64Array(size);
    this.indices = new Int32Array(size);
    this.isListed = new Uint8Array(size);
  }

  clear(): void {
    this.values.fill(0);
    this.isListed.fill(0);
    this.count = 0;
  }

  add(at: number, value: number): void {
    this.values[at] += value;
    if (this.isListed[at]) return;
    this.isListed[at] = 1;
    this.indices[this.count++] = at;
  }

  addAll(dense: Float64Array, factor: number): void {
    for (let at = 0; at < dense.length; at++) if (dense[at] !== 0) this.add(at, factor * dense[at]);
  }

  /** Takes off the list what has cancelled out. Nothing may be added afterwards. */
  prune(zero: number): void {
    const { values, indices, count } = this;
    this.count = 0;
    for (let k = 0; k < count; k++) if (Math.abs(values[indices[k]]) > zero) indices[this.count++] = indices[k];
  }
}

/** Packed lists: list k has the entries from `starts[k]` up to `starts[k + 1]`. */
export interface Sparse {
  readonly starts: Int32Array;
  readonly indices: Int32Array;
  readonly values: Float64Array;
}

/** The model's columns, and then a column of -1 for each row. */
export function withSlacks({ starts, rows, values, size }: Model): Sparse {
  const slacks = Array.from({ length: size.rows }, (_, row) => row);
  return {
    starts: new Int32Array(starts.concat(slacks.map((row) => size.nonzeros + row + 1))),
    indices: new Int32Array(rows.concat(slacks)),
    values: new Float64Array(values.concat(slacks.map(() => -1))),
  };
}

export function transposed(from: Sparse, lists: number): Sparse {
  const starts = new Int32Array(lists + 1);
  for (let entry = 0; entry < from.indices.length; entry++) starts[from.indices[entry] + 1]++;
  for (let list = 0; list < lists; list++) starts[list + 1] += starts[list];
  const next = starts.slice();
  const indices = new Int32Array(from.indices.length);
  const values = new Float64Array(indices.length);
  for (let list = 0, entry = 0; entry < indices.length; entry++) {
    while (entry === from.starts[list + 1]) list++;
    const at = next[from.indices[entry]]++;
    indices[at] = list;
    values[at] = from.values[entry];
  }
  return { starts, indices, values };
}
