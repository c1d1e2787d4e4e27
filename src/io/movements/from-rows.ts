/** From tables of flights, or of single arrivals and departures, to what they list at the hub. */
import { numeral, plural } from "../../schedule/words.js";
import { parseDirection, SIDES, type Side } from "../cells/marks.js";
import { codeOf, isBlank, remembered, stationOf, tailOf } from "../cells/text.js";
import { legShare, turningPointOf } from "../columns/rules/route.js";
import { routeIn } from "../columns/sheet.js";
import { seasonsOf } from "../dates/seasons.js";
import type { Field } from "../options.js";
import type { Reading } from "../reading.js";
import type { Entries } from "../records/entries.js";
import { calendarOf, type Source, usualOffsetOf } from "../records/sources.js";
import type { Span } from "../records/timing.js";
import type { Row } from "../rows/table.js";
import { Stations } from "./hub.js";
import { isSurfaceEquipment, type Leg, type Listing, type Listings } from "./traffic.js";

const directionIn = remembered(parseDirection);

export function listingsOfRows(sources: readonly Source[], reading: Reading): Listings {
  const hub = hubOf(
    sources.map(({ entries }) => entries),
    reading,
  );
  const written = sources.flatMap((source) => {
    const { entries } = source;
    const rows = entries.map((row) =>
      entries.sheet.shape === "legs" ? readLeg(source, row, hub) : readMovement(source, row, hub),
    );
    const noun = entries.sheet.shape === "legs" ? "leg" : "row";
    if (noun === "leg" || (hub && rows.length < entries.rows.length))
      reading.note(`${numeral(rows.length)} of ${plural(entries.rows.length, noun)} touch ${hub}.`);
    return rows.flat();
  });
  const offset = usualOffsetOf(sources);
  const listings = offset === 0 ? written : written.map((listing) => ({ ...listing, time: listing.time + offset }));
  const calendar = calendarOf(sources, () => listings.reduce((latest, { time }) => Math.max(latest, time), 0));
  return { hub, listings, calendar, offset, seasons: seasonsOf(listings, reading) };
}

export const routeOf = ({ sheet: { fields } }: Entries, row: Row): [string, string] =>
  routeIn(row, fields.get("origin"), fields.get("destination"));

/** The side that a row says it is, or that its table is. A row may also show it by the time that it fills. */
export function sideOf(entries: Entries, row: Row): Side | undefined {
  if (entries.has("direction")) return directionIn(entries.text(row, "direction"));
  if (entries.sheet.side || !entries.has("arrive") || entries.sheet.shape === "legs") return entries.sheet.side;
  return /\d/.test(entries.text(row, "arrive")) ? "arrive" : "depart";
}

/** Where a movement takes place, if its row says. One column of stations for both directions is the far end. */
export function ownStation(entries: Entries, row: Row, side: Side): string {
  if (entries.has("station")) return stationOf(entries.text(row, "station"));
  const { sheet } = entries;
  return sheet.side || sheet.hasRoute ? routeOf(entries, row)[side === "arrive" ? 1 : 0] : "";
}

/** Rows that say which way they go show the hub themselves, or need none. */
function hubOf(tables: readonly Entries[], reading: Reading): string | undefined {
  const touched = new Stations(tables.some(({ sheet }) => sheet.shape === "legs") ? "leg" : "row");
  const own = new Stations("row");
  let allSided = true;
  for (const entries of tables) {
    const { shape, side: tableSide } = entries.sheet;
    const isSided =
      tableSide !== undefined || entries.has("direction") || (shape === "movements" && entries.has("arrive"));
    allSided &&= isSided;
    for (const row of entries.rows) {
      const side = isSided ? sideOf(entries, row) : undefined;
      const station = side ? ownStation(entries, row, side) : "";
      own.add(station);
      if (isSided && shape !== "legs") touched.add(station);
      else touched.add(...routeOf(entries, row));
    }
  }
  if (allSided && touched.isEmpty && tables.every(({ sheet }) => sheet.shape !== "legs")) return undefined;
  // Rows that would last most of a day as stays are flights, and so are those with one station at an end of nearly all.
  const areFlights = ({ sheet }: Entries): boolean =>
    !(allSided && sheet.shape === "movements") &&
    (sheet.times.length < 2 ||
      legShare(sheet, 12) >= 0.5 ||
      turningPointOf(sheet, sheet.fields.get("origin"), sheet.fields.get("destination")).share >= 0.9);
  const advice = tables.some((entries) => entries.has("station") || areFlights(entries))
    ? ""
    : ` If each row is already ${allSided ? "a movement" : "a stay"} at the hub, say so with --column origin="".`;
  return touched.hub(reading, allSided ? own.only : undefined, advice);
}

/** A flight's days and dates are those of its departure. One that circles back to the hub is listed twice. */
function readLeg(source: Source, row: Row, hub: string | undefined): Listing[] | undefined {
  const { entries, timing } = source;
  const [origin, destination] = routeOf(entries, row);
  if (origin !== hub && destination !== hub)
    return origin && destination
      ? undefined
      : entries.fault(row, origin ? "destination" : "origin", "is not a station. Give one, like FRA");
  const sides = SIDES.filter((side) => (side === "arrive" ? destination : origin) === hub);
  if (source.flown?.leavesOut(row, sides)) return [];
  const span = timing.flight(row, sides);
  const leg = legOf(source, row, destination === hub, [origin, destination], span?.length);
  return span && listingsOf(source, row, leg, span, sides);
}

function listingsOf(
  { flown, timing }: Source,
  row: Row,
  scheduled: Leg,
  span: Span,
  sides: readonly Side[],
): Listing[] {
  const late = flown && Object.fromEntries(sides.map((side) => [side, flown.late(row, side, span)]));
  const leg = late ? { ...scheduled, late } : scheduled;
  const { days, season } = span;
  return sides.map((side) => ({
    leg,
    arriving: side === "arrive",
    time: timing.atHub(row, span, side) + (late?.[side] ?? 0),
    days,
    season,
  }));
}

function readMovement(source: Source, row: Row, hub: string | undefined): Listing[] | undefined {
  const { entries, timing } = source;
  const { sheet } = entries;
  const [origin, destination] = routeOf(entries, row);
  const side =
    sideOf(entries, row) ?? (entries.has("direction") ? undefined : destination === hub ? "arrive" : "depart");
  if (!side) return entries.fault(row, "direction", "is neither an arrival nor a departure. Write A or D");
  const station = ownStation(entries, row, side);
  if (station !== "" && station !== hub) return undefined;
  if (source.flown?.leavesOut(row, [side])) return [];
  const arriving = side === "arrive";
  if (arriving && !sheet.side && !entries.has("direction") && /\d/.test(entries.text(row, "depart")))
    return entries.fault(
      row,
      "depart",
      "is a second time, while the other rows have one each. Give it a row of its own",
    );

  const farEnd = sheet.side || sheet.hasRoute ? (arriving ? origin : destination) : origin || destination;
  const leg = legOf(source, row, arriving, arriving ? [farEnd, station] : [station, farEnd]);
  const point = timing.point(row, side);
  return point && listingsOf(source, row, leg, point, [side]);
}

export function legOf(
  { entries, cargo }: Source,
  row: Row,
  arriving: boolean,
  [origin, destination]: readonly string[],
  length?: number,
): Leg {
  const code = (field: Field): string => codeOf(entries.text(row, field));
  const flight = entries.text(row, "id");
  const [airline, designator, aircraft] = [code("airline"), airlineOf(flight), code("aircraft")];
  const id = /^\d/.test(flight) && !designator ? airline + flight : flight;
  return {
    id: id || `row ${row.number}`,
    file: entries.table.file,
    flownAs: isBlank(id) ? "" : id,
    airline: airline || designator,
    aircraft,
    tail: tailOf(entries.text(row, "tail")),
    origin,
    destination,
    length,
    farEnd: arriving ? origin : destination,
    isTruck: isSurfaceEquipment(aircraft),
    cargo: arriving || entries.reading.options.isNetwork ? cargo.read(row) : undefined,
    entries,
    row,
  };
}

/** The designator of `LH8400`, `5Y 601`, `U2123` or `DLH8400`; `""` if there is none. */
const airlineOf = remembered(
  (flight: string): string => /^([A-Z]{3}|[A-Z][A-Z\d]|\d[A-Z])(?=[ -]?\d)/.exec(flight.toUpperCase())?.[1] ?? "",
);
