import Papa from "papaparse";
import { refuse } from "../../schedule/error.js";
import { LIMITS } from "../../schedule/limits.js";
import { numeral } from "../../schedule/words.js";
import { MOST_CELLS } from "../decode.js";
import { HEADER_ROWS, type HeaderScore, type Row, type Table } from "./table.js";

const DELIMITERS = [",", ";", "\t", "|"];
const MOST_ROWS = LIMITS.visits + HEADER_ROWS;
const MOST_ROW_LENGTH = 100_000;

export function readCsv(content: string, score: HeaderScore, name: string): Table {
  const declared = /^"?sep=([^\r\n"])"?[,;\t]*(?=[\r\n])/i.exec(content);
  checkLines(content, name);
  const text = content.slice(declared?.[0].length).replace(/\r\n?/g, "\n");
  const delimiter = declared?.[1] ?? likeliestDelimiter(text.slice(0, 2 * MOST_ROW_LENGTH), score);
  checkCells(text, delimiter, name);
  const { rows, misquoted } = parse(text, delimiter);
  if (misquoted === undefined) return { rows, delimiter };
  return refuse(
    `${name}, row ${misquoted}`,
    'a quote opens a cell and does not close it. End the cell with a quote, and write a quote inside it as "".',
  );
}

function checkLines(text: string, name: string): void {
  let lines = 0;
  let from = 0;
  const checkLine = (to: number): void => {
    if (++lines > MOST_ROWS)
      refuse(name, `the file has more lines than the limit of ${numeral(LIMITS.visits)} visits.`);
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

/** The one that gives the best header, or failing that splits the most rows. */
function likeliestDelimiter(sample: string, score: HeaderScore): string {
  const merits = DELIMITERS.map((delimiter) => {
    const rows = parse(sample, delimiter).rows.slice(0, HEADER_ROWS);
    return score(rows) + rows.filter(({ cells }) => cells.length > 1).length / (rows.length + 1);
  });
  return DELIMITERS[merits.indexOf(Math.max(...merits))];
}

function parse(text: string, delimiter: string): { rows: Row[]; misquoted?: number } {
  // People type a space after the comma, and the parser takes a quote for one only at the very start of a cell.
  const tight = text.includes(' "')
    ? text.replace(/"[^"]*"|([,;|]) {1,40}(?=")/g, (match, mark) => (mark === delimiter ? mark : match))
    : text;
  const rows: Row[] = [];
  let misquoted: number | undefined;
  let number = 0;
  Papa.parse<string[]>(tight, {
    delimiter,
    newline: "\n",
    step({ data, errors }, parser) {
      number++;
      if (errors.length > 0) {
        misquoted = number;
        parser.abort();
      } else {
        const cells = data.map((cell) => cell.trim());
        if (cells.some((cell) => cell !== "")) rows.push({ number, cells });
      }
    },
  });
  return { rows, misquoted };
}
