import Papa from "papaparse";
import { refuse } from "../../schedule/error.js";
import { SIZE_LIMITS } from "../../schedule/size-limits.js";
import { numeral } from "../../schedule/words.js";
import { MOST_CELLS } from "../bytes/content.js";
import { HEADER_ROWS, type HeaderScore, type Row, type Table } from "./table.js";

const DELIMITERS = [",", ";", "\t", "|"];
/** Columns may also be lined up with two spaces or more, or parted by any. */
const SPACES = new Map([
  ["  ", / {2,}/g],
  [" ", /("[^"\n]*")| +/g],
]);
const MOST_ROWS = SIZE_LIMITS.visits + HEADER_ROWS;
const MOST_ROW_LENGTH = 100_000;

export function readCsv(content: string, score: HeaderScore, name: string, quotes?: "multiline" | "line"): Table {
  const declared = /^"?sep=([^\r\n"])"?[,;\t]*(?=[\r\n])/i.exec(content);
  checkLines(content, name);
  const text = content.slice(declared?.[0].length).replace(/\r\n?/g, "\n");
  const delimiter = declared?.[1] ?? likeliestDelimiter(text.slice(0, 2 * MOST_ROW_LENGTH), score);
  checkCells(SPACES.has(delimiter) ? text.replace(/ +/g, " ") : text, delimiter[0], name);
  const settled = quotes === "line" ? withOpenQuotesAsText(text, delimiter) : text;
  let parsed = parse(settled, delimiter);
  if (parsed.misquoted !== undefined) parsed = parse(withInchMarksDoubled(settled, delimiter), delimiter);
  const { rows, swallowing, misquoted } = parsed;
  if (misquoted === undefined) return { file: name, rows, delimiter, swallowing };
  const remedy = quotes === "line" ? "" : " If it is a ditto mark or other text, say --quotes line.";
  return refuse(
    `${name}, row ${misquoted}`,
    `a quote opens a cell and does not close it. End the cell with a quote, and write a quote inside it as "".${remedy}`,
  );
}

function checkLines(text: string, name: string): void {
  let lines = 0;
  let from = 0;
  const checkLine = (to: number): void => {
    if (++lines > MOST_ROWS)
      refuse(name, `the file has more lines than the limit of ${numeral(SIZE_LIMITS.visits)} visits.`);
    if (to - from > MOST_ROW_LENGTH)
      refuse(`${name}, row ${lines}`, `the row is longer than the limit of ${numeral(MOST_ROW_LENGTH)} characters.`);
    from = to;
  };
  for (const end = /\r\n?|\n/g; end.test(text); ) checkLine(end.lastIndex);
  checkLine(text.length);
}

function checkCells(text: string, delimiter: string, name: string): void {
  for (let cells = 0, at = text.indexOf(delimiter); at >= 0; at = text.indexOf(delimiter, at + 1)) {
    if (++cells > MOST_CELLS) refuse(name, `the table has more than the limit of ${numeral(MOST_CELLS)} cells.`);
  }
}

/** The one that gives the best header, or failing that splits the most rows. Spaces are the last resort. */
function likeliestDelimiter(sample: string, score: HeaderScore): string {
  const tried = (delimiter: string): { delimiter: string; split: number; even: boolean; merit: number } => {
    const { rows } = parse(sample, delimiter, HEADER_ROWS);
    const widths = rows.map(({ cells }) => cells.length).filter((width) => width > 1);
    const split = widths.length / (rows.length + 1);
    return { delimiter, split, even: new Set(widths).size === 1, merit: score(rows) + split };
  };
  const trials = DELIMITERS.map(tried);
  if (trials.every(({ split }) => split < 0.5)) {
    const aligned = tried("  ");
    trials.push(aligned, ...(aligned.even && aligned.split >= 0.5 && aligned.merit > 2 ? [] : [tried(" ")]));
  }
  return trials.reduce((best, trial) => (trial.merit > best.merit ? trial : best)).delimiter;
}

/**
 * The parser takes a quote for one only at the very edge of a cell. So this drops the spaces that people type round a
 * quoted cell, and quotes a cell that only starts with a quoted word. A quote later in a cell is an inch mark.
 */
function withTidyQuotes(text: string, delimiter: string): string {
  if (!text.includes(' "') && !text.includes('" ')) return text;
  const mark = escaped(delimiter);
  const quoted = `("[^"]*(?:""[^"]*){0,1000}") *(?=[${mark}\\n]|$)`;
  const startsQuoted = `("[^"${mark}\\n]+" [^"${mark}\\n]+)(?=[${mark}\\n]|$)`;
  return text.replace(
    new RegExp(`(^|[${mark}\\n]) {0,40}(?:${quoted}|${startsQuoted})`, "g"),
    (_, before, whole, partly) => before + (whole ?? `"${partly.replaceAll('"', '""')}"`),
  );
}

/** Some exports quote every cell and do not double an inch mark, as in `"96" pallet"`. */
function withInchMarksDoubled(text: string, delimiter: string): string {
  const mark = escaped(delimiter);
  const cell = new RegExp(`(?<=^|[${mark}\\n])("[^"${mark}\\n]*\\d)"(?=[^"${mark}\\n]*"(?:[${mark}\\n]|$))`, "g");
  return text.replace(cell, '$1""');
}

/** A quote that is a whole cell, as a ditto mark is, or that starts a cell and is not closed on its line. */
function withOpenQuotesAsText(text: string, delimiter: string): string {
  const mark = escaped(delimiter);
  const end = `(?= {0,40}(?:[${mark}]|$))`;
  const cell = `(?<=(?:^|[${mark}]) {0,40})(?:(")${end}|"[^"\\n]*(?:""[^"\\n]*){0,1000}"${end}|("[^${mark}\\n]*))`;
  return text.replace(new RegExp(cell, "gm"), (whole, ditto, open) =>
    (ditto ?? open) ? `"${whole.replaceAll('"', '""')}"` : whole,
  );
}

/** Whether a cell runs over a line's end, and has the delimiters of a row of `width` cells and something like a time. */
const holdsRows = (cell: string, delimiter: string, width: number): boolean =>
  cell.includes("\n") && cell.split(delimiter).length >= Math.max(2, width) && /\d[:.h]?\d\d/.test(cell);

/** For use in a pattern. */
const escaped = (delimiter: string): string => `\\u${delimiter.charCodeAt(0).toString(16).padStart(4, "0")}`;

interface Parsed {
  readonly rows: Row[];
  readonly swallowing: number[];
  readonly misquoted?: number;
}

function parse(text: string, delimiter: string, mostRows = Infinity): Parsed {
  const spaces = SPACES.get(delimiter);
  if (spaces) {
    const tabbed = text.replace(/^ +/gm, "").replace(spaces, (match) => (match[0] === '"' ? match : "\t"));
    return parse(tabbed.replace(/\t$/gm, ""), "\t", mostRows);
  }
  const rows: Row[] = [];
  const swallowing: number[] = [];
  const hasQuotes = text.includes('"');
  let misquoted: number | undefined;
  let number = 0;
  Papa.parse<string[]>(withTidyQuotes(text, delimiter), {
    delimiter,
    newline: "\n",
    step({ data, errors }, parser) {
      number++;
      if (errors.length > 0) {
        misquoted = number;
        parser.abort();
      } else {
        if (hasQuotes && data.some((cell) => holdsRows(cell, delimiter, data.length))) swallowing.push(number);
        const cells = data.map((cell) => cell.trim());
        if (cells.some((cell) => cell !== "")) rows.push({ number, cells });
        if (rows.length === mostRows) parser.abort();
      }
    },
  });
  return { rows, swallowing, misquoted };
}
