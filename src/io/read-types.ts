/** The small files that go with a schedule, each a list in JSON or a table. */
import * as v from "valibot";
import { stationShape, transferShape, typeShape } from "../network/schema.js";
import type { NetworkType, Station, Transfer } from "../network/types.js";
import { Faults, refuse } from "../schedule/error.js";
import { validateLimits } from "../schedule/limits.js";
import { limitsShape, typesShape } from "../schedule/schema.js";
import { demand, isRecord, oneOf, type Shape } from "../schedule/shape.js";
import type { ContainerType, Limit } from "../schedule/types.js";
import { validateTypes } from "../schedule/validate.js";
import { list } from "../schedule/words.js";
import type { Input } from "./bytes/content.js";
import { AIRCRAFT } from "./lists/aircraft.js";
import { STATIONS, TRANSFERS } from "./lists/places.js";
import { type ListForm, readListTable } from "./lists/table.js";
import { HUB_TYPES, NETWORK_TYPES } from "./lists/types.js";
import { decoded, inFile, looksLikeJson, owningGuesses } from "./open.js";
import { type AircraftLoad, loadShape, optionsShape, type ReadOptions } from "./options.js";
import { Reading } from "./reading.js";

export type ListOptions = Pick<ReadOptions, "name" | "sheet" | "encoding">;

/** For each option that a file can give, what it lists. The types are a network's. */
export interface Lists {
  aircraft: AircraftLoad;
  transfers: Transfer;
  stations: Station;
  types: NetworkType;
}

const KINDS: Record<keyof Lists, readonly [ListForm<string, object>, Shape<unknown>]> = {
  aircraft: [AIRCRAFT, loadShape],
  transfers: [TRANSFERS, transferShape],
  stations: [STATIONS, stationShape],
  types: [NETWORK_TYPES, typeShape],
};

/** Not yet checked. */
interface Found {
  readonly items: unknown;
  readonly places?: readonly string[];
  readonly limits?: unknown;
}

/** JSON is a list, or an object with the first of `keys`. */
function opened<T>(
  input: Input,
  given: ListOptions,
  form: ListForm<string, object>,
  keys: readonly string[],
  finish: (found: Found, name: string) => T,
): Promise<T & { warnings: string[] }> {
  const reading = new Reading(demand(optionsShape, given, "options"));
  const { name } = reading.options;
  const find = async (): Promise<Found> => {
    const content = await decoded(input, name, reading);
    if (!("text" in content && looksLikeJson(content.text))) return readListTable(content, form, reading);
    const value = (await import("./schedule/json.js")).parseJson(content.text, name);
    if (!isRecord(value)) return { items: value };
    const read = keys.filter((key, at) => at === 0 || key in value);
    if (Object.keys(value).some((key) => !keys.includes(key)))
      reading.warn(`Only the ${list(read)} were read from ${name}.`);
    return { items: keys[0] in value ? value[keys[0]] : value, limits: value.limits };
  };
  return owningGuesses(reading, async () => {
    const found = await find();
    return { ...inFile(name, () => finish(found, name)), warnings: reading.warnings };
  });
}

/** `places` says where each item is, for a fault that shows only beside the schedule. */
export async function readList<K extends keyof Lists>(
  input: Input,
  kind: K,
  given: ListOptions = {},
): Promise<{ items: Lists[K][]; places: readonly string[]; warnings: string[] }> {
  demand(oneOf(...Object.keys(KINDS)), kind, "kind");
  const [form, shape] = KINDS[kind];
  return opened(input, given, form, [kind], ({ items, places, limits }, name) => {
    if (kind === "types" && limits !== undefined)
      refuse("limits", "a network has no limits but each type's max. Leave these out.");
    if (!Array.isArray(items) || items.length === 0)
      refuse(kind, `this is not a list of one or more objects. ${form.columns}`);
    demand(v.array(shape), items, kind);
    return { items, places: places ?? items.map((_, index) => `${name}, ${kind}[${index}]`) };
  });
}

/** Reads a hub's container types from JSON (a list, or an object with `types`), or from a table. */
export async function readTypes(
  input: Input,
  given: ListOptions = {},
): Promise<{ types: ContainerType[]; limits?: Limit[]; warnings: string[] }> {
  return opened(input, given, HUB_TYPES, ["types", "limits"], ({ items, limits }) => {
    const faults = new Faults();
    const ids = validateTypes(demand(typesShape, items, "types"), faults).map(({ id }) => id);
    faults.throwIfAny();
    // The ways that a limit names belong to the schedule, and are checked with it.
    if (limits !== undefined) validateLimits(demand(limitsShape, limits, "limits"), ids, undefined, faults);
    faults.throwIfAny();
    return { types: items as ContainerType[], ...(limits !== undefined && { limits: limits as Limit[] }) };
  });
}
