/** A plan seen container by container, over one period. */
import type { Plan, Stop } from "../plan/types.js";
import { ONCE, wrap } from "../schedule/calendar.js";
import { formatDuration } from "../schedule/duration.js";
import { type Bookings, emptyBookings } from "../schedule/holds.js";
import { formatTime, type Timeline } from "../schedule/time.js";
import type { ValidSchedule } from "../schedule/validate.js";

/** A stop in minutes from the start of the period in which it arrives. */
export interface Turn {
  readonly stop: Stop;
  readonly arrive: number;
  readonly depart: number;
  readonly free: number;
}

export interface Duty<T = Turn> {
  /** From 1, over the whole pool. */
  readonly container: number;
  readonly type: string;
  /** The stops that it starts this period, in order. */
  readonly turns: T[];
  /** The container whose duties it takes over in the next period. */
  readonly next: number;
}

export function dutiesOf({ period, ids, stay }: ValidSchedule, { rotations }: Plan): Duty[] {
  return shareOut(period, rotations, (stop, arrive) => ({
    stop,
    arrive,
    depart: arrive + stay[ids.indexOf(stop.visit)],
    free: arrive + stop.end - stop.start,
  }));
}

/**
 * In a rotation of n containers, the kth works the kth period of the loop, and the next period the one after.
 * `turnOf` is given a stop with its start within the period.
 */
export function shareOut<S extends { readonly start: number }, T>(
  period: number,
  rotations: readonly { type: string; containers: number; stops: readonly S[] }[],
  turnOf: (stop: S, start: number) => T,
): Duty<T>[] {
  const duties: Duty<T>[] = [];
  const startOf = ({ start }: S): number => wrap(start, period);
  for (const { type, containers, stops } of rotations) {
    const first = duties.length;
    for (let k = 0; k < containers; k++)
      duties.push({ container: first + k + 1, type, turns: [], next: first + ((k + 1) % containers) + 1 });
    for (const stop of stops.toSorted((a, b) => startOf(a) - startOf(b))) {
      const start = startOf(stop);
      const lap = period === ONCE ? 0 : wrap((stop.start - start) / period, containers);
      duties[first + lap].turns.push(turnOf(stop, start));
    }
  }
  return duties;
}

/** `10m earlier`. */
export const describeShift = (shift: number): string =>
  `${formatDuration(Math.abs(shift))} ${shift < 0 ? "earlier" : "later"}`;

/** `XF16: arrives 22:30, departs 01:00, free again 02:00`. */
export function describeTurn({ stop, arrive, depart, free }: Turn, timeline: Timeline): string {
  const [arrives, departs, frees] = [arrive, depart, free].map((time) => formatTime(time, timeline));
  const moved = stop.shift ? `, moved ${describeShift(stop.shift)}` : "";
  const how = `${stop.express ? ", express" : ""}${stop.way === undefined ? "" : `, way ${stop.way}`}`;
  return `${stop.visit}: arrives ${arrives}, departs ${departs}, free again ${frees}${moved}${how}`;
}

/** The holds of all types together, as the plan has them. */
export function holdsOfPlan({ period, ids }: ValidSchedule, { rotations }: Plan): Bookings {
  const holds = emptyBookings(
    period,
    rotations.reduce((sum, { stops }) => sum + stops.length, 0),
  );
  let next = 0;
  for (const { stops } of rotations) {
    holds.visit.set(ids.indicesOf(stops), next);
    for (const { start, end } of stops) {
      holds.start[next] = wrap(start, period);
      holds.length[next++] = end - start;
    }
  }
  holds.count.fill(1);
  return holds;
}
