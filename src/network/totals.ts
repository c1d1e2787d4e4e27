/** The pool and its cost with no plan to show for them, for comparing two networks. */
import type { Budget } from "../budget.js";
import { costUnitFor } from "../ways/units.js";
import { imbalancesOf } from "./flow/balance.js";
import { route } from "./flow/route.js";
import { type Flow, sweep } from "./graph.js";
import { amountsOf, arcCount, groupsOf, methodFor, type Part, partsOf } from "./parts.js";
import { outOfBalance, overloaded } from "./reasons.js";
import { costOf, nothingMoved } from "./selection.js";
import type { NetworkPlan, NoNetworkPlan } from "./types.js";
import type { ValidNetwork } from "./valid.js";

/** A larger flow would use up any budget that is fit for a comparison. */
const MOST_ARCS = 100_000;

type Totals = Pick<NetworkPlan, "containers" | "cost">;

/** Undefined unless sweeps and flows settle them within the budget. */
export function quickTotals(network: ValidNetwork, budget: Budget): Totals | NoNetworkPlan | undefined {
  const noRoom = overloaded(network);
  if (noRoom) return noRoom;
  const unit = costUnitFor(amountsOf(network), "network");
  const parts = partsOf(network, groupsOf(network), unit);
  if (parts.some((part) => methodFor(part) === "ilp")) return undefined;
  const unbalanced = parts.flatMap((part) => imbalancesOf(part, part.layers[0]));
  if (unbalanced.length > 0) return outOfBalance(network, unbalanced);
  let [containers, cost] = [0, 0];
  for (const part of parts) {
    const [layer] = part.layers;
    const flow = cheapestFlow(part, budget);
    if (!flow || costOf(layer, flow) === Infinity) return undefined;
    containers += sweep(layer, flow);
    cost += costOf(layer, flow);
  }
  return { containers, cost: unit.toMoney(cost) };
}

function cheapestFlow(part: Part, budget: Budget): Flow | undefined {
  const [layer] = part.layers;
  if (methodFor(part) === "sweep") return nothingMoved(part)[0].map((_, arc) => layer.moves[arc]?.lower ?? 0);
  if (arcCount(part) > MOST_ARCS || budget.isSpent) return undefined;
  const { flow, bound } = route(layer, budget);
  return flow && costOf(layer, flow) <= Math.max(0, bound) ? flow : undefined;
}
