import readWorkbook from "read-excel-file/universal";
import { refuse, ScheduleError, suggestion } from "../../schedule/error.js";
import { list, quote } from "../../schedule/words.js";
import type { Reading } from "../options.js";
import { type Cell, COMPLETE, type HeaderScore, type Row, type Table } from "./table.js";
import { checkWorkbook } from "./workbook-limits.js";

export async function readXlsx(
  bytes: Buffer,
  score: HeaderScore,
  { options: { name, sheet }, warnings }: Reading,
): Promise<Table> {
  const tables = await sheetsOf(bytes, name, warnings);
  const names = (some: Table[]): string =>
    list(
      some.map((table) => quote(table.sheet)),
      { most: 20 },
    );
  if (sheet !== undefined) {
    const named = tables.find((table) => table.sheet?.trim().toLowerCase() === sheet.trim().toLowerCase());
    const near = suggestion(
      sheet,
      tables.map((table) => table.sheet ?? ""),
    );
    return named ?? refuse("--sheet", `${name} has no sheet ${quote(sheet)}.${near} It has ${names(tables)}.`);
  }
  const filled = tables.filter(({ rows }) => rows.length > 0);
  if (filled.length === 0) refuse(name, "the workbook is empty.");
  const likely = filled.length === 1 ? filled : filled.filter(({ rows }) => score(rows) >= COMPLETE);
  if (likely.length === 1) return likely[0];
  return refuse(
    name,
    `it could be read from any of the sheets ${names(likely.length > 0 ? likely : filled)}. Pick one with --sheet NAME.`,
  );
}

async function sheetsOf(bytes: Buffer, name: string, warnings: string[]): Promise<Table[]> {
  try {
    await checkWorkbook(bytes, name, warnings);
    const sheets = await readWorkbook(new Uint8Array(bytes).buffer);
    return sheets.map(({ sheet, data }) => ({ sheet, rows: data.flatMap(rowOf) }));
  } catch (error) {
    if (error instanceof ScheduleError) throw error;
    return refuse(
      name,
      `the workbook is damaged (${quote((error as Error).message)}). Open it and save it again, as .xlsx or CSV.`,
    );
  }
}

function rowOf(values: readonly unknown[], index: number): Row[] {
  const cells = values.map((value): Cell => {
    if (value instanceof Date) return Number.isNaN(value.getTime()) ? "invalid date" : value;
    return typeof value === "number" ? value : String(value ?? "").trim();
  });
  return cells.some((cell) => cell !== "") ? [{ number: index + 1, cells }] : [];
}
