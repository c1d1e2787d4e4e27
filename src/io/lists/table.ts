/** A small table that is read by its headers alone, with a row for each type, aircraft, transfer or station. */
import { ScheduleError } from "../../schedule/error.js";
import { list, quote } from "../../schedule/words.js";
import type { Content } from "../bytes/content.js";
import { Assignment } from "../columns/assignment.js";
import { askForSheet, offeredBy } from "../columns/choose.js";
import { headerScore, type Vocabulary } from "../columns/header.js";
import { type Reading, rowList } from "../reading.js";
import { Records } from "../records/records.js";
import { filledCells, type Row, textOf } from "../rows/table.js";
import { tablesOf } from "../rows/tables.js";

/** A total, or the fence of a table that was pasted from Markdown. */
const NOT_AN_ITEM = /^(```|(grand )?totals?:?$)/i;

export interface ListForm<F extends string, T> {
  readonly names: Readonly<Partial<Record<F, RegExp>>>;
  /** The field that every row fills, and how to head its column. */
  readonly key: readonly [field: F, remedy: string];
  /** A sentence that says which columns such a table has. */
  readonly columns: string;
  /** May give out the columns in its own way. Those that it leaves go by their names. */
  assign?(assignment: Assignment<F>): void;
  /** Gives what reads the items of a row. */
  readerOf(records: Records<F>, assignment: Assignment<F>): (row: Row) => readonly T[];
}

export interface Listed<T> {
  readonly items: T[];
  /** Where each item is, for a message. */
  readonly places: readonly string[];
}

export async function readListTable<F extends string, T extends object>(
  content: Content,
  form: ListForm<F, T>,
  reading: Reading,
): Promise<Listed<T>> {
  const assignment = await columnsOf(content, form, reading);
  const records = new Records(assignment, reading, [assignment.fields.get(form.key[0]) ?? []].flat(), false);
  const remarks = records.rows.filter((row) => NOT_AN_ITEM.test(textOf(filledCells(row)[0])));
  if (remarks.length > 0 && remarks.length < records.rows.length) {
    records.rows = records.rows.filter((row) => !NOT_AN_ITEM.test(textOf(filledCells(row)[0])));
    reading.note(`Skipped ${rowList(remarks.map(({ number }) => number))} of ${records.place}: a total or a fence.`);
  }
  const read = form.readerOf(records, assignment);
  const rows = records.map((row) => read(row).map((item) => ({ item, row })));
  const found = rows.flat();
  const { ignored } = assignment.layout;
  if (ignored.length > 0)
    reading.warn(`Did not read ${list(ignored.map(quote), { most: 10 })} in ${content.name}. ${form.columns}`);
  return {
    items: found.map(({ item }) => withoutGaps(item)),
    places: found.map(({ row }) => `${records.place}, row ${row.number}`),
  };
}

export const withoutGaps = <T extends object>(item: T): T =>
  Object.fromEntries(Object.entries(item).filter(([, value]) => value !== undefined)) as T;

async function columnsOf<F extends string>(
  content: Content,
  form: ListForm<F, unknown>,
  reading: Reading,
): Promise<Assignment<F>> {
  const [key, remedy] = form.key;
  const vocabulary: Vocabulary<F> = { names: form.names, enough: [[key]] };
  const tables = offeredBy(await tablesOf(content, headerScore(vocabulary), reading), reading);
  const offered = tables.map((table) => new Assignment(table, vocabulary));
  const likely = offered.length === 1 ? offered : offered.filter(({ header }) => header.isComplete);
  if (likely.length !== 1) askForSheet(likely.length > 0 ? likely.map(({ table }) => table) : tables);
  const [assignment] = likely;
  form.assign?.(assignment);
  for (const field of Object.keys(form.names) as F[]) assignment.take(field);
  const issues = [...(assignment.has(key) ? [] : [assignment.lack(key, remedy)]), ...assignment.questions()];
  if (issues.length > 0) throw new ScheduleError(issues);
  return assignment;
}
