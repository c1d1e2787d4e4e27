/** Why a problem has no selection, told as what would give it one. Each answer is the optimum of the problem, reworked. */
import type { Budget } from "../budget.js";
import { Engine, type Means } from "../ilp/engine.js";
import { nameOfLimit, pastLimit } from "../schedule/limits.js";
import type { ValidSchedule } from "../schedule/validate.js";
import { list, numeral, quote } from "../schedule/words.js";
import { optimise } from "../search/optimise.js";
import { Incumbent } from "../ways/incumbent.js";
import { type Ceiling, leastOf, type Problem, reworked } from "../ways/problem.js";

export async function remedyFor(
  schedule: ValidSchedule,
  problem: Problem,
  means: Means,
  budget: Budget,
): Promise<string> {
  const { limits } = problem;
  const solve = async (changed: Problem, until: Budget, least = 0): Promise<Incumbent> => {
    const incumbent = new Incumbent(changed);
    incumbent.raise(least);
    await optimise(incumbent, new Engine(means), until);
    return incumbent;
  };
  const name = (limit: number): string => nameOfLimit(schedule.limits[limit], schedule.types);
  const isAt = (limit: number): string => `the ${name(limit)} is ${numeral(limits[limit].max)}`;

  const alone: string[] = [];
  for (const [index, limit] of limits.entries()) {
    if (budget.isSpent) break;
    const others = limits.toSpliced(index, 1);
    const least = await solve(
      leastOf(limit, problem, others),
      budget.share(1 / (limits.length - index + 1)),
      limit.max + 1,
    );
    if (least.best) alone.push(pastLimit(schedule.limits[index], schedule.types, least.cost, least.closed));
  }
  if (alone.length > 0) return `No plan keeps within the limits: ${alone.join("; or ")}.`;

  // No one limit is to blame. Each in turn is raised as little as it can be, with the later ones set aside.
  const raised: Ceiling[] = [];
  for (const limit of limits.length > 1 ? limits : []) {
    if (budget.isSpent) break;
    const least = await solve(leastOf(limit, problem, raised), budget.share(1 / (limits.length - raised.length + 1)));
    if (!least.best) break;
    raised.push({ ...limit, max: Math.max(limit.max, least.cost) });
  }
  if (limits.length > 1 && raised.length === limits.length) {
    const steps = raised.flatMap(({ max }, index) =>
      max > limits[index].max ? [`the ${name(index)} from ${numeral(limits[index].max)} to ${numeral(max)}`] : [],
    );
    return `No plan keeps within all the limits. It would do to raise ${list(steps)}.`;
  }

  const extra = await solve(beyondStock(problem), budget, limits.length > 0 ? 0 : 1);
  const more = schedule.types.flatMap(({ id, max }, type) => {
    const count = (extra.best?.pool[type] ?? 0) - max;
    return count > 0 ? [`${numeral(count)} more of type ${quote(id)}`] : [];
  });
  if (more.length === 0 || (limits.length > 0 && extra.bound === 0)) {
    const broken = limits.length > 0 ? `: ${list([...limits.keys()].map(isAt), { most: 5 })}` : "";
    return `No plan keeps within the limits${broken}. Time ran out before finding what would do.`;
  }
  const remedy = extra.closed
    ? "The least extra stock that would do is"
    : "Extra stock that would do, though less might, is";
  const aside = limits.length > 0 ? ", with the schedule's other limits set aside" : "";
  return `The stock limits cannot serve every visit, though no one instant shows it. ${remedy} ${list(more)}${aside}.`;
}

/** The problem whose cost is the number of containers beyond each type's max. */
function beyondStock(problem: Problem): Problem {
  const free = () => ({ price: 0, change: 0 });
  const stocks = problem.stocks.map(({ max }) =>
    max === Infinity ? { cost: 0, owned: 0, max } : { cost: 1, owned: max, max: Infinity },
  );
  return { ...reworked(problem, free, free), stocks, limits: [], whole: true };
}
