import type { Opened } from "../../io/open.js";
import type { ReadOptions } from "../../io/options.js";
import { Reader } from "../../io/read.js";
import type { Reading } from "../../io/reading.js";
import { placeOf, type Row, type Table } from "../../io/rows/table.js";
import type { CellEdit } from "./edits.js";

/** Reads tables as though the user's corrections had been typed into the files. */
export class CorrectedReader extends Reader {
  constructor(
    contents: readonly ArrayBuffer[],
    options: ReadOptions,
    private readonly corrections: readonly CellEdit[],
  ) {
    super(contents, options);
  }

  protected override async open(reading: Reading): Promise<Opened[]> {
    return withCorrections(await super.open(reading), this.corrections);
  }
}

export const withCorrections = (files: readonly Opened[], corrections: readonly CellEdit[]): Opened[] =>
  files.map((file) =>
    file.kind === "a table" ? { ...file, tables: file.tables.map((table) => corrected(table, corrections)) } : file,
  );

function corrected(table: Table, all: readonly CellEdit[]): Table {
  const own = all.filter(({ place }) => place === placeOf(table));
  if (own.length === 0) return table;
  return {
    ...table,
    rows: table.rows.map((row) => own.filter((edit) => edit.row === row.number).reduce(withCell, row)),
  };
}

function withCell(row: Row, { column, text }: CellEdit): Row {
  const length = Math.max(row.cells.length, column + 1);
  const cells = Array.from({ length }, (_, at) => (at === column ? text : (row.cells[at] ?? "")));
  return { ...row, cells, unstored: row.unstored?.filter((at) => at !== column) };
}
