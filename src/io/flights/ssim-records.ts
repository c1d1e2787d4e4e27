/** The records of an IATA SSIM chapter 7 file. Columns count from 1, as in docs/files.md. */
import { DAY, HOUR, wrap } from "../../schedule/calendar.js";
import { parseDays } from "../../schedule/days.js";
import { Faults } from "../../schedule/error.js";
import { parseOffset } from "../../schedule/time.js";
import { quote } from "../../schedule/words.js";
import { linesOf } from "../decode.js";
import { leadingDate } from "../table/dates.js";
import type { Route } from "./hub.js";
import type { Leg } from "./pairing.js";

/** Day numbers; an open end is infinite. */
export interface Dates {
  readonly from: number;
  readonly to: number;
}

/** Times are UTC minutes from the midnight that starts each date of operation. */
export interface SsimLeg extends Route, Dates {
  readonly leg: Leg;
  /** The key that the next leg of the same itinerary would have. */
  readonly nextLeg: string;
  readonly days: readonly number[];
  readonly everyWeeks: number;
  readonly depart: number;
  readonly arrive: number;
  readonly departOffset: number;
  readonly arriveOffset: number;
  /** Whether the arrival's day was worked out from its time, for want of a usable date variation. */
  readonly dayInferred: boolean;
  readonly validity: Dates;
}

interface Carrier {
  readonly local: boolean;
  readonly validity: Dates;
}

const RECORD = 200;

export function legsOf(text: string, name: string, warnings: string[]): SsimLeg[] {
  const faults = new Faults();
  const legs: SsimLeg[] = [];
  let carrier: Carrier | undefined;
  for (const [line, number] of linesOf(text)) {
    const content = line.trimEnd();
    // Some files have no line ends at all.
    const isRunOn = content.length > 1.5 * RECORD;
    for (let at = 0; at < content.length; at += isRunOn ? RECORD : content.length) {
      const place = isRunOn ? `${name}, line ${number}, record ${at / RECORD + 1}` : `${name}, line ${number}`;
      const fields = new Fields(content.slice(at, at + RECORD), place, faults);
      const type = content[at];
      if (type === "2") carrier = carrierOf(fields);
      else if (type === "3") {
        if (!carrier) warnings.push(`${name} has legs before any carrier record; their times were read as local.`);
        carrier ??= { local: true, validity: { from: -Infinity, to: Infinity } };
        const leg = legOf(fields, carrier);
        if (leg) legs.push(leg);
      } else fields.read(1, 1, (value) => (/[0145]/.test(value) ? value : undefined), "a record type from 0 to 5");
    }
  }
  faults.throwIfAny();
  return legs;
}

class Fields {
  sound = true;

  constructor(
    private readonly record: string,
    private readonly place: string,
    private readonly faults: Faults,
  ) {}

  text(from: number, to: number): string {
    return this.record
      .slice(from - 1, to)
      .trim()
      .toUpperCase();
  }

  /** After a fault the value is meaningless, and `sound` is false. */
  read<T>(from: number, to: number, parse: (text: string) => T | undefined, accepted: string): T {
    const value = parse(this.text(from, to));
    if (value === undefined) {
      this.sound = false;
      const columns = from === to ? `column ${from}` : `columns ${from}–${to}`;
      this.faults.add(`${this.place}, ${columns}`, `${quote(this.record.slice(from - 1, to))} is not ${accepted}.`);
    }
    return value as T;
  }

  date(from: number, open: number, blank?: number): number {
    const parse = (text: string): number | undefined =>
      text === "00XXX00"
        ? open
        : text === ""
          ? blank
          : /^\d\d[A-Z]{3}\d\d$/.test(text)
            ? leadingDate(text)?.day
            : undefined;
    return this.read(from, from + 6, parse, "a date like 09JUN05, or 00XXX00 for an open end");
  }

  /** The aircraft's time, or the passengers' where that is blank. */
  time(aircraft: number, passengers: number): number {
    const from = this.text(aircraft, aircraft + 3) === "" ? passengers : aircraft;
    const parse = (text: string): number | undefined =>
      /^(([01]\d|2[0-3])[0-5]\d|2400)$/.test(text)
        ? Number(text.slice(0, 2)) * HOUR + Number(text.slice(2))
        : undefined;
    return this.read(from, from + 3, parse, "a time from 0000 to 2400");
  }

  /** Days after the flight's date, `A` or `J` being the day before; null if blank. */
  variation(column: number): number | null {
    const parse = (text: string): number | null | undefined =>
      text === "" ? null : /[AJ]/.test(text) ? -1 : /\d/.test(text) ? Number(text) : undefined;
    return this.read(column, column, parse, "a date variation: a digit, A or a blank");
  }
}

function carrierOf(fields: Fields): Carrier {
  const mode = fields.read(
    2,
    2,
    (text) => (text === "U" || text === "L" ? text : undefined),
    "a time mode: U for UTC or L for local",
  );
  return {
    local: mode === "L",
    validity: { from: fields.date(15, -Infinity, -Infinity), to: fields.date(22, Infinity, Infinity) },
  };
}

function legOf(fields: Fields, { local, validity }: Carrier): SsimLeg | undefined {
  const station = (from: number): string =>
    fields.read(from, from + 2, (text) => (/^\w{3}$/.test(text) ? text : undefined), "a station like FRA");
  const offset = (from: number): number => fields.read(from, from + 4, parseOffset, "a UTC variation like +0400");
  const digit = (column: number, blank: number, accepted: string): number =>
    fields.read(column, column, (text) => (text === "" ? blank : /\d/.test(text) ? Number(text) : undefined), accepted);
  const flightName = (airline: string, number: string, suffix: string): string =>
    airline + number.replace(/^0+(?=\d)/, "") + suffix;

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
  const layoverDays = digit(145, 0, "a number of days of layover");
  if (!fields.sound) return undefined;

  const stated = sameDay + (lands === null ? 0 : lands - (leaves ?? 0)) * DAY;
  const arrive = lands !== null && stated > depart ? stated : depart + wrap(sameDay - depart, DAY);
  const airline = fields.text(3, 5);
  const id = flightName(airline, fields.text(6, 9), fields.text(2, 2));
  const legKey = (step: number): string => `${id} ${fields.text(10, 11)} ${Number(fields.text(12, 13)) + step}`;
  const next = fields.text(141, 144);
  const onward = next
    ? { key: flightName(fields.text(138, 140) || airline, next, fields.text(146, 146)), layoverDays }
    : undefined;
  const leg: Leg = { id, airline, aircraft: fields.text(73, 75), tail: "", keys: [id, legKey(0)], onward };
  return {
    leg,
    nextLeg: legKey(1),
    origin,
    destination,
    from,
    to,
    days,
    everyWeeks,
    depart,
    arrive,
    departOffset,
    arriveOffset,
    dayInferred: arrive !== stated,
    validity,
  };
}
