/** A table's data rows, read by field, with every fault placed by file, row and column. */
import { refuse } from "../../schedule/error.js";
import { plural, quote } from "../../schedule/words.js";
import type { Assignment } from "../columns/assignment.js";
import type { Column } from "../columns/column.js";
import { type Reading, rowList } from "../reading.js";
import { type Cell, placeOf, type Row, type Table, textOf } from "../rows/table.js";
import { RowFaults, type RowIssue } from "./faults.js";
import { sortRows } from "./remarks.js";

export class Records<F extends string> {
  readonly table: Table;
  /** The file, and the sheet if there is one. */
  readonly place: string;
  rows: readonly Row[];
  private readonly faults: RowFaults;

  /** `keys` are the columns that every row of data fills; `timed` is whether they hold times. */
  constructor(
    private readonly assignment: Assignment<F>,
    readonly reading: Reading,
    keys: readonly Column[],
    timed: boolean,
  ) {
    this.table = assignment.table;
    this.place = placeOf(this.table);
    this.faults = new RowFaults(this.place, reading);
    const { data, remarks, footer } = sortRows(assignment, keys, timed);
    if (remarks.length > 0)
      reading.note(`Skipped ${rowList(remarks)} of ${this.place}: a repeated header, a total or a comment.`);
    if (footer.length > 0) reading.note(`Skipped ${rowList(footer)} of ${this.place}: a footer, with no times.`);
    if (data.length === 0) refuse(this.place, "there are no rows under the header.");
    this.rows = data;
  }

  /** What `read` gives for each row, if anything. The rows' faults are thrown together, or those rows skipped. */
  map<T>(read: (row: Row) => T | undefined): T[] {
    const { faults } = this;
    const results: T[] = [];
    let sound = 0;
    for (const row of this.rows) {
      const before = faults.count;
      const result = this.isIntact(row) ? read(row) : undefined;
      if (faults.count > before) continue;
      sound++;
      if (result !== undefined) results.push(result);
    }
    faults.finish(sound);
    return results;
  }

  has(field: F): boolean {
    return this.assignment.fields.has(field);
  }

  title(field: F): string {
    const column = this.assignment.fields.get(field);
    return column ? column.title || column.letters : "";
  }

  cell(row: Row, field: F): Cell {
    return this.assignment.fields.get(field)?.cellOf(row) ?? "";
  }

  text(row: Row, field: F): string {
    return textOf(this.cell(row, field));
  }

  /** What `parse` reads from a cell; undefined if the cell is empty, or has a fault, which is then recorded. */
  read<T>(row: Row, field: F, parse: (cell: Cell) => T | undefined, accepted: string): T | undefined {
    const cell = this.cell(row, field);
    return cell === "" ? undefined : (parse(cell) ?? this.fault(row, field, `is not ${accepted}`));
  }

  /** `complaint` finishes a sentence that starts with the cell's value. */
  fault(row: Row, field: F | Column, complaint: string): undefined {
    return this.faults.add(this.issue(row, field, complaint));
  }

  issue(row: Row, field: F | Column, complaint: string): RowIssue {
    const column = typeof field === "string" ? this.assignment.fields.get(field) : field;
    const text = textOf(column?.cellOf(row));
    return this.issueAt(row, `${text === "" ? "an empty cell" : quote(text)} ${complaint}.`, column);
  }

  private issueAt({ number }: Row, message: string, column?: Column): RowIssue {
    const { file, sheet } = this.table;
    return {
      path: `${this.place}, row ${number}${column ? `, column ${column.name}` : ""}`,
      message,
      at: { file, ...(sheet !== undefined && { sheet }), row: number, ...(column && { column: column.index }) },
    };
  }

  /** Whether the row's cells are in their places and have their values. If not, that is its fault. */
  private isIntact(row: Row): boolean {
    const misfit = this.misfitOf(row);
    if (misfit) return this.faults.add(this.issueAt(row, misfit)) ?? false;
    const formula =
      row.unstored && [...this.assignment.fields.values()].find(({ index }) => row.unstored?.includes(index));
    if (formula)
      this.fault(
        row,
        formula,
        "is a formula with no stored value. Open the workbook in a spreadsheet and save it again",
      );
    return !formula;
  }

  /** A cell past the last header usually means an unquoted delimiter, which has pushed the others out of place. */
  private misfitOf({ cells }: Row): string | undefined {
    const { delimiter } = this.table;
    const { length: width } = this.assignment.header.titles;
    if (delimiter === undefined || width === 0 || cells.length === width) return undefined;
    if (cells.length < width && delimiter[0] === " ")
      return `it has ${plural(cells.length, "cell")} under ${plural(width, "header")}, and spaces cannot show which is empty. Write - in an empty cell.`;
    const extra = cells.slice(width).find((cell) => cell !== "");
    return extra === undefined
      ? undefined
      : `${quote(extra)} lies past the header's ${plural(width, "column")}. Put quotes round any cell with a ${quote(delimiter)} in it, or give the column a header.`;
  }
}
