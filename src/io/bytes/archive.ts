/** The XML parts of a zipped workbook. A small archive can unpack to any size, so this is the only place that unpacks. */
import { unzipSync } from "fflate";
import { refuse } from "../../schedule/error.js";
import { numeral } from "../../schedule/words.js";
import { ACCEPTED } from "./content.js";

const MOST = { unpackedBytes: 256 * 2 ** 20, parts: 5000 };

/** An OpenDocument's list of its parts, which says whether they are encrypted. */
const MANIFEST = "META-INF/manifest.xml";
const WORKBOOKS = ["xl/workbook.xml", "content.xml", "encrypted-package"];
const OTHER_ARCHIVES: readonly [part: string, kind: string][] = [
  ["xl/workbook.bin", "a binary .xlsb workbook. Save it as .xlsx"],
  ["word/document.xml", "a Word document"],
  ["Index/Document.iwa", "a Numbers file. Export it as .xlsx"],
];

/** Some writers use backslashes. */
const pathOf = (name: string): string => name.replaceAll("\\", "/").replace(/^\//, "");

/** Refuses an archive that is no workbook, or that is past the limits. Other errors mean that it is damaged. */
export function partsOf(bytes: Uint8Array, name: string): Map<string, string> {
  checkDirectory(bytes, name);
  const unpacked = unzipSync(bytes, { filter: (part) => /\.(xml|rels)$/i.test(part.name) });
  if (new TextDecoder().decode(unpacked[MANIFEST]).includes("encryption-data")) throw new Error("it is encrypted");
  const parts = new Map<string, string>();
  for (const [path, content] of Object.entries(unpacked)) {
    const xml = new TextDecoder(content[0] === 0xff ? "utf-16le" : "utf-8").decode(content);
    // Unpacking stops silently at the size that a part declares.
    if (!isWhole(xml)) throw new Error(`${path} is cut short`);
    parts.set(pathOf(path), xml);
  }
  return parts;
}

function checkDirectory(bytes: Uint8Array, name: string): void {
  const paths: string[] = [];
  let [packed, unpacked] = [0, 0];
  unzipSync(bytes, {
    filter(part) {
      if (paths.push(pathOf(part.name)) > MOST.parts)
        refuse(name, `the archive has more than the limit of ${numeral(MOST.parts)} parts.`);
      packed += part.size;
      unpacked += part.originalSize;
      return false;
    },
  });
  if (!WORKBOOKS.some((part) => paths.includes(part))) {
    const kind = OTHER_ARCHIVES.find(([part]) => paths.includes(part))?.[1] ?? "a zip archive. Unpack it first";
    refuse(name, `this is ${kind}. ${ACCEPTED}.`);
  }
  if (unpacked > MOST.unpackedBytes)
    refuse(
      name,
      `the workbook unpacks to more than the limit of ${MOST.unpackedBytes / 2 ** 20} MB. Save the sheet as CSV.`,
    );
  if (packed > bytes.length) throw new Error("its parts overlap");
}

function isWhole(xml: string): boolean {
  const root = /<([\w:.-]+)/.exec(xml)?.[1];
  const last = xml.slice(xml.lastIndexOf("<")).trim();
  if (root === undefined) return xml === "";
  return (
    last.startsWith(`</${root}`) || last.startsWith("<!--") || (last.startsWith(`<${root}`) && last.endsWith("/>"))
  );
}
