import { EXPRESS_ID, type ValidLimit } from "../schedule/limits.js";
import type { ValidSchedule } from "../schedule/validate.js";
import type { Plan, Stop } from "./types.js";

/**
 * How much of each of the schedule's limits a plan uses. It counts what the plan lists, and nothing that a solver
 * worked with, so `verify` may rely on it.
 */
export function usageOf(
  { limits, types }: ValidSchedule,
  { rotations, dropped }: Pick<Plan, "rotations" | "dropped">,
): number[] {
  if (limits.length === 0) return [];
  const tallies = new Map(types.map(({ id }) => [id, { containers: 0, stops: new Map<string | undefined, number>() }]));
  const moved = new Set<string>();
  for (const { type, containers, stops } of rotations) {
    const tally = tallies.get(type);
    if (!tally) continue;
    tally.containers += containers;
    for (const stop of stops) {
      tally.stops.set(wayIdOf(stop), (tally.stops.get(wayIdOf(stop)) ?? 0) + 1);
      if (stop.shift) moved.add(stop.visit);
    }
  }
  const units = dropped.reduce((sum, { quantity }) => sum + quantity, 0);

  const usage = ({ count, weights, ways }: ValidLimit): number => {
    if (count === "moved") return moved.size;
    if (count === "dropped") return units;
    let used = 0;
    for (const [type, { containers, stops }] of [...tallies.values()].entries()) {
      if (count === "containers") used += weights[type] * containers;
      else for (const [way, number] of stops) if (!ways || ways.has(way ?? "")) used += weights[type] * number;
    }
    return used;
  };
  return limits.map(usage);
}

const wayIdOf = ({ way, express }: Stop): string | undefined => way ?? (express ? EXPRESS_ID : undefined);
