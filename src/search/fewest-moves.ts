/** Among selections of the best cost, looks for the one that moves visits least. */
import type { Deadline } from "../deadline.js";
import type { Engine } from "../ilp/engine.js";
import { Formulated, leastSize } from "../ilp/formulate.js";
import { Incumbent } from "../ways/incumbent.js";
import { copyOf, dearestPrice, repriced } from "../ways/problem.js";
import { mostAtNoExtraCost } from "../ways/selection.js";
import { optimise, withinReach } from "./optimise.js";

export async function fewestMoves(incumbent: Incumbent, engine: Engine, deadline: Deadline): Promise<void> {
  const { problem } = incumbent;
  const isFree = ({ price }: { price: number }): boolean => price === 0;
  const onlyPool =
    problem.stocks.length === 1 && problem.ways.every(isFree) && problem.jobs.every((job) => job.every(isFree));
  const formulation = engine.formulationFor(problem);
  const tryOtherPools = !onlyPool && incumbent.closed && withinReach(engine, leastSize(problem, formulation), deadline);

  await withinThePool(incumbent, engine, tryOtherPools ? deadline.share(0.5) : deadline);
  const { best } = incumbent;
  if (!best?.moved || !tryOtherPools || deadline.passed) return;

  // Another pool of the same cost may need fewer moves.
  const formulated = new Formulated(problem, formulation, { budget: best.cost + (problem.whole ? 0 : 1e-7) });
  const offer = (values: ArrayLike<number>): void => void incumbent.offer(formulated.decode(values));
  await engine.run(formulated.model, deadline, (session, until) => {
    const outcome = session.branch(until, { start: formulated.encode(best.selection, best.pool), onSolution: offer });
    if (outcome.values) offer(outcome.values);
    return outcome.status === "optimal" ? "done" : "unfinished";
  });
}

/** With the pool held still it is the same kind of problem again, in which one unit of price outweighs all the moves. */
async function withinThePool(incumbent: Incumbent, engine: Engine, deadline: Deadline): Promise<void> {
  const { problem, best } = incumbent;
  if (!best?.moved || deadline.passed) return;
  const stocks = problem.stocks.map((stock, type) => ({
    cost: 0,
    owned: 0,
    max: mostAtNoExtraCost(stock, best.pool[type]),
  }));
  const weight = Math.min(best.moved + 1, Math.ceil(1e9 / dearestPrice(problem)));
  const moves = new Incumbent(
    repriced(problem, stocks, ({ price, moved }) => price * weight + moved, problem.whole),
    ({ selection }) => incumbent.offer(copyOf(selection)),
  );
  moves.offer(copyOf(best.selection));
  await optimise(moves, engine, deadline);
}
