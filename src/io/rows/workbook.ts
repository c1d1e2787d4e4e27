/** The sheets of an .xlsx, .xls or .ods workbook. */
import { type CellObject, type Range, read, SSF, type WorkBook, type WorkSheet } from "@e965/xlsx";
import { strToU8, zipSync } from "fflate";
import { refuse, ScheduleError } from "../../schedule/error.js";
import { plural, quote } from "../../schedule/words.js";
import { partsOf } from "../bytes/archive.js";
import type { Content } from "../bytes/content.js";
import type { Reading } from "../reading.js";
import { checkArea, forLibrary, type Hidden, survey } from "./sheet-xml.js";
import { type Cell, FIRST_REAL_DAY, type Row, SPREADSHEET_EPOCH, type Table } from "./table.js";

type Workbook = Extract<Content, { workbook: Uint8Array }>;

/** Some Macs count from 1904-01-01. */
const DAYS_TO_1904 = 1462;
const MS_PER_DAY = 86_400_000;

export function readWorkbook(content: Workbook, reading: Reading): Table[] {
  const { name } = content;
  try {
    const { book, hidden } = open(content);
    const cells = new CellReader(name, Boolean(book.Workbook?.WBProps?.date1904));
    const tables = book.SheetNames.map((sheet, index): Table => {
      if (!book.Sheets[sheet]) throw new Error(`sheet ${sheet} cannot be read`);
      const rows = cells.rowsOf(book.Sheets[sheet], hidden[index]?.rows);
      return {
        file: name,
        sheet,
        rows,
        hidden: hidden[index]?.sheet || Boolean(book.Workbook?.Sheets?.[index]?.Hidden),
      };
    });
    if (cells.errors > 0)
      reading.warn(`${name} has ${plural(cells.errors, "cell")} with an error such as #N/A, read as empty.`);
    return tables;
  } catch (error) {
    if (error instanceof ScheduleError) throw error;
    const reason = error instanceof Error ? error.message : String(error);
    if (/password|encrypt/i.test(reason)) refuse(name, "the workbook has a password. Save it without one.");
    return refuse(name, `the workbook is damaged (${quote(reason)}). Open it and save it again, as .xlsx or CSV.`);
  }
}

/** The library is given only parts that have been unpacked within the limits, and looked over. */
function open({ name, workbook, zipped }: Workbook): { book: WorkBook; hidden: Hidden[] } {
  const parts = zipped ? partsOf(workbook, name) : undefined;
  const hidden = parts ? survey(parts, name) : [];
  const safe = parts && Array.from(forLibrary(parts), ([path, xml]) => [path, strToU8(xml)]);
  const bytes = safe ? zipSync(Object.fromEntries(safe), { level: 0 }) : workbook;
  // Dates stay numbers, which no time zone can touch. Hidden rows come only with the styles.
  const options = { dense: true, cellNF: true, cellStyles: true, cellText: false, cellHTML: false, UTC: true };
  return { book: read(bytes, { type: "array", ...options }), hidden };
}

class CellReader {
  errors = 0;
  private area = 0;
  private readonly dateFormats = new Map<CellObject["z"], boolean>();

  constructor(
    private readonly name: string,
    private readonly from1904: boolean,
  ) {}

  rowsOf(sheet: WorkSheet, hiddenRows: Hidden["rows"] = []): Row[] {
    const data: (CellObject | undefined)[][] = sheet["!data"] ?? [];
    const isFilled = (cell: CellObject | undefined): boolean => (cell?.v ?? "") !== "" || cell?.f !== undefined;
    const filled = new Set(data.flatMap((cells, index) => (cells?.some(isFilled) ? [index] : [])));
    for (const merge of sheet["!merges"] ?? []) this.fillDown(data, merge, filled);
    return [...filled].flatMap((index) => {
      const given = data[index].slice(0, data[index].findLastIndex(isFilled) + 1);
      this.spend(given.length);
      const cells = Array.from(given, (cell) => this.valueOf(cell));
      const unstored = given.flatMap((cell, column) => (isUnstored(cell) ? [column] : []));
      const hidden = sheet["!rows"]?.[index]?.hidden || hiddenRows.some(([from, to]) => from <= index && index < to);
      const row = { number: index + 1, cells, ...(hidden && { hidden }), ...(unstored.length > 0 && { unstored }) };
      return cells.some((cell) => cell !== "") ? [row] : [];
    });
  }

  /** A merged cell belongs to each row that it spans, unless that row has nothing of its own. */
  private fillDown(data: (CellObject | undefined)[][], { s: start, e: end }: Range, filled: Set<number>): void {
    const last = Math.min(end.r, data.length - 1);
    const cell = data[start.r]?.[start.c];
    this.spend(Math.max(0, last - start.r));
    for (let row = start.r + 1; cell && row <= last; row++) if (filled.has(row)) data[row][start.c] = cell;
  }

  private spend(cells: number): void {
    this.area += cells;
    checkArea(this.area, this.name);
  }

  private valueOf(cell: CellObject | undefined): Cell {
    if (isUnstored(cell)) return `=${cell?.f}`;
    if (cell?.t === "e") this.errors++;
    if (!cell || cell.t === "e" || cell.t === "z") return "";
    if (typeof cell.v !== "number") return String(cell.v ?? "").trim();
    if (!this.dateFormats.has(cell.z)) this.dateFormats.set(cell.z, SSF.is_date(cell.z ?? ""));
    if (!this.dateFormats.get(cell.z)) return cell.v;
    const day = cell.v + SPREADSHEET_EPOCH;
    const date = new Date(Math.round((day + (this.from1904 && day >= FIRST_REAL_DAY ? DAYS_TO_1904 : 0)) * MS_PER_DAY));
    return Number.isNaN(date.getTime()) ? "invalid date" : date;
  }
}

const isUnstored = (cell: CellObject | undefined): boolean =>
  cell?.f !== undefined && (cell.t === "z" || (cell.t === "n" && !Number.isFinite(cell.v)));
