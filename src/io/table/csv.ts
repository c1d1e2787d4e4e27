import { CsvError, type Options, parse } from "csv-parse/sync";
import { refuse } from "../../schedule/error.js";
import { LIMITS } from "../../schedule/limits.js";
import { numeral } from "../../schedule/words.js";
import { HEADER_ROWS, type HeaderScore, type Row, type Table } from "./table.js";

const DELIMITERS = [",", ";", "\t", "|"];
const MOST_ROWS = LIMITS.visits + HEADER_ROWS;
const MOST_ROW_LENGTH = 100_000;
const LINE_END = /\r\n|\r|\n/g;

export function readCsv(content: string, score: HeaderScore, name: string): Table {
  const declared = /^"?sep=([^\r\n"])"?[,;\t]*(?=[\r\n])/i.exec(content);
  const text = declared ? content.slice(declared[0].length) : content;
  checkLines(text, name);
  const sample = text.slice(0, 2 * MOST_ROW_LENGTH);
  const trials = (declared ? [declared[1]] : DELIMITERS).map((delimiter) => trial(sample, delimiter, score));
  const { delimiter, width } = trials.reduce((best, other) => (other.merit > best.merit ? other : best));
  try {
    return { rows: rowsOf(text, delimiter, width), delimiter };
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    return refuse(
      `${name}, row ${error.records}`,
      'a quote opens a cell and is never closed. Close it, and write a quote inside a quoted cell as "".',
    );
  }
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
  for (const end = new RegExp(LINE_END); end.test(text); ) checkLine(end.lastIndex);
  checkLine(text.length);
}

/** How well a delimiter suits the start of a file, and how many cells its rows then have. */
function trial(
  sample: string,
  delimiter: string,
  score: HeaderScore,
): { delimiter: string; merit: number; width: number } {
  // The sample may end inside a quoted cell; the rows before that still count.
  const rows = rowsOf(sample, delimiter, 1, { to: 3 * HEADER_ROWS, skip_records_with_error: true });
  const split = rows.filter(({ cells }) => cells.length > 1).length;
  return {
    delimiter,
    merit: score(rows) + split / (rows.length + 1),
    width: rows[rows.length >> 1]?.cells.length ?? 1,
  };
}

/**
 * The parser builds an error, which it then ignores, for every record that is not as wide as the first. A title row
 * would make that all of them, so an empty row of the usual width is put in front. It is row 0.
 */
function rowsOf(text: string, delimiter: string, width: number, more: Options = {}): Row[] {
  const records: string[][] = parse(`${delimiter.repeat(width - 1)}\n${text}`, {
    ...more,
    delimiter,
    record_delimiter: ["\r\n", "\n", "\r"],
    relax_column_count: true,
    relax_quotes: true,
    ltrim: delimiter !== "\t",
  });
  const rows: Row[] = [];
  records.forEach((record, number) => {
    const cells = record.map((cell) => cell.trim());
    if (cells.some((cell) => cell !== "")) rows.push({ number, cells });
  });
  return rows;
}
