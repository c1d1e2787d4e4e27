/** From tables to every flight that they list, each by its departure. */
import { checkSize } from "../../network/size-limits.js";
import { refuse } from "../../schedule/error.js";
import { SIDES, type Side } from "../cells/marks.js";
import { isBlank } from "../cells/text.js";
import { seasonsOf } from "../dates/seasons.js";
import { legOf, ownStation, routeOf, sideOf } from "../movements/from-rows.js";
import type { Listing, Listings } from "../movements/traffic.js";
import type { Reading } from "../reading.js";
import type { Entries } from "../records/entries.js";
import type { Passage } from "../records/local-times.js";
import { calendarOf, type Source } from "../records/sources.js";
import type { Span } from "../records/timing.js";
import type { Row } from "../rows/table.js";

export const ONE_WEEK = " If the file has dates, take one week with --week DATE.";
const NO_STATION = "is not a station. Give one, like FRA";
export const FLIGHT_LIST = "A network needs a row for each flight, with its origin, destination, departure and arrival";

export function flightsOfRows(sources: readonly Source[], reading: Reading): Listings {
  const tables = sources.map(({ entries }) => entries);
  const rows = tables.reduce((sum, entries) => sum + entries.rows.length, 0);
  if (reading.options.week === undefined) checkSize("flights", rows, reading.options.name, ONE_WEEK);
  const boards = tables.filter(({ sheet }) => sheet.shape !== "legs");
  if (boards.length > 0 && boards.length < tables.length)
    refuse(boards[0].place, `it lists one end of each flight, while another file lists both. ${FLIGHT_LIST}.`);
  const station = boards.length > 0 ? stationOfBoards(boards, reading) : undefined;
  const listings = sources.flatMap((source) =>
    source.entries.map((row) => (station ? readMovement(source, row, station) : readLeg(source, row))),
  );
  const calendar = calendarOf(sources, () => listings.reduce((latest, { time }) => Math.max(latest, time), 0));
  if (listings.length === 0)
    refuse(reading.options.name, "every row is cancelled or has no actual time, so none is left to read.");
  return { listings, calendar, seasons: seasonsOf(listings, reading) };
}

function readLeg(source: Source, row: Row): Listing | undefined {
  const { entries, timing, flown } = source;
  const route = routeOf(entries, row);
  const lacking = (["origin", "destination"] as const).find((field, at) => lacks(entries, row, field, route[at]));
  if (lacking) return entries.fault(row, lacking, NO_STATION);
  if (flown?.leavesOut(row)) return undefined;
  const span = timing.span(row);
  if (!span) return undefined;
  const passage = timing.passage(row, span);
  const { zones, duration, isLocal, isOneClock } = passage;
  if (passage.span <= 0 && !zones && duration === undefined && !isLocal) {
    const remedy = isOneClock ? "" : ". If the two times are local, say --clocks local, or add a column of durations";
    const later = passage.isByClock ? "For a whole day write it like 22:10+1" : "A flight must land after it leaves";
    return entries.fault(row, "arrive", `is not after the departure. ${later}${remedy}`);
  }
  return listingOf(source, row, route, span, span.depart, passage, SIDES);
}

/** Exports write `-` or `N/A` for a station that they lack, while NAN is Nadi. */
function lacks(entries: Entries, row: Row, field: "origin" | "destination", station: string): boolean {
  const text = entries.text(row, field);
  return station === "" || (text !== "NAN" && isBlank(text));
}

/** A movement's far end is its length away, on the clock of the station where it takes place. */
function readMovement(source: Source, row: Row, station: string): Listing | undefined {
  const { entries, timing, flown } = source;
  const [origin, destination] = routeOf(entries, row);
  const side =
    sideOf(entries, row) ?? (entries.has("direction") ? undefined : destination === station ? "arrive" : "depart");
  if (!side) return entries.fault(row, "direction", "is neither an arrival nor a departure. Write A or D");
  const arriving = side === "arrive";
  const farEnd = entries.sheet.hasRoute ? (arriving ? origin : destination) : origin || destination;
  if (!farEnd) return entries.fault(row, entries.has("origin") ? "origin" : "destination", NO_STATION);
  if (flown?.leavesOut(row, [side])) return undefined;
  const [point, length] = [timing.point(row, side), timing.duration(row)];
  if (length === undefined) return entries.fault(row, "duration", "is not a duration. Write it like 1:30, 1h30m or 90");
  const route = arriving ? [farEnd, station] : [station, farEnd];
  const passage = { span: Math.ceil(length), isOneClock: true };
  return point && listingOf(source, row, route, point, point[side] - (arriving ? passage.span : 0), passage, [side]);
}

function listingOf(
  source: Source,
  row: Row,
  route: readonly string[],
  span: Span,
  time: number,
  passage: Passage,
  sides: readonly Side[],
): Listing {
  const { flown } = source;
  const late = flown && Object.fromEntries(sides.map((side) => [side, flown.late(row, side, span)]));
  const leg = { ...legOf(source, row, false, route), passage, late };
  return { leg, arriving: false, time, days: span.days, season: span.season };
}

/** Lists of arrivals and departures are flights if they name their one station, and each flight's far end and length. */
function stationOfBoards(boards: readonly Entries[], reading: Reading): string {
  const stations = new Set<string>();
  for (const entries of boards) {
    const { sheet, place, rows } = entries;
    const atAHub = "To size that one station, read it as a hub, with freight FILE";
    if (sheet.shape === "stays")
      refuse(
        place,
        `it lists stays at one hub, with no origin and destination. ${FLIGHT_LIST}. If it has those, name them with --column origin=HEADER --column destination=HEADER. ${atAHub}.`,
      );
    const own = rows.map((row) => ownStation(entries, row, sideOf(entries, row) ?? "depart") || sheet.titledStation);
    const wanting = [
      ...(own.includes(undefined) ? ["its own station (--column station=HEADER)"] : []),
      ...(entries.has("origin") || entries.has("destination") ? [] : ["their far ends (--column origin=HEADER)"]),
      ...(entries.has("duration") ? [] : ["how long they fly (--column duration=HEADER)"]),
    ];
    if (wanting.length > 0)
      refuse(
        place,
        `it lists arrivals or departures at one station, without ${wanting.join(" or ")}. ${FLIGHT_LIST}. ${atAHub}.`,
      );
    for (const station of own) stations.add(station as string);
  }
  const [station] = stations;
  if (stations.size > 1)
    refuse(reading.options.name, `its arrivals and departures are at more than one station. ${FLIGHT_LIST}.`);
  reading.note(`Each flight's far end was placed by its duration, and all times are on the clock of ${station}.`);
  return station;
}
