/** An Excel workbook of zipped XML parts. */
import { Extent } from "./extent.js";
import { columnIndex } from "./letters.js";
import { type Book, excelBook, parse, zipped } from "./library.js";

const MOST_ROWS = 1_048_576;
const CONTENT_TYPES: readonly [path: RegExp, type: string][] = [
  [/^xl\/workbook\.xml$/, "sheet.main"],
  [/^xl\/styles\d*\.xml$/i, "styles"],
  [/^xl\/sharedStrings\d*\.xml$/i, "sharedStrings"],
];

const PREFIX = "(?:\\w{1,20}:)?";
/** Links and column widths, for which the library makes an object for each cell in their ranges. */
const RANGES = new RegExp(`<${PREFIX}(?:hyperlink|col)(?=\\s)`, "g");
/** A cell that has only a format, unless the next one takes its place from it. */
const EMPTY_CELL = new RegExp(
  `<${PREFIX}c\\s[^<>]*(?:/>|>\\s*(?:<v\\s*/>|<v></v>)?</${PREFIX}c>)(?=\\s*(?:</${PREFIX}row>|<${PREFIX}c(?=\\s)[^<>]*?\\sr\\s*=))`,
  "g",
);
/** The tag of a row or a cell, with the letters and the number of its place where it gives one. */
const PLACE = new RegExp(`<${PREFIX}(c|row)(?=[\\s/>])(?:[^<>]*?\\sr\\s*=\\s*["']([A-Za-z]*)([^"'<>]*))?[^<>]*`, "g");

export function openXlsx(parts: ReadonlyMap<string, string>, name: string): Book {
  const extent = new Extent(name);
  const tidied = new Map<string, string>();
  for (const [path, given] of parts) {
    const xml = given.replace(RANGES, "<unread").replace(EMPTY_CELL, "");
    measure(xml, extent);
    tidied.set(path, xml);
  }
  tidied.set("[Content_Types].xml", contentTypes([...parts.keys()]));
  // Hidden rows come only with the styles.
  return excelBook(parse(zipped(tidied), { cellStyles: true }));
}

function measure(xml: string, extent: Extent): void {
  extent.startSheet();
  let [row, column] = [0, 0];
  for (const [tag, element, letters, number] of xml.matchAll(PLACE)) {
    row = number === undefined ? row + Number(element === "row") : Number(number);
    column = element === "row" ? 0 : letters ? columnIndex(letters) + 1 : column + 1;
    if (!(row <= MOST_ROWS)) extent.spend(Infinity);
    if (element === "c" && !tag.endsWith("/")) extent.fill(row, column);
  }
}

/** The list of contents is written afresh, since the library overlooks the styles where a writer has left them off it. */
function contentTypes(paths: readonly string[]): string {
  const entries = CONTENT_TYPES.flatMap(([pattern, type]) => {
    const path = paths.find((each) => pattern.test(each));
    const contentType = `application/vnd.openxmlformats-officedocument.spreadsheetml.${type}+xml`;
    return path ? `<Override PartName="/${path}" ContentType="${contentType}"/>` : [];
  });
  return `<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">${entries.join("")}</Types>`;
}
