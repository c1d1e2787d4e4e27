/** Pairs each arrival at the hub with a departure: by onward flight, then by tail, then first in, first out. */
import { DAY, ONCE, wrap } from "../../schedule/calendar.js";
import { countBelow } from "../../sweep/order.js";
import type { Leg, Movement, Traffic } from "../movements/traffic.js";

export type Rule = "onward flight" | "tail" | "first in, first out";

export interface Pair {
  readonly rule: Rule;
  readonly stay: number;
  readonly departure: Movement;
}

export interface Pairing {
  /** The pair of each arrival that has one. */
  readonly pairs: ReadonlyMap<Movement, Pair>;
  readonly loneDepartures: readonly Movement[];
  /** The lengths of the stays that were not made, for being longer than `longest`. */
  readonly tooLong: readonly number[];
}

/** Where planes come and go unlisted, none is taken to wait beyond `longest`. */
export function pairUp({ arrivals, departures, period }: Traffic, longest: number, byTail: boolean): Pairing {
  const tooLong: number[] = [];
  const pairs = new Map<Movement, Pair>();
  const gone = new Set<Movement>();
  const pairBy =
    (rule: Rule) =>
    (arrival: Movement, departure: Movement, least = 1) => {
      pairs.set(arrival, { rule, departure, stay: least + wrap(departure.time - arrival.time - least, period) });
      gone.add(departure);
    };
  const inGroups = (rule: Rule, keyOf: (leg: Leg, arriving: boolean) => string | undefined): void => {
    if (pairs.size === arrivals.length || gone.size === departures.length) return;
    const groups = new Map<string, Event[]>();
    const enter = (movement: Movement, arriving: boolean): void => {
      const key = pairs.has(movement) || gone.has(movement) ? undefined : keyOf(movement.leg, arriving);
      if (key !== undefined) append(groups, key, { movement, arriving, at: wrap(movement.time, period) });
    };
    for (const departure of departures) enter(departure, false);
    for (const arrival of arrivals) enter(arrival, true);
    // The sort is stable, so a departure comes before an arrival in the same minute, and no stay is empty.
    for (const events of groups.values()) {
      events.sort((a, b) => a.at - b.at);
      if (rule === "tail") pairNeighbours(events, period, pairBy(rule));
      else pairInTurn(balanced(fromEmptiest(events, period), longest, tooLong), pairBy(rule));
    }
  };

  pairOnward(arrivals, departures, period, gone, pairBy("onward flight"));
  if (byTail) inGroups("tail", ({ tail }) => tail || undefined);
  // Two known tails that are still apart are different planes, so each round has an unknown tail on one side.
  const fleet = ({ airline, aircraft }: Leg): string => `${airline}\0${aircraft}`;
  inGroups("first in, first out", (leg, arriving) => (arriving || !byTail || !leg.tail ? fleet(leg) : undefined));
  if (byTail) inGroups("first in, first out", (leg, arriving) => (!arriving || !leg.tail ? fleet(leg) : undefined));
  return { pairs, loneDepartures: departures.filter((departure) => !gone.has(departure)), tooLong };
}

interface Event {
  readonly movement: Movement;
  readonly arriving: boolean;
  readonly at: number;
}

type Join = (arrival: Movement, departure: Movement, leastStay?: number) => void;

function append<T>(groups: Map<string, T[]>, key: string, item: T): void {
  const group = groups.get(key);
  if (group) group.push(item);
  else groups.set(key, [item]);
}

/** The named flight's first departure within a day of the arrival, once any whole days of layover have passed. */
function pairOnward(
  arrivals: readonly Movement[],
  departures: readonly Movement[],
  period: number,
  gone: Set<Movement>,
  join: Join,
): void {
  if (!arrivals.some(({ leg }) => leg.onward)) return;
  const at = ({ time }: Movement): number => wrap(time, period);
  const byKey = new Map<string, Movement[]>();
  for (const departure of departures.toSorted((a, b) => at(a) - at(b))) {
    for (const key of departure.leg.keys ?? []) append(byKey, key, departure);
  }
  const timesByKey = new Map(Array.from(byKey, ([key, group]) => [key, group.map(at)]));
  // Latest first, so that where two arrivals name one departure, the nearer has it.
  for (const arrival of arrivals.toSorted((a, b) => b.time - a.time)) {
    const { onward } = arrival.leg;
    const group = onward && byKey.get(onward.key);
    if (!onward || !group) continue;
    const earliest = arrival.time + Math.max(1, onward.layoverDays * DAY);
    const first = countBelow(timesByKey.get(onward.key) as number[], wrap(earliest, period));
    for (let step = 0; step < Math.min(group.length, 50); step++) {
      const departure = group[period === ONCE ? first + step : (first + step) % group.length];
      if (!departure || wrap(departure.time - earliest, period) >= DAY) break;
      if (gone.has(departure)) continue;
      join(arrival, departure, earliest - arrival.time);
      break;
    }
  }
}

/** One plane: an arrival pairs with the very next movement, if that is a departure. */
function pairNeighbours(events: readonly Event[], period: number, join: Join): void {
  events.forEach(({ movement, arriving }, index) => {
    const next = events[period === ONCE ? index + 1 : (index + 1) % events.length];
    if (arriving && next && !next.arriving) join(movement, next.movement);
  });
}

/** A repeating schedule is entered where the fewest planes are on the ground, so that no stay spans the entry. */
function fromEmptiest(events: readonly Event[], period: number): readonly Event[] {
  let entry = 0;
  for (let index = 0, onGround = 0, fewest = 0; period !== ONCE && index < events.length; index++) {
    onGround += events[index].arriving ? 1 : -1;
    if (onGround < fewest) [fewest, entry] = [onGround, index + 1];
  }
  return entry === 0 ? events : [...events.slice(entry), ...events.slice(0, entry)];
}

/**
 * The events that are to be paired. Giving each departure the latest arrival still waiting, as brackets are matched,
 * keeps the latest arrivals and the earliest departures that can be kept, and so the least time on the ground. Where
 * some are left over, a far-apart match is two more strays, which would otherwise add a plane for all the time between.
 */
function balanced(events: readonly Event[], longest: number, tooLong: number[]): readonly Event[] {
  const waiting: number[] = [];
  const matches: [arrival: number, departure: number][] = [];
  events.forEach(({ arriving }, index) => {
    if (arriving) waiting.push(index);
    else if (waiting.length > 0) matches.push([waiting.pop() as number, index]);
  });
  if (2 * matches.length === events.length) return events;
  const kept = new Uint8Array(events.length);
  for (const [arrival, departure] of matches) {
    const stay = events[departure].at - events[arrival].at;
    if (stay > longest) tooLong.push(stay);
    else kept[arrival] = kept[departure] = 1;
  }
  return events.filter((_, index) => kept[index]);
}

/** First in, first out, among events in which every departure has an arrival before it. */
function pairInTurn(events: readonly Event[], join: Join): void {
  const departures = events.filter(({ arriving }) => !arriving);
  events
    .filter(({ arriving }) => arriving)
    .forEach(({ movement }, turn) => void join(movement, departures[turn].movement));
}
