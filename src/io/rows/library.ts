/** The spreadsheet library, which is given only what has been measured and tidied. */
import { type ParsingOptions, read, type WorkBook, type WorkSheet } from "@e965/xlsx";
import { strToU8, zipSync } from "fflate";

/** Some Macs count from 1904-01-01. */
export const DAYS_TO_1904 = 1462;
export const MS_PER_DAY = 86_400_000;

export interface Book {
  readonly from1904: boolean;
  readonly sheets: readonly BookSheet[];
}

export interface BookSheet {
  readonly name: string;
  readonly hidden: boolean;
  readonly content: WorkSheet;
  /** Rows count from 0. */
  hidesRow(row: number): boolean;
}

/** Dates stay numbers, which no time zone can touch. */
export function parse(bytes: Uint8Array, options: ParsingOptions): WorkBook {
  return read(bytes, {
    type: "buffer",
    dense: true,
    cellNF: true,
    cellText: false,
    cellHTML: false,
    UTC: true,
    ...options,
  });
}

export function zipped(parts: Iterable<readonly [path: string, xml: string]>): Uint8Array {
  return zipSync(Object.fromEntries(Array.from(parts, ([path, xml]) => [path, strToU8(xml)])), { level: 0 });
}

export function contentOf({ Sheets }: WorkBook, name: string): WorkSheet {
  if (!Sheets[name]) throw new Error(`sheet ${name} cannot be read`);
  return Sheets[name];
}

/** Of either Excel format. A sheet that is one chart has only copies of other sheets' numbers, and is left out. */
export function excelBook(book: WorkBook): Book {
  const hidden = new Set(book.Workbook?.Sheets?.filter(({ Hidden }) => Hidden).map(({ name }) => name));
  const sheets = book.SheetNames.flatMap((name): BookSheet | [] => {
    const content = contentOf(book, name);
    const hidesRow = (row: number): boolean => Boolean(content["!rows"]?.[row]?.hidden);
    return content["!type"] === "chart" ? [] : { name, hidden: hidden.has(name), content, hidesRow };
  });
  return { from1904: Boolean(book.Workbook?.WBProps?.date1904), sheets };
}
