/** The arrivals and departures at the hub, whatever kind of file they came from. */
import { DAY, ONCE } from "../../schedule/calendar.js";
import { refuse } from "../../schedule/error.js";
import { list, plural } from "../../schedule/words.js";
import type { Side } from "../cells/marks.js";
import { periodOf, refitted, withinPeriod } from "../dates/period.js";
import type { Seasons } from "../dates/seasons.js";
import type { Reading } from "../reading.js";
import type { Entries } from "../records/entries.js";
import type { Passage } from "../records/local-times.js";
import type { Row } from "../rows/table.js";
import { type Calendar, type Cargo, isDated, type Recurring } from "../timetable.js";

/** What is the same on every date of a flight. Codes are in upper case, and `""` where the file does not say. */
export interface Leg {
  readonly id: string;
  readonly file: string;
  /** The flight that carries it: its own number, or a code-share's operator's; `""` if the file gives none. */
  readonly flownAs: string;
  readonly airline: string;
  readonly aircraft: string;
  readonly tail: string;
  readonly origin: string;
  readonly destination: string;
  /** Minutes from departure to arrival on one clock, where the file gives both. */
  readonly length?: number;
  /** Given in a network, where it is listed by its departure alone. */
  readonly passage?: Passage;
  /** Of its two stations, the one that is not the hub. */
  readonly farEnd: string;
  readonly isTruck: boolean;
  /** Every name by which an arrival's `onward` may refer to this departure. */
  readonly keys?: readonly string[];
  readonly onward?: { readonly key: string; readonly layoverDays: number };
  readonly cargo?: Cargo;
  /** Minutes late at the hub, where it is read as flown. Its times then include them. */
  readonly late?: Partial<Record<Side, number>>;
  /** Where a table lists it. */
  readonly entries?: Entries;
  readonly row?: Row;
}

/** An arrival or a departure at the hub. */
export interface Movement {
  readonly leg: Leg;
  readonly time: number;
}

/** A movement as its file lists it, perhaps for many days. */
export interface Listing extends Movement, Recurring {
  readonly arriving: boolean;
}

export interface Listings {
  /** Unknown where the file is about one station and does not name it. */
  readonly hub?: string;
  readonly listings: readonly Listing[];
  readonly calendar: Calendar;
  /** As in a Timetable. */
  readonly offset?: number;
  /** Given if the listings are to be expanded over their seasons. */
  readonly seasons?: Seasons;
}

export interface Traffic {
  readonly hub?: string;
  readonly arrivals: readonly Movement[];
  readonly departures: readonly Movement[];
  readonly calendar: Calendar;
  readonly offset?: number;
  readonly period: number;
  /** Whether some movements have been dropped as repeats. */
  readonly isThinned?: boolean;
}

/** The first few flights among some movements, for a message. */
export const idsOf = (movements: Iterable<Movement>): string =>
  list([...new Set(Array.from(movements, ({ leg }) => leg.id))], { most: 3 });

/** What messages call a listing on one of its days. */
export const nounOf = ({ options }: Reading): string => (options.isNetwork ? "flight" : "movement");

/** IATA's equipment codes for road and rail. */
export const isSurfaceEquipment = (aircraft: string): boolean =>
  /^(RFS|TRK|TRUCK|BUS|TRN|TRS|TGV|ICE|LMO)$/.test(aircraft);

/** Each listing on each of its days in the period. */
export function trafficOf(
  { hub, listings: all, calendar: listed, offset, seasons }: Listings,
  reading: Reading,
): Traffic {
  const calendar = seasons ? "dates" : listed;
  const period = periodOf(calendar, reading);
  const listings = withOrWithoutTrucks(all, reading);
  let movements: readonly Listing[];
  if (seasons) {
    movements = seasons.expand(
      listings,
      `flight${hub ? ` at ${hub}` : ""}`,
      ({ time }) => time,
      ({ leg, arriving, time }, midnight) => ({ leg, arriving, time: time + midnight }),
    );
  } else if (isDated(calendar)) movements = listings;
  else {
    const spans = listings.map((listing) => ({
      listing,
      id: listing.leg.id,
      arrive: listing.time,
      depart: listing.time,
      days: listing.days,
    }));
    movements = refitted(spans, calendar, period, reading).flatMap(
      ({ listing: { leg, arriving }, arrive, days = [1] }) =>
        days.map((day) => ({ leg, arriving, time: arrive + (day - 1) * DAY })),
    );
  }
  if (isDated(calendar) && period !== ONCE)
    movements = withinPeriod(movements, ({ time }) => time, nounOf(reading), period, reading);

  const arrivals = movements.filter(({ arriving }) => arriving);
  const departures = movements.filter(({ arriving }) => !arriving);
  if (arrivals.length === 0 && !reading.options.isNetwork) {
    const when = reading.options.week === undefined ? "" : " in that week";
    refuse(
      reading.options.name,
      `no flight arrives at ${hub ?? "the hub"}${when}, so there is nothing to count. It has only ${plural(departures.length, "departure")}. Give the arrivals too, in this file or a second one.`,
    );
  }
  return { hub, arrivals, departures, calendar, offset, period };
}

/** A truck may or may not be unloaded into the planes' containers. */
function withOrWithoutTrucks(listings: readonly Listing[], reading: Reading): readonly Listing[] {
  const trucks = listings.filter(({ leg }) => leg.isTruck);
  if (reading.sheets.length === 0 || reading.sheets.some((sheet) => sheet.has("aircraft"))) reading.use("trucks");
  if (trucks.length === 0) return listings;
  const which = `${plural(trucks.length, "leg")} by truck, bus or train, such as ${trucks[0].leg.id},`;
  const isSkipped = reading.options.trucks === "skip";
  reading.note(`${which} ${isSkipped ? "did not count" : "counted"} (--trucks).`);
  reading.suspect({
    about: "trucks",
    assumed: `${which} counted like flights.`,
    otherwise: "With planes alone",
    instead: { trucks: "skip" },
  });
  return isSkipped ? listings.filter(({ leg }) => !leg.isTruck) : listings;
}
