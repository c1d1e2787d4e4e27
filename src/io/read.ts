/**
 * The one path that every file takes. Each folder is a stage, and imports only from those before it:
 *
 *     bytes → rows → cells → columns → records → dates → movements → stays → schedule
 *
 * SSIM joins at records. JSON and grids are schedules already.
 */
import { HOUR } from "../schedule/calendar.js";
import { DURATION_FORMS } from "../schedule/duration.js";
import { refuse, ScheduleError } from "../schedule/error.js";
import { demand } from "../schedule/shape.js";
import type { Schedule } from "../schedule/types.js";
import { type ValidSchedule, validate } from "../schedule/validate.js";
import { list, quote } from "../schedule/words.js";
import type { Input } from "./bytes/content.js";
import type { Layout } from "./columns/assignment.js";
import { type Doubt, weigh } from "./doubts.js";
import { type Draft, draftOfSsim, draftOfTables } from "./draft.js";
import { inFile, type Opened, open, owningGuesses } from "./open.js";
import { flagOf, type Given, isBareNumber, optionsShape, type ReadOptions } from "./options.js";
import { Reading } from "./reading.js";
import { scheduleOf } from "./schedule/from-stays.js";
import { readGrid } from "./schedule/grid.js";

export interface Understood extends Partial<Layout> {
  readonly format: Draft["format"] | "grid" | "JSON";
  /** Each table, where several were read. The other fields then describe the first. */
  readonly tables?: readonly (Layout & { readonly file: string })[];
}

export interface ReadResult {
  readonly schedule: Schedule;
  /** Everything that was assumed, rounded, paired or left out. */
  readonly warnings: readonly string[];
  readonly understood: Understood;
  /** The choices that were made where another reading is plausible and may give another peak. */
  readonly doubts: readonly Doubt[];
}

export interface FullResult extends ReadResult {
  readonly valid: ValidSchedule;
  /** Those of the warnings that are plain accounting. */
  readonly notes: readonly string[];
}

const OPTIONS_OF_SOME_FORMATS = [
  "columns",
  "sheet",
  "dateOrder",
  "slot",
  "hub",
  "week",
  "defaultStay",
  "maxStay",
  "encoding",
  "times",
  "hiddenRows",
  "cancelled",
  "trucks",
  "repeats",
] as const;

export async function readAndValidate(input: Input | readonly Input[], given: ReadOptions): Promise<FullResult> {
  const inputs: readonly Input[] = Array.isArray(input) ? input : [input];
  const checked = demand(optionsShape, given, "options");
  const names = namesOf(inputs.length, checked);
  const reading = new Reading({ ...checked, name: list(names) });
  const { options } = reading;
  const openAll = (attempt: Reading): Promise<Opened[]> =>
    Promise.all(inputs.map((each, at) => open(each, names[at], attempt)));

  return owningGuesses(reading, async () => {
    const files = await openAll(reading);
    const draft = draftOf(files, reading);
    const understood = understoodOf(draft, files[0]);
    const schedule = withSettings(
      draft ? written(draft) : await readWhole(files[0], reading),
      understood,
      given,
      options,
    );
    const valid = inFile(options.name, () => validate(schedule));
    warnOfUnused(reading, understood);

    const reread = async (instead: ReadOptions): Promise<Draft["timetable"]> => {
      const merged = { ...given, ...instead, columns: { ...given.columns, ...instead.columns } };
      const attempt = new Reading({ ...demand(optionsShape, merged, "options"), name: options.name });
      return (
        draftOf(instead.encoding ? await openAll(attempt) : files, attempt) ?? refuse(options.name, "it is no table.")
      ).timetable;
    };
    const size = files.reduce((sum, file) => sum + sizeOf(file), valid.arrivals.length);
    const doubts = draft
      ? await weigh(reading.suspicions, { timetable: draft.timetable, delay: valid.delay, size, reread })
      : [];
    if (options.strict && doubts.length > 0)
      throw new ScheduleError(doubts.map(({ message }) => ({ path: "--strict", message })));
    return { schedule, warnings: reading.warnings, understood, doubts, valid, notes: reading.notes };
  });
}

function namesOf(count: number, { name, names }: Given): readonly string[] {
  if (count === 0) refuse(name, "the list of files is empty. Give one or more.");
  if (names && names.length !== count)
    refuse("options.names", `it has ${names.length} for ${count} files. Give each file one.`);
  return names ?? Array.from({ length: count }, (_, at) => (count === 1 ? name : `${name} ${at + 1}`));
}

/** About how many rows or records a file has. */
const sizeOf = (file: Opened): number =>
  file.kind === "tables" ? file.tables.reduce((sum, { rows }) => sum + rows.length, 0) : file.text.length / 200;

/** Undefined for a file that is a whole schedule already. */
function draftOf(files: readonly Opened[], reading: Reading): Draft | undefined {
  if (files.every((file) => file.kind === "tables"))
    return draftOfTables(
      files.map(({ tables }) => tables),
      reading,
    );
  if (files.every((file) => file.kind === "SSIM")) return draftOfSsim(files as (Opened & { text: string })[], reading);
  if (files.length === 1) return undefined;
  const kinds = files.map(
    ({ name, kind }) => `${name} is ${{ tables: "a table", grid: "a grid", SSIM: "SSIM", JSON: "JSON" }[kind]}`,
  );
  return refuse(reading.options.name, `only tables, or SSIM files, can be read together, and ${list(kinds)}.`);
}

function written({ timetable, types }: Draft): Schedule {
  return { ...scheduleOf(timetable), ...(types.length > 0 && { types: types.map((id) => ({ id })) }) };
}

async function readWhole(file: Opened, reading: Reading): Promise<Schedule> {
  const { text, name } = file as Opened & { text: string };
  if (file.kind === "JSON") return (await import("./schedule/json.js")).readJson(text, name, reading.options.period);
  reading.use("slot");
  return readGrid(text, name, reading.options);
}

function understoodOf(draft: Draft | undefined, { kind }: Opened): Understood {
  if (!draft) return { format: kind === "grid" ? kind : "JSON" };
  const { format, layouts } = draft;
  const { file: _, ...first } = layouts[0] ?? { file: "" };
  return { format, ...first, ...(layouts.length > 1 && { tables: layouts }) };
}

/** The options that replace what the file says. */
function withSettings(
  schedule: Schedule,
  { format }: Understood,
  { types, shift }: ReadOptions,
  options: Given,
): Schedule {
  let { delay } = options;
  if (isBareNumber(delay)) {
    if (format !== "grid" && Number(delay) !== 0) refuse("--delay", `${quote(delay)} has no unit. ${DURATION_FORMS}.`);
    delay = Number(delay) * (options.slot ?? HOUR);
  }
  return {
    ...schedule,
    ...(delay !== undefined && { delay }),
    ...(types && { types }),
    ...(shift && { shift: { ...schedule.shift, ...shift } }),
  };
}

function warnOfUnused(reading: Reading, { format }: Understood): void {
  const { options, used } = reading;
  for (const option of OPTIONS_OF_SOME_FORMATS) {
    const isSet = option === "columns" ? Object.keys(options.columns).length > 0 : options[option] !== undefined;
    if (isSet && !used.has(option))
      reading.warn(`${flagOf(option)} does not apply to this file (${format}), and was ignored.`);
  }
}
