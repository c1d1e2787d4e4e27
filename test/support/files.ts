import writeXlsxFile from "write-excel-file/node";
import { readSchedule } from "../../src/io/index.js";

/** The visits of a file, each as `id arrive depart days ×quantity`. */
export async function visitsOf(input, options = {}) {
  const { schedule } = await readSchedule(input, options);
  return schedule.visits.map(({ id, arrive, depart, days, quantity }) =>
    [id, arrive, depart, days?.join(""), quantity && `×${quantity}`].filter(Boolean).join(" "),
  );
}

/** A workbook from `{ sheetName: rows }`. A cell may be `{ value, format }`. */
export function workbook(sheets) {
  const cell = (value) => (value instanceof Date ? { value, format: "yyyy-mm-dd hh:mm" } : value);
  return writeXlsxFile(
    Object.entries(sheets).map(([sheet, rows]) => ({ sheet, data: rows.map((row) => row.map(cell)) })),
  ).toBuffer();
}

/** An SSIM record from `{ column: text }`, counting from 1. */
export function record(fields) {
  const characters = new Array(200).fill(" ");
  for (const [column, text] of Object.entries(fields)) characters.splice(column - 1, text.length, ...text);
  return characters.join("");
}

export const carrier = (mode = "L", validity = "01JUL2631JUL26") => record({ 1: `2${mode}XX`, 15: validity });

export function leg({
  flight,
  from,
  to,
  depart,
  arrive,
  dates = "06JUL2606JUL26",
  days = "1234567",
  airline = "XX",
  aircraft = "77F",
  offsets = ["+0000", "+0000"],
  more = {},
}) {
  const identity = `3 ${airline.padEnd(3)}${String(flight).padStart(4)}0101F`;
  return record({
    1: identity,
    15: dates,
    29: days,
    37: from + depart + depart + offsets[0],
    55: to + arrive + arrive + offsets[1],
    73: aircraft,
    ...more,
  });
}
