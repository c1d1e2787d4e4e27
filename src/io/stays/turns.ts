/** How long each arrival stays, under one set of rules. */
import { DAY, HOUR, ONCE, SINCE_MONDAY, WEEK, wrap } from "../../schedule/calendar.js";
import type { Leg, Movement, Traffic } from "../movements/traffic.js";
import { isDated, type Stay, type Timetable } from "../timetable.js";
import { type Pairing, pairUp } from "./pairing.js";

export const DEFAULT_STAY = 2 * HOUR;

export interface Rules {
  readonly defaultStay?: number;
  readonly maxStay?: number;
  readonly byTail?: boolean;
}

export class Turns {
  readonly pairing: Pairing;
  /** The arrivals with no departure that stay as their flight usually does, and those that take the default stay. */
  readonly outlasting: ReadonlyMap<Movement, number>;
  readonly strays: readonly Movement[];

  constructor(
    readonly traffic: Traffic,
    private readonly rules: Rules,
  ) {
    const { defaultStay, maxStay = 0, byTail = true } = rules;
    this.pairing = pairUp(traffic, Math.max(WEEK, maxStay), byTail);
    const lone = traffic.arrivals.filter((arrival) => !this.pairing.pairs.has(arrival));
    this.outlasting = defaultStay === undefined ? usualStays(traffic, this.pairing, lone) : new Map();
    this.strays = lone.filter((arrival) => !this.outlasting.has(arrival));
  }

  timetable(defaultStay = this.rules.defaultStay): Timetable {
    const { pairing, outlasting, rules } = this;
    return timetableOf(this.traffic, (arrival) => {
      const stay = pairing.pairs.get(arrival)?.stay ?? defaultStay ?? outlasting.get(arrival) ?? DEFAULT_STAY;
      return Math.min(stay, rules.maxStay ?? Infinity);
    });
  }
}

/** A season's last arrivals leave after the file ends. Each stays as its flight did a week before, or else last did. */
function usualStays(
  { arrivals, departures, period }: Traffic,
  { pairs }: Pairing,
  lone: readonly Movement[],
): Map<Movement, number> {
  const usual = new Map<Movement, number>();
  if (period !== ONCE || lone.length === 0) return usual;
  const earlier = new Map<Leg, Movement[]>(lone.map(({ leg }) => [leg, []]));
  for (const arrival of arrivals) earlier.get(arrival.leg)?.push(arrival);
  const lastDay = Math.floor(departures.reduce((latest, { time }) => Math.max(latest, time), -Infinity) / DAY);
  for (const arrival of lone) {
    if (arrival.time < (lastDay - 7) * DAY) continue;
    const before = earlier.get(arrival.leg) ?? [];
    const model =
      before.findLast(({ time }) => time === arrival.time - WEEK) ?? before.findLast((each) => pairs.has(each));
    const stay = model && pairs.get(model)?.stay;
    if (stay && arrival.time + stay >= (lastDay + 1) * DAY) usual.set(arrival, stay);
  }
  return usual;
}

export function timetableOf(
  { arrivals, calendar, offset, period }: Omit<Traffic, "departures">,
  lengthOf: (arrival: Movement) => number,
): Timetable {
  const stays = arrivals.map((arrival): Stay => {
    const arrive = isDated(calendar) ? arrival.time : wrap(arrival.time, period);
    const route = arrival.leg;
    const { id, file, flownAs, tail, cargo, aircraft } = route;
    const depart = arrive + lengthOf(arrival);
    return { id, file, flight: flownAs && id, tail, arrive, depart, cargo, aircraft, route };
  });
  if (period !== WEEK) return { stays: stays.sort((a, b) => a.arrive - b.arrive), calendar, offset, period };
  return { stays: byWeekday(stays, arrivals, isDated(calendar) ? SINCE_MONDAY : 0), calendar: "weekly", period };
}

/** One visit for the days on which a leg stays alike, so that it shifts as one. `lead` is from a Monday to minute 0. */
function byWeekday(stays: readonly Stay[], arrivals: readonly Movement[], lead: number): Stay[] {
  const byLeg = new Map<Leg, (Stay & { days: number[] })[]>();
  stays.forEach((stay, index) => {
    const { leg } = arrivals[index];
    const arrive = wrap(stay.arrive, DAY);
    const depart = arrive + stay.depart - stay.arrive;
    const day = Math.floor(wrap(stay.arrive + lead, WEEK) / DAY) + 1;
    const visits = byLeg.get(leg) ?? [];
    const alike = visits.find((visit) => visit.arrive === arrive && visit.depart === depart);
    if (alike) alike.days = [...alike.days, day].sort();
    else byLeg.set(leg, [...visits, { ...stay, arrive, depart, days: [day] }]);
  });
  return [...byLeg.values()].flat();
}
