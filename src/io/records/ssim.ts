/** The flight legs of an IATA SSIM chapter 7 file. Columns count from 1, as in docs/files.md. */
import { DAY, wrap } from "../../schedule/calendar.js";
import { parseDays } from "../../schedule/days.js";
import { ScheduleError } from "../../schedule/error.js";
import { parseOffset } from "../../schedule/time.js";
import { linesOf } from "../bytes/content.js";
import type { Reading } from "../reading.js";
import type { Season } from "../timetable.js";
import { RowFaults, type RowIssue } from "./faults.js";
import { Fields } from "./ssim-fields.js";

/** Times are UTC minutes from the midnight that starts each date of operation. */
export interface SsimLeg {
  readonly file: string;
  readonly id: string;
  readonly airline: string;
  readonly aircraft: string;
  readonly serviceType: string;
  readonly origin: string;
  readonly destination: string;
  readonly days: readonly number[];
  /** It is `within` its carrier's validity. */
  readonly season: Season;
  /** What is wrong with that validity, which matters only if the season has an open end. */
  readonly validityIssues: readonly RowIssue[];
  readonly depart: number;
  readonly arrive: number;
  readonly departOffset: number;
  readonly arriveOffset: number;
  /** Whether the arrival's day was worked out from its time, for want of a usable date variation. */
  readonly dayInferred: boolean;
  /** The key of this leg in its itinerary, and the one that the next leg would have. */
  readonly key: string;
  readonly nextLeg: string;
  readonly onwardFlight?: string;
  /** Whole days on the ground before the onward flight, and before the next leg. */
  readonly onwardLayover: number;
  readonly transitLayover: number;
  /** Where the leg is marked as a code-share: the airline that owns the plane, or `""`. */
  readonly sharedWith?: string;
  /** From its segment records: the flights that are sold on this one (DEI 010), and the one that flies it (DEI 050). */
  readonly soldAs: string[];
  readonly flownAs: string[];
}

interface Carrier {
  readonly local: boolean;
  readonly validity: Season;
  readonly validityIssues: readonly RowIssue[];
}

const RECORD = 200;
const ALWAYS = { from: -Infinity, to: Infinity };

export function legsOf(text: string, name: string, reading: Reading): SsimLeg[] {
  const faults = new RowFaults(name, reading, "line");
  const legs: SsimLeg[] = [];
  let carrier: Carrier | undefined;
  let leg: SsimLeg | undefined;
  for (const fields of recordsOf(text, name)) {
    const type = fields.read(1, 1, (value) => (/[0-5]/.test(value) ? value : undefined), "a record type from 0 to 5");
    if (type === "2") carrier = carrierOf(fields, reading);
    else if (type === "3") {
      if (!carrier) reading.warn(`${name} has legs before any carrier record; their times were read as local.`);
      carrier ??= { local: true, validity: ALWAYS, validityIssues: [] };
      leg = legOf(fields, carrier, name);
      if (leg) legs.push(leg);
    } else if (type === "4" && leg) addDuplicates(fields, leg);
    for (const issue of fields.issues) faults.add(issue);
  }
  faults.finish(legs.length);
  return legs;
}

function* recordsOf(text: string, file: string): Generator<Fields> {
  for (const [line, row] of linesOf(text)) {
    const content = line.trimEnd();
    // Some files have no line ends at all.
    const isRunOn = content.length > 1.5 * RECORD;
    for (let at = 0; at < content.length; at += isRunOn ? RECORD : content.length) {
      const place = isRunOn ? `${file}, line ${row}, record ${at / RECORD + 1}` : `${file}, line ${row}`;
      yield new Fields(content.slice(at, at + RECORD), place, { file, row });
    }
  }
}

function carrierOf(fields: Fields, reading: Reading): Carrier {
  const validity = { from: fields.date(15, -Infinity, -Infinity), to: fields.date(22, Infinity, Infinity) };
  const validityIssues = fields.issues.splice(0);
  const [faulty] = validityIssues;
  if (faulty) reading.note(`The carrier's validity was not needed, and is faulty at ${faulty.path}: ${faulty.message}`);
  const mode = fields.read(
    2,
    2,
    (text) => (/^[UL]$/.test(text) ? text : undefined),
    "a time mode: U for UTC or L for local",
  );
  // No leg can be placed without it, so --skip-bad-rows does not apply.
  if (fields.issues.length > 0) throw new ScheduleError(fields.issues);
  return { local: mode === "L", validity: faulty ? ALWAYS : validity, validityIssues };
}

const flightName = (airline: string, number: string, suffix: string): string =>
  airline + number.replace(/^0+(?=\d)/, "") + suffix;

/** A segment record lists flights from column 40, each eight characters wide with a slash after it. */
function addDuplicates(fields: Fields, leg: SsimLeg): void {
  const flights = { "010": leg.soldAs, "050": leg.flownAs }[fields.text(31, 33)];
  for (const flight of flights ? fields.text(40, 194).split("/") : []) {
    const [, airline, number, suffix] = /^ *([A-Z\d]{2}[A-Z]?) *(\d{1,4})([A-Z]?)/.exec(flight) ?? [];
    if (airline) flights?.push(flightName(airline, number, suffix));
  }
}

function legOf(fields: Fields, { local, validity, validityIssues }: Carrier, file: string): SsimLeg | undefined {
  const station = (from: number): string =>
    fields.read(from, from + 2, (text) => (/^\w{3}$/.test(text) ? text : undefined), "a station like FRA");
  const offset = (from: number): number => fields.read(from, from + 4, parseOffset, "a UTC variation like +0400");
  const digit = (column: number, blank: number, accepted: string): number =>
    fields.read(column, column, (text) => (text === "" ? blank : /\d/.test(text) ? Number(text) : undefined), accepted);

  const [from, to] = [fields.date(15, -Infinity), fields.date(22, Infinity)];
  if (to < from) fields.read(22, 28, () => undefined, "on or after the period's first date");
  const days = fields.read(
    29,
    35,
    (text) => parseDays(text.replace(/[ 0.]/g, "").split("").map(Number)),
    'days of the week like "1 3 5  "',
  );
  const everyWeeks = digit(36, 1, "a frequency: blank for weekly, or 2 for fortnightly") || 1;
  const [origin, destination, departOffset, arriveOffset] = [station(37), station(55), offset(48), offset(66)];
  const depart = fields.time(44, 40) - (local ? departOffset : 0);
  const sameDay = fields.time(58, 62) - (local ? arriveOffset : 0);
  const [leaves, lands] = [fields.variation(193), fields.variation(194)];
  const [onwardLayover, transitLayover] = [145, 148].map((column) => digit(column, 0, "a number of days of layover"));
  if (fields.issues.length > 0) return undefined;

  const stated = sameDay + (lands === null ? 0 : lands - (leaves ?? 0)) * DAY;
  const arrive = lands !== null && stated > depart ? stated : depart + wrap(sameDay - depart, DAY);
  const airline = fields.text(3, 5);
  const id = flightName(airline, fields.text(6, 9), fields.text(2, 2));
  const legKey = (step: number): string => `${id} ${fields.text(10, 11)} ${Number(fields.text(12, 13)) + step}`;
  const onward = fields.text(141, 144);
  return {
    file,
    id,
    airline,
    aircraft: fields.text(73, 75),
    serviceType: fields.text(14, 14),
    origin,
    destination,
    days,
    season: { from, to, everyWeeks, within: validity },
    validityIssues,
    depart,
    arrive,
    departOffset,
    arriveOffset,
    dayInferred: arrive !== stated,
    key: legKey(0),
    nextLeg: legKey(1),
    onwardFlight: onward ? flightName(fields.text(138, 140) || airline, onward, fields.text(146, 146)) : undefined,
    onwardLayover,
    transitLayover,
    sharedWith: /[LZ]/.test(fields.text(149, 149)) ? fields.text(129, 131) : undefined,
    soldAs: [],
    flownAs: [],
  };
}
