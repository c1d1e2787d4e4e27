import { tidy } from "../plan/costs.js";
import { refuse } from "../schedule/error.js";

/** Solvers work in doubles, and refuse coefficients from 1e15. */
const WIDEST_RANGE = 1e12;

/**
 * The unit in which the solvers count money. Where all costs are decimals it is their greatest common divisor, so that
 * every plan costs a whole number of units and a bound may be rounded up. Otherwise it is about the smallest cost.
 */
export interface CostUnit {
  readonly whole: boolean;
  fromMoney(money: number): number;
  toMoney(units: number): number;
}

export function gcd(a: number, b: number): number {
  let [larger, rest] = [a, b];
  while (rest !== 0) [larger, rest] = [rest, larger % rest];
  return larger;
}

/** The unit for a problem whose every cost is a sum of these `amounts`. */
export function costUnitFor(amounts: Iterable<number>, path = "schedule"): CostUnit {
  const costs = [...amounts].filter((cost) => cost > 0);
  const least = costs.reduce((a, b) => Math.min(a, b), Infinity);
  const most = costs.reduce((a, b) => Math.max(a, b), 0);
  if (most > WIDEST_RANGE * least) {
    refuse(
      path,
      `costs of ${least} and ${most} are too far apart to be weighed exactly. Keep them within a factor of 1e12.`,
    );
  }

  for (let scale = 1; scale <= 1e6; scale *= 10) {
    if (!costs.every((cost) => Math.abs(cost * scale - Math.round(cost * scale)) <= 2e-15 * cost * scale)) continue;
    const divisor = costs.reduce((common, cost) => gcd(common, Math.round(cost * scale)), 0) || 1;
    if (most * scale > WIDEST_RANGE * divisor) break;
    return {
      whole: true,
      fromMoney: (money) => Math.round((money * scale) / divisor),
      toMoney: (units) => tidy((units * divisor) / scale),
    };
  }
  const unit = Math.max(least, most * 1e-9);
  return { whole: false, fromMoney: (money) => money / unit, toMoney: (units) => tidy(units * unit) };
}

/** Money as it is written, for models that people read. */
export const MONEY: CostUnit = { whole: false, fromMoney: tidy, toMoney: tidy };
