/**
 * The sweep for raw columns. The hot loop only adds one at each arrival and takes one at each departure, through two
 * views of one table that are a delay apart. That keeps the table in the processor's nearest cache, and gets the range
 * check for nothing: a typed array reads as undefined outside its view.
 */
import * as v from "valibot";
import { Faults, refuse } from "../schedule/error.js";
import { demand, matching, record, whole } from "../schedule/shape.js";
import { numeral } from "../schedule/words.js";
import { exact, peakOf, profileOf, tableFits } from "./profile.js";

export interface Columns {
  /** Within `[0, period)`, in any one unit. */
  readonly arrive: Int32Array;
  /** Within `[0, period)`. A departure before its arrival wraps; one equal to it is refused. */
  readonly depart: Int32Array;
  readonly period: number;
  /** @default 0 */
  readonly delay?: number;
}

const column = matching<Int32Array>(
  (value) => Object.prototype.toString.call(value) === "[object Int32Array]",
  "an Int32Array",
);
const columnsShape = record("the columns", {
  arrive: column,
  depart: column,
  period: whole(1, 2 ** 31),
  delay: v.optional(whole(0, Number.MAX_SAFE_INTEGER), 0),
});

/** The peak alone, for millions of visits. */
export function peakOverlap(columns: Columns): number {
  const { arrive, depart, period, delay } = demand(columnsShape, columns, "columns");
  if (arrive.length !== depart.length) {
    refuse("columns.depart", `has ${numeral(depart.length)} entries. It needs ${numeral(arrive.length)}, like arrive.`);
  }
  const peak = tableFits(period, arrive.length) ? peakByTable : peakBySorting;
  // Each whole period of delay holds one more container for every visit, at all times.
  return exact(peak(arrive, depart, period, delay % period) + Math.floor(delay / period) * arrive.length);
}

function peakByTable(arrive: Int32Array, depart: Int32Array, period: number, delay: number): number {
  const changes = new Int32Array(period + delay);
  let load = tally(arrive, depart, changes.subarray(0, period), changes.subarray(delay));
  if (load < 0) checkEntries(arrive, depart, period);
  // A hold that the delay takes past the end is under way at the start, and ends early in the period.
  for (let time = 0; time < delay; time++) {
    load -= changes[period + time];
    changes[time] += changes[period + time];
  }
  let peak = 0;
  for (let time = 0; time < period; time++) {
    load += changes[time];
    if (load > peak) peak = load;
  }
  return peak;
}

/** Returns how many stays wrap, or -1 if one is empty or out of range. Four at a time is a third quicker than one. */
function tally(arrive: Int32Array, depart: Int32Array, starts: Int32Array, ends: Int32Array): number {
  let wraps = 0;
  let i = 0;
  for (const last = arrive.length - 3; i < last; i += 4) {
    // biome-ignore format: eight declarations would hide the pattern
    const a0 = arrive[i], d0 = depart[i], a1 = arrive[i + 1], d1 = depart[i + 1],
      a2 = arrive[i + 2], d2 = depart[i + 2], a3 = arrive[i + 3], d3 = depart[i + 3];
    if (a0 === d0 || a1 === d1 || a2 === d2 || a3 === d3) return -1;
    if (Number.isNaN(starts[a0]++) || Number.isNaN(ends[d0]--)) return -1;
    if (Number.isNaN(starts[a1]++) || Number.isNaN(ends[d1]--)) return -1;
    if (Number.isNaN(starts[a2]++) || Number.isNaN(ends[d2]--)) return -1;
    if (Number.isNaN(starts[a3]++) || Number.isNaN(ends[d3]--)) return -1;
    wraps = (wraps - ((d0 - a0) >> 31) - ((d1 - a1) >> 31) - ((d2 - a2) >> 31) - ((d3 - a3) >> 31)) | 0;
  }
  for (; i < arrive.length; i++) {
    if (arrive[i] === depart[i] || Number.isNaN(starts[arrive[i]]++) || Number.isNaN(ends[depart[i]]--)) return -1;
    if (depart[i] < arrive[i]) wraps++;
  }
  return wraps;
}

function peakBySorting(arrive: Int32Array, depart: Int32Array, period: number, delay: number): number {
  checkEntries(arrive, depart, period);
  const start = new Float64Array(arrive);
  const length = start.map((from, i) => depart[i] - from + (depart[i] < from ? period : 0) + delay);
  return peakOf(profileOf({ period, start, length, count: new Int32Array(start.length).fill(1) })).containers;
}

function checkEntries(arrive: Int32Array, depart: Int32Array, period: number): void {
  const faults = new Faults();
  const range = `is outside the period. Give a whole number from 0 to ${period - 1}.`;
  for (let i = 0; i < arrive.length; i++) {
    if (arrive[i] < 0 || arrive[i] >= period) faults.add(`columns.arrive[${i}]`, `${arrive[i]} ${range}`);
    if (depart[i] < 0 || depart[i] >= period) faults.add(`columns.depart[${i}]`, `${depart[i]} ${range}`);
    else if (depart[i] === arrive[i]) {
      const message = `${depart[i]} equals the arrival, which could mean no stay or a whole period. The two must differ.`;
      faults.add(`columns.depart[${i}]`, message);
    }
  }
  faults.throwIfAny();
}
