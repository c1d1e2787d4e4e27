import { strToU8, zipSync } from "fflate";
import { expect } from "vitest";
import writeXlsxFile from "write-excel-file/node";
import { occupancy } from "../../src/index.js";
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

/** The peak of a file as it is read. */
export const peakOf = async (input, options = {}) =>
  occupancy((await readSchedule(input, options)).schedule).containers;

/**
 * The peak, and then the peak of each doubt. Every doubt that has a count must give it when its options are taken, and
 * accepting them all must keep the schedule as it is.
 */
export async function countsOf(input, options = {}) {
  const { schedule, doubts } = await readSchedule(input, options);
  for (const { instead, containers } of doubts.filter((doubt) => "containers" in doubt))
    expect(await peakOf(input, { ...options, ...instead, columns: { ...options.columns, ...instead.columns } })).toBe(
      containers,
    );
  if (doubts.length > 0) {
    const accept = doubts.map(({ about }) => about);
    const kept = await readSchedule(input, { ...options, accept });
    expect([kept.schedule, kept.doubts.filter(({ about }) => accept.includes(about))]).toEqual([schedule, []]);
  }
  return [occupancy(schedule).containers, ...doubts.map(({ containers }) => containers)];
}

export const lines = (...rows) => rows.join("\n");

/** A bare .xlsx, as small writers make it, from `{ sheetName: rows }`. A cell is text, or `{ xml }` for what follows `<c r`. */
export function rawWorkbook(sheets, { properties = "", hidden = [], hiddenRows = [], after = "", slash = "/" } = {}) {
  const main = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
  const relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  const names = Object.keys(sheets);
  const cell = (value, at) =>
    value === "" ? "" : `<c r="${at}" ${value.xml ?? `t="inlineStr"><is><t>${value}</t></is>`}</c>`;
  const row = (cells, n) =>
    `<row r="${n}"${hiddenRows.includes(n) ? ' hidden="1"' : ""}>${cells.map((value, i) => cell(value, "ABCDEFG"[i] + n)).join("")}</row>`;
  const parts = {
    "[Content_Types].xml": "<Types/>",
    "xl/workbook.xml": `<workbook ${main} xmlns:r="${relations}"><workbookPr ${properties}/><sheets>${names.map((name, i) => `<sheet name="${name}" sheetId="${i + 1}" r:id="s${i}"${hidden.includes(name) ? ' state="hidden"' : ""}/>`).join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${names.map((_, i) => `<Relationship Id="s${i}" Type="${relations}/worksheet" Target="worksheets/sheet${i}.xml"/>`).join("")}</Relationships>`,
    "xl/styles.xml": `<styleSheet ${main}><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/><xf numFmtId="20"/></cellXfs></styleSheet>`,
  };
  names.forEach((name, i) => {
    parts[`xl/worksheets/sheet${i}.xml`] =
      `<worksheet ${main}><sheetData>${sheets[name].map((cells, n) => row(cells, n + 1)).join("")}</sheetData>${after}</worksheet>`;
  });
  return zipSync(
    Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path.replaceAll("/", slash), strToU8(xml)])),
  );
}
