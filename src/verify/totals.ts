import type { Plan, Stop } from "../plan/types.js";
import { usageOf } from "../plan/usage.js";
import { nameOfLimit } from "../schedule/limits.js";
import type { ValidSchedule } from "../schedule/validate.js";
import { numeral, quote } from "../schedule/words.js";
import type { Flag } from "./violation.js";

/** A plan, of a hub or a network, with only those stops that use a container. */
interface Totals extends Pick<Plan, "status" | "containers" | "cost" | "bound" | "pool"> {
  readonly rotations: readonly { type: string; containers: number; stops: Pick<Stop, "start" | "way" | "express">[] }[];
}

/** That the pool, the count, the cost and the status follow from the rotations, given what own ways, moves and drops cost. */
export function checkTotals(
  { types, terms }: Pick<ValidSchedule, "types" | "terms">,
  plan: Totals,
  otherCosts: number,
  flag: Flag,
): void {
  const hasWays = terms.some(({ ways }) => ways);
  const usage = new Map(types.map((type) => [type.id, { type, listed: -1, count: 0, stops: 0, express: 0 }]));
  for (const { type, containers, stops } of plan.rotations) {
    const used = usage.get(type);
    if (!used) continue;
    used.count += containers;
    used.stops += hasWays ? stops.filter(({ way }) => way === undefined).length : stops.length;
    if (used.type.express) used.express += stops.filter(({ express }) => express).length;
  }
  plan.pool.forEach(({ type, count }, index) => {
    const used = usage.get(type);
    if (!used) flag("unknown-type", `pool[${index}]`, `${quote(type)} is not a type of the schedule.`);
    else if (used.listed >= 0) flag("totals", `pool[${index}]`, `${quote(type)} is listed twice.`);
    else used.listed = count;
  });

  let cost = otherCosts;
  for (const [id, { type, listed, count, stops, express }] of usage) {
    const claimed = Math.max(0, listed);
    if (claimed !== count)
      flag("totals", "pool", `it lists ${claimed} of ${quote(id)}, but the rotations use ${count}.`);
    if (count > type.max) flag("over-limit", "pool", `${count} of ${quote(id)} is past its max of ${type.max}.`);
    cost +=
      type.cost * Math.max(0, count - type.owned) + type.costPerUse * stops + (type.express?.costPerUse ?? 0) * express;
  }
  const containers = plan.rotations.reduce((sum, rotation) => sum + rotation.containers, 0);
  if (plan.containers !== containers)
    flag("totals", "containers", `it says ${plan.containers}, but the rotations use ${containers}.`);
  if (!sameCost(plan.cost, cost)) flag("totals", "cost", `it says ${plan.cost}, but the plan costs ${cost}.`);
  if (sameCost(plan.bound, plan.cost)) return;
  if (plan.bound > plan.cost) flag("totals", "bound", `${plan.bound} is above the plan's own cost, ${plan.cost}.`);
  else if (plan.status === "optimal") {
    flag("totals", "status", `it says "optimal", but the bound ${plan.bound} is below the cost ${plan.cost}.`);
  }
}

export function checkLimits(schedule: ValidSchedule, plan: Plan, flag: Flag): void {
  usageOf(schedule, plan).forEach((used, index) => {
    const limit = schedule.limits[index];
    if (used <= limit.max) return;
    const path = limit.count === "containers" ? "pool" : limit.count === "dropped" ? "dropped" : "rotations";
    const name = nameOfLimit(limit, schedule.types);
    flag("over-limit", path, `the ${name} is ${numeral(limit.max)}, and the plan comes to ${numeral(used)}.`);
  });
}

/** Whole costs must match exactly; decimal ones to nine digits, since their sum depends on the order of adding. */
function sameCost(a: number, b: number): boolean {
  if (Number.isSafeInteger(a) && Number.isSafeInteger(b)) return a === b;
  return Math.abs(a - b) <= 1e-9 * Math.max(a, b);
}
