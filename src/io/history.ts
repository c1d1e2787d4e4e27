/**
 * Reads how late flights have been. The tables take the path of a schedule read on its actual times, as far as the
 * pairing, so that each visit's two delays stay together.
 */
import { WEEK } from "../schedule/calendar.js";
import { refuse } from "../schedule/error.js";
import { demand } from "../schedule/shape.js";
import { list, numeral, plural } from "../schedule/words.js";
import type { Lateness } from "../simulate/types.js";
import type { Input } from "./bytes/content.js";
import { parseDirection, SIDE_NOUNS, type Side } from "./cells/marks.js";
import { chooseSheets } from "./columns/choose.js";
import { routeIn, type Sheet } from "./columns/sheet.js";
import { isReadable } from "./columns/understand.js";
import { type Doubt, unweighed } from "./doubts.js";
import { FORMATS } from "./draft.js";
import { namesOf, refuseIfStrict } from "./file-reader.js";
import { listingsOfRows } from "./movements/from-rows.js";
import { Stations } from "./movements/hub.js";
import { withoutRepeats } from "./movements/repeats.js";
import { type Listing, trafficOf } from "./movements/traffic.js";
import { open, owningGuesses } from "./open.js";
import { HISTORY_OPTIONS, optionsShape, type ReadOptions } from "./options.js";
import { type Understood, understoodOf } from "./read.js";
import { Reading, rowList } from "./reading.js";
import type { Flown } from "./records/flown.js";
import { type Source, sourcesOf } from "./records/sources.js";
import type { Row } from "./rows/table.js";
import { keepStays } from "./stays/from-rows.js";
import { pairUp } from "./stays/pairing.js";
import { isDated } from "./timetable.js";

export type HistoryOptions = Pick<
  ReadOptions,
  "name" | "names" | "columns" | "sheet" | (typeof HISTORY_OPTIONS)[number]
>;

export interface History {
  /** A pair for each visit, to give to `simulate`. */
  readonly late: readonly Lateness[];
  /** The rows left out because they were cancelled, or have no actual time or delay. */
  readonly cancelled: number;
  /** Everything that was assumed, paired or left out. */
  readonly warnings: readonly string[];
  readonly understood: Understood;
  /** Choices where another reading is plausible. What that would give is not counted. */
  readonly doubts: readonly Doubt[];
}

export interface FullHistory extends History {
  /** Those of the warnings that are plain accounting. */
  readonly notes: readonly string[];
  /** The options that had a bearing. */
  readonly used: ReadonlySet<string>;
}

export async function readFullHistory(input: Input | readonly Input[], given: HistoryOptions): Promise<FullHistory> {
  const inputs: readonly Input[] = Array.isArray(input) ? input : [input];
  const checked = demand(optionsShape, given, "options");
  const names = namesOf(inputs.length, checked);
  const ofSchedule = { period: undefined, week: undefined, cancelled: undefined };
  const reading = new Reading({ ...checked, ...ofSchedule, name: list(names), actual: true }, "history");
  return owningGuesses(reading, async () => {
    const files = await Promise.all(inputs.map((each, at) => open(each, names[at], reading)));
    const tables = files.map((file) =>
      file.kind === "a table"
        ? file.tables
        : refuse(
            file.name,
            `this is ${file.kind === "grid" ? "a grid" : file.kind}, which has no actual times. Give a table with scheduled and actual times, or delays.`,
          ),
    );
    const sheets = chooseSheets(tables, reading);
    const sources = sourcesOf(sheets, reading);
    const flights = sources.filter(({ entries }) => listsFlights(entries.sheet));
    const late = [
      ...sources.filter((source) => !flights.includes(source)).flatMap(latenessOfRows),
      ...(flights.length > 0 ? latenessOfFlights(flights, reading) : []),
    ];
    const cancelled = sources.reduce((sum, { flown }) => sum + (flown?.cancelled ?? 0), 0);
    if (late.length === 0)
      refuse(
        reading.options.name,
        `no visit in it has actual times or delays, with ${plural(cancelled, "row")} cancelled or empty.`,
      );
    // A row's day has no bearing on its own delays, so only the reading of flights can be in doubt about days.
    const doubts = unweighed(reading.suspicions.filter(({ instead }) => flights.length > 0 || !instead?.columns));
    refuseIfStrict(doubts, reading);
    const layouts = sheets.map(({ table, layout }) => ({ file: table.file, ...layout }));
    const understood = understoodOf(sheets[0].times.length === 0 ? "delays" : FORMATS[sheets[0].shape], layouts);
    return {
      late,
      cancelled,
      warnings: reading.warnings,
      understood,
      doubts,
      notes: reading.notes,
      used: new Set(HISTORY_OPTIONS.filter((option) => reading.used.has(option))),
    };
  });
}

/** Whether the rows are arrivals and departures that can be paired, and not visits already. */
function listsFlights(sheet: Sheet): boolean {
  if (sheet.shape === "stays" || sheet.times.length === 0) return false;
  if (isReadable(sheet)) return true;
  return sheet.side !== undefined && (sheet.hasRoute || !(sheet.has("arriveLate") && sheet.has("departLate")));
}

const whole = (minutes: number): Lateness => ({ arrive: minutes, depart: minutes });

/** Stays, or delays with no times to pair them by. */
function latenessOfRows(source: Source): Lateness[] {
  const { entries, timing } = source;
  const { sheet, reading, place } = entries;
  const flown = source.flown as Flown;
  const isStays = sheet.shape === "stays";
  const onlyArrivals = !isStays && keepArrivals(source);
  if (isStays || entries.has("station")) keepStays(entries, reading);
  if (!isStays && (onlyArrivals || !(entries.has("arriveLate") && entries.has("departLate"))))
    reading.warn(`${place} gives one delay for each visit, so its arrival and its departure were taken to be as late.`);

  const halves: number[] = [];
  const late = entries.map((row) => {
    if (flown.leavesOut(row, onlyArrivals ? ["arrive"] : undefined)) return undefined;
    const due = isStays ? timing.span(row) : sheet.times.length > 0 ? timing.point(row, sheet.first) : undefined;
    const arrive = flown.late(row, "arrive", due);
    const depart = onlyArrivals ? arrive : flown.late(row, "depart", due);
    if (arrive !== undefined && depart !== undefined) return { arrive, depart };
    halves.push(row.number);
    return undefined;
  });
  flown.finish();
  if (halves.length > 0)
    reading.note(
      `Left out ${plural(halves.length, "row")} of ${place} with only one of the two delays (${rowList(halves)}).`,
    );
  return late;
}

/** A flight's two delays are at two stations, and so no visit's. Of such rows, only the arrivals at the hub are kept. */
function keepArrivals({ entries }: Source): boolean {
  const { sheet, reading, rows } = entries;
  if (entries.has("direction"))
    entries.rows = rows.filter((row) => parseDirection(entries.text(row, "direction")) !== "depart");
  else if (sheet.hasRoute) {
    const routeOf = (row: Row): [string, string] =>
      routeIn(row, sheet.fields.get("origin"), sheet.fields.get("destination"));
    const stations = new Stations("leg");
    for (const row of rows) stations.add(...routeOf(row));
    const hub = stations.hub(
      reading,
      undefined,
      ' If each row is a visit at the hub, say so with --history-column origin="".',
    );
    entries.rows = rows.filter((row) => routeOf(row)[1] === hub);
  } else return false;
  reading.note(
    `With no times to pair them by, took the ${numeral(entries.rows.length)} arrivals among ${plural(rows.length, "row")} of ${entries.place}.`,
  );
  return true;
}

function latenessOfFlights(sources: readonly Source[], reading: Reading): Lateness[] {
  const listed = listingsOfRows(sources, reading);
  const sideOf = ({ arriving }: Listing): Side => (arriving ? "arrive" : "depart");
  const lateOf = (listing: Listing): number => listing.leg.late?.[sideOf(listing)] ?? 0;
  // A tail shows which plane really went where. Without one, the schedule is the better guide.
  const listings = listed.listings
    .filter((each) => each.leg.late?.[sideOf(each)] !== undefined)
    .map((each) => (each.leg.tail ? each : { ...each, time: each.time - lateOf(each) }));
  const arrivals = listings.filter(({ arriving }) => arriving);

  if (arrivals.length > 0 && arrivals.length < listings.length) {
    const all = trafficOf({ ...listed, listings }, reading);
    // With no dates, the same flight at the same time is another day's.
    const traffic = isDated(listed.calendar) ? withoutRepeats(all, reading) : all;
    const { pairs, loneDepartures } = pairUp(traffic, WEEK, true);
    if (pairs.size > 0) {
      const byTail = [...pairs.values()].filter(({ rule }) => rule === "tail").length;
      reading.note(
        `Paired ${plural(pairs.size, "visit")} (${numeral(byTail)} by tail), and left out ${plural(traffic.arrivals.length - pairs.size, "arrival")} and ${plural(loneDepartures.length, "departure")} with no partner.`,
      );
      return traffic.arrivals.flatMap((arrival) => {
        const departure = pairs.get(arrival)?.departure;
        return departure ? { arrive: arrival.leg.late?.arrive ?? 0, depart: departure.leg.late?.depart ?? 0 } : [];
      });
    }
  }
  const alone = arrivals.length > 0 ? arrivals : listings;
  if (alone.length > 0)
    reading.warn(
      `No arrival in ${reading.options.name} could be paired with a departure, so each visit moves whole by one ${SIDE_NOUNS[sideOf(alone[0])]}'s delay.`,
    );
  return alone.map((listing) => whole(lateOf(listing)));
}
