/** From a file's bytes to its text, or to the news that it is a workbook or something that we do not read. */
import { refuse } from "../schedule/error.js";
import { numeral, quote } from "../schedule/words.js";

/** A plan of the most stops is larger than any schedule's file. */
export const MOST_MEGABYTES = { schedule: 256, plan: 500 };
/** Of a table, empty ones included. Each takes far more memory than its few bytes in the file. */
export const MOST_CELLS = 40_000_000;

export const ACCEPTED = "Give a CSV, TSV or XLSX table, an SSIM file, a JSON schedule or a grid";

export type Input = string | Uint8Array | ArrayBuffer;

const OTHER_KINDS: readonly [start: RegExp, kind: string][] = [
  [/^%PDF/, "a PDF"],
  // biome-ignore lint/suspicious/noControlCharactersInRegex: these are the format's magic bytes
  [/^\xd0\xcf\x11\xe0/, "an old .xls workbook, or one with a password. Save it as .xlsx without one"],
  // biome-ignore lint/suspicious/noControlCharactersInRegex: these are the format's magic bytes
  [/^\x1f\x8b/, "a gzip archive. Unpack it first"],
  [/^(\x89PNG|\xff\xd8\xff|GIF8[79]a)/, "an image"],
  [/^\{\\rtf/, "an RTF document"],
  [
    /^(\xef\xbb\xbf)?\s*<(\?xml|!doctype|html|table)/i,
    "an XML or HTML page, whatever its name. Open it and save it as .xlsx or CSV",
  ],
];

export function checkSize(name: string, bytes: number, megabytes: number): void {
  if (bytes > megabytes * 2 ** 20) refuse(name, `the file is larger than the limit of ${megabytes} MB.`);
}

/** The text of a file, or its bytes if it is a zip archive, as a workbook is. */
export async function decode(
  input: Input,
  name: string,
  warnings: string[],
  megabytes = MOST_MEGABYTES.schedule,
): Promise<string | Buffer> {
  const bytes = typeof input === "string" ? undefined : bufferOf(input, name);
  checkSize(name, (bytes ?? (input as string)).length, megabytes);
  const start = bytes?.toString("latin1", 0, 200) ?? (input as string).slice(0, 200);
  if (bytes && (start.startsWith("PK\x03\x04") || start.startsWith("PK\x05\x06"))) return bytes;
  const kind = OTHER_KINDS.find(([pattern]) => pattern.test(start))?.[1];
  if (kind) refuse(name, `this is ${kind}. ${ACCEPTED}.`);

  const decoded = bytes ? await textOf(bytes, name, warnings) : (input as string);
  // Old exports end with Ctrl-Z or pad with NUL.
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

function bufferOf(input: unknown, name: string): Buffer {
  if (ArrayBuffer.isView(input)) return Buffer.from(input.buffer, input.byteOffset, input.byteLength);
  if (input instanceof ArrayBuffer) return Buffer.from(input);
  return refuse(name, `${quote(input)} is not a file's content. Give its bytes or its text.`);
}

async function textOf(bytes: Buffer, name: string, warnings: string[]): Promise<string> {
  const wide = wideEncodingOf(bytes);
  if (!wide) {
    try {
      return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
    } catch {
      const marked = bytes.toString("latin1", 0, 3) === "\xef\xbb\xbf";
      if (marked) refuse(name, "the file is marked as UTF-8 but has bytes that are not. Save it again as UTF-8.");
      warnings.push(`${name} is not UTF-8, so it was read as Windows-1252. If names look wrong, save it as UTF-8.`);
    }
  }
  // Node 20's own TextDecoder gets 0x80 to 0x9F of Windows-1252 wrong.
  const { default: iconv } = await import("iconv-lite");
  return iconv.decode(bytes, wide ?? "windows-1252");
}

/** UTF-16 or UTF-32, by its byte-order mark or by the zero bytes that Latin text has in it. */
function wideEncodingOf(bytes: Buffer): "utf-16le" | "utf-16be" | "utf-32le" | "utf-32be" | undefined {
  const start = bytes.toString("hex", 0, 4);
  if (start === "fffe0000") return "utf-32le";
  if (start === "0000feff") return "utf-32be";
  if (start.startsWith("fffe")) return "utf-16le";
  if (start.startsWith("feff")) return "utf-16be";
  const sample = bytes.subarray(0, 400);
  const [even, odd] = [0, 1].map(
    (side) => sample.filter((byte, i) => byte === 0 && i % 2 === side).length / sample.length,
  );
  if (odd > 0.3 && even < 0.05) return "utf-16le";
  return even > 0.3 && odd < 0.05 ? "utf-16be" : undefined;
}

/** Each line of a text with its number from 1, whatever its line ends. */
export function* linesOf(text: string): Generator<[line: string, number: number]> {
  let number = 0;
  for (const [, line] of text.matchAll(/([^\r\n]*)(?:\r\n|\r|\n|$)/g)) yield [line, ++number];
}
