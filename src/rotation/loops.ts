/** From holds and the links between them to a plan's rotations. */
import type { Rotation, Stop } from "../plan/types.js";
import { ONCE, wrap } from "../schedule/calendar.js";
import { gather } from "../schedule/gather.js";
import { type Bookings, EXPRESS, USUAL } from "../schedule/holds.js";
import type { ValidSchedule } from "../schedule/validate.js";
import { orderBy } from "../sweep/order.js";
import type { Links } from "./free.js";

export function stopCount({ count }: Bookings): number {
  let stops = 0;
  for (let i = 0; i < count.length; i++) stops += count[i];
  return stops;
}

/** The same holds with one entry for each container. */
export function singly(bookings: Bookings): Bookings {
  const { period, start, length, count, visit, shift, kind } = bookings;
  const size = stopCount(bookings);
  if (size === count.length) return bookings;
  const order = new Int32Array(size);
  for (let hold = 0, next = 0; hold < count.length; hold++) {
    for (let copy = 0; copy < count[hold]; copy++) order[next++] = hold;
  }
  return {
    period,
    start: gather(start, order),
    length: gather(length, order),
    count: new Int32Array(order.length).fill(1),
    visit: gather(visit, order),
    shift: shift && gather(shift, order),
    kind: kind && gather(kind, order),
  };
}

/** Follows the links of `singly` holds. Each rotation opens with its earliest hold, and waits no longer than it must. */
export function rotationsOf(holds: Bookings, next: Links, type: number, schedule: ValidSchedule): Rotation[] {
  const { period, shift, kind } = holds;
  const ids = schedule.ids.names;
  const { order, ends } = loopsOf(next, orderBy(holds.start));
  const start = gather(holds.start, order);
  const length = gather(holds.length, order);
  const visit = gather(holds.visit, order);
  return ends.map((end, loop) => {
    const first = loop > 0 ? ends[loop - 1] : 0;
    const stops = new Array<Stop>(end - first);
    let free = start[first];
    for (let k = first; k < end; k++) {
      const from = free + wrap(start[k] - free, period);
      free = from + length[k];
      const stop: Stop = { visit: ids[visit[k]], start: compact(from), end: compact(free) };
      if (shift?.[order[k]]) stop.shift = shift[order[k]];
      const how = kind ? kind[order[k]] : USUAL;
      if (how === EXPRESS) stop.express = true;
      else if (how !== USUAL) stop.way = schedule.terms[visit[k]].ways?.[how - 1].id;
      stops[k - first] = stop;
    }
    const containers = period === ONCE ? 1 : Math.ceil((free - start[first]) / period);
    return { type: schedule.types[type].id, containers, stops };
  });
}

/** The holds, loop after loop, and where in that order each loop ends. Each opens with its first hold in `byStart`. */
export function loopsOf(next: Links, byStart: Int32Array): { order: Int32Array; ends: number[] } {
  const VISITED = -2;
  const links = next.slice();
  const order = new Int32Array(links.length);
  const ends: number[] = [];
  for (let k = 0, size = 0; k < byStart.length; k++) {
    const first = byStart[k];
    if (links[first] === VISITED) continue;
    for (let hold = first; hold >= 0 && links[hold] !== VISITED; ) {
      const after = links[hold];
      order[size++] = hold;
      links[hold] = VISITED;
      hold = after;
    }
    ends.push(size);
  }
  return { order, ends };
}

/** The same number, in the form that the engine keeps inside an object instead of in a box of its own. */
const compact = (minutes: number): number => ((minutes | 0) === minutes ? minutes | 0 : minutes);
