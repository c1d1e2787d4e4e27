import { priceOfMove } from "../schedule/shifts.js";
import type { ValidWay } from "../schedule/terms.js";
import type { ValidSchedule } from "../schedule/validate.js";
import type { Plan, Stop } from "./types.js";

export interface TypeCosts {
  readonly type: string;
  readonly count: number;
  /** How many were already paid for, whether or not they are all needed. */
  readonly owned: number;
  readonly stops: number;
  readonly expressStops: number;
  readonly poolCost: number;
  readonly useCost: number;
  readonly expressCost: number;
}

/** Where a plan's cost goes. */
export interface Costs {
  readonly types: readonly TypeCosts[];
  /** Minutes moved, by visit id. */
  readonly shifts: ReadonlyMap<string, number>;
  readonly shiftCost: number;
  readonly dropCost: number;
  readonly total: number;
}

/** Removes the noise that adding decimal costs leaves in the last digits. */
export function tidy(cost: number): number {
  return Number.isInteger(cost) ? cost : Number(cost.toPrecision(13));
}

/** The own way of its visit that a stop takes, if any. */
export function wayOf({ ids, terms }: ValidSchedule, { visit, way }: Stop): ValidWay | undefined {
  return way === undefined ? undefined : terms[ids.indexOf(visit)]?.ways?.find(({ id }) => id === way);
}

export function costsOf(schedule: ValidSchedule, { rotations, dropped }: Pick<Plan, "rotations" | "dropped">): Costs {
  const { ids, terms, firstArrival } = schedule;
  const usage = new Map(
    schedule.types.map((type) => [type.id, { type, count: 0, stops: 0, expressStops: 0, ownStops: 0, ownCost: 0 }]),
  );
  const shifts = new Map<string, number>();
  for (const { type, containers, stops } of rotations) {
    const used = usage.get(type);
    if (!used) continue;
    used.count += containers;
    used.stops += stops.length;
    for (const stop of stops) {
      if (stop.express) used.expressStops++;
      if (stop.way !== undefined) {
        used.ownStops++;
        used.ownCost += wayOf(schedule, stop)?.price ?? 0;
      }
      if (stop.shift) shifts.set(stop.visit, stop.shift);
    }
  }
  const types = Array.from(usage.values(), ({ type, count, stops, expressStops, ownStops, ownCost }) => ({
    type: type.id,
    count,
    owned: type.owned,
    stops,
    expressStops,
    poolCost: tidy(type.cost * Math.max(0, count - type.owned)),
    useCost: tidy(type.costPerUse * (stops - ownStops) + ownCost),
    expressCost: tidy((type.express?.costPerUse ?? 0) * expressStops),
  }));
  let shiftCost = 0;
  for (const [id, shift] of shifts) {
    const visit = ids.indexOf(id);
    const days = firstArrival[visit + 1] - firstArrival[visit];
    const allowed = terms[visit].shift;
    if (allowed) shiftCost += days * priceOfMove(allowed, shift);
  }
  const dropCost = dropped.reduce(
    (sum, drop) => sum + drop.quantity * (terms[ids.indexOf(drop.visit)].dropCost ?? 0),
    0,
  );
  const total = types.reduce(
    (sum, type) => sum + type.poolCost + type.useCost + type.expressCost,
    shiftCost + dropCost,
  );
  return { types, shifts, shiftCost: tidy(shiftCost), dropCost: tidy(dropCost), total: tidy(total) };
}
