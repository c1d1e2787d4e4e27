/** Opens a file: tells its format from its content, and takes a table as far as its rows. */
import { refuse, ScheduleError } from "../schedule/error.js";
import { quote } from "../schedule/words.js";
import { type Content, contentOf, type Input } from "./bytes/content.js";
import { folded } from "./cells/text.js";
import { headerScore } from "./columns/header.js";
import { knownWords } from "./columns/hints.js";
import { scheduleVocabulary } from "./columns/sheet.js";
import type { Reading } from "./reading.js";
import type { Table } from "./rows/table.js";
import { tablesOf } from "./rows/tables.js";
import { looksLikeGrid } from "./schedule/grid.js";

export interface TextFile {
  readonly name: string;
  readonly kind: "SSIM" | "grid" | "JSON";
  readonly text: string;
}

export type Opened = TextFile | { readonly name: string; readonly kind: "a table"; readonly tables: readonly Table[] };

const looksLikeSsim = (text: string): boolean =>
  /^(1AIRLINE STANDARD SCHEDULE|2[UL].{12}\d\d[A-Z]{3}\d{4}[A-Z]{3}|3.{13}\d\d[A-Z]{3}\d{4}[A-Z]{3}\d\d)/m.test(
    text.slice(0, 20_000),
  );
const looksLikePath = (text: string): boolean =>
  text.length < 1000 &&
  /^(?:[^\n\r\t,;|{["]*\.[a-z][a-z\d]{1,4}|(?:\.{0,2}\/|~\/|[a-z]:\\|\w+:\/\/)[^\n\r/*][^\n\r]*)\s*$/i.test(text);
export const looksLikeJson = (text: string): boolean => /^\s*(\{|\[\s*[{[\]]|\/[/*])/.test(text);

export async function open(input: Input, name: string, reading: Reading): Promise<Opened> {
  const content = await decoded(input, name, reading);
  if ("text" in content) {
    const { text } = content;
    const kind = looksLikeSsim(text) ? "SSIM" : looksLikeGrid(text) ? "grid" : looksLikeJson(text) ? "JSON" : undefined;
    if (kind) return { name, kind, text };
  }
  const tables = await tablesOf(content, headerScore(scheduleVocabulary(reading.options)), reading);
  return { name, kind: "a table", tables };
}

/** A file's content. If its encoding had to be guessed, that is a warning, and a doubt where it could matter. */
export async function decoded(input: Input, name: string, reading: Reading): Promise<Content> {
  if (typeof input === "string" && looksLikePath(input))
    refuse(
      name,
      `${quote(input)} looks like a file's path or address, and not its content. Read the file first, as with readFileSync(path), and give its bytes.`,
    );
  const { encoding, columns, hub } = reading.options;
  const expected = [...Object.values(columns), hub].map((word) => folded(word ?? "")).filter(Boolean);
  const sense = (text: string): number => {
    const start = text.slice(0, 2000);
    return knownWords(start) + expected.filter((word) => folded(start).includes(word)).length;
  };
  const content = await contentOf(input, name, { encoding, sense });
  if (!("text" in content)) return content;
  if (typeof input !== "string") reading.use("encoding");
  if (content.guess) {
    const { encoding: guessed, runnerUp } = content.guess;
    const said = `${name} is not UTF-8, so it was read as ${guessed.replace("windows", "Windows")}`;
    reading.guesses.push({
      path: name,
      message: `the file is not UTF-8, and was read as ${guessed} by a guess. If that is wrong, name its code page with --encoding NAME.`,
    });
    reading.warn(`${said}. If names look wrong, name its code page with --encoding NAME.`);
    reading.suspect({
      about: "encoding",
      assumed: `${said}, an encoding that --encoding ${guessed} confirms.`,
      otherwise: "In another",
      instead: { encoding: runnerUp },
    });
  }
  return content;
}

/** Runs `work`. A refusal also says which encodings were guessed, since a wrong guess may be its cause. */
export async function owningGuesses<T>(reading: Reading, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof ScheduleError) || reading.guesses.length === 0) throw error;
    throw new ScheduleError([...error.issues.toSpliced(18, error.issues.length - 19), reading.guesses[0]]);
  }
}

/** Runs `work`, and puts the file's name before the path of each fault. */
export function inFile<T>(name: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof ScheduleError)) throw error;
    throw new ScheduleError(error.issues.map(({ path, message }) => ({ path: `${name}, ${path}`, message })));
  }
}
