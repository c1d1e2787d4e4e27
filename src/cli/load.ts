/** From the command's flags to a schedule. */
import type { ReadOptions } from "../io/options.js";
import { type ReadResult, readAndValidate, readTypes } from "../io/read.js";
import { describeVisits } from "../report/summary.js";
import { ONCE } from "../schedule/calendar.js";
import { refuse } from "../schedule/error.js";
import { demand, duration } from "../schedule/shape.js";
import type { Shift } from "../schedule/types.js";
import type { ValidSchedule } from "../schedule/validate.js";
import { list, quote } from "../schedule/words.js";
import { nameOf, readBytes } from "./files.js";
import { warn } from "./terminal.js";

export interface ReadFlags extends Omit<ReadOptions, "name" | "types" | "shift" | "columns"> {
  readonly types?: string;
  readonly shift?: string;
  readonly shiftStep?: string;
  readonly column?: readonly string[];
}

export interface Loaded extends ReadResult {
  readonly name: string;
  readonly valid: ValidSchedule;
}

/** Prints the warnings as it goes. */
export async function load(path: string, flags: ReadFlags): Promise<Loaded> {
  if (path === "-" && flags.types === "-") refuse("--types", "standard input already has the schedule. Give a file.");
  const { period, delay, sheet, dateOrder, slot, hub, week, defaultStay, maxStay } = flags;
  const options = {
    period,
    delay,
    sheet,
    dateOrder,
    slot,
    hub,
    week,
    defaultStay,
    maxStay,
    shift: shiftOf(flags),
    columns: columnsOf(flags),
  };
  const catalogue =
    flags.types === undefined
      ? undefined
      : await readTypes(await readBytes(flags.types), { name: nameOf(flags.types) });
  const name = nameOf(path);
  const result = await readAndValidate(await readBytes(path), { ...options, name, types: catalogue?.types });
  const warnings = [...(catalogue?.warnings ?? []), ...result.warnings];
  warn(warnings.map((warning) => `Warning: ${warning}`));
  return { ...result, warnings, name };
}

function shiftOf({ shift, shiftStep }: ReadFlags): Shift | undefined {
  if (shift === undefined)
    return shiftStep === undefined ? undefined : refuse("--shift-step", "it needs --shift as well.");
  const minutes = demand(duration, shift, "--shift");
  const step =
    shiftStep === undefined ? (minutes % 5 === 0 ? undefined : 1) : demand(duration, shiftStep, "--shift-step");
  if (step === 0 || (step ?? 0) > (minutes || Infinity))
    refuse("--shift-step", `${quote(shiftStep)} must be above zero and no more than --shift.`);
  return { earlier: minutes, later: minutes, ...(step && { step }) };
}

function columnsOf({ column = [] }: ReadFlags): Record<string, string> {
  const pairs = column.map((text): [string, string] => {
    const at = text.indexOf("=");
    return at > 0
      ? [text.slice(0, at).trim(), text.slice(at + 1)]
      : refuse("--column", `${quote(text)} is not FIELD=HEADER. Write it like arrive=STA or depart=D.`);
  });
  const twice = pairs.find(([field], index) => pairs.findIndex(([other]) => other === field) < index);
  return twice ? refuse("--column", `${quote(twice[0])} is given twice. Keep one.`) : Object.fromEntries(pairs);
}

/** What was understood of the file. */
export function describe({
  name,
  valid,
  understood: { format, sheet, headerRow = 1, columns, ignored = [] },
}: Loaded): string[] {
  const where = [
    format,
    sheet !== undefined && `sheet ${quote(sheet)}`,
    headerRow > 1 && `header in row ${headerRow}`,
  ].filter(Boolean);
  const read = Object.entries(columns ?? {}).map(([field, title]) => `${field} = ${quote(title)}`);
  const unread = ignored.length > 0 ? `; not read: ${list(ignored.map(quote), { most: 8 })}` : "";
  return [
    `Read ${name} (${where.join(", ")}): ${describeVisits(valid)}${valid.period === ONCE ? ", once" : ""}`,
    ...(columns ? [`Columns: ${read.join(", ")}${unread}`] : []),
  ];
}
