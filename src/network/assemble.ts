import { tidy } from "../plan/costs.js";
import { type Proof, statusOf } from "../solve/assemble.js";
import type { Part } from "./parts.js";
import { rotationsOf, stopCount } from "./rotations.js";
import { aboard, type Selection } from "./selection.js";
import { checkSize } from "./size-limits.js";
import type { NetworkPlan } from "./types.js";
import type { ValidNetwork } from "./valid.js";
import { verifyAgainst } from "./verify.js";

export interface Solved {
  readonly part: Part;
  readonly selection: Selection;
}

export function stopsIn(solved: readonly Solved[]): number {
  const counts = solved.flatMap(({ part, selection }) =>
    part.layers.map((layer, at) => stopCount(layer, selection[at])),
  );
  return counts.reduce((a, b) => a + b, 0);
}

/** A plan from the selections of all the parts. It is verified here, so no unverified plan ever leaves `solve`. */
export function assemble(
  network: ValidNetwork,
  solved: readonly Solved[],
  { method, solver, bound }: Pick<NetworkPlan, "method" | "solver"> & Pick<Proof, "bound">,
): NetworkPlan {
  checkSize("stops", stopsIn(solved), "plan");
  const byType = new Map<string, NetworkPlan["rotations"]>();
  const dropped: NetworkPlan["dropped"] = [];
  let cost = 0;
  for (const { part, selection } of solved) {
    part.layers.forEach((layer, index) => {
      const { rotations, price } = rotationsOf(part, layer, selection[index]);
      byType.set(layer.type.id, rotations);
      cost += price;
    });
    const { capacity } = aboard(part, selection);
    part.departures.forEach(({ flight, time }, departure) => {
      const quantity = flight.quantity - capacity[departure];
      if (quantity <= 0) return;
      dropped.push({ flight: network.ids.names[flight.id], start: time, quantity });
      cost += quantity * (flight.dropCost ?? 0);
    });
  }
  const pool = network.types.map(({ id, owned, cost: each }) => {
    const count = (byType.get(id) ?? []).reduce((sum, { containers }) => sum + containers, 0);
    cost += each * Math.max(0, count - owned);
    return { type: id, count };
  });
  const plan: NetworkPlan = {
    ...statusOf(tidy(cost), bound),
    containers: pool.reduce((sum, { count }) => sum + count, 0),
    method,
    ...(solver && { solver }),
    pool,
    rotations: network.types.flatMap(({ id }) => byType.get(id) ?? []),
    dropped,
  };
  const [violation] = verifyAgainst(network, plan).violations;
  if (violation)
    throw new Error(`The plan failed verify, which is a bug in freight-pool. ${violation.path}: ${violation.message}`);
  return plan;
}
