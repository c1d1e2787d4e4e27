/** Among selections of the best cost, looks for the one that changes least: in minutes moved, or from an earlier plan. */
import type { Deadline } from "../deadline.js";
import type { Engine } from "../ilp/engine.js";
import { Formulated } from "../ilp/formulate.js";
import { Incumbent } from "../ways/incumbent.js";
import { copyOf, dearestPrice, isUnpriced, reworked, type Selection } from "../ways/problem.js";
import { atNoExtraCost } from "../ways/selection.js";
import { Board } from "./board.js";
import { optimise } from "./optimise.js";
import { seededRandom } from "./random.js";
import { fitInto, patienceAfter } from "./repair.js";
import { LEAST_CHANGE } from "./tuning.js";

/** `unchanged` is the selection that changes least, whatever it costs, where there is an earlier plan. */
export async function leastChange(
  incumbent: Incumbent,
  engine: Engine,
  deadline: Deadline,
  unchanged?: Selection,
): Promise<void> {
  const { problem } = incumbent;
  const onlyPool = problem.stocks.length === 1 && isUnpriced(problem);
  const tryOtherPools = !onlyPool && incumbent.closed && engine.canRelax(problem, deadline);

  await withinThePool(
    incumbent,
    engine,
    tryOtherPools ? deadline.share(LEAST_CHANGE.samePoolShare) : deadline,
    unchanged,
  );
  const { best } = incumbent;
  if (!best?.change || !tryOtherPools || deadline.passed) return;

  // Another pool of the same cost may need less change.
  const budget = best.cost + (problem.whole ? 0 : 1e-7);
  const formulated = new Formulated(problem, engine.formulationFor(problem), { budget, cuts: true });
  const offer = (values: ArrayLike<number>): void => void incumbent.offer(formulated.decode(values));
  await engine.run(formulated.model, deadline, (session, until) => {
    const outcome = session.branch(until, { start: formulated.encode(best.selection, best.pool), onSolution: offer });
    if (outcome.values) offer(outcome.values);
    return outcome.status === "optimal" ? "done" : "unfinished";
  });
}

/** With the pool held still it is the same kind of problem again, in which one unit of price outweighs all the change. */
async function withinThePool(
  incumbent: Incumbent,
  engine: Engine,
  deadline: Deadline,
  unchanged?: Selection,
): Promise<void> {
  const { problem, best } = incumbent;
  if (!best?.change || deadline.passed) return;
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
      deadline,
      random: seededRandom(),
    });
  await optimise(changes, engine, deadline);
}
