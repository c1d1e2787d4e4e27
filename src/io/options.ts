import * as v from "valibot";
import { dayNumber } from "../schedule/calendar.js";
import { limitsShape, shiftShape, typesShape } from "../schedule/schema.js";
import {
  duration,
  isRecord,
  matching,
  name,
  oneOf,
  parsed,
  period,
  positiveDuration,
  record,
  whole,
} from "../schedule/shape.js";
import type { ContainerType, Duration, Limit, Schedule, Shift } from "../schedule/types.js";

export const FIELDS = [
  "id",
  "arrive",
  "depart",
  "arriveDate",
  "departDate",
  "days",
  "quantity",
  "delay",
  "types",
  "dropCost",
  "positions",
  "price",
  "origin",
  "destination",
  "tail",
  "aircraft",
  "airline",
  "validFrom",
  "validTo",
  "year",
  "month",
  "day",
  "dayOffset",
  "departOffset",
  "duration",
  "departZone",
  "arriveZone",
  "direction",
  "time",
  "station",
  "elapsed",
  "cancelled",
  "actualArrive",
  "actualDepart",
  "actualTime",
  "arriveLate",
  "departLate",
  "late",
] as const;

export type Field = (typeof FIELDS)[number];

/** For each scheduled time, the fields that say how it went. They are read only for a history, or with `actual`. */
export const FLOWN_FIELDS = {
  arrive: { actual: "actualArrive", lateness: "arriveLate" },
  depart: { actual: "actualDepart", lateness: "departLate" },
  time: { actual: "actualTime", lateness: "late" },
} as const;

/** What a doubt can be about. */
export const DECISIONS = [
  "encoding",
  "quotes",
  "files",
  "times",
  "dates",
  "date-order",
  "days",
  "offsets",
  "clocks",
  "period",
  "route",
  "direction",
  "station",
  "delay",
  "hidden-rows",
  "cancelled",
  "trucks",
  "repeats",
  "pairing",
  "tails",
  "default-stay",
  "parking",
  "whole-days",
  "overlaps",
  "long-stays",
] as const;

export type Decision = (typeof DECISIONS)[number];

/** What a number in a column of times can be. */
export const TIME_FORMS = ["clock", "minutes", "hours", "days", "unix"] as const;

/** What one type of aircraft carries in one type of container. */
export interface AircraftLoad {
  /** As the file's rows name it, in any case. `"*"` stands for every aircraft that is not listed. */
  readonly aircraft: string;
  /** The id of a type of container. @default any */
  readonly type?: string;
  /** Units of load; may be 0. @default 1 */
  readonly quantity?: number;
  /** Room on board, which only a network has a use for. */
  readonly positions?: number;
}

export interface ReadOptions {
  /** The file's name, for messages. The format is told from the content. @default "input" */
  readonly name?: string;
  /** The names of several files, in their order. @default "input 1", "input 2"… */
  readonly names?: readonly string[];
  /** @default "once" for dates, "week" for weekdays, otherwise "day" */
  readonly period?: Schedule["period"];
  /** Replaces the file's delay. A number is minutes. For a grid, text of digits alone (`"2"`) counts slots. */
  readonly delay?: Duration;
  /** Replaces the file's types. */
  readonly types?: readonly ContainerType[];
  /** Loads for the rows that have none of their own. An aircraft with two types makes two visits, or two flights. */
  readonly aircraft?: readonly AircraftLoad[];
  /** Added to the file's limits. One replaces any with its id, and one on visits moved replaces any other on those. */
  readonly limits?: readonly Limit[];
  /** Replaces those fields of the file's shift that it gives. A window replaces listed moves, and they a window. */
  readonly shift?: Shift;
  /** For each field, its column's header or letter. `""` means that no column holds it. */
  readonly columns?: Readonly<Partial<Record<Field, string>>>;
  /** @default the one visible sheet that has a schedule, or the two with its arrivals and departures */
  readonly sheet?: string;
  /** Needed only where the file's dates fit both orders. */
  readonly dateOrder?: "dmy" | "mdy";
  /** The length of a grid's slot. @default "1h" */
  readonly slot?: Duration;
  /** The station whose visits to take from a flight list or an SSIM file. */
  readonly hub?: string;
  /** An ISO date. Takes the week that contains it, Monday to Sunday, as repeating. */
  readonly week?: string;
  /** How long an arrival with no departure stays. @default "2h" */
  readonly defaultStay?: Duration;
  /** Cuts longer stays to this. @default no limit */
  readonly maxStay?: Duration;
  /** The code page of a text file, such as `"gbk"`. @default Unicode, or failing that a guess */
  readonly encoding?: string;
  /** Whether a quoted cell may run over several lines, or a quote that its line leaves open is text. @default "multiline" */
  readonly quotes?: "multiline" | "line";
  /**
   * What a number in a column of times is: a clock time, like 930; minutes, hours or days from the period's start; or
   * Unix seconds. @default "clock", or "unix" for ten digits
   */
  readonly times?: (typeof TIME_FORMS)[number];
  /** Whether a flight's two times are each its station's, or on one clock. @default whichever gives plausible lengths */
  readonly clocks?: "local" | "one";
  /** Reads a table on its actual times, or its scheduled times plus its delays. @default false */
  readonly actual?: boolean;
  /** Goes on past faulty rows, with a warning that names them. @default false */
  readonly skipBadRows?: boolean;
  /** Rows that a workbook hides. @default "keep" */
  readonly hiddenRows?: "keep" | "skip";
  /** Rows marked as cancelled. @default "keep", or "skip" with `actual` */
  readonly cancelled?: "keep" | "skip";
  /** Legs that go by road or rail. @default "keep" */
  readonly trucks?: "keep" | "skip";
  /** Rows that repeat another, and code-shares. @default those that are surely one flight count once */
  readonly repeats?: "keep" | "skip";
  /** Stays of one flight or tail that overlap or follow at once. @default "keep" */
  readonly overlaps?: "keep" | "join";
  /** The decisions that stand as the reader made them, with no doubt. See a doubt's `about`. @default [] */
  readonly accept?: readonly Decision[];
  /** Refuses a file whose reading is in doubt. @default false */
  readonly strict?: boolean;
}

/** The options that only some kinds of file have a use for. */
export const FILE_OPTIONS = [
  "sheet",
  "dateOrder",
  "slot",
  "hub",
  "week",
  "defaultStay",
  "maxStay",
  "encoding",
  "quotes",
  "times",
  "clocks",
  "hiddenRows",
  "cancelled",
  "trucks",
  "repeats",
  "overlaps",
] as const;

/** The options that a history takes as a schedule does. */
export const HISTORY_OPTIONS = [
  "hub",
  "dateOrder",
  "encoding",
  "quotes",
  "times",
  "clocks",
  "hiddenRows",
  "trucks",
  "repeats",
  "skipBadRows",
  "accept",
  "strict",
] as const;

/** The `earlier` limits that the `later` do not replace, and then those. Faulty ones stay, to be refused in their turn. */
export function withLimits(
  earlier: readonly Limit[] | undefined,
  later: readonly Limit[] | undefined,
): readonly Limit[] | undefined {
  if (!later || !Array.isArray(earlier)) return earlier ?? later;
  const replaces = (a: Limit, b: Limit): boolean =>
    isRecord(a) &&
    isRecord(b) &&
    ((a.id !== undefined && a.id === b.id) || (a.count === "moved" && b.count === "moved"));
  return [...earlier.filter((old) => !later.some((limit) => replaces(limit, old))), ...later];
}

export const isBareNumber = (value: unknown): value is string => typeof value === "string" && /^\d{1,9}$/.test(value);

function parseIsoDate(value: unknown): number | undefined {
  const match = typeof value === "string" ? /^(\d{4})-(\d\d)-(\d\d)$/.exec(value) : null;
  return match ? dayNumber(Number(match[1]), Number(match[2]), Number(match[3])) : undefined;
}

const text = matching<string>((value) => typeof value === "string", "a header or a column letter");
const yesOrNo = matching<boolean>((value) => typeof value === "boolean", "true or false");
const keepOrSkip = v.optional(oneOf("keep", "skip"));
const columnEntries = Object.fromEntries(FIELDS.map((field) => [field, v.optional(text)]));

export const loadShape = record("an aircraft's load", {
  aircraft: name,
  type: v.optional(name),
  quantity: v.optional(whole(0)),
  positions: v.optional(whole(0)),
});

export const optionsShape = record("the read options", {
  name: v.optional(name, "input"),
  names: v.optional(v.array(name, "give a list of file names.")),
  period: v.optional(period),
  delay: v.optional(v.lazy((value) => (isBareNumber(value) ? v.string() : duration))),
  types: v.optional(typesShape),
  aircraft: v.optional(v.array(loadShape, 'give a list of loads, like [{ "aircraft": "77F", "quantity": 20 }].')),
  limits: v.optional(limitsShape),
  shift: v.optional(shiftShape),
  columns: v.optional(
    record("the columns", columnEntries as Record<Field, v.OptionalSchema<typeof text, undefined>>),
    {},
  ),
  sheet: v.optional(name),
  dateOrder: v.optional(oneOf("dmy", "mdy")),
  slot: v.optional(positiveDuration),
  hub: v.optional(name),
  week: v.optional(parsed(parseIsoDate, "a date. Write it like 2026-07-06")),
  defaultStay: v.optional(positiveDuration),
  maxStay: v.optional(positiveDuration),
  encoding: v.optional(name),
  quotes: v.optional(oneOf("multiline", "line")),
  times: v.optional(oneOf(...TIME_FORMS)),
  clocks: v.optional(oneOf("local", "one")),
  actual: v.optional(yesOrNo),
  skipBadRows: v.optional(yesOrNo),
  hiddenRows: keepOrSkip,
  cancelled: keepOrSkip,
  trucks: keepOrSkip,
  repeats: keepOrSkip,
  overlaps: v.optional(oneOf("keep", "join")),
  accept: v.optional(v.array(oneOf(...DECISIONS), 'give a list of decisions, like ["days"].')),
  strict: v.optional(yesOrNo),
});

/** ReadOptions, checked, with durations in minutes and `week` a day number. */
export type Given = v.InferOutput<typeof optionsShape> & {
  /** Whether the files are read for all their stations, and not for a hub. */
  readonly isNetwork?: boolean;
};
