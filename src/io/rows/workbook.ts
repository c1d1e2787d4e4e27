/** The sheets of an .xlsx, .xls or .ods workbook. */
import { type CellObject, type Range, SSF } from "@e965/xlsx";
import { refuse, ScheduleError } from "../../schedule/error.js";
import { plural, quote } from "../../schedule/words.js";
import { partsOf } from "../bytes/archive.js";
import type { Content } from "../bytes/content.js";
import type { Reading } from "../reading.js";
import { Extent } from "./extent.js";
import { type Book, type BookSheet, DAYS_TO_1904, MS_PER_DAY } from "./library.js";
import { openOds } from "./ods.js";
import { type Cell, FIRST_REAL_DAY, type Row, SPREADSHEET_EPOCH, type Table } from "./table.js";
import { openXls } from "./xls.js";
import { openXlsx } from "./xlsx.js";

type Workbook = Extract<Content, { workbook: Uint8Array }>;

export function readWorkbook(content: Workbook, reading: Reading): Table[] {
  const { name } = content;
  try {
    const { sheets, from1904 } = open(content);
    const cells = new CellReader(new Extent(name), from1904);
    const tables = sheets.map((sheet) => ({
      file: name,
      sheet: sheet.name,
      rows: cells.rowsOf(sheet),
      hidden: sheet.hidden,
    }));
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

function open({ name, workbook, zipped }: Workbook): Book {
  if (!zipped) return openXls(workbook, name);
  const parts = partsOf(workbook, name);
  return parts.has("xl/workbook.xml") ? openXlsx(parts, name) : openOds(parts, name);
}

class CellReader {
  errors = 0;
  private readonly dateFormats = new Map<CellObject["z"], boolean>();

  constructor(
    private readonly extent: Extent,
    private readonly from1904: boolean,
  ) {}

  rowsOf({ content, hidesRow }: BookSheet): Row[] {
    const data: (CellObject | undefined)[][] = content["!data"] ?? [];
    const isFilled = (cell: CellObject | undefined): boolean => (cell?.v ?? "") !== "" || cell?.f !== undefined;
    const filled = new Set(data.flatMap((cells, index) => (cells?.some(isFilled) ? [index] : [])));
    for (const merge of content["!merges"] ?? []) this.fillDown(data, merge, filled);
    return [...filled].flatMap((index) => {
      const given = data[index].slice(0, data[index].findLastIndex(isFilled) + 1);
      this.extent.spend(given.length);
      const cells = Array.from(given, (cell) => this.valueOf(cell));
      const unstored = given.flatMap((cell, column) => (isUnstored(cell) ? [column] : []));
      const hidden = hidesRow(index);
      const row = { number: index + 1, cells, ...(hidden && { hidden }), ...(unstored.length > 0 && { unstored }) };
      return cells.some((cell) => cell !== "") ? [row] : [];
    });
  }

  /** A merged cell belongs to each row that it spans, unless that row has nothing of its own. */
  private fillDown(data: (CellObject | undefined)[][], { s: start, e: end }: Range, filled: Set<number>): void {
    const last = Math.min(end.r, data.length - 1);
    const cell = data[start.r]?.[start.c];
    this.extent.spend(Math.max(0, last - start.r));
    for (let row = start.r + 1; cell && row <= last; row++) if (filled.has(row)) data[row][start.c] = cell;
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
