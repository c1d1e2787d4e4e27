/** What a visit leaves open: the types that fit it or its own ways, its shift, and the price of dropping it. */
import type { InferOutput } from "valibot";
import { type Faults, refuse, unknownId } from "./error.js";
import { type typeShape, type visitShape, wayShape } from "./schema.js";
import { check } from "./shape.js";
import type { ValidShift } from "./shifts.js";
import { SIZE_LIMITS } from "./size-limits.js";
import { numeral, quote } from "./words.js";

export type ValidType = InferOutput<typeof typeShape> & { readonly max: number };

/** A visit's own way, with every default filled in. */
export interface ValidWay {
  readonly id: string;
  /** An index into the schedule's types. */
  readonly type: number;
  readonly delay: number;
  readonly covers: number;
  readonly price: number;
}

/** Plain visits all share one of these. */
export interface Terms {
  /** Indices of the types that fit, or that its ways use. */
  readonly fits: readonly number[];
  readonly ways?: readonly ValidWay[];
  readonly shift?: ValidShift;
  readonly dropCost?: number;
}

export function tooManyWays(): never {
  return refuse(
    "schedule",
    `its visits can be served in more than ${numeral(SIZE_LIMITS.ways)} ways (arrivals × types or own ways × shifts), which is the limit. Use fewer shifts or a larger shift step, or fewer types or ways for each visit.`,
  );
}

/** Most lists are so already. */
function distinctAndRising(numbers: number[]): number[] {
  const isSo = numbers.every((number, at) => at === 0 || number > numbers[at - 1]);
  return isSo ? numbers : [...new Set(numbers)].sort((a, b) => a - b);
}

export class TermsReader {
  readonly plain: Terms;
  /** The id of every way of every visit so far. */
  readonly wayIds = new Set<string>();
  private listed = 0;

  /** `typeIndex` has faulty types too, so that a visit is not blamed for naming one. */
  constructor(
    private readonly types: readonly ValidType[],
    private readonly typeIndex: ReadonlyMap<unknown, number>,
    private readonly settings: { readonly delay: number; readonly shift?: ValidShift } | undefined,
    private readonly faults: Faults,
  ) {
    this.plain = { fits: types.map((_, index) => index), shift: settings?.shift };
  }

  get typeIds(): string[] {
    return [...this.typeIndex.keys()].filter((key) => typeof key === "string");
  }

  read(visit: InferOutput<typeof visitShape>, here: () => string): Terms {
    const { plain } = this;
    const { types, shift, dropCost } = visit;
    if (!types && !visit.ways && !shift && dropCost === undefined) return plain;
    this.listed += (visit.ways?.length ?? 0) * (shift?.to?.length || 1) || (shift?.to?.length ?? 0);
    if (this.listed > SIZE_LIMITS.ways) tooManyWays();
    if (types && visit.ways)
      this.faults.add(`${here()}.ways`, 'the visit has "types" too. Keep one: each way names its own type.');

    const ways = visit.ways && this.waysOf(visit.ways, visit.delay, here);
    const named =
      ways?.map(({ type }) => type) ?? types?.map((id, at) => this.typeOf(id, () => `${here()}.types[${at}]`));
    const fits = named ? distinctAndRising(named) : plain.fits;
    return { fits, ways, shift: shift ?? plain.shift, dropCost };
  }

  /** The index of a type, or -1 once the fault is added. */
  private typeOf(id: string, path: () => string): number {
    const index = this.typeIndex.get(id);
    if (index !== undefined) return index;
    this.faults.add(path(), unknownId(id, "type", this.typeIds));
    return -1;
  }

  private waysOf(given: readonly unknown[], ownDelay: number | undefined, here: () => string): ValidWay[] {
    const { faults, types } = this;
    const ways = new Map<string, ValidWay>();
    for (const [position, raw] of given.entries()) {
      const path = (): string => `${here()}.ways[${position}]`;
      const way = check(wayShape, raw, path, faults);
      if (!way) continue;
      const { id } = way;
      this.wayIds.add(id);
      if (ways.has(id))
        faults.add(`${path()}.id`, `${quote(id)} is the id of an earlier way of this visit. Ids must differ.`);
      if (way.type === undefined && this.typeIndex.size > 1)
        faults.add(`${path()}.type`, "missing: where the schedule has several types, a way must name its own.");
      const index = way.type === undefined ? 0 : this.typeOf(way.type, () => `${path()}.type`);
      const type = types[index];
      if (!type) continue;
      const delay = way.delay ?? ownDelay ?? type.delay ?? this.settings?.delay ?? 0;
      ways.set(id, {
        id,
        type: index,
        delay,
        covers: way.covers ?? type.capacity,
        price: way.price ?? type.costPerUse,
      });
    }
    return [...ways.values()];
  }
}
