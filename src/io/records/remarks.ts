/** Tells a table's data from what people and reports write among it. */
import { startsRemark } from "../cells/marks.js";
import { isMoment } from "../cells/moment.js";
import type { Assignment } from "../columns/assignment.js";
import type { Column } from "../columns/column.js";
import { type Cell, filledCells, type Row, textOf } from "../rows/table.js";

const SIGN_OFF =
  /^(generated|printed|exported|created|produced|run (on|at|by|date)|report|page \d|end of|copyright|©|disclaimer|confidential|\(?\d+ (rows?|records?|flights?)\b|\*|```|[-=_]{3})/i;

const STATISTIC = /^(average|avg|mean|median|max(imum)?|min(imum)?|count)\b/i;

export interface Sorted {
  readonly data: readonly Row[];
  /** The numbers of the repeated headers, rules, totals and comments. */
  readonly remarks: readonly number[];
  readonly footer: readonly number[];
}

/** `keys` are the columns that every row of data fills; `timed` is whether they hold times. */
export function sortRows(
  { body, header: { titles } }: Assignment<string>,
  keys: readonly Column[],
  timed: boolean,
): Sorted {
  const end = timed ? footerStart(body, keys) : body.length;
  const remarks: number[] = [];
  const data = body.filter((row, position) => {
    if (position >= end) return false;
    const isHeader = titles.length > 0 && titles.every((title, column) => title === row.cells[column]);
    const isData = !isHeader && !isRemark(row, keys);
    if (!isData) remarks.push(row.number);
    return isData;
  });
  return { data, remarks, footer: body.slice(end).map(({ number }) => number) };
}

/** A rule, or a line that says it is a total or a comment and has nothing else in the key columns. */
function isRemark({ cells }: Row, keys: readonly Column[]): boolean {
  const first = cells.findIndex((cell) => cell !== "");
  const text = textOf(cells[first]);
  if (/^[-=+]{3}/.test(text)) return cells.every((cell) => /^[-=+:]*$/.test(textOf(cell)));
  // In a table of bare numbers, only its label tells a total from the data.
  if (keys.length === 0) return startsRemark(text) || [SIGN_OFF, STATISTIC].some((pattern) => pattern.test(text));
  if (!startsRemark(text)) return false;
  const others = keys.filter(({ index }) => index !== first);
  return others.length > 0 ? others.every(({ index }) => !cells[index]) : /^(#|\/\/|totals?$)/i.test(text);
}

/**
 * A footer has no times, and is set apart from the data by an empty row or by its words. A last row that merely lacks
 * its times, or has them wrong, is not one: that is a fault.
 */
function footerStart(rows: readonly Row[], times: readonly Column[]): number {
  const signsOff = (row: Row): boolean =>
    SIGN_OFF.test(textOf(filledCells(row)[0])) || startsRemark(textOf(filledCells(row)[0]));
  const looksTimed = (cell: Cell): boolean =>
    /^\d{1,2}[:.h]\d\d|^\d{3,4}$/.test(textOf(cell)) || (!/^\d\d?$/.test(textOf(cell)) && isMoment(cell));
  const isData = (row: Row): boolean => {
    const cells = times.map((column) => column.cellOf(row));
    if (!signsOff(row) || (cells.length === 1 && filledCells(row).length > 2))
      return cells.some(looksTimed) || cells.every(isMoment);
    // A flight may have any name, but a total also adds up the times that are numbers.
    const isTotal = /^(grand )?totals?:?$/i.test(textOf(filledCells(row)[0]));
    return !isTotal && cells.length > 1 && cells.every((cell) => looksTimed(cell) || isMoment(cell));
  };
  const last = rows.findLastIndex(isData);
  if (last < 0) return rows.length;
  const width = filledCells(rows[last]).length;
  for (let position = last + 1; position < rows.length; position++) {
    const row = rows[position];
    const [first, ...others] = filledCells(row).map(textOf);
    const isApart =
      row.number > rows[position - 1].number + 1 && others.length + 1 < width && !/^\w{2,3} ?\d{1,4}\w?$/.test(first);
    const isProse = others.length === 0 && /\p{L}{2}\S* \S+ \S|\p{L}: /u.test(first);
    if (isApart || isProse || signsOff(row)) return position;
  }
  return rows.length;
}
