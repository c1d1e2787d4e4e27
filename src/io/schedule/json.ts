import { type ParseError, printParseErrorCode, visit } from "jsonc-parser";
import { ONCE } from "../../schedule/calendar.js";
import { Faults, refuse } from "../../schedule/error.js";
import { isRecord } from "../../schedule/shape.js";
import { numeral, quote } from "../../schedule/words.js";

/** Room for the largest schedule or plan, and a guard against text that takes far more memory than bytes. */
const MOST_VALUES = 60_000_000;
/** The parser that explains a fault calls itself for each level. A schedule has six. */
const MOST_DEPTH = 100;

/** Not yet validated. `form` ends a sentence that starts with "a JSON". */
export function readJson(
  text: string,
  name: string,
  period: number | undefined,
  form: string,
): Record<string, unknown> {
  const value = parseJson(text, name);
  if (!isRecord(value)) refuse(name, `a JSON ${form}.`);
  return period === undefined ? value : { ...value, period: period === ONCE ? "once" : period };
}

/** Parses strict JSON. A syntax error says where it is, and a repeated key is refused, since one value would be lost. */
export function parseJson(text: string, name: string): unknown {
  const { keys, values } = census(text);
  if (values > MOST_VALUES) refuse(name, `the JSON has more than the limit of ${numeral(MOST_VALUES)} values.`);
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    explain(text, name);
    refuse(name, "this is not valid JSON.");
  }
  if (keys !== keysKept(value)) explain(text, name);
  return value;
}

/** Counts by the punctuation outside strings. An object or a list counts as several values, for the memory it takes. */
function census(text: string): { keys: number; values: number } {
  let keys = 0;
  let values = 0;
  for (let at = 0, inString = false; at < text.length; at++) {
    const character = text[at];
    if (character === '"') inString = !inString;
    else if (character === "\\") at++;
    else if (inString) continue;
    else if (character === ":") keys++;
    else if (character === ",") values++;
    else if (character === "{" || character === "[") values += 3;
  }
  return { keys, values };
}

function keysKept(value: unknown): number {
  let count = 0;
  for (const pending = [value]; pending.length > 0; ) {
    const item = pending.pop();
    if (typeof item !== "object" || item === null) continue;
    const members = Object.values(item);
    if (!Array.isArray(item)) count += members.length;
    for (const member of members) if (typeof member === "object") pending.push(member);
  }
  return count;
}

/** The slow second reading, only for text that is known to have a fault. */
function explain(text: string, name: string): void {
  const faults = new Faults();
  const open: Set<string>[] = [];
  const place = (line: number, column: number): string => `${name}, line ${line + 1}, column ${column + 1}`;
  const onError = (code: ParseError["error"], offset: number, _: number, line: number, column: number): void => {
    const problem = printParseErrorCode(code)
      .replace(/\B[A-Z]/g, " $&")
      .toLowerCase();
    const found = offset < text.length ? quote(text.slice(offset, offset + 20)) : "the end of the file";
    refuse(
      place(line, column),
      `not valid JSON at ${found}: ${problem}. JSON has double quotes, no comments and no comma after a last item.`,
    );
  };
  let depth = 0;
  const enter = (_offset: number, _length: number, line: number, column: number): void => {
    if (++depth > MOST_DEPTH) refuse(place(line, column), "the JSON is nested too deeply to be a schedule or a plan.");
  };
  visit(
    text,
    {
      onError,
      onArrayBegin: enter,
      onArrayEnd: () => void depth--,
      onObjectBegin(offset, length, line, column) {
        enter(offset, length, line, column);
        open.push(new Set());
      },
      onObjectEnd() {
        depth--;
        open.pop();
      },
      onObjectProperty(key, _offset, _length, line, column) {
        if (open.at(-1)?.has(key)) faults.add(place(line, column), `${quote(key)} is given twice. Keep one.`);
        open.at(-1)?.add(key);
      },
    },
    { disallowComments: true },
  );
  faults.throwIfAny();
}
