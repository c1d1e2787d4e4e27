/** What one visit costs, as far as that can be told without solving. */
import { tidy, wayOf } from "../plan/costs.js";
import type { Plan } from "../plan/types.js";
import { wrap } from "../schedule/calendar.js";
import { type Bookings, delayOf, emptyBookings, holdsByType } from "../schedule/holds.js";
import { priceOfMove } from "../schedule/shifts.js";
import type { ValidSchedule, ValidType } from "../schedule/validate.js";
import { peakOf, profileOf } from "../sweep/profile.js";
import { Relief } from "../sweep/relief.js";

/** For a schedule with nothing to choose: by visit, the fall in the cost without it. */
export function releasedAsWritten(schedule: ValidSchedule): Float64Array {
  const released = new Float64Array(schedule.stay.length);
  for (const [index, holds] of holdsByType(schedule).entries()) {
    const type = schedule.types[index];
    const relief = new Relief(holds);
    forEachVisit(holds, (visit, from, to) => {
      const price = schedule.terms[visit].ways?.[0].price ?? type.costPerUse;
      released[visit] = tidy(poolSaving(type, relief, from, to) + price * holds.count[from] * (to - from));
    });
  }
  return released;
}

/**
 * By visit: the fall in a plan's cost if its stops and drops are struck out, and the containers that it holds at the
 * peaks of their types. Only a free rotation is sure to shrink with the peak.
 */
export function releasedFrom(
  schedule: ValidSchedule,
  { rotations, dropped }: Plan,
  isFree: boolean,
): { released: Float64Array; atPeak: Float64Array } {
  const { ids, terms, firstArrival, period } = schedule;
  const [released, atPeak, moves] = [0, 1, 2].map(() => new Float64Array(terms.length));
  for (const type of schedule.types) {
    const stops = rotations
      .flatMap((rotation) => (rotation.type === type.id ? rotation.stops : []))
      .map((stop) => ({ stop, visit: ids.indexOf(stop.visit) }))
      .sort((a, b) => a.visit - b.visit);
    // A visit's like stops become one hold, so that its holds stay few however large its load.
    const holds = emptyBookings(period, stops.length);
    const places = new Map<string, number>();
    for (const { stop, visit } of stops) {
      const [start, length] = [wrap(stop.start, period), stop.end - stop.start];
      const key = `${visit} ${start} ${length}`;
      const place = places.get(key) ?? places.size;
      places.set(key, place);
      [holds.visit[place], holds.start[place], holds.length[place]] = [visit, start, length];
      holds.count[place]++;
      const surcharge = stop.express ? (type.express?.costPerUse ?? 0) : 0;
      released[visit] += wayOf(schedule, stop)?.price ?? type.costPerUse + surcharge;
      moves[visit] = stop.shift ?? 0;
    }
    const merged = firstOf(holds, places.size);
    const relief = new Relief(merged);
    forEachVisit(merged, (visit, from, to) => {
      if (isFree) released[visit] += poolSaving(type, relief, from, to);
      atPeak[visit] += relief.heldBy(from, to);
    });
  }
  for (const [visit, { shift }] of terms.entries()) {
    if (shift) released[visit] += (firstArrival[visit + 1] - firstArrival[visit]) * priceOfMove(shift, moves[visit]);
  }
  for (const { visit, quantity } of dropped)
    released[ids.indexOf(visit)] += quantity * (terms[ids.indexOf(visit)].dropCost ?? 0);
  return { released, atPeak };
}

/** The most that adding a visit to any plan need cost; Infinity if a limit or the rotation might forbid every way. */
export function costAlone(schedule: ValidSchedule, visit: number, isFree: boolean): number {
  const { types, limits, period, firstArrival } = schedule;
  const { fits, ways, dropCost } = schedule.terms[visit];
  const start = schedule.arrivals.subarray(firstArrival[visit], firstArrival[visit + 1]);
  const quantity = schedule.quantity[visit];
  const mayDrop = dropCost !== undefined && limits.every(({ count }) => count !== "dropped");
  const usual = (type: number) => {
    const { capacity: covers, costPerUse: price } = types[type];
    return { type, covers, price, delay: delayOf(schedule, visit, types[type]) };
  };
  const isUnlimited = (type: number): boolean =>
    types[type].max === Infinity &&
    limits.every(({ count, weights }) => count === "moved" || count === "dropped" || weights[type] === 0);
  return (isFree ? (ways ?? fits.map(usual)) : [])
    .filter(({ type }) => isUnlimited(type))
    .reduce(
      (least, { type, covers, price, delay }) => {
        const length = Float64Array.from(start, () => schedule.stay[visit] + delay);
        const atOnce = peakOf(profileOf({ period, start, length, count: start.map(() => 1) })).containers;
        return Math.min(least, Math.ceil(quantity / covers) * (atOnce * types[type].cost + start.length * price));
      },
      mayDrop ? dropCost * quantity * start.length : Infinity,
    );
}

function poolSaving({ cost, owned }: ValidType, relief: Relief, from: number, to: number): number {
  const bought = relief.peak.containers - owned;
  return bought > 0 ? cost * Math.min(bought, relief.without(from, to)) : 0;
}

/** Each visit's holds lie together, numbered `from` up to `to`. */
function forEachVisit({ visit }: Bookings, use: (visit: number, from: number, to: number) => void): void {
  for (let from = 0, to = 1; to <= visit.length; to++) {
    if (to < visit.length && visit[to] === visit[from]) continue;
    use(visit[from], from, to);
    from = to;
  }
}

const firstOf = ({ period, start, length, count, visit }: Bookings, size: number): Bookings => ({
  period,
  start: start.subarray(0, size),
  length: length.subarray(0, size),
  count: count.subarray(0, size),
  visit: visit.subarray(0, size),
});
