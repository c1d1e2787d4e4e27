import type { Reading } from "../options.js";

/** Text is trimmed, and an empty cell is `""`. Numbers and dates come only from workbooks. */
export type Cell = string | number | Date;

export interface Row {
  /** As a spreadsheet shows it. */
  readonly number: number;
  readonly cells: readonly Cell[];
}

/** The rows of a file or a sheet, without the empty ones. */
export interface Table {
  readonly rows: readonly Row[];
  readonly sheet?: string;
  readonly delimiter?: string;
}

/** How many of the wanted columns the best header among these rows names. */
export type HeaderScore = (rows: readonly Row[]) => number;

/** A header score from here up means that a table has all the columns that it needs. */
export const COMPLETE = 100;

/** A header is looked for among this many rows. */
export const HEADER_ROWS = 100;

export function textOf(cell: Cell | undefined): string {
  return cell instanceof Date ? cell.toISOString() : String(cell ?? "");
}

export async function readTable(content: string | Buffer, score: HeaderScore, reading: Reading): Promise<Table> {
  if (typeof content === "string") return (await import("./csv.js")).readCsv(content, score, reading.options.name);
  return (await import("./xlsx.js")).readXlsx(content, score, reading);
}
