/** An Excel 5 to 2003 workbook: one stream of records, each a type, a size and its data ([MS-XLS]). */
import { refuse } from "../../schedule/error.js";
import { streamsOf } from "../bytes/compound-file.js";
import { ACCEPTED } from "../bytes/content.js";
import { Extent, MOST_FILLED } from "./extent.js";
import { type Book, excelBook, parse } from "./library.js";

/** Of every version, the low byte of the record that starts a sheet, and the most that its high byte can be. */
const START = { low: 0x09, high: 0x08 };
const PASSWORD = 0x2f;
/** Numbers, texts, truth values and formulas, of every version. Each starts with its row and its column. */
const CELLS = new Set([0x02, 0x03, 0x04, 0x05, 0x06, 0xd6, 0xfd, 0x203, 0x204, 0x205, 0x206, 0x27e, 0x406]);
/** A run of numbers, six bytes each, with six more for its row and its first and last columns. */
const NUMBERS = 0xbd;
/** Links and their tips, for which the library visits each cell of a range, and formatted empty cells. */
const UNWANTED = new Set([0x1b8, 0x800, 0x201, 0xbe]);
/** A type that the library passes over. Records keep their places, since sheets are found by them. */
const SELECTION = 0x1d;

export function openXls(bytes: Uint8Array, name: string): Book {
  const streams = streamsOf(bytes);
  if (streams.has("encryptedpackage")) throw new Error("it is encrypted");
  const records = (streams.get("workbook") ?? streams.get("book"))?.();
  if (!records) refuse(name, `this is an Office file with no workbook, such as a .doc or a .msg. ${ACCEPTED}.`);
  if (!isStart(records, 0)) throw new Error("it does not start as a workbook does");
  lookOver(records, new Extent(name, MOST_FILLED.xls));
  return excelBook(parse(records, { cellFormula: false }));
}

const isStart = (records: Uint8Array, at: number): boolean =>
  records[at] === START.low && records[at + 1] <= START.high;

/** Measures the sheets, and blots out the unwanted records. */
function lookOver(records: Uint8Array, extent: Extent): void {
  const view = new DataView(records.buffer, records.byteOffset, records.length);
  const word = (at: number): number => view.getUint16(at, true);
  for (let at = 0; at + 8 <= records.length; at += 4 + word(at + 2)) {
    const type = word(at);
    if (type === PASSWORD) throw new Error("it is encrypted");
    if (isStart(records, at)) extent.startSheet();
    if (UNWANTED.has(type)) view.setUint16(at, SELECTION, true);
    const cells = type === NUMBERS ? Math.floor(word(at + 2) / 6) - 1 : Number(CELLS.has(type));
    if (cells > 0) extent.fill(word(at + 4) + 1, word(at + 6) + cells, cells);
  }
}
