/** From holds and the links between them to a plan's rotations. */
import type { Rotation, Stop } from "../plan/types.js";
import { ONCE, wrap } from "../schedule/calendar.js";
import { type Bookings, emptyBookings } from "../schedule/holds.js";
import { orderBy } from "../sweep/order.js";
import type { Links } from "./free.js";

export function stopCount({ count }: Bookings): number {
  let stops = 0;
  for (let i = 0; i < count.length; i++) stops += count[i];
  return stops;
}

/** The same holds with one entry for each container, in order of start. */
export function singly(bookings: Bookings): Bookings {
  const size = stopCount(bookings);
  const single = emptyBookings(bookings.period, size);
  const shift = bookings.shift && new Int32Array(size);
  const express = bookings.express && new Uint8Array(size);
  const order = orderBy(bookings.start);
  for (let k = 0, next = 0; k < order.length; k++) {
    const source = order[k];
    for (let copy = 0; copy < bookings.count[source]; copy++, next++) {
      single.start[next] = bookings.start[source];
      single.length[next] = bookings.length[source];
      single.visit[next] = bookings.visit[source];
      if (shift && bookings.shift) shift[next] = bookings.shift[source];
      if (express && bookings.express) express[next] = bookings.express[source];
    }
  }
  single.count.fill(1);
  return { ...single, shift, express };
}

/** Follows the links of `singly` holds. Each rotation opens with its earliest hold, and waits no longer than it must. */
export function rotationsOf(holds: Bookings, next: Links, type: string, ids: readonly string[]): Rotation[] {
  const { period, start, length, visit, shift, express } = holds;
  const rotations: Rotation[] = [];
  const done = new Uint8Array(next.length);
  for (let first = 0; first < next.length; first++) {
    if (done[first]) continue;
    const stops: Stop[] = [];
    let free = start[first];
    for (let hold = first; hold >= 0 && !done[hold]; hold = next[hold]) {
      done[hold] = 1;
      const from = free + wrap(start[hold] - free, period);
      free = from + length[hold];
      const stop: Stop = { visit: ids[visit[hold]], start: from, end: free };
      if (shift?.[hold]) stop.shift = shift[hold];
      if (express?.[hold]) stop.express = true;
      stops.push(stop);
    }
    rotations.push({ type, containers: period === ONCE ? 1 : Math.ceil((free - start[first]) / period), stops });
  }
  return rotations;
}
