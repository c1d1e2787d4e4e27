import type { Side } from "../cells/marks.js";
import { isUnit } from "../cells/moment.js";
import { ROUTE, stationOf } from "../cells/text.js";
import { daysParserFor } from "../cells/weekdays.js";
import type { Field, Given } from "../options.js";
import { type Row, type Table, textOf } from "../rows/table.js";
import type { Suspicion } from "../suspicion.js";
import { Assignment } from "./assignment.js";
import { BASES, type Column, momentIn } from "./column.js";
import type { Vocabulary } from "./header.js";
import { LATENESS_NAMES, NAMES } from "./names.js";

/** What a row stands for: a plane's stay at the hub, a flight between two stations, or one arrival or departure. */
export type Shape = "stays" | "legs" | "movements";

/** The columns that say how a flight really went. `time` is for either side, where a column has both. */
export interface AsFlown {
  readonly actual: Partial<Record<Side | "time", Column>>;
  /** The actual time's date, where that has a column of its own. */
  readonly date: Partial<Record<Side | "time", Column>>;
  readonly lateness: Partial<Record<Side | "time", Column>>;
  /** The actual length of the flight, in a table that has no other mark of a cancelled one. */
  elapsed?: Column;
}

export interface DayColumn {
  readonly column: Column;
  /** Monday = 1. */
  readonly day: number;
  /** Whether only its place among the others says so. */
  readonly isOdd?: boolean;
}

export const scheduleVocabulary = ({ columns, actual }: Pick<Given, "columns" | "actual">): Vocabulary<Field> => ({
  names: actual ? { ...NAMES, ...LATENESS_NAMES } : NAMES,
  enough: [["arrive", "depart"], ["time"], ["arriveLate"], ["departLate"]],
  chosen: columns,
});

/** A table of a schedule, with what has been understood of it. */
export class Sheet extends Assignment<Field> {
  shape: Shape = "stays";
  /** Of a table that has only arrivals or only departures. */
  side?: Side;
  /** Where each day of the week has a column of ticks. The field `days` is then the first of them. */
  week?: readonly DayColumn[];
  readonly asFlown: AsFlown = { actual: {}, date: {}, lateness: {} };
  /** Kept here until the table is known to be one that is read. */
  readonly notes: string[] = [];
  readonly suspicions: Suspicion[] = [];

  constructor(
    table: Table,
    readonly options: Given,
    /** Whether other tables are read with it, so that a column's letter would not say whose it is. */
    readonly isOneOfSeveral = false,
  ) {
    super(table, scheduleVocabulary(options));
  }

  override get spare(): Column[] {
    const week = this.has("days") ? this.week : undefined;
    return week ? super.spare.filter((column) => !week.some((day) => day.column === column)) : super.spare;
  }

  protected override get unread(): Column[] {
    const { elapsed, date } = this.asFlown;
    const read = [elapsed, ...(this.options.actual ? Object.values(date) : [])];
    return this.spare.filter((column) => !read.includes(column));
  }

  /** The field that counts the days to each time. `dayOffset` is the second time's, unless a stay is given both. */
  get offsetFields(): Partial<Record<Side, "dayOffset" | "departOffset">> {
    const isArrivals =
      this.shape !== "stays" ||
      this.has("departOffset") ||
      (this.isChosen("departOffset") && this.isChosen("dayOffset"));
    return {
      ...(this.has("dayOffset") && { [isArrivals ? "arrive" : "depart"]: "dayOffset" }),
      ...(this.has("departOffset") && { depart: "departOffset" }),
    };
  }

  /** The one station that the rows above the header name, as in `Destination Airport: Kennedy (JFK)`. */
  get titledStation(): string | undefined {
    const titles = this.table.rows.slice(0, Math.max(0, this.header.position));
    const codes = new Set(
      titles.flatMap(({ cells }) => cells.flatMap((cell) => /\(([A-Z]{3})\)$/.exec(textOf(cell))?.[1] ?? [])),
    );
    return codes.size === 1 ? [...codes][0] : undefined;
  }

  /** The time that comes first in a row, and so the one that its date and days belong to. */
  get first(): Side {
    return this.shape === "legs" ? "depart" : (this.side ?? "arrive");
  }

  /** The columns that give a row's times. */
  get times(): Column[] {
    return (["arrive", "depart", "time"] as const).flatMap((field) => this.fields.get(field) ?? []);
  }

  /** Whether it says how its flights went. */
  get isRecord(): boolean {
    return [this.asFlown.actual, this.asFlown.lateness].some((columns) => Object.values(columns).some(Boolean));
  }

  get hasRoute(): boolean {
    return this.has("origin") && this.has("destination");
  }

  get hasSeasons(): boolean {
    return this.has("validFrom") || this.has("validTo");
  }

  get timesHaveDates(): boolean {
    return (
      this.times.some(({ values }) => values.some((cell) => momentIn(cell)?.day !== undefined)) &&
      !isUnit(this.options.times)
    );
  }

  get hasDates(): boolean {
    return this.has("arriveDate") || this.has("departDate") || this.has("day") || this.timesHaveDates;
  }

  /** Whether some row runs on more than one day of the week, so that no one date can be its own. */
  get runsSeveralDays(): boolean {
    const column = this.fields.get("days");
    if (!column) return false;
    const parse = daysParserFor(column.texts, !this.week);
    return this.week !== undefined || column.texts.some((text) => (parse(text)?.length ?? 0) > 1);
  }

  /** The spare columns of dates, the scheduled first. A bare number is a date only under a header that says so. */
  get spareDates(): Column[] {
    const isDates = (column: Column): boolean =>
      column.holds("dates") || ((column.says("date") || column.says("validity")) && column.holds("wholeDays"));
    return this.spare
      .filter((column) => !column.says("clerical") && isDates(column))
      .sort((a, b) => BASES.indexOf(a.basis) - BASES.indexOf(b.basis));
  }

  /** Whether most flights come back in other rows with other values in this column. */
  tellsFlightsApart(column: Column): boolean {
    const id = this.fields.get("id");
    const rows = this.body.slice(0, 20_000);
    const distinct = (...columns: Column[]): number =>
      new Set(rows.map((row) => columns.map((each) => textOf(each.cellOf(row))).join("\0"))).size;
    return id !== undefined && distinct(id, column) >= 1.5 * distinct(id);
  }

  /** How `--column` would name it. */
  choiceOf({ title, letters }: Column): string {
    return (this.isOneOfSeveral && title) || letters;
  }
}

/** A row's origin and destination, `""` where it has none. One column may hold both, as `JFK-FRA`. */
export function routeIn(row: Row, origin: Column | undefined, destination: Column | undefined): [string, string] {
  const [from, to] = [textOf(origin?.cellOf(row)), textOf(destination?.cellOf(row))];
  const both = origin === destination ? ROUTE.exec(from) : undefined;
  return both ? [both[1], both[2]] : [stationOf(from), stationOf(to)];
}
