/** When each row is: the two times of a stay or a flight, put in order, or the one time of a movement. */
import { DAY, HOUR, weekdayOf, wrap } from "../../schedule/calendar.js";
import { quote } from "../../schedule/words.js";
import { SECONDS_A_DAY } from "../cells/clock.js";
import { opposite, parseDayOffset, type Side } from "../cells/marks.js";
import type { Conventions, Moment } from "../cells/moment.js";
import { rowList } from "../reading.js";
import type { Row } from "../rows/table.js";
import type { Calendar, Recurring } from "../timetable.js";
import { Agreement } from "./agreement.js";
import type { Entries } from "./entries.js";
import { type DateField, Moments, type TimeField } from "./moments.js";
import { Recurrence } from "./recurrence.js";

/** Minutes from 1970 in a dated row, and otherwise from the midnight that starts each day on which it runs. */
export interface Span extends Recurring {
  readonly arrive: number;
  readonly depart: number;
}

/** A row's first time, in seconds. */
interface Start extends Recurring {
  readonly midnight: number;
  readonly seconds: number;
  readonly day?: number;
}

/**
 * A flight that took off before this time on the hub's clock is taken to have left on the day before. It parts the
 * last night flights from three time zones to the west and the first morning flights from three to the east.
 */
const NIGHT_ENDS = 3 * HOUR;

export class Timing {
  private readonly agreement: Agreement;
  private readonly moments: Moments;
  private readonly recurrence: Recurrence;
  private readonly dateFields: Partial<Record<Side, DateField>>;
  private readonly rounded: number[] = [];
  private readonly lengthened: number[] = [];
  private readonly maybeWholeDays: number[] = [];
  private overnight = 0;

  constructor(
    private readonly entries: Entries,
    conventions: Conventions,
  ) {
    this.moments = new Moments(entries, conventions);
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
  }

  /** That of the rows read so far. */
  get calendar(): Calendar | undefined {
    return this.agreement.calendar;
  }

  /** A stay runs from its arrival to its departure, and a flight the other way. */
  span(row: Row): Span | undefined {
    const { moments, dateFields } = this;
    const { first } = this.entries.sheet;
    const second = opposite(first);
    let from = moments.read(row, first, dateFields[first]);
    const to = this.withDayOffset(row, moments.read(row, second, dateFields[second]));
    if (from && to?.day !== undefined && from.day === undefined && dateFields[second] && !dateFields[first])
      from = { ...from, day: to.day - Number(to.seconds < from.seconds) };
    const start = this.startOf(row, first, from, to);
    const end = start && to && this.endOf(row, second, to, start);
    if (!start || end === undefined) return undefined;

    const [arrive, depart] = first === "arrive" ? [start.seconds, end] : [end, start.seconds];
    if (arrive % 60 !== 0 || depart % 60 !== 0) this.rounded.push(row.number);
    return { arrive: Math.floor(arrive / 60), depart: Math.ceil(depart / 60), days: start.days, season: start.season };
  }

  /** A movement, as a span of no length. Its row's one date serves for either side. */
  point(row: Row, side: Side): Span | undefined {
    const { entries, dateFields } = this;
    const field = entries.has(side) ? side : entries.has("time") ? "time" : opposite(side);
    const own = dateFields[side] && entries.cell(row, dateFields[side]) !== "";
    const moment = this.moments.read(
      row,
      field,
      own ? dateFields[side] : (dateFields[opposite(side)] ?? dateFields[side]),
    );
    const start = this.startOf(row, field, moment, moment);
    if (!start) return undefined;
    if (start.seconds % 60 !== 0) this.rounded.push(row.number);
    const minute = (side === "arrive" ? Math.floor : Math.ceil)(start.seconds / 60);
    const isLater = side === "arrive" && this.landsNextDay(row, minute - start.midnight / 60, Boolean(own));
    const time = minute + (isLater ? DAY : 0);
    if (isLater) this.overnight++;
    return { arrive: time, depart: time, days: start.days, season: start.season };
  }

  /** Adds the notes about the rows read. */
  finish(): void {
    const { entries, rounded, lengthened, overnight } = this;
    const { reading, sheet } = entries;
    const { firstBareDate } = this.moments;
    if (firstBareDate)
      reading.note(`A date with no time, such as ${quote(firstBareDate)}, was read as the midnight that starts it.`);
    if (rounded.length > 0)
      reading.note(`Seconds were rounded outward, arrivals down and departures up, in ${rowList(rounded)}.`);
    if (lengthened.length > 0) reading.note(`A stay of no length was taken as one minute in ${rowList(lengthened)}.`);
    if (this.maybeWholeDays.length > 0) {
      reading.suspect({
        assumed: `equal times with one date were taken as a minute's stay in ${rowList(this.maybeWholeDays)}. To settle it, write the departure like 22:10+0, or like 22:10+1 for a whole day.`,
      });
    }
    if (sheet.shape === "legs" && this.calendar !== "daily")
      reading.count(
        overnight,
        "flight",
        "with an arrival time before the departure time landed the next day. Write 09:30+0 for the same day",
      );
    if (sheet.shape === "movements") {
      const by = entries.has("elapsed") ? ' by their elapsed times (--column elapsed="" keeps the dates as given)' : "";
      reading.count(overnight, "arrival", `took off on the date given, and landed the next day${by}`);
    }
    const [a, b] = (["arrive", "depart"] as const).map((field) => entries.title(field));
    if (a && b && /utc|gmt/i.test(a) !== /utc|gmt/i.test(b))
      reading.warn(`Only one of the columns ${quote(a)} and ${quote(b)} says UTC. Both were read as one clock.`);
  }

  /** For an arrival that is dated by its take-off. `clock` is in minutes from that date's midnight. */
  private landsNextDay(row: Row, clock: number, hasOwnDate: boolean): boolean {
    const { entries } = this;
    if (clock >= DAY) return false;
    if (entries.has("elapsed")) {
      const minutes = entries.read(
        row,
        "elapsed",
        (cell) => (Number(cell) >= 0 ? Number(cell) : undefined),
        "a number of minutes",
      );
      return minutes !== undefined && minutes > 0 && clock - minutes < NIGHT_ENDS;
    }
    if (hasOwnDate || !entries.has("departDate") || entries.cell(row, "depart") === "") return false;
    return (this.moments.read(row, "depart", undefined)?.seconds ?? 0) > clock * 60;
  }

  private withDayOffset(row: Row, to: Moment | undefined): Moment | undefined {
    const { entries } = this;
    if (!to || to.day !== undefined || to.daysLater !== undefined || !/\w/.test(entries.text(row, "dayOffset")))
      return to;
    const daysLater = entries.read(
      row,
      "dayOffset",
      (cell) => parseDayOffset(String(cell)),
      "a number of days. Write it like 0, 1 or -1",
    );
    return { ...to, daysLater };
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
    // A flight's two ends are on different clocks, so it may well land before it left.
    if (end > start || (field === "arrive" && (!cycle || end === start))) return end;
    if (end === start && day !== undefined) {
      this.lengthened.push(row.number);
      if (cycle) this.maybeWholeDays.push(row.number);
      return (Math.floor(start / 60) + 1) * 60;
    }
    const other = quote(entries.title(opposite(field)));
    if (end === start || (cycle && wrap(end - start, cycle) === 0))
      return entries.fault(
        row,
        field,
        `equals ${other}, which could mean no stay or a whole day. For a whole day write it like 22:10+1`,
      );
    if (!cycle) return entries.fault(row, field, `is before ${other}. A departure must follow its arrival`);
    if (cycle === SECONDS_A_DAY) this.overnight++;
    return start + wrap(end - start, cycle);
  }
}

function secondsOf({ seconds, daysLater = 0, offset = 0 }: Moment): number {
  return seconds + (daysLater * DAY - offset) * 60;
}
