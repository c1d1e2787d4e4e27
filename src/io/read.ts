/** Tells a file's format from its content, and hands it to that format's reader, which is loaded only then. */
import { HOUR, ONCE } from "../schedule/calendar.js";
import { DURATION_FORMS } from "../schedule/duration.js";
import { Faults, refuse, ScheduleError } from "../schedule/error.js";
import { typesShape } from "../schedule/schema.js";
import { demand, isRecord } from "../schedule/shape.js";
import type { ContainerType, Schedule } from "../schedule/types.js";
import { type ValidSchedule, validate, validateTypes } from "../schedule/validate.js";
import { quote } from "../schedule/words.js";
import { decode, type Input } from "./decode.js";
import { looksLikeGrid, readGrid } from "./grid-file.js";
import {
  type Draft,
  type Format,
  flagOf,
  isBareNumber,
  type Layout,
  optionsShape,
  type Reading,
  type ReadOptions,
} from "./options.js";

export interface Understood extends Partial<Layout> {
  readonly format: Format;
}

export interface ReadResult {
  readonly schedule: Schedule;
  /** Everything that was assumed, rounded, paired or left out. */
  readonly warnings: readonly string[];
  readonly understood: Understood;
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
] as const;

const looksLikeSsim = (text: string): boolean =>
  /^(1AIRLINE STANDARD SCHEDULE|2[UL].{12}\d\d[A-Z]{3}\d{4}[A-Z]{3}|3.{13}\d\d[A-Z]{3}\d{4}[A-Z]{3}\d\d)/m.test(
    text.slice(0, 20_000),
  );
const looksLikeJson = (text: string): boolean => /^\s*(\{|\[\s*[{[\]]|\/[/*])/.test(text);

export async function readAndValidate(
  input: Input,
  given: ReadOptions,
): Promise<ReadResult & { valid: ValidSchedule }> {
  const options = demand(optionsShape, given, "options");
  const reading: Reading = { options, warnings: [] };
  const {
    schedule: drafted,
    format,
    uses,
    layout,
  } = await draftOf(await decode(input, options.name, reading.warnings), reading);
  for (const option of OPTIONS_OF_SOME_FORMATS) {
    const isSet = option === "columns" ? Object.keys(options.columns).length > 0 : options[option] !== undefined;
    if (isSet && !uses.includes(option))
      reading.warnings.push(`${flagOf(option)} does not apply to this file (${format}), and was ignored.`);
  }

  let { delay } = options;
  if (isBareNumber(delay)) {
    if (format !== "grid" && Number(delay) !== 0) refuse("--delay", `${quote(delay)} has no unit. ${DURATION_FORMS}.`);
    delay = Number(delay) * (options.slot ?? HOUR);
  }
  const { types, shift } = given;
  const schedule = {
    ...drafted,
    ...(delay !== undefined && { delay }),
    ...(types && { types }),
    ...(shift && { shift: { ...drafted.shift, ...shift } }),
  };
  const valid = inFile(options.name, () => validate(schedule));
  return { schedule, warnings: reading.warnings, understood: { format, ...layout }, valid };
}

async function draftOf(content: string | Buffer, reading: Reading): Promise<Draft> {
  if (typeof content === "string") {
    if (looksLikeSsim(content)) return (await import("./flights/ssim.js")).readSsim(content, reading);
    if (looksLikeGrid(content)) return readGrid(content, reading);
    if (looksLikeJson(content)) return readJson(content, reading);
  }
  return (await import("./table/schedule-table.js")).readScheduleTable(content, reading);
}

async function readJson(text: string, { options: { name, period } }: Reading): Promise<Draft> {
  const value = (await import("./json.js")).parseJson(text, name);
  if (!isRecord(value))
    refuse(name, 'a JSON schedule is an object, like {"visits": [{"arrive": "22:10", "depart": "01:30"}]}.');
  const schedule = period === undefined ? value : { ...value, period: period === ONCE ? "once" : period };
  return { schedule: schedule as unknown as Schedule, format: "JSON", uses: [] };
}

/** Reads container types from JSON (a list, or an object with `types`), or from a CSV or XLSX table. */
export async function readTypes(
  input: Input,
  given: Pick<ReadOptions, "name" | "sheet"> = {},
): Promise<{ types: ContainerType[]; warnings: string[] }> {
  const options = demand(optionsShape, given, "options");
  const warnings: string[] = [];
  const content = await decode(input, options.name, warnings);
  let types: unknown;
  if (typeof content === "string" && looksLikeJson(content)) {
    const value = (await import("./json.js")).parseJson(content, options.name);
    types = isRecord(value) && "types" in value ? value.types : value;
    if (isRecord(value) && Object.keys(value).length > 1)
      warnings.push(`Only the types were read from ${options.name}.`);
  } else types = await (await import("./table/types-table.js")).readTypesTable(content, { options, warnings });
  inFile(options.name, () => {
    const faults = new Faults();
    validateTypes(demand(typesShape, types, "types"), faults);
    faults.throwIfAny();
  });
  return { types: types as ContainerType[], warnings };
}

/** Runs `work`, and puts the file's name before the path of each fault. */
function inFile<T>(name: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof ScheduleError)) throw error;
    throw new ScheduleError(error.issues.map(({ path, message }) => ({ path: `${name}, ${path}`, message })));
  }
}
