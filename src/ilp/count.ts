import type { Budget } from "../budget.js";
import type { ValidSchedule } from "../schedule/validate.js";
import { problemOf } from "../ways/build.js";
import { MONEY } from "../ways/units.js";
import type { Engine } from "./engine.js";
import { Formulated } from "./formulate.js";

/**
 * The pool of each type as a solver finds it, with no help from the sweep, for a schedule with nothing to choose.
 * Undefined if time runs out. With every hold fixed, the relaxation's optimum is already whole.
 */
export async function countByIlp(
  schedule: ValidSchedule,
  engine: Engine,
  budget: Budget,
): Promise<number[] | undefined> {
  const size = schedule.arrivals.length;
  engine.checkFits({ rows: size, columns: size, nonzeros: size });
  // At a cost of one for each container, the optimum is the count itself, whatever is owned or leased.
  const stocks = schedule.types.map(() => ({ cost: 1, owned: 0, max: Infinity }));
  const problem = { ...problemOf(schedule, MONEY), stocks, limits: [] };
  const formulated = new Formulated(problem, engine.means.formulation === "clique" ? "clique" : "flow");
  let counts: number[] | undefined;
  await engine.run(formulated.model, budget, (session, until) => {
    const outcome = session.relax(until);
    if (outcome.status === "stopped") return "unfinished";
    counts = outcome.values
      ? formulated.pool(outcome.values).map((count) => Number(count.toFixed(4)))
      : stocks.map(() => Infinity);
    return "done";
  });
  return counts;
}
