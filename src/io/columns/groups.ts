/**
 * A row with no times may head a group: a flight number over its dates, or a day over its flights. What it says is
 * written into each row under it, so that the rules find it there like anything else.
 */
import { parseDirection, startsRemark } from "../cells/marks.js";
import { daysParserFor } from "../cells/weekdays.js";
import { type Cell, filledCells, type Row, type Table, textOf } from "../rows/table.js";
import { momentIn } from "./column.js";
import type { Sheet } from "./sheet.js";

export const GROUP_TITLE = "Group heading";

/** The header of the column that a heading goes into, if it has none of its own. */
function titleFor(cell: Cell): string {
  const text = textOf(cell);
  if (/\D/.test(text) && momentIn(cell)?.day !== undefined) return "Flight day (group heading)";
  if (/^\p{L}{3}/u.test(text) && !/^[A-Z]{3}$/.test(text) && daysParserFor([text])(text))
    return "Weekday (group heading)";
  return text.length > 2 && parseDirection(text) ? "Direction (group heading)" : GROUP_TITLE;
}

/** The table without its headings, if it has any. */
export function withGroupsFilled(sheet: Sheet): Table | undefined {
  const { table, body, header, times, sample } = sheet;
  const { titles, position } = header;
  if (table.headings || times.length === 0) return undefined;
  const isHeader = ({ cells }: Row): boolean => titles.length > 0 && titles.every((title, at) => title === cells[at]);
  const isTimed = (row: Row): boolean => {
    if (!times.some((column) => /\d/.test(textOf(column.cellOf(row))))) return false;
    // A heading in a column of times may have digits too.
    const [only, other] = row.cells[0] && row.cells[1] ? row.cells : filledCells(row);
    return other !== undefined || (momentIn(only) !== undefined && !momentIn(only)?.dateOnly);
  };
  const untimed = body.filter((row) => !isTimed(row) && !isHeader(row) && !startsRemark(textOf(filledCells(row)[0])));
  const last = untimed.length > 0 ? (body.findLast(isTimed)?.number ?? 0) : 0;
  const candidates = untimed.filter(({ number }) => number < last);
  if (candidates.length === 0) return undefined;
  // Where each group repeats the header, the first heading is above it.
  const above = table.rows[position - 1];
  if (above && filledCells(above).length === 1 && candidates[0] !== body[0] && body.some(isHeader))
    candidates.unshift(above);

  const timed = sample.filter(isTimed);
  const isLeftEmpty = (at: number): boolean => timed.every(({ cells }) => (cells[at] ?? "") === "");
  const opensTable = candidates[0].number <= body[0].number;
  const width = table.delimiter && titles.length > 0 ? titles.length : sheet.columns.length;
  const added: string[] = [];
  /** The cells that a row hands down, by column; none if it is a row of data that lacks its times. */
  const handedDown = (row: Row): [number, Cell][] => {
    const filled = [...row.cells.entries()].filter(([, cell]) => cell !== "");
    const own = filled.filter(([at]) => isLeftEmpty(at));
    if (own.length > 0) return opensTable && filled.length <= own.length + 1 ? own : [];
    const [[column, cell]] = filled;
    const title = titleFor(cell);
    const isFlight =
      column === sheet.fields.get("id")?.index && /^(?!day|wk)\w{1,3}[ -]?\d*[A-Z]?$/i.test(textOf(cell));
    if (filled.length > 1 || !opensTable || (title === GROUP_TITLE && (isFlight || candidates.length < 2))) return [];
    if (!added.includes(title)) added.push(title);
    return [[width + added.indexOf(title), cell]];
  };
  const headings = new Map(
    candidates.map((row) => [row, handedDown(row)] as const).filter(([, cells]) => cells.length > 0),
  );
  if (headings.size === 0) return undefined;

  const current = new Map<number, Cell>();
  const rows = table.rows.flatMap((row, at) => {
    const heading = headings.get(row);
    for (const [column, cell] of heading ?? []) current.set(column, cell);
    if (heading) return [];
    if (at < position || (at > position && !isTimed(row) && !isHeader(row))) return row;
    const cells = Array.from({ length: width }, (_, column) => row.cells[column] ?? "");
    if (at === position || isHeader(row)) return { ...row, cells: [...cells, ...added] };
    cells.push(...added.map(() => ""), ...row.cells.slice(width));
    for (const [column, cell] of current) if (cells[column] === "") cells[column] = cell;
    return { ...row, cells };
  });
  return { ...table, rows, headings: Array.from(headings.keys(), ({ number }) => number) };
}
