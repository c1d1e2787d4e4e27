/**
 * An OpenDocument spreadsheet. One pass over its content measures it, notes what it hides, which the library does not
 * tell, and writes its sheets, rows and cells again in the forms that the library reads rightly.
 */
import { Extent } from "./extent.js";
import { type Book, contentOf, DAYS_TO_1904, MS_PER_DAY, parse, zipped } from "./library.js";
import { SPREADSHEET_EPOCH } from "./table.js";
import { type Attributes, attributesOf, tagOf, unescaped } from "./xml.js";

/** What lies over the cells or beside the sheets. The library would take its text and its tables for theirs. */
const ASIDE = "draw:[\\w-]+|office:annotation|table:dde-links|table:tracked-changes";
const ELEMENTS = "table(?:-properties|-row|-cell)?|covered-table-cell|style|null-date|s";
/** A tag of one of those. An element with nothing in it is taken whole, however it is written. */
const TAG = new RegExp(
  `<(/?)((${ASIDE})|(?:\\w+:)?(${ELEMENTS}))((?:\\s+[^\\s<>=]+\\s*=\\s*(?:"[^"]*"|'[^']*'))*)\\s*(/>|>\\s*(?:<text:p\\s*/>\\s*)?</\\2>|>)`,
  "g",
);
const DURATION = /^(-?)P(?:0+Y)?(?:0+M)?(?:([\d.]+)D)?(?:T(?:([\d.]+)H)?(?:([\d.]+)M)?(?:([\d.]+)S)?)?$/;

/** Dates and times go to the library as numbers in this style. It would drop a sign, and the fraction of a second. */
const CLOCK = "freight-clock";
const CLOCK_STYLE = `<number:time-style style:name="${CLOCK}"><number:hours/></number:time-style><style:style style:name="${CLOCK}" style:family="table-cell" style:data-style-name="${CLOCK}"/>`;

/** Parts of number formats that do not bear on a value, and that the library complains of on the console. */
const UNREAD_FORMATS = /(<\/?)(?:style:map|number:week-of-year|number:quarter)(?=[\s/>])/g;

interface Sheet {
  readonly name: string;
  /** What the library is told that it is called. Its own name may be missing, or one that no object can have as a key. */
  readonly key: string;
  readonly hidden: boolean;
  /** Those that have content. */
  readonly hiddenRows: Set<number>;
}

export function openOds(parts: ReadonlyMap<string, string>, name: string): Book {
  const pass = new Pass(new Extent(name));
  const part = (path: string): string | undefined => parts.get(path)?.replace(UNREAD_FORMATS, "$1unread");
  const bytes = zipped([
    ["META-INF/manifest.xml", "<manifest/>"],
    ["styles.xml", part("styles.xml") ?? "<styles/>"],
    ["content.xml", CLOCK_STYLE + pass.over(part("content.xml") ?? "")],
  ]);
  // A formula with no stored value comes only as a stub.
  const book = parse(bytes, { sheetStubs: true });
  const sheets = pass.sheets.map(({ name, key, hidden, hiddenRows }) => ({
    name,
    hidden,
    content: contentOf(book, key),
    hidesRow: (row: number) => hiddenRows.has(row),
  }));
  return { from1904: pass.from1904, sheets };
}

class Pass {
  readonly sheets: Sheet[] = [];
  from1904 = false;
  private readonly hiddenStyles = new Set<string | undefined>();
  private style?: string;
  /** One tag may stand for any number of rows, here `[from, to)`. */
  private rows = { from: 0, to: 0, hidden: false };
  private column = 0;

  constructor(private readonly extent: Extent) {}

  over(content: string): string {
    const xml = content.replace(/<!--[\s\S]*?(?:-->|$)/g, "");
    const pieces: string[] = [];
    let copied = 0;
    let isInSheet = false;
    let skipped: { name: string; depth: number } | undefined;
    for (const { 0: tag, 1: closes, 2: name, 3: aside, 4: element, 5: attributes, 6: end, index } of xml.matchAll(
      TAG,
    )) {
      const deeper = closes ? -1 : Number(end === ">");
      if (!skipped) pieces.push(xml.slice(copied, index));
      copied = index + tag.length;
      if (aside || (element === "table" && isInSheet && !closes)) skipped ??= { name, depth: 0 };
      if (skipped) {
        if (name === skipped.name) skipped.depth += deeper;
        if (skipped.depth <= 0) skipped = undefined;
      } else {
        if (element === "table") isInSheet = deeper > 0;
        pieces.push(closes ? tag : (this.opening(element, attributesOf(attributes), deeper === 0) ?? tag));
      }
    }
    return pieces.join("") + xml.slice(copied);
  }

  /** What is to stand for an opening tag, or for a whole element that is empty. Undefined leaves it as it is. */
  private opening(element: string, attributes: Attributes, isEmpty: boolean): string | undefined {
    const written = (kept: Attributes): string => tagOf(element, kept) + (isEmpty ? `</${element}>` : "");
    if (element === "table") return written(this.sheet(attributes));
    if (element === "table-row") return written(this.row(attributes));
    if (element.endsWith("cell")) return this.cell(element, attributes, isEmpty);
    if (element === "style") this.style = attributes.name;
    if (element === "table-properties" && attributes.display === "false") this.hiddenStyles.add(this.style);
    if (element === "null-date") this.from1904 = attributes["date-value"] === "1904-01-01";
    if (element === "s") this.extent.spend(countIn(attributes.c));
    return undefined;
  }

  private sheet(attributes: Attributes): Attributes {
    const key = `Sheet${this.sheets.length + 1}`;
    const hidden = this.hiddenStyles.has(attributes["style-name"]);
    this.sheets.push({ name: unescaped(attributes.name ?? key), key, hidden, hiddenRows: new Set() });
    this.rows = { from: 0, to: 0, hidden: false };
    this.extent.startSheet();
    return { name: key };
  }

  private row(attributes: Attributes): Attributes {
    const [from, count] = [this.rows.to, countIn(attributes["number-rows-repeated"])];
    this.rows = { from, to: from + count, hidden: /collapse|filter/.test(attributes.visibility ?? "") };
    this.column = 0;
    return count > 1 ? { "number-rows-repeated": String(count) } : {};
  }

  private cell(element: string, attributes: Attributes, isEmpty: boolean): string {
    const count = countIn(attributes["number-columns-repeated"]);
    const { from, to, hidden } = this.rows;
    const type = attributes["value-type"];
    const hasValue = type !== undefined && type !== "void" && (type !== "string" || "string-value" in attributes);
    this.column += count;
    if (isEmpty && (element !== "table-cell" || !(hasValue || attributes.formula)))
      return `<table-cell number-columns-repeated="${count}"/>`;

    this.extent.fill(to, this.column, count * (to - from));
    for (let row = from; hidden && row < to; row++) this.sheets.at(-1)?.hiddenRows.add(row);
    if ("number-columns-repeated" in attributes) attributes["number-columns-repeated"] = String(count);
    // The library's time goes on attributes, and it needs this one only for an error.
    if (attributes["calcext:value-type"] !== "error") attributes["calcext:value-type"] = undefined;
    if (type === "void") attributes["value-type"] = undefined;
    if (type === "time" || type === "date") {
      const days = type === "time" ? daysIn(attributes["time-value"]) : this.dayOf(attributes["date-value"]);
      attributes[`${type}-value`] = undefined;
      // What is not written as the standard says is read from the text that the cell shows.
      const clock = { "value-type": "float", value: String(days), "style-name": CLOCK };
      Object.assign(attributes, Number.isFinite(days) ? clock : { "value-type": "string" });
    }
    // The library takes a cell with no paragraph to have no text.
    return tagOf(element, attributes) + (isEmpty ? `${hasValue ? "<text:p></text:p>" : ""}</${element}>` : "");
  }

  /** A date as this spreadsheet would count it. */
  private dayOf(date = ""): number {
    const day = Date.parse(/T[\d:.]+$/.test(date) ? `${date}Z` : date) / MS_PER_DAY - SPREADSHEET_EPOCH;
    return /^\d{4}-\d\d-\d\d(T|Z|$)/.test(date) ? day - (this.from1904 ? DAYS_TO_1904 : 0) : Number.NaN;
  }
}

const countIn = (text = "1"): number => Math.max(1, Math.min(Number.parseInt(text, 10) || 1, 2 ** 31));

/** The length of an ISO 8601 duration such as `-PT00H20M00S`, or NaN. */
function daysIn(duration = ""): number {
  const match = /\d/.test(duration) && DURATION.exec(duration);
  if (!match) return Number.NaN;
  const [days, hours, minutes, seconds] = match.slice(2).map((part) => Number(part ?? 0));
  return (match[1] ? -1 : 1) * (days + (hours + (minutes + seconds / 60) / 60) / 24);
}
