/** How each row really went: whether it flew, and how late. */
import { DAY, HOUR, wrap } from "../../schedule/calendar.js";
import { refuse } from "../../schedule/error.js";
import { list, plural, quote } from "../../schedule/words.js";
import { parseLateness } from "../cells/lateness.js";
import { opposite, SIDE_NOUNS, SIDES, type Side, saysCancelled } from "../cells/marks.js";
import { type Conventions, isUnit, type Moment, parseDate, parseMoment } from "../cells/moment.js";
import { isBlank, remembered } from "../cells/text.js";
import type { Column } from "../columns/column.js";
import { rowList } from "../reading.js";
import { type Cell, type Row, textOf } from "../rows/table.js";
import type { Entries } from "./entries.js";
import type { Span } from "./timing.js";

/** An actual time with no date is on the day that makes it at most this early. Flights are far more often late. */
const MOST_EARLY = 6 * HOUR;

/** The columns that tell of one side. */
interface Evidence {
  readonly side: Side;
  readonly actual?: Column;
  readonly date?: Column;
  readonly lateness?: Column;
  /** The minutes in a bare number of `lateness`. */
  readonly unit: number;
  /** A column that lists only the delays leaves the other flights empty. */
  readonly emptyIsOnTime: boolean;
}

export class Flown {
  /** The numbers of the rows left out: marked as cancelled, and with nothing to show that they flew. */
  private readonly marked: number[] = [];
  private readonly blank: number[] = [];
  private readonly disputed: number[] = [];
  private readonly evidence: Partial<Record<Side, Evidence>> = {};
  private readonly momentOf: (cell: Cell) => Moment | undefined;
  private readonly meansNone = remembered((text: string) => isBlank(text) || saysCancelled(text) || /^div/i.test(text));

  /** Refuses a table that does not say how its flights went. */
  constructor(
    private readonly entries: Entries,
    private readonly conventions: Conventions,
  ) {
    const { sheet, reading, place } = entries;
    this.momentOf = remembered((cell) => parseMoment(cell, conventions));
    for (const side of SIDES) this.evidence[side] = this.evidenceOf(side);
    const told = SIDES.filter((side) => this.evidence[side]);
    const isAsFlown = sheet.times.length > 0 && sheet.times.every(({ basis }) => basis === "actual");
    if (told.length === 0 && (reading.isHistory || !isAsFlown)) {
      const flag = reading.isHistory ? "--history-column" : "--column";
      const titles = list(sheet.header.titles.filter(Boolean).map(quote), { most: 25 });
      refuse(
        place,
        `it does not say how late its flights were. Give scheduled and actual times, like STA and ATA, or minutes late, like Arr Delay; or name a column, like ${flag} actualArrive=HEADER or ${flag} arriveLate=HEADER. The columns are ${titles || "unnamed"}.`,
      );
    }
    if (told.length !== 1) return;
    const [known, other] = [told[0], opposite(told[0])];
    // Only a row that has both sides can lend one's delay to the other.
    const lends =
      sheet.shape !== "movements" || (!this.evidence[known]?.actual && (sheet.side || sheet.times.length === 0));
    if (lends) this.evidence[other] = this.evidence[known];
    if (sheet.side === known || sheet.times.length === 0 || (!lends && reading.isHistory)) return;
    reading.warn(
      `${place} says only how late the ${SIDE_NOUNS[known]}s were, so each ${SIDE_NOUNS[other]} was taken to be ${lends ? "as late" : "on time"}.`,
    );
  }

  /** The rows left out as cancelled. */
  get cancelled(): number {
    return this.marked.length + this.blank.length;
  }

  /** Whether the row is to be left out, as one that did not fly on any of these sides. It is then counted. */
  leavesOut(row: Row, sides: readonly Side[] = SIDES): boolean {
    const { entries } = this;
    if (entries.reading.options.cancelled === "keep") return false;
    const isBlank = sides.every((side) => this.evidence[side] && !this.tells(row, side));
    const tally = entries.isCancelled(row) ? this.marked : isBlank ? this.blank : undefined;
    tally?.push(row.number);
    return tally !== undefined;
  }

  /**
   * Minutes late, or undefined where the row does not say. An actual time comes before a delay, which is often cut off
   * at zero; the delay then gives its day.
   */
  late(row: Row, wanted: Side, span: Span | undefined): number | undefined {
    const { entries } = this;
    const evidence = this.evidence[wanted];
    if (!evidence || entries.isCancelled(row)) return undefined;
    const { side, actual, date, lateness, unit, emptyIsOnTime } = evidence;
    const stated = this.filled(row, lateness)
      ? (parseLateness(lateness.cellOf(row), unit) ??
        entries.fault(row, lateness, "is not a number of minutes late. Write it like 25, -5 or 1:05"))
      : undefined;
    if (!span || !this.filled(row, actual)) return stated ?? (emptyIsOnTime ? 0 : undefined);

    const [due, start] = [span[side], span[entries.sheet.first]];
    const moment = this.momentOf(actual.cellOf(row));
    if (!moment) return entries.fault(row, actual, "is not a time of day. Write it like 22:10, or leave it empty");
    const day =
      moment.day ?? (this.filled(row, date) ? parseDate(date.cellOf(row), this.conventions.order) : undefined);
    const scheduled = this.momentOf(entries.cell(row, entries.has(side) ? side : "time"));
    const clock = Math.floor(moment.seconds / 60) - (moment.offset ?? scheduled?.offset ?? 0);
    const later = (moment.daysLater ?? 0) * DAY;
    if (isUnit(this.conventions.style)) return clock + later - due;
    if (day !== undefined && entries.sheet.hasDates) return day * DAY + later + clock - due;

    const earliest = stated === undefined ? -MOST_EARLY : stated - DAY / 2;
    const late = earliest + wrap(clock - due - earliest, DAY);
    if (stated !== undefined && Math.abs(Math.max(0, late) - Math.max(0, stated)) > 1) this.disputed.push(row.number);
    return later > 0 ? Math.max(late, Math.floor(start / DAY) * DAY + later + clock - due) : late;
  }

  /** Adds the notes about the rows read. */
  finish(): void {
    const { marked, blank, disputed } = this;
    const { reading, place } = this.entries;
    if (marked.length > 0)
      reading.note(`Left out ${plural(marked.length, "cancelled row")} of ${place} (${rowList(marked)}).`);
    if (blank.length > 0)
      reading.note(
        `Left out, as cancelled, ${plural(blank.length, "row")} of ${place} with no actual time or delay (${rowList(blank)}).`,
      );
    if (disputed.length > 0)
      reading.warn(
        `The delay and the actual time disagree in ${rowList([...new Set(disputed)])} of ${place}. The actual time was taken.`,
      );
  }

  private tells(row: Row, side: Side): boolean {
    const { actual, lateness, emptyIsOnTime } = this.evidence[side] ?? {};
    if (emptyIsOnTime && lateness && /^-*$/.test(textOf(lateness.cellOf(row)))) return true;
    return this.filled(row, actual) || this.filled(row, lateness);
  }

  private filled(row: Row, column: Column | undefined): column is Column {
    return column !== undefined && !this.meansNone(textOf(column.cellOf(row)));
  }

  private evidenceOf(side: Side): Evidence | undefined {
    const { sheet, rows, reading } = this.entries;
    const { asFlown } = sheet;
    const isMovement = sheet.shape === "movements";
    const actual =
      sheet.times.length > 0 ? (asFlown.actual[side] ?? (isMovement ? asFlown.actual.time : undefined)) : undefined;
    // Beside a row's two times, a plain "Delay" could be either's, so it serves only where there is nothing better.
    const isAlone = SIDES.every((each) => !asFlown.actual[each] && !asFlown.lateness[each]);
    const lateness = asFlown.lateness[side] ?? (isMovement || isAlone ? asFlown.lateness.time : undefined);
    if (!actual && !lateness) return undefined;
    const words = lateness?.words ?? "";
    const unit = /\b(h|hrs?|hours?)$/.test(words) ? HOUR : /\b(s|secs?|seconds?)$/.test(words) ? 1 / 60 : 1;
    const cells = actual || !lateness ? [] : rows.map((row) => lateness.cellOf(row));
    const emptyIsOnTime =
      sheet.shape === "stays" && cells.includes("") && !cells.some((cell) => (parseLateness(cell, unit) ?? 1) <= 0);
    if (emptyIsOnTime)
      reading.warn(`Column ${lateness?.name} has only delays above zero, so an empty cell was taken as on time.`);
    return { side, actual, date: asFlown.date[side] ?? asFlown.date.time, lateness, unit, emptyIsOnTime };
  }
}
