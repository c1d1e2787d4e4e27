/** What every text table and every sheet of a workbook becomes. */
import { quote } from "../../schedule/words.js";

/** Text is trimmed, and an empty cell is `""`. Numbers and dates come only from workbooks; a date is read as UTC. */
export type Cell = string | number | Date;

/** The number of 1899-12-30, which spreadsheets count from. A cell with a time and no date counts from it too. */
export const SPREADSHEET_EPOCH = -25_569;
/** A date cell before this day, in 1905, holds a time with no date. */
export const FIRST_REAL_DAY = -23_741;

export interface Row {
  /** As a spreadsheet shows it. */
  readonly number: number;
  readonly cells: readonly Cell[];
  readonly hidden?: boolean;
  /** The columns that have a formula with no stored value. Their cells show the formula. */
  readonly unstored?: readonly number[];
}

/** The rows of a file or a sheet, without the empty ones. */
export interface Table {
  readonly file: string;
  readonly rows: readonly Row[];
  readonly sheet?: string;
  readonly hidden?: boolean;
  /** Of a text table. */
  readonly delimiter?: string;
  /** The numbers of its rows in which a quoted cell holds what looks like further rows. */
  readonly swallowing?: readonly number[];
  /** The numbers of the rows that headed groups, once what they said is in the rows under them. */
  readonly headings?: readonly number[];
}

/** How good the best header among these rows is. */
export type HeaderScore = (rows: readonly Row[]) => number;

/** A header is looked for among this many rows. */
export const HEADER_ROWS = 100;

export function textOf(cell: Cell | undefined): string {
  return typeof cell === "string" ? cell : cell instanceof Date ? cell.toISOString() : String(cell ?? "");
}

export const filledCells = ({ cells }: Row): Cell[] => cells.filter((cell) => cell !== "");

/** The file, and the sheet if there is one. */
export const placeOf = ({ file, sheet }: Table): string =>
  sheet === undefined ? file : `${file}, sheet ${quote(sheet)}`;
