/** Finds a table's header row. */
import { sideNamedIn } from "../cells/marks.js";
import { isMoment } from "../cells/moment.js";
import { folded, wordsOf } from "../cells/text.js";
import { columnIndex } from "../rows/letters.js";
import { type Cell, filledCells, HEADER_ROWS, type HeaderScore, type Row, textOf } from "../rows/table.js";
import { knownWords } from "./hints.js";
import { simplified } from "./names.js";

/** The fields of one kind of table, and the headers that they usually go by. */
export interface Vocabulary<F extends string> {
  readonly names: Readonly<Partial<Record<F, RegExp>>>;
  /** A header that names all the fields of one of these sets is beyond question. */
  readonly enough: readonly (readonly F[])[];
  /** The user's choices, each a header or a column letter. Absent where the table has no `--column`. */
  readonly chosen?: Readonly<Partial<Record<F, string>>>;
}

export interface Header {
  /** The position of the header among the rows, or of its lower row if it has two; -1 if there is none. */
  readonly position: number;
  readonly titles: readonly string[];
  readonly isComplete: boolean;
}

/** What a row scores, besides a point for each field that it names. */
const SCORE = { complete: 100, aboveTimes: 2.5 };

export const isLetters = (text: string | undefined): text is string => /^[A-Za-z]{1,2}$/.test(text ?? "");

/** The positions of the titles that the user's choice names: exactly, or failing that in any case and spacing. */
export function titlesChosen(titles: readonly string[], choice: string): number[] {
  const where = (test: (title: string) => boolean): number[] =>
    titles.flatMap((title, at) => (test(title) ? [at] : []));
  const exact = where((title) => choice !== "" && title === choice.trim());
  return exact.length > 0 ? exact : where((title) => folded(choice) !== "" && folded(title) === folded(choice));
}

const isTime = (cell: Cell): boolean =>
  (cell instanceof Date || /^\d{3}|\d[:./-]\d/.test(textOf(cell))) && isMoment(cell);

function scoreOf<F extends string>(row: Row, below: Row | undefined, { names, enough, chosen }: Vocabulary<F>): number {
  const titles = row.cells.slice(0, 1000).map(textOf);
  const simple = titles.filter((title) => /^\d*\D{2}/.test(title)).map(simplified);
  const named = (Object.keys({ ...names, ...chosen }) as F[]).filter((field) => {
    const choice = chosen?.[field];
    return choice === undefined
      ? simple.some((title) => names[field]?.test(title))
      : titlesChosen(titles, choice).length > 0;
  });
  const isComplete = enough.some((fields) => fields.every((field) => named.includes(field)));
  if (isComplete && (named.length > 1 || titles.length === 1)) return SCORE.complete + named.length;
  // Headers in an unknown language are still words with times under them.
  const isAboveTimes =
    filledCells(row).length > 1 &&
    !titles.some(isTime) &&
    titles.some((title, at) => title && isTime(below?.cells[at] ?? ""));
  const sides = isAboveTimes ? new Set(titles.flatMap((title) => sideNamedIn(wordsOf(title)) ?? [])).size : 0;
  return named.length + sides + (isAboveTimes ? SCORE.aboveTimes : 0);
}

const scoresOf = <F extends string>(rows: readonly Row[], vocabulary: Vocabulary<F>): number[] =>
  rows.slice(0, HEADER_ROWS).map((row, at) => scoreOf(row, rows[at + 1], vocabulary));

export function headerScore<F extends string>(vocabulary: Vocabulary<F>): HeaderScore {
  return (rows) => Math.max(0, ...scoresOf(rows, vocabulary));
}

export function findHeader<F extends string>(rows: readonly Row[], vocabulary: Vocabulary<F>): Header {
  const early = rows.slice(0, HEADER_ROWS);
  const scores = scoresOf(rows, vocabulary);
  const best = Math.max(...scores);
  const isComplete = best >= SCORE.complete;
  const widths = early.map((row) => filledCells(row).length);
  let position = best > 0 ? scores.indexOf(best) : widths.indexOf(Math.max(...widths));
  if (!isComplete) {
    const start = firstByLetters(early, vocabulary);
    if (start >= 0) position = start - 1;
    else if (best === 0 && rows[position]?.cells.some(isTime)) position--;
  }
  for (const lower of [position + 1, position]) {
    const titles = lower > 0 && lower < rows.length ? stacked(rows[lower - 1], rows[lower]) : undefined;
    if (titles) return { position: lower, titles, isComplete };
  }
  return { position, titles: rows[position]?.cells.map(textOf) ?? [], isComplete };
}

/** With columns known only by letter, the data starts where all are filled and one is a number or a time. */
function firstByLetters<F extends string>(rows: readonly Row[], { enough, chosen }: Vocabulary<F>): number {
  const columns = enough
    .map((fields) => fields.map((field) => chosen?.[field]))
    .find((choices) => choices.every(isLetters));
  if (!columns) return -1;
  return rows.findIndex(({ cells }) => {
    const texts = columns.map((letters) => textOf(cells[columnIndex(letters ?? "")]));
    return texts.every(Boolean) && texts.some((text) => /^\W?\d/.test(text) || isMoment(text));
  });
}

/** The titles of a header in two rows, with "Arrival" and "Departure" each over its own "Date" and "Time". */
function stacked(upper: Row, lower: Row): string[] | undefined {
  const [groups, titles] = [upper, lower].map(({ cells }) => cells.map(textOf));
  const sides = new Set(groups.map((group) => sideNamedIn(wordsOf(group))));
  const words = titles.filter(Boolean);
  const repeats = words.some((word, at) => words.indexOf(word) < at && knownWords(word) > 0);
  if (!sides.has("arrive") || !sides.has("depart") || !repeats || words.some((word) => /\d/.test(word)))
    return undefined;
  let group = "";
  return Array.from({ length: Math.max(groups.length, titles.length) }, (_, at) => {
    group = groups[at] || group;
    const isShared = words.indexOf(titles[at]) !== words.lastIndexOf(titles[at]);
    return titles[at] ? (isShared ? `${group} ${titles[at]}`.trim() : titles[at]) : (groups[at] ?? "");
  });
}
