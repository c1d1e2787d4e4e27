import type { Terms, ValidType } from "./terms.js";
import type { ValidSchedule } from "./validate.js";

/** Any one time or length of a schedule fits 32 bits, which halves the memory of a large one. A sum of them may not. */
export type Minutes = Int32Array | Float64Array;

/** Half-open intervals on a circle, or on a line when the period is ONCE. Hold i takes `count[i]` containers. */
export interface Holds {
  readonly period: number;
  /** Within `[0, period)` on a circle. */
  readonly start: Minutes;
  /** Above zero, and possibly longer than the period. */
  readonly length: Minutes;
  readonly count: Int32Array;
}

/** How a hold came about: as its type has it, by the type's express turnaround, or from 1 up, by that own way of its visit. */
export const USUAL = 0;
export const EXPRESS = -1;

/** Holds that know whose they are, and how they came about. */
export interface Bookings extends Holds {
  readonly visit: Int32Array;
  readonly shift?: Int32Array;
  /** USUAL, EXPRESS, or the number of an own way. */
  readonly kind?: Int32Array;
}

export function emptyBookings(period: number, size: number): Bookings {
  return {
    period,
    start: new Int32Array(size),
    length: new Int32Array(size),
    count: new Int32Array(size),
    visit: new Int32Array(size),
  };
}

/** The delay of a stop that is not express. */
export function delayOf(schedule: ValidSchedule, visit: number, type?: ValidType): number {
  const own = schedule.ownDelay[visit];
  return own >= 0 ? own : (type?.delay ?? schedule.delay);
}

/** A hold for each arrival as written: unshifted, in one kind of container that takes one unit. */
export function holdsAsWritten(schedule: ValidSchedule): Bookings {
  const holds = emptyBookings(schedule.period, schedule.arrivals.length);
  for (let visit = 0, next = 0; visit < schedule.stay.length; visit++)
    next = book(holds, next, schedule, visit, delayOf(schedule, visit), 1);
  return holds;
}

/** The holds of each type, with each visit in the first type that fits it or in its first way. */
export function holdsByType(schedule: ValidSchedule): Bookings[] {
  const { types, terms, firstArrival } = schedule;
  const typeOf = ({ ways, fits }: Terms): number => (ways ? ways[0].type : fits[0]);
  const sizes = new Int32Array(types.length);
  for (let visit = 0; visit < terms.length; visit++) {
    sizes[typeOf(terms[visit])] += firstArrival[visit + 1] - firstArrival[visit];
  }
  const hasWays = terms.some(({ ways }) => ways);
  const holds = types.map((_, type) => ({
    ...emptyBookings(schedule.period, sizes[type]),
    kind: hasWays ? new Int32Array(sizes[type]) : undefined,
  }));
  const next = new Int32Array(types.length);
  for (let visit = 0; visit < terms.length; visit++) {
    const type = typeOf(terms[visit]);
    const way = terms[visit].ways?.[0];
    const from = next[type];
    const delay = way ? way.delay : delayOf(schedule, visit, types[type]);
    next[type] = book(holds[type], from, schedule, visit, delay, way ? way.covers : types[type].capacity);
    if (way) holds[type].kind?.fill(1, from, next[type]);
  }
  return holds;
}

/** Writes the visit's holds from position `from`, and returns the next free position. */
function book(
  holds: Bookings,
  from: number,
  schedule: ValidSchedule,
  visit: number,
  delay: number,
  covers: number,
): number {
  let next = from;
  for (let arrival = schedule.firstArrival[visit]; arrival < schedule.firstArrival[visit + 1]; arrival++, next++) {
    holds.start[next] = schedule.arrivals[arrival];
    holds.length[next] = schedule.stay[visit] + delay;
    holds.count[next] = Math.ceil(schedule.quantity[visit] / covers);
    holds.visit[next] = visit;
  }
  return next;
}
