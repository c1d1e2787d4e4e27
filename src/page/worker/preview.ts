/** What the page shows of the files themselves, whether or not they could be read. */
import { linesOf } from "../../io/bytes/content.js";
import { titlesChosen } from "../../io/columns/header.js";
import type { Sheet } from "../../io/columns/sheet.js";
import { isNetworkJson, mayBeNetwork } from "../../io/network/kind.js";
import type { TextFile } from "../../io/open.js";
import type { Field } from "../../io/options.js";
import type { Reader } from "../../io/read.js";
import type { RowIssue } from "../../io/records/faults.js";
import { type Cell, FIRST_REAL_DAY, placeOf, SPREADSHEET_EPOCH, textOf } from "../../io/rows/table.js";
import { DAY } from "../../schedule/calendar.js";
import type { Issue } from "../../schedule/error.js";
import { formatClock } from "../../schedule/time.js";
import { printable } from "../../schedule/words.js";
import type { Edit } from "./edits.js";

const MOST = { rows: 5, columns: 200, characters: 200 };

export interface Preview {
  readonly tables: readonly TablePreview[];
  /** The first lines of each file that is no table. */
  readonly texts: readonly { readonly name: string; readonly lines: readonly string[] }[];
  readonly sheets: readonly string[];
  /** The busiest first. */
  readonly stations: readonly string[];
  /** Whether the files can be read for all stations: JSON that is a network can be nothing else, and any table may be one. */
  readonly asNetwork: "only" | "likely" | "unlikely" | "never";
  /** Whether there is a week to pick. */
  readonly hasDates: boolean;
}

export interface TablePreview {
  readonly place: string;
  readonly rowCount: number;
  readonly columns: readonly ColumnPreview[];
  /** The first rows, and those with faults or corrections. */
  readonly rows: readonly RowPreview[];
}

export interface ColumnPreview {
  readonly index: number;
  readonly letters: string;
  readonly title: string;
  /** How the read options name it. */
  readonly choice: string;
  readonly fields: readonly Field[];
  /** The fields that it and another column could both hold. */
  readonly contested: readonly Field[];
}

export interface RowPreview {
  readonly number: number;
  readonly fault?: string;
  readonly cells: readonly { readonly text: string; readonly fault?: string; readonly isCorrected: boolean }[];
}

export function previewOf(
  reader: Pick<Reader, "files" | "reading"> | undefined,
  issues: readonly Issue[],
  edits: readonly Edit[],
): Preview {
  const files = reader?.files ?? [];
  const { sheets = [], stations = [] } = reader?.reading ?? {};
  const faults = issues.filter((issue): issue is RowIssue => "at" in issue);
  const tables = files.flatMap((file) => (file.kind === "a table" ? file.tables : []));
  return {
    tables: sheets.map((sheet) => tablePreview(sheet, faults, edits)),
    texts: files.flatMap((file) => (file.kind === "a table" ? [] : { name: file.name, lines: firstLines(file) })),
    sheets: [...new Set(tables.flatMap(({ sheet }) => sheet ?? []))],
    stations,
    asNetwork: reader ? prospectOf(reader) : "never",
    hasDates: sheets.some((sheet) => sheet.hasDates || sheet.hasSeasons) || files.some(({ kind }) => kind === "SSIM"),
  };
}

function prospectOf(reader: Pick<Reader, "files" | "reading">): Preview["asNetwork"] {
  if (reader.files.some(isNetworkJson)) return "only";
  // Read for a hub, a list of flights may pass for stays, with its origins and destinations left unread.
  const mayHaveRoute = ({ columns, fields }: Sheet): boolean => columns.length - new Set(fields.values()).size >= 2;
  if (mayBeNetwork(reader) || reader.reading.sheets.some(mayHaveRoute)) return "likely";
  return reader.files.some(({ kind }) => kind === "a table") ? "unlikely" : "never";
}

function tablePreview(sheet: Sheet, allFaults: readonly RowIssue[], edits: readonly Edit[]): TablePreview {
  const { table, body, header } = sheet;
  const faults = allFaults.filter(({ at }) => at.file === table.file && at.sheet === table.sheet);
  const faultAt = (row: number, column?: number): string | undefined =>
    faults.find(({ at }) => at.row === row && at.column === column)?.message;
  const corrected = edits.flatMap((edit) => (edit.kind === "cell" && edit.place === placeOf(table) ? edit : []));
  const marked = new Set([...faults.map(({ at }) => at.row), ...corrected.map(({ row }) => row)]);
  const columns = sheet.columns.slice(0, MOST.columns);
  return {
    place: placeOf(table),
    rowCount: body.length,
    columns: columns.map((column) => ({
      index: column.index,
      letters: column.letters,
      title: shown(column.title),
      // A header that looks like the column's letter would be taken for it.
      choice: (titlesChosen(header.titles, column.letters).length > 0 && column.title) || sheet.choiceOf(column),
      fields: [...sheet.fields].flatMap(([field, holder]) => (holder === column ? field : [])),
      contested: [...sheet.rivals].flatMap(([field, rivals]) => (rivals.includes(column) ? field : [])),
    })),
    rows: body
      .filter(({ number }, index) => index < MOST.rows || marked.has(number))
      .map(({ number, cells }) => ({
        number,
        fault: faultAt(number),
        cells: columns.map(({ index }) => ({
          text: shown(cells[index] ?? ""),
          fault: faultAt(number, index),
          isCorrected: corrected.some(({ row, column }) => row === number && column === index),
        })),
      })),
  };
}

function firstLines({ text }: TextFile): string[] {
  const lines = Array.from(linesOf(text.slice(0, 10_000)), ([line]) => line.replaceAll("\t", " "));
  // SSIM pads with lines of zeros.
  const filled = lines.filter((line) => !/^(\s*|0{200})$/.test(line));
  return filled.slice(0, MOST.rows).map(shown);
}

/** A cell much as a spreadsheet shows it. */
function shown(cell: Cell): string {
  if (!(cell instanceof Date)) return printable(textOf(cell).slice(0, MOST.characters));
  const minutes = Math.round(cell.getTime() / 60_000);
  if (minutes >= FIRST_REAL_DAY * DAY) return `${textOf(cell).slice(0, 10)} ${formatClock(minutes)}`;
  const daysLater = Math.floor(minutes / DAY) - SPREADSHEET_EPOCH;
  return formatClock(minutes) + (daysLater > 0 ? `+${daysLater}` : "");
}
