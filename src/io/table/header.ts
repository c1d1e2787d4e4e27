/** Finds a table's header row, and which column holds each field. */
import { Faults, suggestion } from "../../schedule/error.js";
import { list, quote } from "../../schedule/words.js";
import { columnIndex, columnLetters } from "./letters.js";
import { COMPLETE, HEADER_ROWS, type HeaderScore, type Row, textOf } from "./table.js";

/** The fields of one kind of table, and the headers that they usually go by. */
export interface Vocabulary<F extends string> {
  /** Each pattern is matched against a whole `simplified` header. */
  readonly names: Readonly<Record<F, RegExp>>;
  /** Each with the usual headers to suggest for it. */
  readonly required: Readonly<Partial<Record<F, string>>>;
  /** The user's choices. Absent where the table has no `--column`. */
  readonly chosen?: Readonly<Partial<Record<F, string>>>;
  /** Settles the fields whose meaning depends on the other columns. */
  adjust?(found: Map<F, number[]>, headers: readonly string[]): void;
}

export interface Header<F extends string> {
  /** The position of the header among the rows; -1 if there is none. */
  readonly position: number;
  readonly titles: readonly string[];
  readonly columns: ReadonlyMap<F, number>;
}

const folded = (text: string): string =>
  text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");

/** `Arr. Time (local)` as `arrtime`. */
const simplified = (text: string): string => folded(text.slice(0, 200).replace(/\([^)]*\)|\[[^\]]*\]/g, ""));

const isLetters = (text: string | undefined): text is string => /^[A-Za-z]{1,2}$/.test(text ?? "");

function candidates<F extends string>(
  titles: readonly string[],
  vocabulary: Vocabulary<F>,
  byLetter: boolean,
): Map<F, number[]> {
  const where = (test: (title: string, column: number) => boolean): number[] =>
    titles.flatMap((title, column) => (test(title, column) ? [column] : []));
  const found = new Map<F, number[]>();
  for (const [field, choice] of Object.entries(vocabulary.chosen ?? {}) as [F, string | undefined][]) {
    if (choice === undefined) continue;
    const exact = where((title) => choice !== "" && title === choice.trim());
    const named =
      exact.length > 0 ? exact : where((title) => folded(choice) !== "" && folded(title) === folded(choice));
    found.set(field, named.length === 0 && byLetter && isLetters(choice) ? [columnIndex(choice)] : named);
  }
  const taken = new Set([...found.values()].flat());
  const simple = titles.map((title, column) => (taken.has(column) ? "" : simplified(title)));
  for (const [field, pattern] of Object.entries(vocabulary.names) as [F, RegExp][]) {
    if (!found.has(field))
      found.set(
        field,
        where((_, column) => pattern.test(simple[column])),
      );
  }
  vocabulary.adjust?.(found, simple);
  return found;
}

function scoreOf<F extends string>({ cells }: Row, vocabulary: Vocabulary<F>): number {
  const found = candidates(cells.slice(0, 1000).map(textOf), vocabulary, false);
  const complete = Object.keys(vocabulary.required).every((field) => found.get(field as F)?.length);
  const score = [...found.values()].filter((columns) => columns.length > 0).length;
  return score + (complete && (score > 1 || cells.length === 1) ? COMPLETE : 0);
}

export function headerScore<F extends string>(vocabulary: Vocabulary<F>): HeaderScore {
  return (rows) => Math.max(0, ...rows.slice(0, HEADER_ROWS).map((row) => scoreOf(row, vocabulary)));
}

function headerPosition<F extends string>(rows: readonly Row[], vocabulary: Vocabulary<F>): number {
  const early = rows.slice(0, HEADER_ROWS);
  const scores = early.map((row) => scoreOf(row, vocabulary));
  const best = Math.max(...scores);
  const lettered = Object.keys(vocabulary.required).map((field) => vocabulary.chosen?.[field as F]);
  if (best < COMPLETE && lettered.every(isLetters)) {
    // With columns known only by letter, the data starts where both first hold a digit.
    const start = early.findIndex(
      ({ cells }) =>
        lettered.some((letters) => /\d/.test(textOf(cells[columnIndex(letters)]))) &&
        lettered.every((letters) => cells[columnIndex(letters)]),
    );
    if (start >= 0) return start - 1;
  }
  if (best > 0) return scores.indexOf(best);
  const widths = early.map(({ cells }) => cells.filter((cell) => cell !== "").length);
  return widths.indexOf(Math.max(...widths));
}

export function findHeader<F extends string>(rows: readonly Row[], vocabulary: Vocabulary<F>, name: string): Header<F> {
  const position = headerPosition(rows, vocabulary);
  const titles = rows[position]?.cells.map(textOf) ?? [];
  const width = rows.slice(0, HEADER_ROWS).reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const place = position < 0 ? name : `${name}, row ${rows[position].number}`;
  const present = `The columns are ${list(titles.filter(Boolean).map(quote), { most: 25 }) || "unnamed"}.`;
  const faults = new Faults();
  const columns = new Map<F, number>();
  for (const [field, found] of candidates(titles, vocabulary, true)) {
    const choice = vocabulary.chosen?.[field];
    const usual = vocabulary.required[field];
    if (found.length === 1 && found[0] < width) columns.set(field, found[0]);
    else if (found.length > 1) {
      const rivals = list(
        found.map((column) => `${quote(titles[column])} (${columnLetters(column)})`),
        { most: 10, last: "or" },
      );
      const remedy = vocabulary.chosen ? `Pick one, like --column ${field}=${columnLetters(found[0])}` : "Keep one";
      faults.add(place, `${field} could be column ${rivals}. ${remedy}.`);
    } else if (choice)
      faults.add(
        `--column ${field}`,
        `${name} has no column ${quote(choice)}.${suggestion(choice, titles)} ${present}`,
      );
    else if (usual) {
      const flag = vocabulary.chosen ? `, or name it with --column ${field}=HEADER (or its letter)` : "";
      faults.add(place, `no column for ${field}. Head it ${usual}${flag}. ${present}`);
    }
  }
  faults.throwIfAny();
  return { position, titles, columns };
}
