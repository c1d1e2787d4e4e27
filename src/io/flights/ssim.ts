/** From SSIM legs to dated movements at the hub. */
import { DAY, isoDate, weekdayOf } from "../../schedule/calendar.js";
import { refuse } from "../../schedule/error.js";
import { formatClock } from "../../schedule/time.js";
import { numeral, plural } from "../../schedule/words.js";
import type { Draft, Reading } from "../options.js";
import { periodOf, weekOf } from "../stays.js";
import { hubOf, staysAtHub, Traffic } from "./hub.js";
import { type Dates, legsOf, type SsimLeg } from "./ssim-records.js";

/** One end of a leg that is at the hub. */
interface End {
  readonly source: SsimLeg;
  readonly arriving: boolean;
  readonly utc: number;
  readonly offset: number;
}

export function readSsim(text: string, reading: Reading): Draft {
  const { options, warnings } = reading;
  const all = legsOf(text, options.name, warnings);
  if (all.length === 0) refuse(options.name, "this SSIM file has no flight legs (records of type 3).");
  const hub = hubOf(all, reading);
  const period = periodOf("dates", reading);
  const legs = withThroughFlights(
    all.filter(({ origin, destination }) => origin === hub || destination === hub),
    hub,
  );
  const week = options.week === undefined ? undefined : weekOf(options.week);
  const horizon = horizonOf(all, options.week, options.name);

  const ends = legs.flatMap((source): End[] => [
    ...(source.destination === hub
      ? [{ source, arriving: true, utc: source.arrive, offset: source.arriveOffset }]
      : []),
    ...(source.origin === hub ? [{ source, arriving: false, utc: source.depart, offset: source.departOffset }] : []),
  ]);
  // Days of flight and UTC offsets put a movement at most a fortnight from its leg's date.
  const near = week && { from: week.from / DAY - 14, to: week.to / DAY + 14 };
  const traffic = new Traffic(options.name);
  const offsets = new Map<number, number>();
  const flown = new Set<SsimLeg>();
  for (const { source, arriving, utc, offset } of ends) {
    forEachDate(source, horizon, near, (day) => {
      const local = day * DAY + utc + offset;
      if (week && (local < week.from || local >= week.to)) return;
      traffic.add(arriving ? "arrivals" : "departures", source.leg, local - offset);
      offsets.set(offset, (offsets.get(offset) ?? 0) + 1);
      flown.add(source);
    });
  }
  if (flown.size === 0) {
    const dates = `The file's dates run from ${isoDate(horizon.from)} to ${isoDate(horizon.to)}.`;
    refuse(week ? "--week" : options.name, `no flight touches ${hub} in ${week?.label ?? "its own period"}. ${dates}`);
  }
  // One offset for all keeps stays their true length when the hub's clocks change.
  const [[offset]] = [...offsets].sort((a, b) => b[1] - a[1]);
  traffic.moveBy(offset);
  if (!week) traffic.keepWithin(period, reading);

  const idle = legs.length - flown.size;
  const outcome = idle > 0 ? `: ${numeral(flown.size)} fly and ${numeral(idle)} do not fly` : ", and all fly";
  warnings.push(
    `${numeral(legs.length)} of ${plural(all.length, "leg")} touch ${hub}${outcome} ${week ? `in ${week.label}, taken as repeating` : "within their periods"}.`,
  );
  const report = (test: (leg: SsimLeg) => boolean, what: string): void => {
    const count = [...flown].filter(test).length;
    if (count > 0) warnings.push(`${plural(count, "leg")} ${what}.`);
  };
  report(
    ({ from, to, validity }) => (from > -Infinity && from < validity.from) || (to < Infinity && to > validity.to),
    "ran outside the carrier's stated validity, and counted all the same",
  );
  report(
    ({ dayInferred }) => dayInferred,
    "landed on another day with no date variation to say so; the day was taken from the times",
  );
  if (!week) {
    report(
      ({ from, to }) => !Number.isFinite(to - from),
      `had an open-ended period, taken to the carrier's validity, or else within ${isoDate(horizon.from)} to ${isoDate(horizon.to)}`,
    );
  }
  if (offsets.size > 1)
    warnings.push(
      `${hub} changes its clocks in this time; all times are shown at UTC${offset < 0 ? "-" : "+"}${formatClock(Math.abs(offset))}.`,
    );

  const schedule = staysAtHub(traffic, hub, "dates", period, reading);
  return { schedule, format: "SSIM", uses: ["hub", "week", "defaultStay", "maxStay"] };
}

/** A flight that goes on from the hub under the same number is its own onward flight. */
function withThroughFlights(legs: readonly SsimLeg[], hub: string): SsimLeg[] {
  const leaving = new Set(legs.flatMap(({ origin, leg }) => (origin === hub ? (leg.keys ?? []) : [])));
  return legs.map((source) =>
    leaving.has(source.nextLeg)
      ? { ...source, leg: { ...source.leg, onward: { key: source.nextLeg, layoverDays: 0 } } }
      : source,
  );
}

/** The first and last dates that the file names. If it names no end, a year from its last start. */
function horizonOf(legs: readonly SsimLeg[], week: number | undefined, name: string): Dates {
  const starts = legs.flatMap(({ from, validity }) => [from, validity.from]).filter(Number.isFinite);
  const ends = legs.flatMap(({ to, validity }) => [to, validity.to]).filter(Number.isFinite);
  const named = [...starts, ...ends];
  if (named.length === 0)
    named.push(week ?? refuse(name, "every period in it is open at both ends. Pick a week with --week DATE."));
  const last = named.reduce((a, b) => Math.max(a, b));
  return { from: named.reduce((a, b) => Math.min(a, b)), to: ends.includes(last) ? last : last + 363 };
}

/** Calls back with each date on which a leg flies. Within `near`, an open end is truly open. */
function forEachDate(leg: SsimLeg, horizon: Dates, near: Dates | undefined, visit: (day: number) => void): void {
  const { validity } = leg;
  const from = Number.isFinite(leg.from)
    ? leg.from
    : Math.max(horizon.from, validity.from <= leg.to ? validity.from : -Infinity);
  const to = Number.isFinite(leg.to) ? leg.to : Math.min(horizon.to, validity.to >= from ? validity.to : Infinity);
  const [first, last] = near ? [Math.max(leg.from, near.from), Math.min(leg.to, near.to)] : [from, to];
  for (let day = first; day <= last; day++) {
    if (leg.days.includes(weekdayOf(day) + 1) && Math.floor((day - from) / 7) % leg.everyWeeks === 0) visit(day);
  }
}
