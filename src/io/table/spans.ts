/** The two times of each row, put in order: a stay runs from arrival to departure, and a flight the other way. */
import { DAY, weekdayOf, wrap } from "../../schedule/calendar.js";
import { DAYS_FORMS, parseDays } from "../../schedule/days.js";
import { plural, quote } from "../../schedule/words.js";
import type { Field, Given } from "../options.js";
import type { Calendar } from "../stays.js";
import { SECONDS_A_DAY } from "./clock.js";
import { type CellMoment, Moments, type TimeField } from "./moments.js";
import { type Records, rowList } from "./records.js";
import { type Row, textOf } from "./table.js";

/** Minutes from 1970 in a dated table, and otherwise from the midnight that starts each of `days`. */
export interface Span {
  readonly arrive: number;
  readonly depart: number;
  readonly days?: readonly number[];
}

export class Spans {
  /** Settled by the first row; the others must match. */
  calendar?: Calendar;
  private zoned?: boolean;
  private readonly moments: Moments;
  private readonly second: TimeField;
  private readonly hasDays: boolean;
  private readonly knownDays = new Map<string, number[] | undefined>();
  private readonly rounded: number[] = [];
  private overnight = 0;

  constructor(
    private readonly records: Records<Field>,
    private readonly first: TimeField,
    { dateOrder }: Given,
  ) {
    this.moments = new Moments(records, dateOrder);
    this.second = first === "arrive" ? "depart" : "arrive";
    this.hasDays = records.rows.some((row) => records.cell(row, "days") !== "");
  }

  read(row: Row): Span | undefined {
    const { records, first, second } = this;
    const from = this.moments.read(row, first);
    const to = this.moments.read(row, second);
    const listed = records.read(row, "days", (cell) => this.parseDays(textOf(cell)), `days of the week. ${DAYS_FORMS}`);
    if (!from || !to || (!listed && records.cell(row, "days") !== "") || !this.agrees(row, from, to, listed))
      return undefined;

    const midnight = (from.day ?? 0) * SECONDS_A_DAY;
    const start = midnight + secondsOf(from);
    const days =
      from.day === undefined ? (listed ?? (from.weekday === undefined ? undefined : [from.weekday + 1])) : undefined;
    const end = this.endOf(row, to, start, midnight, from.day === undefined ? days : [weekdayOf(from.day) + 1]);
    if (end === undefined) return undefined;
    if (start % 60 !== 0 || end % 60 !== 0) this.rounded.push(row.number);
    const [arrive, depart] = first === "arrive" ? [start, end] : [end, start];
    return { arrive: Math.floor(arrive / 60), depart: Math.ceil(depart / 60), days };
  }

  /** Adds the warnings about the rows read. */
  finish(): void {
    const { records, rounded, overnight } = this;
    if (rounded.length > 0)
      records.warnings.push(`Seconds were rounded outward, arrivals down and departures up, in ${rowList(rounded)}.`);
    if (overnight > 0 && this.first === "depart" && this.calendar !== "daily") {
      records.warnings.push(
        `${plural(overnight, "flight")} with an arrival time before the departure time landed the next day. Write 09:30+0 for the same day.`,
      );
    }
    const [a, b] = (["arrive", "depart"] as const).map((field) => records.title(field));
    if (/utc|gmt/i.test(a) !== /utc|gmt/i.test(b)) {
      records.warnings.push(
        `Only one of the columns ${quote(a)} and ${quote(b)} says UTC. Both were read as one clock.`,
      );
    }
  }

  private endOf(
    row: Row,
    to: CellMoment,
    start: number,
    midnight: number,
    days?: readonly number[],
  ): number | undefined {
    const { records, second } = this;
    let end = (to.day === undefined ? midnight : to.day * SECONDS_A_DAY) + secondsOf(to);
    let cycle = to.day === undefined && to.daysLater === undefined ? SECONDS_A_DAY : undefined;
    if (to.day === undefined && to.weekday !== undefined) {
      if (days?.length !== 1)
        return records.fault(row, second, "names a weekday, so its row needs just one day. Write it like 01:30+1");
      end += (to.weekday + 1 - days[0]) * SECONDS_A_DAY;
      cycle = 7 * SECONDS_A_DAY;
    }
    const isFlight = second === "arrive";
    // A flight's two ends are on different clocks, so it may well land before it left.
    if (end > start || (isFlight && (!cycle || end === start))) return end;
    const other = quote(records.title(this.first));
    if (end === start || (cycle && wrap(end - start, cycle) === 0)) {
      return records.fault(
        row,
        second,
        `equals ${other}, which could mean no stay or a whole day. For a whole day write it like 22:10+1`,
      );
    }
    if (!cycle) return records.fault(row, second, `is before ${other}. A departure must follow its arrival`);
    if (cycle === SECONDS_A_DAY) this.overnight++;
    return start + wrap(end - start, cycle);
  }

  /** Whether the row's dates, weekdays and offsets agree with each other and with the rows before. */
  private agrees(row: Row, from: CellMoment, to: CellMoment, listed?: readonly number[]): boolean {
    const { records, first, second } = this;
    const object = (field: Field, complaint: string): boolean => records.fault(row, field, complaint) ?? false;
    const weekday = from.day === undefined ? from.weekday : weekdayOf(from.day);
    if (listed && weekday !== undefined && (listed.length > 1 || listed[0] !== weekday + 1)) {
      return object(
        "days",
        'is not the one day that this row is dated. Correct it, or leave the column out with --column days=""',
      );
    }
    if (from.day === undefined && to.day !== undefined)
      return object(first, `has no date, while ${quote(records.title(second))} has. Date both`);
    if (this.hasDays && !listed && weekday === undefined) return object("days", `gives no days. ${DAYS_FORMS}`);

    this.zoned ??= from.offset !== undefined;
    for (const [field, { offset }] of [
      [first, from],
      [second, to],
    ] as const) {
      if ((offset !== undefined) !== this.zoned)
        return object(field, "mixes times with and without a UTC offset. Give all an offset, or none");
    }
    const dates = this.zoned ? "UTC dates" : "dates";
    const calendar = from.day !== undefined ? dates : listed || weekday !== undefined ? "weekly" : "daily";
    this.calendar ??= calendar;
    const has = { dates: "a date", "UTC dates": "a date", weekly: "a weekday", daily: "no day" };
    return (
      calendar === this.calendar ||
      object(first, `has ${has[calendar]}, while earlier rows have ${has[this.calendar]}. Write all rows alike`)
    );
  }

  private parseDays(text: string): number[] | undefined {
    if (!this.knownDays.has(text)) this.knownDays.set(text, parseDays(text));
    return this.knownDays.get(text);
  }
}

function secondsOf({ seconds, daysLater = 0, offset = 0 }: CellMoment): number {
  return seconds + (daysLater * DAY - offset) * 60;
}
