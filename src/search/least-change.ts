/** Among selections of the best cost, looks for the one that changes least: in minutes moved, or from an earlier plan. */
import type { Budget } from "../budget.js";
import type { Engine } from "../ilp/engine.js";
import { Formulated } from "../ilp/formulate.js";
import { Incumbent } from "../ways/incumbent.js";
import { copyOf, dearestPrice, isUnpriced, reworked, type Selection } from "../ways/problem.js";
import { atNoExtraCost } from "../ways/selection.js";
import { Board } from "./board.js";
import { optimise } from "./optimise.js";
import { seededRandom } from "./random.js";
import { fitInto, patienceAfter } from "./repair.js";

/** `unchanged` is the selection that changes least, whatever it costs, where there is an earlier plan. */
export async function leastChange(
  incumbent: Incumbent,
  engine: Engine,
  budget: Budget,
  unchanged?: Selection,
): Promise<void> {
  const { problem } = incumbent;
  const onlyPool = problem.stocks.length === 1 && isUnpriced(problem);
  const tryOtherPools = !onlyPool && incumbent.closed && engine.canBranch(problem, budget);

  await withinThePool(incumbent, engine, tryOtherPools ? budget.share(1 / 2) : budget, unchanged);
  const { best } = incumbent;
  if (!best?.change || !tryOtherPools || budget.isSpent) return;

  // Another pool of the same cost may need less change.
  const mostCost = best.cost + (problem.whole ? 0 : 1e-7);
  const formulated = new Formulated(problem, engine.formulationFor(problem), { mostCost, cuts: true });
  const offer = (values: ArrayLike<number>): void => void incumbent.offer(formulated.decode(values));
  await engine.run(formulated.model, budget, (session, until) => {
    const outcome = session.branch(until, { start: formulated.encode(best.selection, best.pool), onSolution: offer });
    if (outcome.values) offer(outcome.values);
    return outcome.status === "optimal" ? "done" : "unfinished";
  });
}

/** With the pool held still it is the same kind of problem again, in which one unit of price outweighs all the change. */
async function withinThePool(
  incumbent: Incumbent,
  engine: Engine,
  budget: Budget,
  unchanged?: Selection,
): Promise<void> {
  const { problem, best } = incumbent;
  if (!best?.change || budget.isSpent) return;
  const pool = atNoExtraCost(problem, best.pool);
  const weight = Math.min(best.change + 1, Math.ceil(1e9 / dearestPrice(problem)));
  const weighed = ({ price, change }: { price: number; change: number }) => ({
    price: price * weight + change,
    change,
  });
  const held = { ...reworked(problem, weighed, weighed), stocks: pool.map((max) => ({ cost: 0, owned: 0, max })) };
  const changes = new Incumbent(held, { onBetter: ({ selection }) => incumbent.offer(copyOf(selection)) });
  changes.offer(copyOf(best.selection));
  if (unchanged)
    fitInto(pool, new Board(held, unchanged), changes, {
      patience: patienceAfter(0),
      budget,
      random: seededRandom(engine.means.seed),
    });
  await optimise(changes, engine, budget);
}
