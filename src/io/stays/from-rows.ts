/** Tables in which each row is already a stay. */
import { DAY, wrap } from "../../schedule/calendar.js";
import { formatDuration } from "../../schedule/duration.js";
import { refuse } from "../../schedule/error.js";
import { Ids } from "../../schedule/ids.js";
import { numeral, plural } from "../../schedule/words.js";
import { SIDES } from "../cells/marks.js";
import { codeOf, isBlank, stationOf, tailOf } from "../cells/text.js";
import { periodOf, refitted, withinPeriod } from "../dates/period.js";
import { seasonsOf } from "../dates/seasons.js";
import { Stations } from "../movements/hub.js";
import { type Arrival, suspectVersions } from "../movements/versions.js";
import { type Reading, rowList } from "../reading.js";
import type { Entries } from "../records/entries.js";
import type { Flown } from "../records/flown.js";
import { calendarOf, type Source, usualOffsetOf } from "../records/sources.js";
import type { Span, Timing } from "../records/timing.js";
import { type Row, textOf } from "../rows/table.js";
import { isDated, type Stay, type Timetable } from "../timetable.js";
import { cutTo } from "./long.js";
import { withOverlapsSettled } from "./overlaps.js";

export function timetableOfRows(sources: readonly Source[], reading: Reading): Timetable {
  const read = sources.flatMap(staysOf);
  const offset = usualOffsetOf(sources);
  const listed = offset === 0 ? read : read.map((stay) => later(stay, offset));
  const latest = (): number => listed.reduce((most, { arrive }) => Math.max(most, arrive), 0);
  const written = calendarOf(sources, latest);
  if (listed.length === 0)
    refuse(reading.options.name, "every row is cancelled or has no actual time, so none is left to read.");
  const seasons = seasonsOf(listed, reading);
  const calendar = seasons ? "dates" : written;
  const period = periodOf(calendar, reading);
  if (calendar === "minutes" && latest() >= period)
    refuse(
      "--period",
      `the arrivals run to minute ${numeral(latest())}, so a period of ${formatDuration(period)} would stack them. Leave --period out.`,
    );

  const arrivalOf = ({ arrive }: Stay): number => arrive;
  const dated =
    seasons?.expand(listed, "stay", arrivalOf, (stay, midnight) => ({
      ...later(stay, midnight),
      days: undefined,
      season: undefined,
    })) ?? listed;
  const stays = isDated(calendar)
    ? withinPeriod(dated, arrivalOf, "arrival", period, reading)
    : refitted(dated, calendar, period, reading);
  if (sources.length > 1) suspectVersions(stays.flatMap(arrivalsOf), reading);
  const { repeats, accept } = reading.options;
  const hasRepeats = repeats !== undefined || accept?.includes("repeats") === true;
  return withLongStaysCut(withOverlapsSettled({ stays, calendar, period, offset }, reading, hasRepeats), reading);
}

const later = (stay: Stay, lag: number): Stay => ({ ...stay, arrive: stay.arrive + lag, depart: stay.depart + lag });

const arrivalsOf = ({ file, flight, arrive, depart, days = [1] }: Stay): Arrival[] =>
  days.map((day) => ({ file, flight, time: arrive + (day - 1) * DAY, detail: String(depart - arrive) }));

function staysOf({ entries, timing, cargo, flown }: Source): Stay[] {
  keepStays(entries, entries.reading);
  const { file } = entries.table;
  const hasTails = entries.has("tail");
  return entries.map((row): Stay | undefined => {
    if (flown?.leavesOut(row)) return undefined;
    const [due, load] = [timing.span(row), cargo.read(row)];
    const span = due && flown ? asFlown(due, row, flown, timing) : due;
    if (!span) return undefined;
    const name = entries.text(row, "id");
    const arrive = timing.atHub(row, span, "arrive");
    return {
      id: name || `row ${row.number}`,
      file,
      flight: isBlank(name) ? "" : name,
      tail: hasTails ? tailOf(entries.text(row, "tail")) : "",
      arrive,
      depart: Math.max(arrive + 1, timing.atHub(row, span, "depart")),
      days: span.days,
      season: span.season,
      cargo: load,
      aircraft: codeOf(entries.text(row, "aircraft")),
    };
  });
}

function withLongStaysCut(timetable: Timetable, reading: Reading): Timetable {
  const { maxStay } = reading.options;
  if (maxStay === undefined) return timetable;
  reading.use("maxStay");
  const longer = timetable.stays.filter(({ arrive, depart }) => depart - arrive > maxStay);
  reading.count(longer.length, "stay", `got cut to ${formatDuration(maxStay)} (--max-stay)`);
  return cutTo(maxStay, timetable);
}

/** A time that the row lacks is as late as its other one, and a plane stays at least a minute. */
function asFlown(due: Span, row: Row, flown: Flown, { calendar }: Timing): Span {
  const [lateIn, lateOut] = SIDES.map((side) => flown.late(row, side, due));
  const arrive = due.arrive + (lateIn ?? lateOut ?? 0);
  const depart = Math.max(arrive + 1, due.depart + (lateOut ?? lateIn ?? 0));
  const lead = calendar === "daily" && arrive < 0 ? wrap(arrive, DAY) - arrive : 0;
  return { ...due, arrive: arrive + lead, depart: depart + lead };
}

/** Leaves out the rows at other stations, and repeated ones if the user asks. */
export function keepStays(entries: Entries, reading: Reading): void {
  if (entries.has("station")) keepAtHub(entries, reading);
  // With no dates, a history's rows may well be alike.
  if (!reading.isHistory || entries.sheet.hasDates) keepOrSkipTwins(entries, reading);
}

function keepAtHub(entries: Entries, reading: Reading): void {
  const stationIn = (row: Row): string => stationOf(entries.text(row, "station"));
  const stations = new Stations("row");
  for (const row of entries.rows) stations.add(stationIn(row));
  const hub = stations.hub(reading, stations.only);
  const all = entries.rows.length;
  entries.rows = entries.rows.filter((row) => [hub, ""].includes(stationIn(row)));
  reading.note(`${numeral(entries.rows.length)} of ${plural(all, "row")} are at ${hub}.`);
}

/** Identical rows may be two loads, or one pasted twice. With no id in them, nothing suggests the second. */
function keepOrSkipTwins(entries: Entries, reading: Reading): void {
  const { rows } = entries;
  // Only rows that share an id can be identical, and those are far quicker to find.
  const ids = new Ids(rows.length);
  const isShared = new Uint8Array(rows.length);
  rows.forEach((row, index) => {
    const first = ids.claim(entries.text(row, "id") || " ", index);
    if (first !== index) isShared[first] = isShared[index] = 1;
  });
  const alike = rows.filter((_, index) => isShared[index]);
  const seen = new Ids(alike.length);
  const twins = new Set(alike.filter(({ cells }, index) => seen.claim(cells.map(textOf).join("\0"), index) !== index));
  reading.use("repeats");
  if (twins.size === 0) return;
  const which = `${plural(twins.size, "row")} identical to an earlier one: ${rowList(Array.from(twins, ({ number }) => number))}.`;
  if (reading.options.repeats === "skip") entries.rows = rows.filter((row) => !twins.has(row));
  reading.note(`${reading.options.repeats === "skip" ? "Left out" : "Kept"} ${which}`);
  if (entries.has("id"))
    reading.suspect({
      about: "repeats",
      assumed: `the count includes ${which}`,
      otherwise: "With each counted once",
      instead: { repeats: "skip" },
    });
}
