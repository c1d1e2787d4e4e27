/** A table's data rows, read by field, with every fault placed by file, row and column. */
import { Faults, refuse } from "../../schedule/error.js";
import { list, plural, quote } from "../../schedule/words.js";
import type { Layout } from "../options.js";
import { findHeader, type Header, type Vocabulary } from "./header.js";
import { columnLetters } from "./letters.js";
import { type Cell, type Row, type Table, textOf } from "./table.js";

/** `rows 4, 9 and 12 more`. */
export function rowList(numbers: readonly number[]): string {
  return `${numbers.length === 1 ? "row" : "rows"} ${list(numbers.map(String), { most: 5 })}`;
}

export class Records<F extends string> {
  readonly faults = new Faults();
  readonly rows: readonly Row[];
  /** The file, and the sheet if there is one. */
  private readonly place: string;
  private readonly header: Header<F>;

  constructor(
    readonly table: Table,
    vocabulary: Vocabulary<F>,
    name: string,
    readonly warnings: string[],
  ) {
    this.place = table.sheet === undefined ? name : `${name}, sheet ${quote(table.sheet)}`;
    this.header = findHeader(table.rows, vocabulary, this.place);
    const { position, titles, columns } = this.header;
    const required = Object.keys(vocabulary.required).map((field) => columns.get(field as F) ?? 0);
    const skipped: number[] = [];
    this.rows = table.rows.slice(position + 1).filter(({ number, cells }) => {
      const isData =
        !(titles.length > 0 && titles.every((title, column) => title === cells[column])) && !isRemark(cells, required);
      if (!isData) skipped.push(number);
      return isData;
    });
    if (skipped.length > 0)
      warnings.push(`Skipped ${rowList(skipped)} of ${name}: a repeated header, a total or a comment.`);
    if (this.rows.length === 0) refuse(this.place, "there are no rows under the header.");
    if (table.delimiter && position >= 0) this.checkWidths(titles.length, table.delimiter);
  }

  get layout(): Layout {
    const { position, titles, columns } = this.header;
    const read = new Set(columns.values());
    return {
      ...(this.table.sheet !== undefined && { sheet: this.table.sheet }),
      headerRow: this.table.rows[position]?.number ?? 0,
      columns: Object.fromEntries(Array.from(columns.keys(), (field) => [field, this.title(field)])),
      ignored: titles.filter((title, column) => title !== "" && !read.has(column)),
    };
  }

  has(field: F): boolean {
    return this.header.columns.has(field);
  }

  title(field: F): string {
    const column = this.header.columns.get(field) ?? 0;
    return this.header.titles[column] || columnLetters(column);
  }

  cell({ cells }: Row, field: F): Cell {
    const column = this.header.columns.get(field);
    return column === undefined ? "" : (cells[column] ?? "");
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
  fault(row: Row, field: F, complaint: string): undefined {
    const value = this.cell(row, field) === "" ? "an empty cell" : quote(this.text(row, field));
    return this.faults.add(
      `${this.place}, row ${row.number}, column ${quote(this.title(field))}`,
      `${value} ${complaint}.`,
    );
  }

  /** A cell past the last header usually means an unquoted delimiter, which has pushed the others out of place. */
  private checkWidths(width: number, delimiter: string): void {
    for (const { number, cells } of this.rows) {
      const extra = cells.length > width && cells.slice(width).find((cell) => cell !== "");
      if (!extra) continue;
      this.faults.add(
        `${this.place}, row ${number}`,
        `${quote(extra)} lies past the header's ${plural(width, "column")}. Put quotes round any cell with a ${quote(delimiter)} in it, or give the column a header.`,
      );
    }
  }
}

/** A line of totals or a comment: it says so, and has nothing else in the columns that every row of data fills. */
function isRemark(cells: readonly Cell[], required: readonly number[]): boolean {
  const first = cells.findIndex((cell) => cell !== "");
  if (!/^(#|\/\/|(grand |sub)?totals?\b|sum\b|notes?:|source:)/i.test(textOf(cells[first]))) return false;
  const others = required.filter((column) => column !== first);
  return others.length > 0
    ? others.every((column) => !cells[column])
    : /^(#|\/\/|totals?$)/i.test(textOf(cells[first]));
}
