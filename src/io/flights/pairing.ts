/** Pairs each arrival at the hub with a departure: by onward flight, then by tail, then first in, first out. */
import { DAY, ONCE, wrap } from "../../schedule/calendar.js";
import { countBelow } from "../../sweep/order.js";
import type { Cargo } from "../stays.js";

/** What is the same on every date of a flight. Text is in upper case, and `""` where the file does not say. */
export interface Leg {
  readonly id: string;
  readonly airline: string;
  readonly aircraft: string;
  readonly tail: string;
  /** Every name by which an arrival's `onward` may refer to this departure. */
  readonly keys?: readonly string[];
  readonly onward?: { readonly key: string; readonly layoverDays: number };
  readonly cargo?: Cargo;
}

/** An arrival or a departure at the hub. */
export interface Movement {
  readonly leg: Leg;
  readonly time: number;
}

export type Rule = "onward flight" | "tail" | "first in, first out";

export interface Pair {
  readonly rule: Rule;
  readonly stay: number;
}

/** The pair of each arrival that has one. */
export function pairUp(
  arrivals: readonly Movement[],
  departures: readonly Movement[],
  period: number,
): Map<Movement, Pair> {
  const pairs = new Map<Movement, Pair>();
  const gone = new Set<Movement>();
  const pairBy =
    (rule: Rule) =>
    (arrival: Movement, departure: Movement, least = 1) => {
      pairs.set(arrival, { rule, stay: least + wrap(departure.time - arrival.time - least, period) });
      gone.add(departure);
    };
  const inGroups = (rule: Rule, keyOf: (leg: Leg, arriving: boolean) => string | undefined): void => {
    const groups = new Map<string, Event[]>();
    const enter = (movement: Movement, arriving: boolean): void => {
      const key = pairs.has(movement) || gone.has(movement) ? undefined : keyOf(movement.leg, arriving);
      if (key !== undefined) append(groups, key, { movement, arriving, at: wrap(movement.time, period) });
    };
    for (const departure of departures) enter(departure, false);
    for (const arrival of arrivals) enter(arrival, true);
    // The sort is stable, so a departure comes before an arrival in the same minute, and no stay is empty.
    for (const events of groups.values())
      (rule === "tail" ? pairNeighbours : pairInTurn)(
        events.sort((a, b) => a.at - b.at),
        period,
        pairBy(rule),
      );
  };

  pairOnward(arrivals, departures, period, gone, pairBy("onward flight"));
  inGroups("tail", ({ tail }) => tail || undefined);
  // Two known tails that are still apart are different planes, so each round has an unknown tail on one side.
  const fleet = ({ airline, aircraft }: Leg): string => `${airline}\0${aircraft}`;
  inGroups("first in, first out", (leg, arriving) => (arriving || !leg.tail ? fleet(leg) : undefined));
  inGroups("first in, first out", (leg, arriving) => (!arriving || !leg.tail ? fleet(leg) : undefined));
  return pairs;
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

/** The named flight's first departure within a day of the arrival, or of the day that its layover ends. */
function pairOnward(
  arrivals: readonly Movement[],
  departures: readonly Movement[],
  period: number,
  gone: Set<Movement>,
  join: Join,
): void {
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
    const earliest = Math.max(arrival.time + 1, (Math.floor(arrival.time / DAY) + onward.layoverDays) * DAY);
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

/** First in, first out. A repeating schedule is entered where the fewest planes are on the ground. */
function pairInTurn(events: readonly Event[], period: number, join: Join): void {
  let entry = 0;
  for (let index = 0, onGround = 0, fewest = 0; period !== ONCE && index < events.length; index++) {
    onGround += events[index].arriving ? 1 : -1;
    if (onGround < fewest) [fewest, entry] = [onGround, index + 1];
  }
  const waiting: Movement[] = [];
  let served = 0;
  for (let step = 0; step < events.length; step++) {
    const { movement, arriving } = events[(entry + step) % events.length];
    if (arriving) waiting.push(movement);
    else if (served < waiting.length) join(waiting[served++], movement);
  }
}
