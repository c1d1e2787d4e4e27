/** The limits that a schedule sets itself, on containers, stops, moves and drops. */
import { type Faults, unknownId } from "./error.js";
import { limitShape } from "./schema.js";
import { check, whole } from "./shape.js";
import type { Limit } from "./types.js";
import { list, numeral, quote } from "./words.js";

/** The id by which a limit names the express turnarounds of types. */
export const EXPRESS_ID = "express";

export interface ValidLimit extends Pick<Limit, "id" | "count" | "max"> {
  /** What a container, or a stop, of each type counts for. */
  readonly weights: readonly number[];
  /** The ids of the only ways that count. */
  readonly ways?: ReadonlySet<string>;
}

const weightShape = whole(0);

/** With no `wayIds`, a limit may name any way. */
export function validateLimits(
  given: readonly unknown[],
  typeIds: readonly string[],
  wayIds: ReadonlySet<string> | undefined,
  faults: Faults,
): ValidLimit[] {
  const seen = new Set<string>();
  const typeIndex = new Map(typeIds.map((id, index) => [id, index]));
  return given.flatMap((raw, index) => {
    const path = `limits[${index}]`;
    const limit = check(limitShape, raw, () => path, faults);
    if (!limit) return [];
    const { id, count, max, types, ways } = limit;
    if (id !== undefined && seen.size === seen.add(id).size)
      faults.add(`${path}.id`, `${quote(id)} is the id of an earlier limit. Ids must differ.`);
    if (types && count !== "containers" && count !== "stops")
      faults.add(
        `${path}.types`,
        `only a limit on "containers" or "stops" takes types, and this is on ${quote(count)}.`,
      );
    if (ways && count !== "stops")
      faults.add(`${path}.ways`, `only a limit on "stops" takes ways, and this is on ${quote(count)}.`);

    const weights = typeIds.map((): number => (types ? 0 : 1));
    for (const [type, weight] of Object.entries(types ?? {})) {
      const here = (): string => `${path}.types.${type}`;
      const index = typeIndex.get(type);
      if (index === undefined) faults.add(here(), unknownId(type, "type", typeIds));
      else weights[index] = check(weightShape, weight, here, faults) ?? 0;
    }
    for (const [position, way] of (ways ?? []).entries()) {
      const here = `${path}.ways[${position}]`;
      if (wayIds && way !== EXPRESS_ID && !wayIds.has(way))
        faults.add(here, unknownId(way, "way", [...new Set([...wayIds, EXPRESS_ID])]));
    }
    return [{ id, count, max, weights, ways: ways && new Set(ways) }];
  });
}

/** What a limit counts, in words: `visits moved`, `"express" stops`. */
function whatIsCounted({ count, weights, ways }: ValidLimit, types: readonly { id: string }[]): string {
  if (count === "moved") return "visits moved";
  if (count === "dropped") return "units dropped";
  const which = ways ? `${list([...ways].map(quote), { most: 3, last: "or" })} ${count}` : count;
  if (weights.some((weight) => weight > 1)) return `weighted ${which}`;
  const counted = types.filter((_, type) => weights[type] > 0).map(({ id }) => quote(id));
  return counted.length === types.length || counted.length === 0
    ? which
    : `${which} of type ${list(counted, { most: 3, last: "or" })}`;
}

/** `limit "floor" on weighted containers`, or `limit on visits moved` for one with no id. */
export function nameOfLimit(limit: ValidLimit, types: readonly { id: string }[]): string {
  return `limit ${limit.id === undefined ? "" : `${quote(limit.id)} `}on ${whatIsCounted(limit, types)}`;
}

/** `the limit on visits moved is 2, and the least that would do is 5`. */
export function pastLimit(
  limit: ValidLimit,
  types: readonly { id: string }[],
  enough: number,
  isLeast: boolean,
): string {
  const remedy = isLeast
    ? `the least that would do is ${numeral(enough)}`
    : `${numeral(enough)} would do, though less might`;
  return `the ${nameOfLimit(limit, types)} is ${numeral(limit.max)}, and ${remedy}`;
}
