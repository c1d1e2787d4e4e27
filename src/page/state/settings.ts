/** From what has been typed in the Ask step to the command's flags, and from those to the library's options. */
import { optionsOfFlags, type SettingFlags } from "../../io/flags.js";
import type { NetworkReadOptions } from "../../io/network/options.js";
import type { ReadOptions } from "../../io/options.js";
import type { Lists } from "../../io/read-types.js";
import type { RotationRule } from "../../plan/types.js";
import { Faults, type Issue, ScheduleError } from "../../schedule/error.js";
import { check, duration, type Shape, whole } from "../../schedule/shape.js";
import type { ContainerType, Limit } from "../../schedule/types.js";
import { validateTypes } from "../../schedule/validate.js";
import type { List } from "../worker/files.js";
import { type TypeRow, typeOf } from "./type-rows.js";

/** What is absent or blank is left as the file has it. */
export interface Form {
  readonly delay?: string;
  readonly shift?: string;
  readonly maxMoved?: string;
  readonly rotation?: RotationRule;
  readonly timeLimit?: string;
  readonly types?: readonly TypeRow[];
  /** Those that came in a types file. */
  readonly limits?: readonly Limit[];
  /** A hub takes only that of aircraft. */
  readonly tables?: Tables;
  /** These are for all stations only. */
  readonly lead?: string;
  readonly positions?: string;
  readonly transferTime?: string;
  readonly transferPrice?: string;
}

/** Files of terms, each as it was read. */
export type Tables = { readonly [Kind in Exclude<keyof Lists, "types">]?: List<Kind> & { readonly name: string } };

export interface Settings {
  /** Those that have no fault. */
  readonly flags: SettingFlags & { delay?: string; rotation?: RotationRule; timeLimit?: number };
  /** What the file given to `--types` would hold. */
  readonly catalogue?: { readonly types: readonly ContainerType[]; readonly limits?: readonly Limit[] };
  readonly read: ReadOptions;
  /** In place of `read`, for all stations. */
  readonly network?: NetworkReadOptions;
  /** Each path is a key of the form, or a cell such as `types[1].cost`. */
  readonly faults: readonly Issue[];
}

export function settingsOf(form: Form): Settings {
  const faults: Issue[] = [];
  const field = fieldChecker<keyof Form>(faults);
  const aircraft = form.tables?.aircraft;
  const flags = {
    aircraft: aircraft?.name,
    delay: field("delay", filled(form.delay), duration),
    shift: field("shift", filled(form.shift), duration),
    maxMoved: field("maxMoved", numberIn(form.maxMoved), whole(0)),
    rotation: form.rotation === "free" ? undefined : form.rotation,
    timeLimit: field("timeLimit", numberIn(form.timeLimit), whole(0)),
  };
  const types = (form.types ?? []).map((row) => typeOf(row));
  const hasTypes = types.length > 0 && passes(faults, (found) => validateTypes(types, found));
  const catalogue = hasTypes ? { types: types as ContainerType[], limits: form.limits } : undefined;
  return {
    flags,
    catalogue,
    faults,
    read: { delay: flags.delay, aircraft: aircraft?.items, ...optionsOfFlags(flags, catalogue) },
  };
}

/** Gives a field's value if it has its shape, and otherwise adds the fault to `faults` under its key. */
export const fieldChecker =
  <Key extends string>(faults: Issue[]) =>
  <T>(key: Key, value: T | undefined, shape: Shape<unknown>): T | undefined =>
    value !== undefined && passes(faults, (found) => check(shape, value, () => key, found)) ? value : undefined;

/** A fault in an item of one of the tables, placed by its file and row. */
export function placedIn(tables: Tables | undefined, issue: Issue): Issue {
  const [, kind, index] = /^options\.(aircraft|transfers|stations)\[(\d+)\]/.exec(issue.path) ?? [];
  const place = tables?.[kind as keyof Tables]?.places[Number(index)];
  return place === undefined ? issue : { ...issue, path: place };
}

export const filled = (text: string | undefined): string | undefined => text?.trim() || undefined;

/** Text that is no number stays text, so that its fault can quote it. */
export function numberIn(text: string | undefined): number | undefined {
  const given = filled(text);
  return given && Number.isFinite(Number(given)) ? Number(given) : (given as number | undefined);
}

/** Whether `test` finds no fault. Those that it finds are added to `all`. */
export function passes(all: Issue[], test: (faults: Faults) => unknown): boolean {
  try {
    const faults = new Faults();
    test(faults);
    faults.throwIfAny();
    return true;
  } catch (error) {
    if (!(error instanceof ScheduleError)) throw error;
    all.push(...error.issues);
    return false;
  }
}
