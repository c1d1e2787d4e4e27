/**
 * The sweep for raw columns. The hot loop only counts arrivals and departures per minute. The delay is applied
 * afterwards by turning the table of departures, and the range check is that both tables add up to the number of
 * visits, since a typed array ignores a write outside it.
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
  const arrivals = new Int32Array(period);
  const departures = new Int32Array(period);
  let load = tally(arrive, depart, arrivals, departures);
  if (load < 0 || sum(arrivals) + sum(departures) !== 2 * arrive.length) checkEntries(arrive, depart, period);
  load += sum(departures.subarray(period - delay));
  let peak = 0;
  for (let time = 0; time < period; time++) {
    load += arrivals[time] - departures[time >= delay ? time - delay : time - delay + period];
    if (load > peak) peak = load;
  }
  return peak;
}

/** Fills the two tables. Returns how many stays wrap, or -1 if one is empty. */
function tally(arrive: Int32Array, depart: Int32Array, arrivals: Int32Array, departures: Int32Array): number {
  let wraps = 0;
  for (let i = 0; i < arrive.length; i++) {
    const from = arrive[i];
    const to = depart[i];
    if (from === to) return -1;
    arrivals[from]++;
    departures[to]++;
    wraps += (to - from) >>> 31;
  }
  return wraps;
}

function sum(table: Int32Array): number {
  let total = 0;
  for (let i = 0; i < table.length; i++) total += table[i];
  return total;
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
