/** A small workbook can unpack to any size, and one far-off cell makes the reader fill all those before it. */
import { buffer } from "node:stream/consumers";
import yauzl from "yauzl";
import { refuse } from "../../schedule/error.js";
import { numeral, plural } from "../../schedule/words.js";
import { ACCEPTED, MOST_CELLS } from "../decode.js";
import { columnIndex } from "./letters.js";

const MOST = { unpackedBytes: 256 * 2 ** 20, parts: 5000, cells: MOST_CELLS, rows: 1_048_576 };

const OTHER_ARCHIVES: readonly [part: string, kind: string][] = [
  ["content.xml", "an OpenDocument file. Save it as .xlsx"],
  ["xl/workbook.bin", "a binary .xlsb workbook. Save it as .xlsx"],
  ["word/document.xml", "a Word document"],
  ["Index/Document.iwa", "a Numbers file. Export it as .xlsx"],
];

/** Refuses an archive that is no workbook, or that is past the limits. Other errors mean that it is damaged. */
export async function checkWorkbook(bytes: Buffer, name: string, warnings: string[]): Promise<void> {
  const zip = await yauzl.fromBufferPromise(bytes, { lazyEntries: true });
  if (zip.entryCount > MOST.parts) refuse(name, `the archive has more than the limit of ${numeral(MOST.parts)} parts.`);
  const entries: yauzl.Entry[] = [];
  for await (const entry of zip.eachEntry()) entries.push(entry);

  const has = (part: string): boolean => entries.some(({ fileName }) => fileName === part);
  if (!has("xl/workbook.xml")) {
    refuse(
      name,
      `this is ${OTHER_ARCHIVES.find(([part]) => has(part))?.[1] ?? "a zip archive. Unpack it first"}. ${ACCEPTED}.`,
    );
  }
  if (entries.reduce((sum, entry) => sum + entry.uncompressedSize, 0) > MOST.unpackedBytes) {
    refuse(
      name,
      `the workbook unpacks to more than the limit of ${MOST.unpackedBytes / 2 ** 20} MB. Save the sheet as CSV.`,
    );
  }
  let cells = 0;
  let errors = 0;
  for (const entry of entries) {
    // The stream fails as soon as a part passes the size that it declared.
    const xml = (await buffer(await zip.openReadStreamPromise(entry))).toString("latin1");
    cells += areaOf(xml);
    for (const _ of xml.matchAll(/ t="e"/g)) errors++;
    if (cells > MOST.cells) {
      refuse(
        name,
        `its sheets span more than the limit of ${numeral(MOST.cells)} cells. Delete any far-off cells, or save the sheet as CSV.`,
      );
    }
  }
  if (errors > 0) warnings.push(`${name} has ${plural(errors, "cell")} with an error such as #N/A, read as empty.`);
}

/** Rows times columns, out to the furthest cell that has content. */
function areaOf(xml: string): number {
  let rows = 0;
  let columns = 1;
  for (const [tag, letters, row] of xml.matchAll(
    /<(?:\w{1,20}:)?(?:c|row)\s(?:[^<>]*?\s)?r\s*=\s*["']([A-Za-z]*)([^"'<>]*)[^<>]*/g,
  )) {
    if (!(Number(row) <= MOST.rows)) return Infinity;
    if (tag.endsWith("/")) continue;
    rows = Math.max(rows, Number(row));
    if (letters) columns = Math.max(columns, columnIndex(letters) + 1);
  }
  return rows * columns;
}
