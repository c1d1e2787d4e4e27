/** The pool and its cost with no plan to show for them, for comparing two networks. */
import type { Budget } from "../budget.js";
import { costUnitFor } from "../ways/units.js";
import { imbalancesOf } from "./flow/balance.js";
import { route } from "./flow/route.js";
import { sweep } from "./graph.js";
import { amountsOf, groupsOf, methodFor, partsOf } from "./parts.js";
import { outOfBalance, overloaded } from "./reasons.js";
import { costOf } from "./selection.js";
import type { NetworkPlan, NoNetworkPlan } from "./types.js";
import type { ValidNetwork } from "./valid.js";

type Totals = Pick<NetworkPlan, "containers" | "cost">;

/** Undefined unless flows settle them within the budget. */
export function quickTotals(network: ValidNetwork, budget: Budget): Totals | NoNetworkPlan | undefined {
  const noRoom = overloaded(network);
  if (noRoom) return noRoom;
  const unit = costUnitFor(amountsOf(network), "network");
  const parts = partsOf(network, groupsOf(network), unit);
  if (parts.some((part) => methodFor(part) === "ilp")) return undefined;
  const unbalanced = parts.flatMap((part) => imbalancesOf(part, part.layers[0]));
  if (unbalanced.length > 0) return outOfBalance(network, unbalanced);
  let [containers, cost] = [0, 0];
  for (const [layer] of parts.map(({ layers }) => layers)) {
    const { flow, bound } = route(layer, budget);
    if (!flow || costOf(layer, flow) > Math.max(0, bound)) return undefined;
    containers += sweep(layer, flow);
    cost += costOf(layer, flow);
  }
  return { containers, cost: unit.toMoney(cost) };
}
