/** Between the library's options and the command's flags, which messages name and the page shows. */
import { refuse } from "../schedule/error.js";
import { demand, duration } from "../schedule/shape.js";
import type { Shift } from "../schedule/types.js";
import { quote } from "../schedule/words.js";
import { type ReadOptions, withLimits } from "./options.js";

/** The flag that stands for an option: `dateOrder` is `--date-order`. */
export const flagOf = (option: string): string =>
  `--${option.replace("columns", "column").replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

/** A fault's path, with an option called by its flag. */
export const asFlag = (path: string): string =>
  path.replace(/^options\.(\w+)(?:\.|\[\d+\]$)?/, (_, option) => `${flagOf(option)} `).trimEnd();

/** Options as they are typed in a shell. */
export function flagsOf(options: object): string {
  const { columns = {}, ...others }: ReadOptions = options;
  const given = Object.entries<unknown>(others).filter(([, value]) => value !== undefined && value !== false);
  return [
    ...Object.entries(columns).map(([field, column]) => `--column ${field}=${shellWord(column)}`),
    ...given.flatMap(([option, values]) =>
      [values].flat().map((value) => flagOf(option) + (value === true ? "" : ` ${shellWord(String(value))}`)),
    ),
  ].join(" ");
}

/**
 * Text as one word of a POSIX shell. Double quotes serve on Windows too, so they are used wherever they are enough.
 * Control characters are spelt out, since a terminal may act on them as they are pasted.
 */
export function shellWord(text: string): string {
  if (/^[\w./:%-]+$/.test(text)) return text;
  if (!/["$`\\!\p{Cc}]/u.test(text)) return `"${text}"`;
  if (!/\p{Cc}/u.test(text)) return `'${text.replaceAll("'", "'\\''")}'`;
  const bytes = (character: string): string => encodeURIComponent(character).replaceAll("%", "\\x");
  return `$'${text.replace(/['\\]/g, "\\$&").replace(/\p{Cc}/gu, bytes)}'`;
}

/** The flags that become a schedule's shift and limits. */
export interface SettingFlags {
  readonly shift?: string;
  readonly shiftStep?: string;
  readonly maxMoved?: number;
}

/** `catalogue` is what the types file holds. */
export function optionsOfFlags(
  flags: SettingFlags,
  catalogue?: Pick<ReadOptions, "types" | "limits">,
): Pick<ReadOptions, "types" | "limits" | "shift"> {
  const { maxMoved: max } = flags;
  const limits = withLimits(catalogue?.limits, max === undefined ? undefined : [{ count: "moved", max }]);
  return { types: catalogue?.types, limits, shift: shiftOf(flags) };
}

function shiftOf({ shift, shiftStep }: SettingFlags): Shift | undefined {
  if (shift === undefined)
    return shiftStep === undefined ? undefined : refuse("--shift-step", "it needs --shift as well.");
  const minutes = demand(duration, shift, "--shift");
  const step =
    shiftStep === undefined ? (minutes % 5 === 0 ? undefined : 1) : demand(duration, shiftStep, "--shift-step");
  if (step === 0 || (step ?? 0) > (minutes || Infinity))
    refuse("--shift-step", `${quote(shiftStep)} must be above zero and no more than --shift.`);
  return { earlier: minutes, later: minutes, ...(step && { step }) };
}
