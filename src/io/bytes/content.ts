/** From a file's bytes to its text, or to the news that it is a workbook or something that we do not read. */
import { refuse } from "../../schedule/error.js";
import { numeral, quote } from "../../schedule/words.js";
import { type Decoding, decode, type Guess } from "./encoding.js";

/** A plan of the most stops is larger than any schedule's file. */
export const MOST_MEGABYTES = { schedule: 256, plan: 500 };
/** Of a table, empty ones included. Each takes far more memory than its few bytes in the file. */
export const MOST_CELLS = 40_000_000;

export const ACCEPTED = "Give a CSV, TSV, XLSX, XLS or ODS table, an SSIM file, a JSON schedule or a grid";

export type Input = string | Uint8Array | ArrayBuffer;

export type Content =
  | { readonly name: string; readonly text: string; readonly guess?: Guess }
  | { readonly name: string; readonly workbook: Uint8Array; readonly zipped: boolean };

const ZIP = ["PK\x03\x04", "PK\x05\x06"];
const OLD_WORKBOOK = "\xd0\xcf\x11\xe0";

const OTHER_KINDS: readonly [start: RegExp, kind: string][] = [
  [/^%PDF/, "a PDF"],
  // biome-ignore lint/suspicious/noControlCharactersInRegex: these are the format's magic bytes
  [/^\x1f\x8b/, "a gzip archive. Unpack it first"],
  [/^(\x89PNG|\xff\xd8\xff|GIF8[79]a)/, "an image"],
  [/^\{\\rtf/, "an RTF document"],
  [
    /^(\xef\xbb\xbf)?\s*<(\?xml|!doctype|html|table)/i,
    "an XML or HTML page, whatever its name. Open it and save it as .xlsx or CSV",
  ],
];

/** The message's type on a line of its own, after any address lines, and then its season. */
const SLOT_MESSAGE =
  /^(SIR|SCR|SAL|SMA|SHL|SAQ|WCR|WIR|GCR) *[\r\n]+(\/.*[\r\n]+)?([SW]\d\d|\d\d[A-Z]{3}|[A-Z]{4}) *$/m;

export function checkSize(name: string, bytes: number, megabytes: number): void {
  if (bytes > megabytes * 2 ** 20) refuse(name, `the file is larger than the limit of ${megabytes} MB.`);
}

export async function contentOf(
  input: Input,
  name: string,
  { megabytes = MOST_MEGABYTES.schedule, ...decoding }: Decoding & { megabytes?: number } = {},
): Promise<Content> {
  const given = typeof input === "string" ? input : bytesOf(input, name);
  checkSize(name, given.length, megabytes);
  const start = typeof given === "string" ? given.slice(0, 200) : String.fromCharCode(...given.subarray(0, 200));
  const zipped = ZIP.includes(start.slice(0, 4));
  if (typeof given !== "string" && (zipped || start.startsWith(OLD_WORKBOOK))) return { name, workbook: given, zipped };
  const kind = OTHER_KINDS.find(([pattern]) => pattern.test(start))?.[1];
  if (kind) refuse(name, `this is ${kind}. ${ACCEPTED}.`);

  const { text, guess } = typeof given === "string" ? { text: given } : await decode(given, name, decoding);
  const slots = SLOT_MESSAGE.exec(text.slice(0, 1000));
  if (slots) refuse(name, `this is a slot message (${slots[1]}), which is not supported. ${ACCEPTED}.`);
  return { name, text: unpadded(text, name), guess };
}

function bytesOf(input: unknown, name: string): Uint8Array {
  if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  if (input instanceof ArrayBuffer) return new Uint8Array(input);
  return refuse(name, `${quote(input)} is not a file's content. Give its bytes or its text.`);
}

/** Old exports end with Ctrl-Z or pad with NUL. */
function unpadded(decoded: string, name: string): string {
  let end = decoded.length;
  while (end > 0 && "\x1a\0".includes(decoded[end - 1])) end--;
  const text = decoded.slice(0, end).replace(/^\ufeff+/, "");
  const nul = text.indexOf("\0");
  if (nul >= 0)
    refuse(
      name,
      `character ${numeral(nul + 1)} is a NUL, so this is damaged text or a binary file of an unknown kind. ${ACCEPTED}.`,
    );
  if (text.trim() === "") refuse(name, `the file is empty. ${ACCEPTED}.`);
  return text;
}

/** Each line of a text with its number from 1, whatever its line ends. */
export function* linesOf(text: string): Generator<[line: string, number: number]> {
  let number = 0;
  for (const [, line] of text.matchAll(/([^\r\n]*)(?:\r\n|\r|\n|$)/g)) yield [line, ++number];
}
