/**
 * The sweep. Just before the period starts, a hold is under way once for each time it crosses the boundary. From
 * there the load changes only where a hold starts or ends, so one pass over those changes gives it everywhere.
 * Changes at the same minute are added together first, which is what makes holds half-open.
 */
import { ONCE, wrap } from "../schedule/calendar.js";
import { refuse } from "../schedule/error.js";
import type { Bookings, Holds } from "../schedule/holds.js";
import { orderBy } from "./order.js";

/** A step function: `loads[i]` from `times[i]` on. A repeating one starts at 0; any other ends with a load of 0. */
export interface Profile {
  readonly period: number;
  readonly times: readonly number[];
  readonly loads: readonly number[];
}

export interface Peak {
  readonly containers: number;
  /** The first stretch at the peak is `[at, until)`. `until` passes the period if the stretch wraps. */
  readonly at: number;
  readonly until: number;
}

/** Whether a table with an entry per minute is cheaper than sorting the events. */
export function tableFits(minutes: number, events: number): boolean {
  return minutes <= 8 * events + 256;
}

export function profileOf(holds: Holds): Profile {
  const { period, start, length, count } = holds;
  let load = 0;
  let [from, to] = period === ONCE ? [Infinity, -Infinity] : [0, period];
  for (let i = 0; i < start.length; i++) {
    const end = start[i] + length[i];
    if (end >= period) load += count[i] * Math.floor(end / period);
    if (period === ONCE) {
      from = Math.min(from, start[i]);
      to = Math.max(to, end + 1);
    }
  }

  const times: number[] = period === ONCE ? [] : [0];
  const loads: number[] = period === ONCE ? [] : [exact(load)];
  const step = (time: number, change: number): void => {
    if (change === 0) return;
    load = exact(load + change);
    if (times.at(-1) !== time) times.push(time);
    loads[times.length - 1] = load;
  };
  if (start.length > 0 && tableFits(to - from, start.length)) stepByTable(holds, from, to, step);
  else stepBySorting(holds, step);
  return { period, times, loads };
}

export function exact(containers: number): number {
  if (containers <= Number.MAX_SAFE_INTEGER) return containers;
  return refuse("schedule", "more than 2^53 containers are held at once, which is past what can be counted exactly.");
}

type Step = (time: number, change: number) => void;

function stepByTable({ period, start, length, count }: Holds, from: number, to: number, step: Step): void {
  const changes = new Float64Array(to - from);
  for (let i = 0; i < start.length; i++) {
    changes[start[i] - from] += count[i];
    changes[wrap(start[i] + length[i], period) - from] -= count[i];
  }
  for (let minute = 0; minute < changes.length; minute++)
    if (changes[minute] !== 0) step(from + minute, changes[minute]);
}

function stepBySorting({ period, start, length, count }: Holds, step: Step): void {
  const size = start.length;
  const events = new Float64Array(2 * size);
  events.set(start);
  for (let i = 0; i < size; i++) events[size + i] = wrap(start[i] + length[i], period);
  const order = orderBy(events);
  for (let k = 0; k < order.length; ) {
    const time = events[order[k]];
    let change = 0;
    for (; k < order.length && events[order[k]] === time; k++) {
      change += order[k] < size ? count[order[k]] : -count[order[k] - size];
    }
    step(time, change);
  }
}

export function peakOf({ period, times, loads }: Profile): Peak {
  if (times.length === 0) return { containers: 0, at: 0, until: 0 };
  let top = 0;
  for (let i = 1; i < loads.length; i++) if (loads[i] > loads[top]) top = i;
  const last = loads.length - 1;
  const wraps = top === 0 && last > 0 && loads[last] === loads[0];
  return wraps
    ? { containers: loads[0], at: times[last], until: period + times[1] }
    : { containers: loads[top], at: times[top], until: times[top + 1] ?? period };
}

/** How many repeats of a hold are under way at `time`. */
export function repeatsAt(time: number, start: number, length: number, period: number): number {
  const age = wrap(time - start, period);
  if (age < 0 || age >= length) return 0;
  return period === ONCE ? 1 : Math.ceil((length - age) / period);
}

/** The visits that hold containers at `time`, each with how many: the largest first, and then in the schedule's order. */
export function holdersAt({ period, start, length, count, visit }: Bookings, time: number): Map<number, number> {
  const holders = new Map<number, number>();
  for (let i = 0; i < start.length; i++) {
    const held = count[i] * repeatsAt(time, start[i], length[i], period);
    if (held > 0) holders.set(visit[i], (holders.get(visit[i]) ?? 0) + held);
  }
  return new Map([...holders].sort((a, b) => b[1] - a[1] || a[0] - b[0]));
}
