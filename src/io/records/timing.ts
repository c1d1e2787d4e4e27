/** When each row is: the two times of a stay or a flight, put in order, or the one time of a movement. */
import { DAY, weekdayOf, wrap } from "../../schedule/calendar.js";
import { quote } from "../../schedule/words.js";
import { SECONDS_A_DAY } from "../cells/clock.js";
import { opposite, parseDayOffset, type Side } from "../cells/marks.js";
import type { Conventions, Moment } from "../cells/moment.js";
import { isBlank } from "../cells/text.js";
import { rowList } from "../reading.js";
import type { Cell, Row } from "../rows/table.js";
import type { Calendar, Recurring } from "../timetable.js";
import { Agreement } from "./agreement.js";
import type { Entries } from "./entries.js";
import { LocalTimes, type Passage } from "./local-times.js";
import { type DateField, Moments, TIME_FORMS, type TimeField } from "./moments.js";
import { Recurrence } from "./recurrence.js";

/** Minutes from 1970 in a dated row, and otherwise from the midnight that starts each day on which it runs. */
export interface Span extends Recurring {
  readonly arrive: number;
  readonly depart: number;
  /** Of a flight: its minutes on one clock, where the row has both ends. */
  readonly length?: number;
  /** Of a flight: whether only the clocks say on which day it lands. */
  readonly isByClock?: boolean;
  /** The offsets from UTC that the times were written with, and have been rid of. */
  readonly offsets?: Partial<Record<Side, number>>;
}

/** A row's first time, in seconds. */
interface Start extends Recurring {
  readonly midnight: number;
  readonly seconds: number;
  readonly day?: number;
}

const NOON = DAY / 2;

export class Timing {
  /** How many of the times at the hub were written with each offset from UTC. */
  readonly offsets = new Map<number, number>();
  private readonly agreement: Agreement;
  private readonly moments: Moments;
  private readonly recurrence: Recurrence;
  private readonly local: LocalTimes;
  private readonly dateFields: Partial<Record<Side, DateField>>;
  private readonly offsetFields: Partial<Record<Side, "dayOffset" | "departOffset">>;
  private readonly rounded: number[] = [];
  private readonly lengthened: number[] = [];
  private readonly maybeWholeDays: number[] = [];
  private readonly maybeNextDay: number[] = [];
  private readonly defaulted: number[] = [];
  private overnight = 0;

  constructor(
    private readonly entries: Entries,
    conventions: Conventions,
  ) {
    this.moments = new Moments(entries, conventions);
    this.local = new LocalTimes(entries, conventions);
    this.recurrence = new Recurrence(entries, this.moments.dateOf);
    this.agreement = new Agreement(entries, {
      hasDays: this.recurrence.hasDays,
      hasTrueWeekdays: this.moments.hasTrueWeekdays,
    });
    const dateField = (side: Side): DateField | undefined =>
      entries.has(`${side}Date`)
        ? `${side}Date`
        : entries.has("day") && side === entries.sheet.first
          ? "day"
          : undefined;
    this.dateFields = { arrive: dateField("arrive"), depart: dateField("depart") };
    this.offsetFields = entries.sheet.offsetFields;
  }

  /** That of the rows read so far. */
  get calendar(): Calendar | undefined {
    return this.agreement.calendar;
  }

  /** A stay runs from its arrival to its departure, and a flight the other way. */
  span(row: Row): Span | undefined {
    const { entries, moments, dateFields } = this;
    const { first } = entries.sheet;
    const second = opposite(first);
    let from = this.withDayOffset(row, first, moments.read(row, first, dateFields[first]));
    if (this.lacks(row, second)) return this.spanByLength(row, from);
    const to = this.withDayOffset(row, second, moments.read(row, second, dateFields[second]), from);
    if (from && to?.day !== undefined && from.day === undefined && dateFields[second] && !dateFields[first])
      from = { ...from, day: to.day - Number(to.seconds < from.seconds) };
    const start = this.startOf(row, first, from, to);
    const end = start && to && this.endOf(row, second, to, start);
    if (!start || !from || !to || end === undefined) return undefined;
    const offsets = from.offset === undefined ? undefined : { [first]: from.offset, [second]: to.offset };
    if (first === "arrive") return this.spanOf(row, start, start.seconds, end, undefined, offsets);

    const isFixed = (to.day ?? to.daysLater ?? to.weekday) !== undefined;
    const [leaves, written] = [Math.floor(start.seconds / 60), Math.floor(end / 60)];
    const { lands, length } = this.local.landing(row, leaves, written, isFixed, start.day !== undefined);
    if (!isFixed && lands === written && to.seconds < from.seconds) this.overnight++;
    return this.spanOf(row, start, end + (lands - written) * 60, start.seconds, length, offsets, !isFixed);
  }

  /** What a flight's row shows of how its two clocks stand to each other. */
  passage(row: Row, { arrive, depart, isByClock = false, offsets }: Span): Passage {
    const span = arrive - depart;
    if (offsets) return { span, isOneClock: true, offsets: [offsets.depart, offsets.arrive] };
    return { span, isByClock, ...this.local.evidence(row, this.calendar === "dates" ? depart : undefined, span) };
  }

  /** The minutes that a row says it lasts. */
  duration(row: Row): number | undefined {
    return this.local.duration(row);
  }

  /** A flight, of which only the time at the hub is needed. */
  flight(row: Row, atHub: readonly Side[]): Span | undefined {
    const { entries, dateFields } = this;
    const [side] = atHub;
    const far = opposite(side);
    const isUndated =
      far === "depart" && dateFields.arrive && dateFields.depart && entries.cell(row, dateFields.depart) === "";
    if (atHub.length > 1 || !(isUndated || !/\d/.test(entries.text(row, far)))) return this.span(row);
    const point = this.point(row, side);
    const hasOwnDay =
      side === "depart" ||
      (dateFields.arrive && entries.cell(row, dateFields.arrive) !== "") ||
      entries.sheet.timesHaveDates ||
      /\+/.test(entries.text(row, side)) ||
      entries.text(row, "dayOffset") !== "";
    if (point && !hasOwnDay && this.calendar !== "daily" && wrap(point.arrive, DAY) < NOON)
      this.maybeNextDay.push(row.number);
    return point && { ...point, length: this.local.duration(row) };
  }

  /** A movement, as a span of no length. Its row's one date serves for either side. */
  point(row: Row, side: Side): Span | undefined {
    const { entries, dateFields } = this;
    const field = entries.has(side) ? side : entries.has("time") ? "time" : opposite(side);
    const own = dateFields[side] && entries.cell(row, dateFields[side]) !== "";
    const written = this.moments.read(
      row,
      field,
      own ? dateFields[side] : (dateFields[opposite(side)] ?? dateFields[side]),
    );
    const moment = own && side !== entries.sheet.first ? written : this.withDayOffset(row, side, written);
    const start = this.startOf(row, field, moment, moment);
    if (!start) return undefined;
    if (start.seconds % 60 !== 0) this.rounded.push(row.number);
    const minute = (side === "arrive" ? Math.floor : Math.ceil)(start.seconds / 60);
    const time =
      minute + (side === "arrive" ? this.daysAloft(row, start.midnight / 60, minute, Boolean(own)) * DAY : 0);
    const offsets = moment?.offset === undefined ? undefined : { [side]: moment.offset };
    return { arrive: time, depart: time, days: start.days, season: start.season, offsets };
  }

  /** One of a row's times, now that it is known to be at the hub. */
  atHub(row: Row, span: Span, side: Side): number {
    const offset = span.offsets?.[side];
    if (offset !== undefined) this.offsets.set(offset, (this.offsets.get(offset) ?? 0) + 1);
    return span[side] + (this.calendar === "dates" ? this.local.correction(row, side, span[side]) : 0);
  }

  /** Adds the notes about the rows read. */
  finish(): void {
    const { entries, rounded, lengthened, defaulted, maybeWholeDays, maybeNextDay, overnight } = this;
    const { reading, sheet } = entries;
    const { firstBareDate } = this.moments;
    if (firstBareDate)
      reading.note(`A date with no time, such as ${quote(firstBareDate)}, was read as the midnight that starts it.`);
    if (rounded.length > 0)
      reading.note(`Seconds were rounded outward, arrivals down and departures up, in ${rowList(rounded)}.`);
    if (lengthened.length > 0) reading.note(`A stay of no length was taken as one minute in ${rowList(lengthened)}.`);
    if (defaulted.length > 0)
      reading.note(`An arrival with no departure took the default stay in ${rowList(defaulted)} (--default-stay).`);
    if (maybeWholeDays.length > 0) {
      reading.suspect({
        about: "whole-days",
        assumed: `equal times with one date were taken as a minute's stay in ${rowList(maybeWholeDays)}. To settle it, write the departure like 22:10+0, or like 22:10+1 for a whole day.`,
      });
    }
    if (maybeNextDay.length > 0) {
      reading.suspect({
        about: "offsets",
        assumed: `a morning's arrival with no time of departure was taken to land on the day given in ${rowList(maybeNextDay)}. To settle it, write the arrival like 06:10+0, or like 06:10+1 for the next day.`,
      });
    }
    this.local.finish();
    if (sheet.shape === "legs" && this.calendar !== "daily")
      reading.count(
        overnight,
        "flight",
        "with an arrival time before the departure time landed the next day. Write 09:30+0 for the same day",
      );
    if (sheet.shape === "movements")
      reading.count(overnight, "arrival", "took off on the date given, and landed the next day");
    const [a, b] = (["arrive", "depart"] as const).map((field) => entries.title(field));
    if (a && b && /utc|gmt/i.test(a) !== /utc|gmt/i.test(b))
      reading.warn(`Only one of the columns ${quote(a)} and ${quote(b)} says UTC. Both were read as one clock.`);
  }

  /** Whether the row has neither a time nor a date for this side. */
  private lacks(row: Row, side: Side): boolean {
    const { entries } = this;
    const text = entries.text(row, side);
    const date = this.dateFields[side];
    return (
      !(text.charCodeAt(0) >= 48 && text.charCodeAt(0) <= 57) &&
      isBlank(text) &&
      (!date || isBlank(entries.text(row, date)))
    );
  }

  /** A row with one time lasts its own duration, or if it is a stay, the default stay. */
  private spanByLength(row: Row, from: Moment | undefined): Span | undefined {
    const { entries, local } = this;
    const { sheet, reading } = entries;
    const { first } = sheet;
    const second = opposite(first);
    const start = this.startOf(row, first, from, from);
    const stated = local.duration(row);
    const length = stated ?? (first === "arrive" ? reading.options.defaultStay : undefined);
    if (length === undefined) {
      if (!entries.has(second))
        return entries.fault(row, "duration", "is not a duration. Write it like 1:30, 1h30m or 90");
      const mayDefault = first === "arrive" && from && !reading.isHistory;
      const remedy = mayDefault
        ? ". If such a plane has yet to leave, say how long it stays with --default-stay DURATION"
        : "";
      return entries.fault(row, second, `is not a time of day. ${TIME_FORMS}${remedy}`);
    }
    if (!start) return undefined;
    if (stated === undefined) {
      reading.use("defaultStay");
      this.defaulted.push(row.number);
    }
    const { seconds } = start;
    const offsets = from?.offset === undefined ? undefined : { [first]: from.offset };
    if (first === "arrive") return this.spanOf(row, start, seconds, seconds + length * 60, undefined, offsets);
    const { lands } = local.landingAfter(row, seconds / 60, length, start.day !== undefined);
    return this.spanOf(row, start, Math.round(lands * 60), seconds, length, offsets);
  }

  /** `arrive` and `depart` are in seconds. */
  private spanOf(
    row: Row,
    { days, season }: Start,
    arrive: number,
    depart: number,
    length?: number,
    offsets?: Span["offsets"],
    isByClock = false,
  ): Span {
    if (arrive % 60 !== 0 || depart % 60 !== 0) this.rounded.push(row.number);
    const known = length !== undefined && length > 0 ? length : undefined;
    return {
      arrive: Math.floor(arrive / 60),
      depart: Math.ceil(depart / 60),
      days,
      season,
      length: known,
      offsets,
      isByClock,
    };
  }

  /** The days from take-off to landing, for an arrival that is dated by its take-off. Times are minutes. */
  private daysAloft(row: Row, midnight: number, lands: number, hasOwnDate: boolean): number {
    const { entries } = this;
    const clock = lands - midnight;
    if (clock >= DAY) return 0;
    if (entries.has("elapsed")) {
      const parse = (cell: Cell): number | undefined => (Number(cell) >= 0 ? Number(cell) : undefined);
      const minutes = entries.read(row, "elapsed", parse, "a number of minutes");
      return minutes ? this.local.daysAloft(row, midnight, clock, minutes) : 0;
    }
    if (hasOwnDate || !entries.has("departDate") || !/\d/.test(entries.text(row, "depart"))) return 0;
    const days = Number((this.moments.read(row, "depart", undefined)?.seconds ?? 0) > clock * 60);
    this.overnight += days;
    return days;
  }

  /** Both offsets count from the row's own day. A second that is less than the `first`'s can only count from that. */
  private withDayOffset(row: Row, side: Side, moment: Moment | undefined, first?: Moment): Moment | undefined {
    const { entries } = this;
    const field = this.offsetFields[side];
    if (!field || !moment || moment.daysLater !== undefined || !/\w/.test(entries.text(row, field))) return moment;
    if (first && moment.day !== undefined) return moment;
    const parse = (cell: Cell): number | undefined => parseDayOffset(String(cell));
    const days = entries.read(row, field, parse, "a number of days. Write it like 0, 1 or -1");
    const before = (this.offsetFields[opposite(side)] && first?.daysLater) || 0;
    return { ...moment, daysLater: days !== undefined && before > 0 && days < before ? days + before : days };
  }

  private startOf(row: Row, field: TimeField, from?: Moment, to?: Moment): Start | undefined {
    const listed = this.recurrence.daysOf(row);
    const season = this.recurrence.seasonOf(row);
    if (!from || !to || listed === null || !this.agreement.holds(row, field, from, to, listed)) return undefined;
    const { day, weekday } = from;
    const midnight = (day ?? 0) * SECONDS_A_DAY;
    const days = day === undefined ? (listed ?? (weekday === undefined ? undefined : [weekday + 1])) : undefined;
    return { midnight, seconds: midnight + secondsOf(from), day, days, season: day === undefined ? season : undefined };
  }

  private endOf(row: Row, field: Side, to: Moment, { seconds: start, midnight, day, days }: Start): number | undefined {
    const { entries } = this;
    let end = (to.day === undefined ? midnight : to.day * SECONDS_A_DAY) + secondsOf(to);
    let cycle = to.day === undefined && to.daysLater === undefined ? SECONDS_A_DAY : undefined;
    if (to.day === undefined && to.weekday !== undefined) {
      if (day === undefined && days?.length !== 1)
        return entries.fault(row, field, "names a weekday, so its row needs just one day. Write it like 01:30+1");
      end += (to.weekday - (day === undefined ? (days?.[0] ?? 1) - 1 : weekdayOf(day))) * SECONDS_A_DAY;
      cycle = 7 * SECONDS_A_DAY;
    }
    if (field === "arrive" && cycle === SECONDS_A_DAY) return start + wrap(end - start, cycle);
    // A flight's two ends are on different clocks, so it may well land before it left.
    if (end > start || (field === "arrive" && (!cycle || end === start))) return end;
    if (end === start && day !== undefined) {
      this.lengthened.push(row.number);
      if (cycle) this.maybeWholeDays.push(row.number);
      return (Math.floor(start / 60) + 1) * 60;
    }
    if (cycle && wrap(end - start, cycle) > 0) return start + wrap(end - start, cycle);
    const other = quote(entries.title(opposite(field)));
    if (end === start || cycle)
      return entries.fault(
        row,
        field,
        `equals ${other}, which could mean no stay or a whole day. For a whole day write it like 22:10+1`,
      );
    return entries.fault(row, field, `is before ${other}. A departure must follow its arrival`);
  }
}

function secondsOf({ seconds, daysLater = 0, offset = 0 }: Moment): number {
  return seconds + (daysLater * DAY - offset) * 60;
}
