/** What must be known of a workbook's XML before the library reads it: how far it spreads, and what the library misses. */
import { refuse } from "../../schedule/error.js";
import { numeral } from "../../schedule/words.js";
import { MOST_CELLS } from "../bytes/content.js";
import { columnIndex } from "./letters.js";

const MOST_ROWS = 1_048_576;
const CONTENT_TYPES: readonly [path: RegExp, type: string][] = [
  [/^xl\/workbook\.xml$/, "sheet.main"],
  [/^xl\/styles\d*\.xml$/i, "styles"],
  [/^xl\/sharedStrings\d*\.xml$/i, "sharedStrings"],
];

/** What an OpenDocument sheet hides: itself, and ranges `[from, to)` of its rows. */
export interface Hidden {
  readonly sheet: boolean;
  readonly rows: [from: number, to: number][];
}

export function checkArea(cells: number, name: string): void {
  if (cells <= MOST_CELLS) return;
  refuse(
    name,
    `its sheets span more than the limit of ${numeral(MOST_CELLS)} cells. Delete any far-off cells, or save the sheet as CSV.`,
  );
}

/** Refuses sheets that spread too far. Returns what each sheet hides, where the library does not tell. */
export function survey(parts: ReadonlyMap<string, string>, name: string): Hidden[] {
  let area = 0;
  const hidden: Hidden[] = [];
  for (const [path, xml] of parts) area += /content\.xml$/i.test(path) ? openDocumentArea(xml, hidden) : excelArea(xml);
  checkArea(area, name);
  return hidden;
}

/**
 * The parts as the library is to see them. Links and column widths go, since it makes an object for each cell in their
 * ranges. The list of contents is written afresh, since it overlooks the styles where a writer has left them off that.
 */
export function forLibrary(parts: ReadonlyMap<string, string>): Map<string, string> {
  const result = new Map<string, string>();
  for (const [path, xml] of parts) result.set(path, xml.replace(/<(?:\w{1,20}:)?(?:hyperlink|col)(?=\s)/g, "<unread"));
  // OpenDocument may leave its styles out, which the library does not expect.
  if (!parts.has("xl/workbook.xml")) return parts.has("styles.xml") ? result : result.set("styles.xml", "<styles/>");
  const entries = CONTENT_TYPES.flatMap(([pattern, type]) => {
    const path = [...parts.keys()].find((each) => pattern.test(each));
    const contentType = `application/vnd.openxmlformats-officedocument.spreadsheetml.${type}+xml`;
    return path ? `<Override PartName="/${path}" ContentType="${contentType}"/>` : [];
  });
  const namespace = "http://schemas.openxmlformats.org/package/2006/content-types";
  return result.set("[Content_Types].xml", `<Types xmlns="${namespace}">${entries.join("")}</Types>`);
}

/** Rows times columns, out to the furthest cell that has content. */
function excelArea(xml: string): number {
  let rows = 0;
  let columns = 1;
  for (const [tag, letters, row] of xml.matchAll(
    /<(?:\w{1,20}:)?(?:c|row)\s(?:[^<>]*?\s)?r\s*=\s*["']([A-Za-z]*)([^"'<>]*)[^<>]*/g,
  )) {
    if (!(Number(row) <= MOST_ROWS)) return Infinity;
    if (tag.endsWith("/")) continue;
    rows = Math.max(rows, Number(row));
    if (letters) columns = Math.max(columns, columnIndex(letters) + 1);
  }
  return rows * columns;
}

/** The same for OpenDocument, where one tag may stand for any number of rows, cells or spaces. Adds to `hidden`. */
function openDocumentArea(xml: string, hidden: Hidden[]): number {
  const hiddenStyles = new Set<string | undefined>();
  let style: string | undefined;
  let [area, row, column, rows, columns] = [0, 0, 0, 0, 0];
  for (const [tag, element] of xml.matchAll(
    /<(?:\w+:)?(style|s|table(?:-properties|-row|-cell)?|covered-table-cell)(?=[\s/>])[^<>]*/g,
  )) {
    const attribute = (name: string): string | undefined =>
      tag.includes(name) ? new RegExp(`[:\\s]${name}\\s*=\\s*["']([^"']*)`).exec(tag)?.[1] : undefined;
    const times = (name: string): number => Math.max(1, Number(attribute(name) ?? 1));
    if (element === "style") style = attribute("name");
    else if (element === "s") area += times("c");
    else if (element === "table-properties") {
      if (attribute("display") === "false") hiddenStyles.add(style);
    } else if (element === "table") {
      hidden.push({ sheet: hiddenStyles.has(attribute("style-name")), rows: [] });
      [area, row, rows, columns] = [area + rows * columns, 0, 0, 0];
    } else if (element === "table-row") {
      const from = row;
      [row, column] = [row + times("number-rows-repeated"), 0];
      if (/collapse|filter/.test(attribute("visibility") ?? "")) hidden.at(-1)?.rows.push([from, row]);
    } else {
      column += times("number-columns-repeated");
      if (!tag.endsWith("/") || /value|formula/.test(tag)) [rows, columns] = [row, Math.max(columns, column)];
    }
  }
  return area + rows * columns;
}
