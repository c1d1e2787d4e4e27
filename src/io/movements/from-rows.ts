/** From tables of flights, or of single arrivals and departures, to what they list at the hub. */
import { numeral, plural } from "../../schedule/words.js";
import { parseDirection, SIDES, type Side } from "../cells/marks.js";
import { codeOf, isBlank, remembered, stationOf } from "../cells/text.js";
import { routeIn } from "../columns/sheet.js";
import { seasonsOf } from "../dates/seasons.js";
import type { Field } from "../options.js";
import type { Reading } from "../reading.js";
import type { Entries } from "../records/entries.js";
import { calendarOf, type Source } from "../records/sources.js";
import type { Span } from "../records/timing.js";
import type { Row } from "../rows/table.js";
import { Stations } from "./hub.js";
import { isSurfaceEquipment, type Leg, type Listing, type Listings } from "./traffic.js";

const NO_TAIL = /^(TB[ACDN]|NA|NAN|NULL|NONE|UNK|UNKNOWN?|0+)$/;

const directionIn = remembered(parseDirection);

export function listingsOfRows(sources: readonly Source[], reading: Reading): Listings {
  const hub = hubOf(
    sources.map(({ entries }) => entries),
    reading,
  );
  const listings = sources.flatMap((source) => {
    const { entries } = source;
    const rows = entries.map((row) =>
      entries.sheet.shape === "legs" ? readLeg(source, row, hub) : readMovement(source, row, hub),
    );
    const noun = entries.sheet.shape === "legs" ? "leg" : "row";
    if (noun === "leg" || (hub && rows.length < entries.rows.length))
      reading.note(`${numeral(rows.length)} of ${plural(entries.rows.length, noun)} touch ${hub}.`);
    return rows.flat();
  });
  const calendar = calendarOf(sources, () => listings.reduce((latest, { time }) => Math.max(latest, time), 0));
  return { hub, listings, calendar, seasons: seasonsOf(listings, reading) };
}

const routeOf = ({ sheet: { fields } }: Entries, row: Row): [string, string] =>
  routeIn(row, fields.get("origin"), fields.get("destination"));

/** The side that a row says it is, or that its table is. A row may also show it by the time that it fills. */
function sideOf(entries: Entries, row: Row): Side | undefined {
  if (entries.has("direction")) return directionIn(entries.text(row, "direction"));
  if (entries.sheet.side || !entries.has("arrive") || entries.sheet.shape === "legs") return entries.sheet.side;
  return /\d/.test(entries.text(row, "arrive")) ? "arrive" : "depart";
}

/** Where a movement takes place, if its row says. One column of stations for both directions is the far end. */
function ownStation(entries: Entries, row: Row, side: Side): string {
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
  const advice = tables.some((entries) => entries.has("station"))
    ? ""
    : ` If each row is already ${allSided ? "a movement" : "a stay"} at the hub, say so with --column origin="".`;
  return touched.hub(reading, allSided ? own.only : undefined, advice);
}

/** A flight's days and dates are those of its departure. One that circles back to the hub is listed twice. */
function readLeg(source: Source, row: Row, hub: string | undefined): Listing[] | undefined {
  const { entries, timing } = source;
  const [origin, destination] = routeOf(entries, row);
  if (!origin || !destination)
    return entries.fault(row, origin ? "destination" : "origin", "is not a station. Give one, like FRA");
  if (origin !== hub && destination !== hub) return undefined;
  const sides = SIDES.filter((side) => (side === "arrive" ? destination : origin) === hub);
  if (source.flown?.leavesOut(row, sides)) return [];
  const leg = legOf(source, row, destination === hub, destination === hub ? origin : destination);
  const span = timing.span(row);
  return span && listingsOf(source, row, leg, span, sides);
}

function listingsOf({ flown }: Source, row: Row, scheduled: Leg, span: Span, sides: readonly Side[]): Listing[] {
  const late = flown && Object.fromEntries(sides.map((side) => [side, flown.late(row, side, span)]));
  const leg = late ? { ...scheduled, late } : scheduled;
  const { days, season } = span;
  return sides.map((side) => ({
    leg,
    arriving: side === "arrive",
    time: span[side] + (late?.[side] ?? 0),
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
  const leg = legOf(source, row, arriving, farEnd);
  const point = timing.point(row, side);
  return point && listingsOf(source, row, leg, point, [side]);
}

function legOf({ entries, cargo }: Source, row: Row, arriving: boolean, farEnd: string): Leg {
  const code = (field: Field): string => codeOf(entries.text(row, field));
  const flight = entries.text(row, "id");
  const [airline, designator, aircraft, tail] = [code("airline"), airlineOf(flight), code("aircraft"), code("tail")];
  const id = /^\d/.test(flight) && !designator ? airline + flight : flight;
  return {
    id: id || `row ${row.number}`,
    flownAs: isBlank(id) ? "" : id,
    airline: airline || designator,
    aircraft,
    tail: NO_TAIL.test(tail) ? "" : tail,
    farEnd,
    isTruck: isSurfaceEquipment(aircraft),
    cargo: arriving ? cargo.read(row) : undefined,
    entries,
    row,
  };
}

/** The designator of `LH8400`, `5Y 601`, `U2123` or `DLH8400`; `""` if there is none. */
function airlineOf(flight: string): string {
  return /^([A-Z]{3}|[A-Z][A-Z\d]|\d[A-Z])(?=[ -]?\d)/.exec(flight.toUpperCase())?.[1] ?? "";
}
