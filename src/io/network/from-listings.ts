/** From the flights as they are listed to a Network, by way of a timetable in which each flight is timed as a stay. */
import { checkSize } from "../../network/size-limits.js";
import type { Flight, Network, Station } from "../../network/types.js";
import { HOUR, ONCE, SINCE_MONDAY } from "../../schedule/calendar.js";
import { formatDuration } from "../../schedule/duration.js";
import { refuse } from "../../schedule/error.js";
import { withoutRepeats } from "../movements/repeats.js";
import { type Listings, type Movement, type Traffic, trafficOf } from "../movements/traffic.js";
import { suspectVersionsOf } from "../movements/versions.js";
import type { Reading } from "../reading.js";
import { scheduleOf } from "../schedule/from-stays.js";
import { timetableOf } from "../stays/turns.js";
import { isDated, type Timetable } from "../timetable.js";
import { refuseStays, suspectArrivalDays } from "./arrival-days.js";
import { ONE_WEEK } from "./from-rows.js";
import { type Flown, OneClock } from "./one-clock.js";

export function timetableOfFlights(listed: Listings, reading: Reading): Timetable {
  checkSizes(listed, reading);
  const all = trafficOf(listed, reading);
  if (all.calendar === "minutes" && all.departures.some(({ time }) => time >= all.period))
    refuse(
      "--period",
      `the departures run past ${formatDuration(all.period)}, so that period would stack them. Leave --period out.`,
    );
  suspectVersionsOf(all.departures, reading);
  const traffic = withoutRepeats(all, reading);
  const clockOf = (departures: readonly Movement[]): OneClock => {
    const clock = new OneClock(departures, isDated(traffic.calendar));
    clock.checkLengths();
    return clock;
  };
  const clock = clockOf(traffic.departures);
  refuseStays(clock.flights, reading);
  clock.account(reading);
  reading.stations = clock.stations;
  suspectArrivalDays(traffic.departures, clock.flights, reading, (other) => onClock(clockOf(other), traffic));
  return onClock(clock, traffic);
}

/** Before anything is made for each date. */
function checkSizes({ listings, seasons }: Listings, { options: { name, week } }: Reading): void {
  checkSize("stations", new Set(listings.flatMap(({ leg }) => [leg.origin, leg.destination])).size, name);
  if (week !== undefined) return;
  let flights = 0;
  for (const listing of listings) {
    flights += seasons?.tally([listing], ({ time }) => time)[0] ?? listing.days?.length ?? 1;
    checkSize("flights", flights, name, ONE_WEEK);
  }
}

function onClock({ flights, offsets, isUtc }: OneClock, { calendar, period }: Traffic): Timetable {
  const staysDated = isDated(calendar) && period === ONCE;
  // One clock can spread a week's flights over more than a week, so those that repeat lose their dates.
  const sinceStart = isDated(calendar) && !staysDated ? SINCE_MONDAY : 0;
  // It can also put a flight before a period that does not come round, and then the clock is put forward.
  const earliest = period === ONCE && !staysDated ? flights.reduce((least, { time }) => Math.min(least, time), 0) : 0;
  const ahead = Math.ceil(-earliest / HOUR) * HOUR;
  const timetable = timetableOf(
    {
      arrivals: flights.map((flight) => ({ ...flight, time: flight.time + sinceStart + ahead })),
      calendar: staysDated ? (isUtc ? "UTC dates" : calendar) : calendar === "minutes" ? calendar : "daily",
      period,
    },
    (flight) => (flight as Flown).length,
  );
  const stations = new Set(flights.flatMap(({ leg }) => [leg.origin, leg.destination]));
  return { ...timetable, offsets: new Map(Array.from(stations, (id) => [id, (offsets.get(id) ?? 0) - ahead])) };
}

/** `types` are the ids that its flights name, if the user has described none. */
export function networkOf(timetable: Timetable, types: readonly string[]): Network {
  const { period, visits } = scheduleOf(timetable);
  const flights = visits.map(({ id, arrive, depart, ...terms }, index): Flight => {
    const { origin = "", destination = "" } = timetable.stays[index].route ?? {};
    return { id, from: origin, to: destination, depart: arrive, arrive: depart, ...terms };
  });
  const stations = [...(timetable.offsets ?? [])].flatMap(([id, utcOffset]): Station[] =>
    utcOffset === 0 ? [] : [{ id, utcOffset }],
  );
  return {
    period,
    ...(types.length > 0 && { types: types.map((id) => ({ id })) }),
    ...(stations.length > 0 && { stations }),
    flights,
  };
}
