import * as v from "valibot";
import { dayNumber } from "../schedule/calendar.js";
import { shiftShape, typesShape } from "../schedule/schema.js";
import { duration, matching, name, oneOf, parsed, period, positiveDuration, record } from "../schedule/shape.js";
import type { ContainerType, Duration, Schedule, Shift } from "../schedule/types.js";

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
  "origin",
  "destination",
  "tail",
  "aircraft",
  "airline",
] as const;

export type Field = (typeof FIELDS)[number];

export interface ReadOptions {
  /** The file's name, for messages. The format is told from the content. @default "input" */
  readonly name?: string;
  /** @default "once" for dates, "week" for weekdays, otherwise "day" */
  readonly period?: Schedule["period"];
  /** Replaces the file's delay. For a grid, digits alone (`"2"`) count slots. */
  readonly delay?: Duration;
  /** Replaces the file's types. */
  readonly types?: readonly ContainerType[];
  /** Replaces those fields of the file's shift that it gives. */
  readonly shift?: Shift;
  /** For each field, its column's header or letter. `""` means that no column holds it. */
  readonly columns?: Readonly<Partial<Record<Field, string>>>;
  /** @default the one sheet that has a schedule */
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
  /** Cuts longer paired stays to this. @default no limit */
  readonly maxStay?: Duration;
}

/** The flag that stands for a read option: `dateOrder` is `--date-order`. */
export const flagOf = (option: string): string =>
  `--${option.replace("columns", "column").replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

export const isBareNumber = (value: unknown): value is string => typeof value === "string" && /^\d{1,9}$/.test(value);

function parseIsoDate(value: unknown): number | undefined {
  const match = typeof value === "string" ? /^(\d{4})-(\d\d)-(\d\d)$/.exec(value) : null;
  return match ? dayNumber(Number(match[1]), Number(match[2]), Number(match[3])) : undefined;
}

const text = matching<string>((value) => typeof value === "string", "a header or a column letter");
const columnEntries = Object.fromEntries(FIELDS.map((field) => [field, v.optional(text)]));

export const optionsShape = record("the read options", {
  name: v.optional(name, "input"),
  period: v.optional(period),
  delay: v.optional(v.lazy((value) => (isBareNumber(value) ? v.string() : duration))),
  types: v.optional(typesShape),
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
});

/** ReadOptions, checked, with durations in minutes and `week` a day number. */
export type Given = v.InferOutput<typeof optionsShape>;

/** What each format's reader is handed. */
export interface Reading {
  readonly options: Given;
  readonly warnings: string[];
}

export type Format = "grid" | "JSON" | "stays" | "flight list" | "SSIM";

/** What each format's reader returns. */
export interface Draft {
  readonly schedule: Schedule;
  readonly format: Format;
  /** The options that this format makes use of, besides those that all do. */
  readonly uses: readonly (keyof Given)[];
  readonly layout?: Layout;
}

/** Where in a table the schedule was found. */
export interface Layout {
  readonly sheet?: string;
  /** 0 if the table has no header. */
  readonly headerRow: number;
  /** The header of the column read for each field. */
  readonly columns: Readonly<Record<string, string>>;
  /** The headers of the columns that were not read. */
  readonly ignored: readonly string[];
}
