/** One column of a table: what its header says, and what a sample of its cells hold. */
import { quote } from "../../schedule/words.js";
import { monthOf, splitRange } from "../cells/dates.js";
import { parseDayOffset, parseDirection, type Side, sideNamedIn } from "../cells/marks.js";
import { bareNumber, isMoment, isUnixTime, type Moment, parseMoment } from "../cells/moment.js";
import { isBlank, ROUTE, stationCodeIn, wordsOf } from "../cells/text.js";
import { daysParserFor } from "../cells/weekdays.js";
import { columnLetters } from "../rows/letters.js";
import { type Cell, type Row, textOf } from "../rows/table.js";
import { HINTS } from "./hints.js";
import { simplified } from "./names.js";

const SAMPLE = 120;
/** A column is of a kind if this share of its cells are, so that a few faults do not hide it. */
const MOST = 0.75;

/** Rows from all over the table. */
export function sampleOf(rows: readonly Row[]): readonly Row[] {
  if (rows.length <= SAMPLE) return rows;
  // Uneven steps, so as not to fall in with a table whose rows alternate.
  return Array.from(
    { length: SAMPLE },
    (_, step) => rows[Math.floor(((step + ((step * 0.618) % 1)) * rows.length) / SAMPLE)],
  );
}

export const momentIn = (cell: Cell): Moment | undefined =>
  parseMoment(cell, { style: "digits" }) ?? parseMoment(cell, { order: "mdy", style: "fraction" });

const isWhole = (cell: Cell, least: number, most: number): boolean =>
  /^\d+(\.0+)?$/.test(textOf(cell)) && Number(cell) >= least && Number(cell) <= most;

/** Any eight digits might be a date, but a schedule's are from these years. */
const isRecent = (day: number | undefined): boolean => day !== undefined && day > 0 && day < 47_500;

const KINDS = {
  /** A date with or without a time, as no other thing would be written. */
  dates: (cell) => (bareNumber(cell) ?? Infinity) > 1e7 && !isUnixTime(cell) && isRecent(momentIn(cell)?.day),
  dateRanges: (cell) => splitRange(textOf(cell)) !== undefined,
  /** A date with no time, or a number that a spreadsheet would show as one. */
  wholeDays: (cell) => momentIn(cell)?.day !== undefined && momentIn(cell)?.seconds === 0,
  /** A time of day, with or without a date, or a number that could be one. */
  times: (cell) => isMoment(cell) && !momentIn(cell)?.dateOnly,
  unixTimes: isUnixTime,
  numbers: (cell) => /^[+-]?\d+([.,]\d+)?$/.test(textOf(cell)),
  stations: (cell) => stationCodeIn(textOf(cell)) !== undefined && !ROUTE.test(textOf(cell)),
  routes: (cell) => ROUTE.test(textOf(cell)),
  directions: (cell) => parseDirection(textOf(cell)) !== undefined,
  dayOffsets: (cell) => Math.abs(parseDayOffset(textOf(cell)) ?? 9) <= 3,
  years: (cell) => isWhole(cell, 1970, 2099) || isWhole(cell, 0, 99),
  months: (cell) => monthOf(textOf(cell)) > 0,
  dayCounts: (cell) => isWhole(cell, 0, 999),
  dayNumbers: (cell) => isWhole(cell, 1, 31),
} satisfies Record<string, (cell: Cell) => boolean>;

export type Kind = keyof typeof KINDS | "weekdays";

/** Which of a flight's times a header speaks of, in the order of our liking. */
export const BASES = ["scheduled", "plain", "estimated", "actual"] as const;

/** The hints that tell what a column holds, whatever its cells look like. */
const MEANINGS = [
  "aside",
  "clerical",
  "lateness",
  "status",
  "cancelled",
  "origin",
  "destination",
  "id",
  "tail",
  "aircraft",
  "airline",
  "duration",
  "zone",
  "period",
  "perWeek",
] as const;

export class Column {
  readonly simple: string;
  readonly words: string;
  readonly side?: Side;
  readonly basis: (typeof BASES)[number];
  /** The sample's cells that have a value. */
  readonly values: readonly Cell[];
  /** The different ones among them. */
  readonly texts: readonly string[];
  private readonly kinds = new Map<Kind, boolean>();

  constructor(
    readonly index: number,
    readonly title: string,
    sample: readonly Row[],
  ) {
    this.simple = simplified(title);
    this.words = wordsOf(title);
    this.side = sideNamedIn(this.words);
    this.basis = (["actual", "estimated", "scheduled"] as const).find((basis) => this.says(basis)) ?? "plain";
    this.values = sample.map((row) => this.cellOf(row)).filter((cell) => !isBlank(textOf(cell)));
    this.texts = [...new Set(this.values.map(textOf))];
  }

  get letters(): string {
    return columnLetters(this.index);
  }

  /** As a message names it. */
  get name(): string {
    return quote(this.title || this.letters);
  }

  cellOf({ cells }: Row): Cell {
    return cells[this.index] ?? "";
  }

  says(hint: keyof typeof HINTS): boolean {
    return HINTS[hint].test(this.words);
  }

  /** Whether it has values, and all of them pass, or at least this share. */
  holdsOnly(test: RegExp | ((text: string) => unknown), share = 1): boolean {
    const failing = this.texts.filter((text) => !(test instanceof RegExp ? test.test(text) : test(text)));
    if (share === 1) return this.texts.length > 0 && failing.length === 0;
    const failed = this.values.filter((cell) => failing.includes(textOf(cell))).length;
    return this.values.length > 0 && this.values.length - failed >= share * this.values.length;
  }

  /** Whether its header leaves open what it holds, or says no more than one of `hints`. */
  mayBe(...hints: (keyof typeof HINTS)[]): boolean {
    return hints.some((hint) => this.says(hint)) || !MEANINGS.some((hint) => this.says(hint));
  }

  holds(kind: Kind): boolean {
    if (!this.kinds.has(kind)) {
      const parse = kind === "weekdays" ? daysParserFor(this.texts) : undefined;
      const test = kind === "weekdays" ? (cell: Cell) => parse?.(textOf(cell)) !== undefined : KINDS[kind];
      this.kinds.set(kind, this.values.length > 0 && this.values.filter(test).length >= MOST * this.values.length);
    }
    return this.kinds.get(kind) === true;
  }
}
