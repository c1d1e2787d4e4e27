/**
 * Free rotations with exactly the peak. Cut the circle at the peak, where every container is busy, and walk once
 * round, giving each arrival the container that has been idle longest. One is always idle, because the load never
 * passes the peak, and none is left idle at the end, because the walk ends at the peak again.
 */
import { ONCE, wrap } from "../schedule/calendar.js";
import type { Holds, Minutes } from "../schedule/holds.js";
import { orderBy } from "../sweep/order.js";
import { type Peak, peakOf, profileOf } from "../sweep/profile.js";

/** Which hold a container takes after each hold; -1 after its last, where the schedule runs once. */
export type Links = Int32Array;

/** Holds of one container each, with times measured from the cut. */
export interface Walk {
  readonly starts: Minutes;
  readonly ends: Minutes;
  readonly byEnd: Int32Array;
}

/** `peak` saves a sweep, where the caller has made one. */
export function walkFromPeak(holds: Holds, peak?: Peak): Walk {
  const { period, start, length } = holds;
  // Events at the peak's own minute belong to the end of the walk.
  const cut = period === ONCE ? 0 : (peak ?? peakOf(profileOf(holds))).at + 1;
  const starts = new Int32Array(start.length);
  const ends = new (period === ONCE ? Float64Array : Int32Array)(start.length);
  for (let hold = 0; hold < start.length; hold++) {
    starts[hold] = wrap(start[hold] - cut, period);
    ends[hold] = wrap(start[hold] + length[hold] - cut, period);
  }
  return { starts, ends, byEnd: orderBy(ends) };
}

/** Where holds start and end, in a network. The walk takes one station after another, in rising order. */
export interface Places {
  readonly from: Int32Array;
  readonly to: Int32Array;
}

export function linkFreely({ starts, ends, byEnd }: Walk, places?: Places): Links {
  const next = new Int32Array(starts.length).fill(-1);
  const byStart = orderBy(starts);
  // `byEnd` is the queue of idle containers, and `idlest` its head.
  for (let k = 0, idlest = 0; k < byStart.length; k++) {
    while (places && places.to[byEnd[idlest]] < places.from[byStart[k]]) idlest++;
    if (ends[byEnd[idlest]] <= starts[byStart[k]]) next[byEnd[idlest++]] = byStart[k];
  }
  return next;
}
