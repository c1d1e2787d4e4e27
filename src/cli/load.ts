/** From the command's flags to a schedule. */

import { contentOf, MOST_MEGABYTES } from "../io/bytes/content.js";
import type { Layout } from "../io/columns/assignment.js";
import { withAcceptance } from "../io/doubts.js";
import { optionsOfFlags, type SettingFlags } from "../io/flags.js";
import { FILE_OPTIONS, type ReadOptions } from "../io/options.js";
import { type FullResult, readAndValidate } from "../io/read.js";
import { readTypes } from "../io/read-types.js";
import { looksLikeSmptsp, readSmptsp } from "../io/smptsp.js";
import type { Plan } from "../plan/types.js";
import { describeSchedule } from "../report/summary.js";
import { refuse } from "../schedule/error.js";
import { list, quote } from "../schedule/words.js";
import { nameOf, readBytes } from "./files.js";
import { ListFiles, loadList } from "./load-lists.js";
import { warn } from "./terminal.js";

export interface ReadFlags
  extends SettingFlags,
    Omit<ReadOptions, "name" | "names" | "types" | "aircraft" | "limits" | "shift" | "columns"> {
  readonly types?: string;
  readonly aircraft?: string;
  readonly column?: readonly string[];
}

export interface Loaded extends FullResult {
  readonly names: readonly string[];
  /** Where the file was in another than the one `understood`. */
  readonly format?: string;
}

/** The flags that are read options as they stand. */
const PASSED_ON = ["period", "delay", "actual", "skipBadRows", "accept", "strict", ...FILE_OPTIONS] as const;

/** Prints the warnings as it goes, but for the plain accounting, which `describe` gives. `usedElsewhere` are the options that another file had a use for. */
export async function load(
  paths: readonly string[],
  flags: ReadFlags,
  usedElsewhere?: ReadonlySet<string>,
): Promise<Loaded> {
  refuseTwice(paths);
  const options = readOptionsOf(flags);
  const lists = new ListFiles(paths, flags);
  const catalogue = flags.types === undefined ? undefined : await loadList(flags.types, flags, readTypes);
  const aircraft = await lists.read("aircraft");
  const names = paths.map(nameOf);
  const inputs = await Promise.all(paths.map((path) => readBytes(path)));
  const roster = inputs.length === 1 && looksLikeSmptsp(inputs[0]) && (await asJson(inputs[0], names[0], flags));
  const result = await lists.placingFaults(() =>
    readAndValidate(
      roster ? [roster] : inputs,
      { ...options, ...optionsOfFlags(flags, catalogue), aircraft, names },
      usedElsewhere,
    ),
  );
  const warnings = [...(catalogue?.warnings ?? []), ...lists.warnings, ...result.warnings];
  if (flags.maxMoved !== undefined && !result.valid.terms.some(({ shift }) => shift))
    warnings.push("--max-moved has no effect, since no visit may move. Give --shift as well.");
  warnOf(warnings, result.notes);
  return { ...result, warnings, names, ...(roster && { format: "shift minimisation" }) };
}

/** A shift-minimisation instance as a JSON schedule, to which the flags then apply as to any other. */
async function asJson(bytes: Uint8Array, name: string, { encoding }: ReadFlags): Promise<string> {
  const content = await contentOf(bytes, name, { encoding });
  return JSON.stringify(readSmptsp("text" in content ? content.text : "", name));
}

export function refuseTwice(paths: readonly string[]): void {
  const twice = paths.find((path, index) => paths.indexOf(path) < index);
  if (twice !== undefined)
    refuse(nameOf(twice), "it is given twice, which would count every visit twice. Give it once.");
}

export const readOptionsOf = (flags: ReadFlags): Omit<ReadOptions, "types"> => ({
  ...Object.fromEntries(PASSED_ON.map((option) => [option, flags[option]])),
  columns: columnsOf(flags.column, "--column"),
});

/** A schedule and its history may be one file, with the same warnings. */
const warned = new Set<string>();

export function warnOf(warnings: readonly string[], notes: readonly string[]): void {
  const fresh = warnings.filter((warning) => !notes.includes(warning) && !warned.has(warning));
  for (const warning of fresh) warned.add(warning);
  warn(fresh.map((warning) => `Warning: ${warning}`));
}

/** A plan as its file has it, not yet checked. */
export async function loadPlan(path: string): Promise<Plan> {
  const name = nameOf(path);
  const content = await contentOf(await readBytes(path, MOST_MEGABYTES.plan), name, { megabytes: MOST_MEGABYTES.plan });
  if (!("text" in content) || !/^\s*\{/.test(content.text))
    refuse(name, "this is not a plan in JSON. Write one with freight FILE --json.");
  return (await import("../io/schedule/json.js")).parseJson(content.text, name) as Plan;
}

export function columnsOf(column: readonly string[] | undefined, flag: string): Record<string, string> {
  const pairs = (column ?? []).map((text): [string, string] => {
    const at = text.indexOf("=");
    return at > 0
      ? [text.slice(0, at).trim(), text.slice(at + 1)]
      : refuse(flag, `${quote(text)} is not FIELD=HEADER. Write it like arrive=STA or depart=D.`);
  });
  const twice = pairs.find(([field], index) => pairs.findIndex(([other]) => other === field) < index);
  return twice ? refuse(flag, `${quote(twice[0])} is given twice. Keep one.`) : Object.fromEntries(pairs);
}

/** The doubts, as they stand beside an answer. One with no flag to give either way says how to accept it. */
export const checks = ({ doubts }: Pick<Loaded, "doubts">): string[] =>
  doubts.map((doubt) => `Check: ${doubt.instead ? doubt.message : withAcceptance(doubt)}`);

/** What was understood of the files, and the notes on them. */
export function describe(loaded: Loaded): string[] {
  const { valid } = loaded;
  return describeFiles(loaded, describeSchedule(valid));
}

/** `found` is what the files came to. */
export function describeFiles(
  { names, understood, notes, format = understood.format }: Pick<Loaded, "names" | "understood" | "notes" | "format">,
  found: string,
): string[] {
  const { tables } = understood;
  const where = [format, ...(tables ? [] : placeIn(understood))].join(", ");
  const columns = tables
    ? tables.map((table) => `Columns of ${[table.file, ...placeIn(table)].join(", ")}: ${columnsIn(table)}`)
    : understood.columns
      ? [`Columns: ${columnsIn(understood)}`]
      : [];
  return [`Read ${list(names)} (${where}): ${found}`, ...columns, ...notes.map((note) => `Note: ${note}`)];
}

function placeIn({ sheet, headerRow = 1 }: Partial<Layout>): string[] {
  return [
    ...(sheet === undefined ? [] : [`sheet ${quote(sheet)}`]),
    ...(headerRow > 1 ? [`header in row ${headerRow}`] : []),
  ];
}

function columnsIn({ columns = {}, ignored = [] }: Partial<Layout>): string {
  const read = Object.entries(columns).map(([field, title]) => `${field} = ${quote(title)}`);
  return read.join(", ") + (ignored.length > 0 ? `; not read: ${list(ignored.map(quote), { most: 8 })}` : "");
}
