/**
 * Writes an .xlsx, compressing its rows as they come. The libraries that run in a browser build every sheet in memory
 * first, which takes minutes and gigabytes for a million rows.
 */
import { strToU8, Zip, ZipDeflate } from "fflate";
import { printable } from "../schedule/words.js";

/** Text is stored as text, so that a spreadsheet never takes it for a formula. `""` is an empty cell. */
export type Cell = string | number | { readonly heading: string } | { readonly value: number; readonly format: string };

export interface Sheet {
  readonly name: string;
  /** Of its columns, in characters. There are 26 at most. */
  readonly widths: readonly number[];
  readonly rows: Iterable<readonly Cell[]>;
  /** Whether the first row stays in view. */
  readonly hasHeader?: boolean;
}

/** What a spreadsheet can hold. */
export const MOST = { rows: 2 ** 20, characters: 32_767 };

const SCHEMAS = "http://schemas.openxmlformats.org";
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
/** Styles 0 and 1 are plain and bold. Each later one has a number format, and those below 164 are built in. */
const FIRST = { style: 2, format: 164 };
const CHARACTERS_A_PUSH = 2 ** 18;

export function xlsxOf(sheets: readonly Sheet[]): Blob {
  const texts = new Numbering();
  const formats = new Numbering();
  const parts = [
    ...sheets.map((sheet, at) => ({
      kind: "worksheet",
      path: `worksheets/sheet${at + 1}.xml`,
      xml: sheetXml(sheet, texts, formats),
    })),
    // These generators start only once the sheets are written.
    { kind: "sharedStrings", path: "sharedStrings.xml", xml: textsXml(texts) },
    { kind: "styles", path: "styles.xml", xml: stylesXml(formats) },
  ];
  const listed = sheets.map(
    ({ name }, at) => `<sheet name="${escaped(name)}" sheetId="${at + 1}" r:id="rId${at + 1}"/>`,
  );
  return zipped([
    ["[Content_Types].xml", contentTypesXml([{ kind: "sheet.main", path: "workbook.xml" }, ...parts])],
    ["_rels/.rels", relationsXml([{ kind: "officeDocument", path: "xl/workbook.xml" }])],
    [
      "xl/workbook.xml",
      [
        `<workbook ${MAIN} xmlns:r="${RELATIONS}"><bookViews><workbookView/></bookViews><sheets>`,
        ...listed,
        "</sheets></workbook>",
      ],
    ],
    ["xl/_rels/workbook.xml.rels", relationsXml(parts)],
    ...parts.map(({ path, xml }) => [`xl/${path}`, xml] as const),
  ]);
}

/** Numbers texts from 0, in the order in which they first come. */
class Numbering extends Map<string, number> {
  of(text: string): number {
    return this.get(text) ?? this.set(text, this.size).size - 1;
  }
}

function zipped(files: readonly (readonly [path: string, xml: Iterable<string>])[]): Blob {
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    chunks.push(chunk as Uint8Array<ArrayBuffer>);
  });
  for (const [path, xml] of files) {
    const file = new ZipDeflate(path, { level: 2 });
    zip.add(file);
    let pending = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
    for (const piece of xml) {
      pending += piece;
      if (pending.length < CHARACTERS_A_PUSH) continue;
      file.push(strToU8(pending));
      pending = "";
    }
    file.push(strToU8(pending), true);
  }
  zip.end();
  return new Blob(chunks, { type: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet" });
}

function* sheetXml({ widths, rows, hasHeader }: Sheet, texts: Numbering, formats: Numbering): Iterable<string> {
  const pane = hasHeader ? '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>' : "";
  const columns = widths.map((width, at) => `<col min="${at + 1}" max="${at + 1}" width="${width}" customWidth="1"/>`);
  yield `<worksheet ${MAIN}><sheetViews><sheetView workbookViewId="0">${pane}</sheetView></sheetViews>`;
  yield `<cols>${columns.join("")}</cols><sheetData>`;
  const contentOf = (cell: Cell): string => {
    if (typeof cell === "number") return `><v>${cell}`;
    if (typeof cell === "string") return ` t="s"><v>${texts.of(cell)}`;
    if ("heading" in cell) return ` s="1" t="s"><v>${texts.of(cell.heading)}`;
    return ` s="${FIRST.style + formats.of(cell.format)}"><v>${cell.value}`;
  };
  let row = 0;
  for (const cells of rows) {
    let xml = `<row r="${++row}">`;
    for (const [at, cell] of cells.entries())
      if (cell !== "") xml += `<c r="${String.fromCharCode(65 + at)}${row}"${contentOf(cell)}</v></c>`;
    yield `${xml}</row>`;
  }
  yield "</sheetData></worksheet>";
}

function* textsXml(texts: Numbering): Iterable<string> {
  yield `<sst ${MAIN}>`;
  for (const text of texts.keys()) yield `<si><t xml:space="preserve">${escaped(fitted(printable(text)))}</t></si>`;
  yield "</sst>";
}

const fitted = (text: string): string =>
  text.length > MOST.characters ? `${text.slice(0, MOST.characters - 1)}…` : text;

function* stylesXml(formats: Numbering): Iterable<string> {
  const codes = [...formats.keys()];
  const group = (name: string, items: readonly string[]): string =>
    items.length > 0 ? `<${name} count="${items.length}">${items.join("")}</${name}>` : "";
  const font = (weight: string): string => `<font>${weight}<sz val="11"/><name val="Calibri"/></font>`;
  const fill = (pattern: string): string => `<fill><patternFill patternType="${pattern}"/></fill>`;
  const xf = (format: number, font: number): string =>
    `<xf numFmtId="${format}" fontId="${font}" fillId="0" borderId="0"`;
  const formatted = (_: string, at: number): string =>
    `${xf(FIRST.format + at, 0)} xfId="0" applyNumberFormat="1" applyAlignment="1"><alignment horizontal="left"/></xf>`;
  yield `<styleSheet ${MAIN}>`;
  yield group(
    "numFmts",
    codes.map((code, at) => `<numFmt numFmtId="${FIRST.format + at}" formatCode="${escaped(code)}"/>`),
  );
  yield group("fonts", [font(""), font("<b/>")]);
  yield group("fills", [fill("none"), fill("gray125")]);
  yield group("borders", ["<border><left/><right/><top/><bottom/><diagonal/></border>"]);
  yield group("cellStyleXfs", [`${xf(0, 0)}/>`]);
  yield group("cellXfs", [`${xf(0, 0)} xfId="0"/>`, `${xf(0, 1)} xfId="0" applyFont="1"/>`, ...codes.map(formatted)]);
  yield group("cellStyles", ['<cellStyle name="Normal" xfId="0" builtinId="0"/>']);
  yield "</styleSheet>";
}

interface Part {
  readonly kind: string;
  readonly path: string;
}

function* contentTypesXml(parts: readonly Part[]): Iterable<string> {
  const family = "application/vnd.openxmlformats";
  yield `<Types xmlns="${SCHEMAS}/package/2006/content-types">`;
  yield `<Default Extension="rels" ContentType="${family}-package.relationships+xml"/>`;
  yield '<Default Extension="xml" ContentType="application/xml"/>';
  for (const { kind, path } of parts)
    yield `<Override PartName="/xl/${path}" ContentType="${family}-officedocument.spreadsheetml.${kind}+xml"/>`;
  yield "</Types>";
}

function* relationsXml(parts: readonly Part[]): Iterable<string> {
  yield `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">`;
  for (const [at, { kind, path }] of parts.entries())
    yield `<Relationship Id="rId${at + 1}" Type="${RELATIONS}/${kind}" Target="${path}"/>`;
  yield "</Relationships>";
}

/** A workbook reads `_x0041_` as `A`. That form spells what XML cannot hold, and an underscore that would start one. */
function escaped(text: string): string {
  return text
    .replace(
      /_(?=x[\da-f]{4})|[\ufffe\uffff\p{Cs}]/giu,
      (character) => `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`,
    )
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}
