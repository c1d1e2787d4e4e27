/** From the flights of a network to the stays at one hub, with warnings that account for every movement. */
import { DAY, HOUR, ONCE, SINCE_MONDAY, WEEK, wrap } from "../../schedule/calendar.js";
import { formatDuration } from "../../schedule/duration.js";
import { refuse } from "../../schedule/error.js";
import { LIMITS } from "../../schedule/limits.js";
import type { Schedule } from "../../schedule/types.js";
import { list, numeral, plural, quote } from "../../schedule/words.js";
import type { Reading } from "../options.js";
import { type Calendar, isDated, type Stay, scheduleOf, withinPeriod } from "../stays.js";
import { type Leg, type Movement, pairUp, type Rule } from "./pairing.js";

export interface Route {
  readonly origin: string;
  readonly destination: string;
}

/** A station, airline, aircraft type or tail as it is compared: `d-alfa` is `DALFA`. */
export const codeOf = (text: string): string =>
  text
    .normalize("NFKC")
    .toUpperCase()
    .replace(/[^\p{L}\p{N}]/gu, "");

/** The hub that was asked for, in upper case. Without one that the routes touch, it refuses and lists the busiest. */
export function hubOf(routes: readonly Route[], { options: { hub, name } }: Reading, advice = ""): string {
  const legs = new Map<string, number>();
  for (const { origin, destination } of routes) {
    for (const station of new Set([origin, destination])) if (station) legs.set(station, (legs.get(station) ?? 0) + 1);
  }
  const wanted = hub && codeOf(hub);
  if (wanted !== undefined && legs.has(wanted)) return wanted;
  const busiest = [...legs].sort((a, b) => b[1] - a[1]).slice(0, 8);
  const stations = `The busiest stations are ${list(busiest.map(([station, count]) => `${station.slice(0, 30)} (${plural(count, "leg")})`)) || "not given"}.`;
  if (hub !== undefined) refuse("--hub", `no flight in ${name} touches ${quote(hub)}. ${stations}${advice}`);
  return refuse(
    name,
    `this lists flights between stations, so it needs a hub, like --hub ${busiest[0]?.[0].slice(0, 30) ?? "FRA"}. ${stations}${advice}`,
  );
}

export class Traffic {
  arrivals: Movement[] = [];
  departures: Movement[] = [];

  constructor(private readonly name: string) {}

  add(side: "arrivals" | "departures", leg: Leg, time: number): void {
    if (this[side].push({ leg, time }) <= LIMITS.visits) return;
    refuse(
      this.name,
      `it expands to more than the limit of ${numeral(LIMITS.visits)} visits. Take one week with --week DATE.`,
    );
  }

  moveBy(minutes: number): void {
    this.transform((movements) => movements.map(({ leg, time }) => ({ leg, time: time + minutes })));
  }

  /** For dated movements: keeps the week that was asked for, and refuses to stack a longer span. */
  keepWithin(period: number, reading: Reading): void {
    if (period === ONCE) return;
    const kept = new Set(
      withinPeriod([...this.arrivals, ...this.departures], ({ time }) => time, "movement", period, reading),
    );
    this.transform((movements) => movements.filter((movement) => kept.has(movement)));
  }

  private transform(change: (movements: Movement[]) => Movement[]): void {
    this.arrivals = change(this.arrivals);
    this.departures = change(this.departures);
  }
}

export function staysAtHub(
  traffic: Traffic,
  hub: string,
  calendar: Calendar,
  period: number,
  reading: Reading,
): Schedule {
  const { options, warnings } = reading;
  const { defaultStay = 2 * HOUR, maxStay = Infinity } = options;
  const { arrivals, departures } = traffic;
  const pairs = pairUp(arrivals, departures, period);
  const paired = [...pairs.values()];
  const rules: Rule[] = ["onward flight", "tail", "first in, first out"];
  const counts = rules
    .map((rule) => [rule, paired.filter((pair) => pair.rule === rule).length] as const)
    .filter(([, count]) => count > 0);
  const how = counts.length > 0 ? ` (${counts.map(([rule, count]) => `${numeral(count)} by ${rule}`).join("; ")})` : "";
  warnings.push(
    `${plural(arrivals.length, "arrival")} and ${plural(departures.length, "departure")} at ${hub} made ${plural(pairs.size, "pair")}${how}.`,
  );

  const report = (count: number, noun: string, what: string): void => {
    if (count > 0) warnings.push(`${plural(count, noun)} ${what}.`);
  };
  const lengthOf = (arrival: Movement): number => Math.min(maxStay, pairs.get(arrival)?.stay ?? defaultStay);
  const astray = arrivals.filter((arrival) => arrival.leg.onward && pairs.get(arrival)?.rule !== "onward flight");
  report(astray.length, "arrival", "named an onward flight that does not follow, and took a turn with the rest");
  report(
    arrivals.length - pairs.size,
    "arrival",
    `had no departure and stayed ${formatDuration(Math.min(maxStay, defaultStay))} (--default-stay)`,
  );
  report(departures.length - pairs.size, "departure", "had no arrival and took no container");
  if (maxStay < Infinity)
    report(
      paired.filter(({ stay }) => stay > maxStay).length,
      "stay",
      `got cut to ${formatDuration(maxStay)} (--max-stay)`,
    );
  report(
    arrivals.filter((arrival) => lengthOf(arrival) > 2 * DAY).length,
    "stay",
    "lasted over two days; --max-stay caps a stay",
  );

  const stays = arrivals.map((arrival): Stay => {
    const arrive = isDated(calendar) ? arrival.time : wrap(arrival.time, period);
    return { id: arrival.leg.id, arrive, depart: arrive + lengthOf(arrival), cargo: arrival.leg.cargo };
  });
  if (period === WEEK)
    return scheduleOf(byWeekday(stays, arrivals, isDated(calendar) ? SINCE_MONDAY : 0), "weekly", period);
  return scheduleOf(
    stays.sort((a, b) => a.arrive - b.arrive),
    calendar,
    period,
  );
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
