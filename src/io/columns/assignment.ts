/** Which column of a table holds each field. The user's choices come first; the rules then share out what is left. */
import { type Issue, suggestion } from "../../schedule/error.js";
import { list, quote } from "../../schedule/words.js";
import { columnIndex } from "../rows/letters.js";
import { HEADER_ROWS, placeOf, type Row, type Table } from "../rows/table.js";
import { Column, sampleOf } from "./column.js";
import { findHeader, type Header, isLetters, titlesChosen, type Vocabulary } from "./header.js";

/** Where in a table the schedule was found. */
export interface Layout {
  readonly sheet?: string;
  /** 0 if the table has no header. */
  readonly headerRow: number;
  /** The header of the column read for each field. */
  readonly columns: Readonly<Record<string, string>>;
  /** The headers of the columns that were not read. */
  readonly ignored: readonly string[];
}

/** Columns further out than this are known by their headers alone. */
export const MOST_SAMPLED = 300;

export class Assignment<F extends string> {
  readonly header: Header;
  readonly columns: readonly Column[];
  /** The rows under the header, and some from all over them. */
  readonly body: readonly Row[];
  readonly sample: readonly Row[];
  readonly fields = new Map<F, Column>();
  /** The fields that more than one column could hold. */
  readonly rivals = new Map<F, readonly Column[]>();
  /** The fields that were found by a hint or by their cells, and not by name. */
  readonly inferred = new Set<F>();
  /** The fields whose chosen column the table has. */
  readonly matched = new Set<F>();

  constructor(
    readonly table: Table,
    private readonly vocabulary: Vocabulary<F>,
  ) {
    this.header = findHeader(table.rows, vocabulary);
    const { position, titles } = this.header;
    this.body = table.rows.slice(position + 1);
    this.sample = sampleOf(this.body).filter(({ cells }) => !titles[0] || cells[0] !== titles[0]);
    const width = table.rows.slice(0, HEADER_ROWS).reduce((most, { cells }) => Math.max(most, cells.length), 0);
    this.columns = Array.from(
      { length: width },
      (_, index) => new Column(index, titles[index] ?? "", index < MOST_SAMPLED ? this.sample : []),
    );
    for (const [field, choice] of this.choices) {
      const named = titlesChosen(titles, choice);
      const found = named.length === 0 && isLetters(choice) ? [columnIndex(choice)] : named;
      this.settle(
        field,
        found.flatMap((index) => this.columns[index] ?? []),
      );
      if (this.has(field)) this.matched.add(field);
    }
  }

  get choices(): [F, string][] {
    return Object.entries(this.vocabulary.chosen ?? {}).filter(([, choice]) => choice !== undefined) as [F, string][];
  }

  /** The columns that no field has. */
  get spare(): Column[] {
    const taken = new Set([...this.fields.values(), ...[...this.rivals.values()].flat()]);
    return this.columns.filter((column) => !taken.has(column));
  }

  /** The columns that have no bearing on the reading. */
  protected get unread(): Column[] {
    return this.spare;
  }

  has(field: F): boolean {
    return this.fields.has(field) || this.rivals.has(field);
  }

  isChosen(field: F): boolean {
    return this.vocabulary.chosen?.[field] !== undefined;
  }

  /** Whether a rule may still give the field a column. A choice that this table lacks may be meant for another. */
  isOpen(field: F): boolean {
    return !this.has(field) && this.vocabulary.chosen?.[field] !== "";
  }

  /** The spare columns that have one of the field's usual headers. */
  named(field: F): Column[] {
    return this.spare.filter(({ simple }) => this.vocabulary.names[field]?.test(simple));
  }

  /** Gives an open field its column. More than one is a question for the user. */
  take(field: F, columns: readonly Column[] = this.named(field)): void {
    if (this.isOpen(field)) this.settle(field, columns);
  }

  /** Gives an open field a column that its header alone would not. */
  infer(field: F, column: Column | undefined): void {
    if (!column || !this.isOpen(field)) return;
    this.settle(field, [column]);
    this.inferred.add(field);
  }

  /** Takes back what a rule gave. */
  release(...fields: F[]): void {
    for (const field of fields.filter((field) => !this.matched.has(field))) {
      this.fields.delete(field);
      this.rivals.delete(field);
      this.inferred.delete(field);
    }
  }

  private settle(field: F, columns: readonly Column[]): void {
    if (columns.length === 1) this.fields.set(field, columns[0]);
    else if (columns.length > 1) this.rivals.set(field, columns);
  }

  get layout(): Layout {
    const { sheet, rows } = this.table;
    return {
      ...(sheet !== undefined && { sheet }),
      headerRow: rows[this.header.position]?.number ?? 0,
      columns: Object.fromEntries(Array.from(this.fields, ([field, { title, letters }]) => [field, title || letters])),
      ignored: this.unread.map(({ title }) => title).filter(Boolean),
    };
  }

  /** A question for each field that has rival columns. */
  questions(): Issue[] {
    return Array.from(this.rivals, ([field, columns]) => {
      const rivals = list(
        columns.map(({ name, letters }) => `${name} (${letters})`),
        { most: 10, last: "or" },
      );
      const remedy = this.vocabulary.chosen ? `Pick one, like --column ${field}=${columns[0].letters}` : "Keep one";
      return { path: this.place, message: `${field} could be column ${rivals}. ${remedy}.` };
    });
  }

  /** The fault of a choice that names no column. */
  unknownChoice(field: F, choice: string): Issue {
    const near = suggestion(choice, this.header.titles);
    return {
      path: `--column ${field}`,
      message: `${placeOf(this.table)} has no column ${quote(choice)}.${near} ${this.present}`,
    };
  }

  /** The fault of a field that must have a column. */
  lack(field: F, remedy: string): Issue {
    return { path: this.place, message: `no column for ${field}. ${remedy}. ${this.present}` };
  }

  protected get place(): string {
    const header = this.table.rows[this.header.position];
    return placeOf(this.table) + (header ? `, row ${header.number}` : "");
  }

  private get present(): string {
    return `The columns are ${list(this.header.titles.filter(Boolean).map(quote), { most: 25 }) || "unnamed"}.`;
  }
}
