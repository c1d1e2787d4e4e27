/** The reader's messages name the command's flags. For a program, this names the options in their place. */
import { ScheduleError } from "../schedule/error.js";
import type { Doubt } from "./doubts.js";
import { flagOf, flagsOf } from "./flags.js";
import { FILE_OPTIONS, TIME_FORMS } from "./options.js";

const SWITCHES = ["actual", "skipBadRows", "strict"];
const TERMS = ["delay", "types", "aircraft", "lead", "positions", "transfers", "stations"];
const OPTIONS = new Map(
  [...FILE_OPTIONS, ...SWITCHES, ...TERMS, "period", "columns", "accept"].map((option) => [flagOf(option), option]),
);
const WORDS = [...TIME_FORMS, "keep", "skip", "join", "dmy", "mdy", "local", "one", "line"];

/** Quoted text is the user's own, and is passed over. Then come a run of columns, and any other flag with its next word. */
const MENTION =
  /"(?:[^"\\]|\\.)*"|(?<=^|[ (])(?:(--(?:history-)?column \w+=(?:"[^"]*"|\w+)(?: --column \w+=(?:"[^"]*"|\w+))*)|(--[a-z-]+)(?![\w-]|\.\w)(?: ("[^"]*"|[\w-]+))?)/g;

const isPlaceholder = (word: string): boolean => /^(NAME|DATE|FILE|HEADER|DURATION)$/.test(word);
const written = (word: string): string => (isPlaceholder(word) || word.startsWith('"') ? word : `"${word}"`);

/** Tells an option's value from the next word of the sentence. */
const isValue = (option: string, word: string): boolean =>
  option === "hub" || option === "encoding" || option === "accept"
    ? !/^(out|does|gives)$/.test(word)
    : /\d|^[A-Z"]/.test(word) || WORDS.includes(word);

export function inOptions(text: string): string {
  return text.replace(MENTION, (whole, columns?: string, flag?: string, next?: string) => {
    if (columns) {
      const pairs = Array.from(
        columns.matchAll(/(\w+)=("[^"]*"|\w+)/g),
        ([, field, column]) => `${field}: ${written(column)}`,
      );
      return `columns: { ${pairs.join(", ")} }`;
    }
    const option = flag && OPTIONS.get(flag);
    if (!option) return whole;
    const rest = next === undefined ? "" : ` ${next}`;
    if (SWITCHES.includes(option)) return next === "out" ? `options.${option} out` : `${option}: true${rest}`;
    if (next === undefined || !isValue(option, next)) return `options.${option}${rest}`;
    return option === "accept" ? `accept: ["${next}"]` : `${option}: ${written(next)}`;
  });
}

export function doubtInOptions(doubt: Doubt): Doubt {
  const { message, instead } = doubt;
  if (!instead) return { ...doubt, message: inOptions(message) };
  const entries = (record: object): string =>
    Object.entries(record)
      .map(([key, value]) => `${key}: ${typeof value === "object" ? `{ ${entries(value)} }` : JSON.stringify(value)}`)
      .join(", ");
  return { ...doubt, message: inOptions(message.slice(0, -flagsOf(instead).length)) + entries(instead) };
}

/** What `reading` gives, with its warnings, or its refusal, in the words of options. */
export async function worded<T extends { readonly warnings: readonly string[] }>(reading: Promise<T>): Promise<T> {
  try {
    const result = await reading;
    return { ...result, warnings: result.warnings.map(inOptions) };
  } catch (error) {
    if (!(error instanceof ScheduleError)) throw error;
    const pathOf = (path: string): string => {
      const [flag, field] = path.split(" ");
      return OPTIONS.has(flag) ? ["options", OPTIONS.get(flag), field].filter(Boolean).join(".") : path;
    };
    throw new ScheduleError(
      error.issues.map((issue) => ({ ...issue, path: pathOf(issue.path), message: inOptions(issue.message) })),
    );
  }
}
