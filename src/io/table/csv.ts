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
  const delimiter = declared?.[1] ?? likeliestDelimiter(text.slice(0, 2 * MOST_ROW_LENGTH), score);
  const rows: Row[] = [];
  try {
    parseInto(rows, text, delimiter);
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    refuse(
      `${name}, after row ${rows.at(-1)?.number ?? 0}`,
      'a quote opens a cell and is never closed. Close it, and write a quote inside a quoted cell as "".',
    );
  }
  return { rows, delimiter };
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

function likeliestDelimiter(start: string, score: HeaderScore): string {
  const merits = DELIMITERS.map((delimiter) => {
    const rows: Row[] = [];
    try {
      parseInto(rows, start, delimiter, { to: 10 * HEADER_ROWS });
    } catch (error) {
      // The sample may end inside a quoted cell; the rows before that still count.
      if (!(error instanceof CsvError)) throw error;
    }
    const split = rows.filter(({ cells }) => cells.length > 1).length;
    return score(rows) + split / (rows.length + 1);
  });
  return DELIMITERS[merits.indexOf(Math.max(...merits))];
}

function parseInto(rows: Row[], text: string, delimiter: string, limit: Options = {}): void {
  parse(text, {
    ...limit,
    delimiter,
    record_delimiter: ["\r\n", "\n", "\r"],
    relax_column_count: true,
    relax_quotes: true,
    skip_empty_lines: true,
    ltrim: delimiter !== "\t",
    on_record(record: string[], { records, empty_lines }) {
      const cells = record.map((cell) => cell.trim());
      if (cells.some((cell) => cell !== "")) rows.push({ number: records + empty_lines, cells });
      return null;
    },
  });
}
