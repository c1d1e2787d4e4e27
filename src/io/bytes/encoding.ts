/** Text from bytes: in the encoding that they are marked with, or the one given, or UTF-8, or else by a guess. */
import { refuse } from "../../schedule/error.js";
import { quote } from "../../schedule/words.js";

export interface Decoding {
  readonly encoding?: string;
  /** How many known words a text has. It decides between guesses, which a short file gives little else to go by. */
  readonly sense?: (text: string) => number;
}

export interface Guess {
  readonly encoding: string;
  readonly runnerUp: string;
}

const WESTERN = "windows-1252";
const CENTRAL = "windows-1250";
const OTHER_SCRIPTS = ["gbk", "shift_jis", "windows-1251", "euc-kr", "big5"];
/** Windows' names for code pages that TextDecoder knows by others. */
const ALIASES = new Map(Object.entries({ cp932: "shift_jis", cp936: "gbk", cp949: "euc-kr", cp950: "big5" }));
const MARKS = Object.entries({
  "\xff\xfe\0\0": "utf-32le",
  "\0\0\xfe\xff": "utf-32be",
  "\xff\xfe": "utf-16le",
  "\xfe\xff": "utf-16be",
  "\xef\xbb\xbf": "utf-8",
});

export async function decode(
  bytes: Uint8Array,
  name: string,
  { encoding, sense }: Decoding,
): Promise<{ text: string; guess?: Guess }> {
  const given = encoding === undefined ? undefined : labelOf(encoding);
  const start = String.fromCharCode(...bytes.subarray(0, 4));
  const marked = MARKS.find(([mark]) => start.startsWith(mark))?.[1];
  const known = marked ?? given ?? unmarkedUtf16(bytes);
  const text = textIn(known ?? "utf-8", bytes);
  if (text !== undefined) return { text };
  if (marked)
    refuse(name, `the file is marked as ${marked.toUpperCase()} but has bytes that are not. Save it again as UTF-8.`);
  if (known)
    refuse(name, `the file is not ${known.toUpperCase()} throughout. Name its code page with --encoding NAME.`);

  const candidates = await guessesFor(bytes.subarray(0, 20_000), bytes, sense);
  for (const candidate of candidates) {
    const guessed = textIn(candidate, bytes);
    const runnerUp = candidate === WESTERN ? CENTRAL : WESTERN;
    if (guessed !== undefined) return { text: guessed, guess: { encoding: candidate, runnerUp } };
  }
  return refuse(name, "the file is not UTF-8. Name its code page with --encoding NAME.");
}

function labelOf(encoding: string): string {
  const label = encoding.trim().toLowerCase();
  if (/^utf-32[lb]e$/.test(label)) return label;
  try {
    return new TextDecoder(ALIASES.get(label) ?? label).encoding;
  } catch {
    return refuse(
      "--encoding",
      `${quote(encoding)} is not a known encoding. Give one like utf-8, windows-1251, gbk or shift_jis.`,
    );
  }
}

/** Undefined if the bytes are not in that encoding. A `sample` may end in the middle of a character. */
function textIn(encoding: string, bytes: Uint8Array, sample = false): string | undefined {
  try {
    if (encoding.startsWith("utf-32")) return utf32(bytes, encoding.endsWith("le"));
    const decoder = new TextDecoder(encoding, { fatal: true });
    if (encoding === "utf-8") return decoder.decode(bytes);
    // Streaming also keeps Node off a shortcut that gets 0x80 to 0x9F of Windows-1252 wrong.
    return decoder.decode(bytes, { stream: true }) + (sample ? "" : decoder.decode());
  } catch {
    return undefined;
  }
}

/** TextDecoder has no UTF-32. */
function utf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  let text = "";
  for (let from = 0; from < bytes.length; from += 4096) {
    const length = Math.min(4096, bytes.length - from) / 4;
    text += String.fromCodePoint(...Array.from({ length }, (_, at) => view.getUint32(from + 4 * at, littleEndian)));
  }
  return text;
}

/** Told by the zero bytes that Latin text has in it. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const sample = bytes.subarray(0, 400);
  const [even, odd] = [0, 1].map(
    (side) => sample.filter((byte, i) => byte === 0 && i % 2 === side).length / sample.length,
  );
  if (odd > 0.3 && even < 0.05) return "utf-16le";
  return even > 0.3 && odd < 0.05 ? "utf-16be" : undefined;
}

/** Code pages, likeliest first. */
async function guessesFor(start: Uint8Array, bytes: Uint8Array, sense: Decoding["sense"]): Promise<string[]> {
  const isHigh = (byte: number): boolean => byte >= 0x80;
  const from = Math.max(0, bytes.findIndex(isHigh) - 100);
  const sample = bytes.subarray(from, from + 20_000);
  // Accents stand alone or in twos among Latin letters, while other scripts come in longer runs.
  const inRuns = sample.filter((_, at) => [0, 1, 2, 3].every((step) => isHigh(sample[at + step]))).length;
  const isLatin = inRuns < 0.1 * sample.filter(isHigh).length;
  const foreign = isLatin
    ? []
    : await detected(sample.filter((byte, at) => isHigh(byte) || isHigh(sample[at - 1]) || isHigh(sample[at - 2])));
  const candidates = [...new Set([...foreign, WESTERN, CENTRAL, "windows-1254", ...OTHER_SCRIPTS])];
  const merits = new Map(candidates.map((name) => [name, sense?.(textIn(name, start, true) ?? "") ?? 0]));
  return candidates.sort((a, b) => (merits.get(b) ?? 0) - (merits.get(a) ?? 0));
}

/** What the library makes of a text's foreign words. The ASCII round them would only make it say Latin. */
async function detected(words: Uint8Array): Promise<string[]> {
  const names = (await import("chardet"))
    .analyse(words)
    .map(({ name }) => name.toLowerCase().replace("gb18030", "gbk"));
  return names.filter((name) => /^(gbk|shift_jis|big5|euc-|koi8|windows-125[1356]|iso-8859-[5-8])/.test(name));
}
