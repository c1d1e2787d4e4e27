/** Where a part has no selection yet, or none at all: models that ask only what stands in the way. */
import type { Budget } from "../../budget.js";
import type { Engine } from "../../ilp/engine.js";
import { fits } from "../../ilp/solvers/index.js";
import { provedBy } from "../../ilp/solvers/solver.js";
import { ONCE } from "../../schedule/calendar.js";
import { list, numeral, quote } from "../../schedule/words.js";
import type { Operator } from "../../search/operator.js";
import { sweep } from "../graph.js";
import { infeasible, outOfBalance } from "../reasons.js";
import type { PartIncumbent } from "../selection.js";
import type { NoNetworkPlan } from "../types.js";
import { Formulated } from "./formulate.js";
import { canBranch, type PartSearch } from "./search.js";

/** The best solution found to a model whose optimum is a whole number, and what is proved of that. */
async function minimise(
  { model }: Formulated,
  engine: Engine,
  budget: Budget,
): Promise<{ values?: ArrayLike<number>; least: number }> {
  let values: ArrayLike<number> | undefined;
  let least = 0;
  if (!fits("highs", model.size)) return { least };
  await engine.run(model, budget, (session, until) => {
    const outcome = session.branch(until);
    values = outcome.values ?? values;
    least = Math.max(least, Math.ceil(provedBy(session, outcome) - 0.01));
    return outcome.status === "optimal" ? "done" : "unfinished";
  });
  return { values, least };
}

/** Loads that balance with time left out make a plan, stock limits aside. If none do, there is no plan. */
export class Balancing implements Operator {
  private isSettled = false;

  constructor(private readonly search: PartSearch) {}

  applies(): boolean {
    const { isOpen, incumbent, part } = this.search;
    return isOpen && !incumbent.scored && !this.isSettled && part.network.period !== ONCE;
  }

  async run(turn: Budget): Promise<void> {
    const { incumbent, part, engine } = this.search;
    const formulated = new Formulated(part, "balance");
    const { values, least } = await minimise(formulated, engine, turn);
    this.isSettled = !canBranch(formulated, this.search.budget);
    if (!values) return;
    const unbalanced = formulated.imbalancesIn(values);
    if (unbalanced.length === 0) this.search.mend(formulated.decode(values));
    else if (least > 0) incumbent.ruleOut(unbalanced);
    this.isSettled = unbalanced.length === 0;
  }
}

/** For a part that is proved to have no selection. */
export async function whyNoPlan(
  { part, unbalanced }: PartIncumbent,
  engine: Engine,
  budget: Budget,
): Promise<NoNetworkPlan> {
  const { network, layers } = part;
  if (unbalanced) return outOfBalance(network, unbalanced);
  if (network.period !== ONCE) {
    const balance = new Formulated(part, "balance");
    const { values, least } = await minimise(balance, engine, budget.share(1 / 2));
    if (values && least > 0) return outOfBalance(network, balance.imbalancesIn(values));
  }
  const stock = new Formulated(part, "stock");
  const { values, least } = await minimise(stock, engine, budget);
  const selection = values && stock.decode(values);
  const extra = layers
    .map((layer, index) => ({
      id: layer.type.id,
      count: selection ? sweep(layer, selection[index]) - layer.type.max : 0,
    }))
    .filter(({ count }) => count > 0);
  if (extra.length === 0)
    return infeasible(
      "No plan both balances and keeps within the stock limits. The solve ended before finding what would do.",
    );
  const isLeast = extra.reduce((sum, { count }) => sum + count, 0) <= least;
  const remedy = isLeast
    ? "The least extra stock that would do is"
    : "Extra stock that would do, though less might, is";
  return infeasible(
    `The stock limits cannot serve every flight. ${remedy} ${list(extra.map(({ id, count }) => `${numeral(count)} more of type ${quote(id)}`))}.`,
  );
}
