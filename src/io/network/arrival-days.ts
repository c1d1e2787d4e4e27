/**
 * With no zones and no durations, a flight lands when its departure's clock next shows its arrival. That is a day out if
 * the clocks are far enough apart. Short flights that take as long there as back are on one clock, and are not suspected.
 */
import { DAY, HOUR, wrap } from "../../schedule/calendar.js";
import { refuse } from "../../schedule/error.js";
import { plural } from "../../schedule/words.js";
import { idsOf, type Leg, type Movement } from "../movements/traffic.js";
import type { Reading } from "../reading.js";
import type { Timetable } from "../timetable.js";
import { type Flown, passageOf } from "./one-clock.js";

/** Few flights last this long, while one that lands before it left seems to. */
const VERY_LONG = 16 * HOUR;
/** A night flight of this length is likely to cross zones. */
const LONG = 4 * HOUR;
/** More than the wind makes between the way there and the way back. */
const LOPSIDED = 2 * HOUR;

/** A table of stays may say where each plane comes from and goes to. As flights, its rows last most of a day. */
export function refuseStays(flights: readonly Flown[], reading: Reading): void {
  const long = flights.filter(({ isGuessed, length }) => isGuessed && length > VERY_LONG);
  if (long.length < Math.max(2, 0.75 * flights.length) || !reading.leavesOpen({ about: "route" })) return;
  refuse(
    reading.options.name,
    `most rows would last over 16 hours as flights (${idsOf(long)}), so they look like stays at one hub. Size that with freight FILE --column origin="". If they are flights, say --accept route.`,
  );
}

/** `timetableOf` reads the flights anew, with some of their legs altered. */
export function suspectArrivalDays(
  departures: readonly Movement[],
  flights: readonly Flown[],
  reading: Reading,
  timetableOf: (departures: readonly Movement[]) => Timetable,
): void {
  if (!flights.some(({ isGuessed }) => isGuessed)) return;
  const shortest = new Map<string, number>();
  for (const { leg, length } of flights) {
    const route = `${leg.origin} ${leg.destination}`;
    shortest.set(route, Math.min(length, shortest.get(route) ?? Infinity));
  }
  const suspects = { earlier: new Set<Leg>(), later: new Set<Leg>() };
  for (const [index, { leg, length, isGuessed }] of flights.entries()) {
    if (!isGuessed) continue;
    const back = shortest.get(`${leg.destination} ${leg.origin}`) ?? length;
    const isOvernight = wrap(departures[index].time, DAY) + passageOf(leg).span >= DAY;
    if (length > VERY_LONG) suspects.earlier.add(leg);
    else if (back - length >= LOPSIDED || (isOvernight && length >= LONG)) suspects.later.add(leg);
  }
  for (const [way, legs] of Object.entries(suspects)) {
    if (legs.size === 0) continue;
    const moved = (leg: Leg): Leg => {
      const span = passageOf(leg).span + (way === "later" ? DAY : -DAY);
      return { ...leg, passage: { span, isLocal: true } };
    };
    const timetable = (): Timetable => {
      const others = new Map(Array.from(legs, (leg) => [leg, moved(leg)]));
      return timetableOf(departures.map(({ leg, time }) => ({ leg: others.get(leg) ?? leg, time })));
    };
    const ids = idsOf(Array.from(legs, (leg) => ({ leg, time: 0 })));
    reading.suspect({
      about: "offsets",
      assumed: `nothing gives the time zones of ${plural(legs.size, "flight")} (${ids}), so the day of arrival was taken from the two times alone.`,
      otherwise: `With those landing a day ${way}`,
      remedy:
        "If all times are on one clock, say --clocks one. If not, add a column of durations, or write arrivals like 06:10+0 or 06:10+1.",
      shortcut: { redoes: "pairs", timetable },
    });
  }
}
