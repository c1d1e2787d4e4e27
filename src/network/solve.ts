import { refuse } from "../schedule/error.js";
import { quote } from "../schedule/words.js";
import type { Settings } from "../solve/settings.js";
import { Watch } from "../solve/watch.js";
import { type CostUnit, costUnitFor } from "../ways/units.js";
import { assemble, type Solved, stopsIn } from "./assemble.js";
import { imbalancesOf } from "./flow/balance.js";
import { route } from "./flow/route.js";
import { sweep } from "./graph.js";
import { amountsOf, groupsOf, methodFor, partsOf } from "./parts.js";
import { fewestFor, outOfBalance, overloaded, pastMax } from "./reasons.js";
import { nothingMoved, PartIncumbent } from "./selection.js";
import { networkSettingsOf } from "./settings.js";
import { checkSize, isWithin } from "./size-limits.js";
import type { Network, NetworkOptions, NetworkPlan, NetworkResult, NoNetworkPlan } from "./types.js";
import type { ValidNetwork } from "./valid.js";
import { validate } from "./validate.js";

/**
 * The smallest or cheapest pool for a network, with the rotations that show it suffices. Every plan has passed `verify`.
 * Having no plan is a result; bad input rejects with a ScheduleError. The solvers block the calling thread.
 */
export async function solve(network: Network, options: NetworkOptions = {}): Promise<NetworkResult> {
  const settings = networkSettingsOf(options);
  const { onProgress } = options;
  let solving: Solving | undefined;
  const watch = new Watch({
    ...settings,
    onProgress:
      onProgress &&
      (({ seconds, bound }) => {
        const best = solving?.planSoFar();
        onProgress(best ? { seconds, bound: best.bound, best } : { seconds, bound });
      }),
  });
  const valid = validate(network);
  const noRoom = overloaded(valid);
  if (noRoom) return noRoom;
  checkSize(
    "stops",
    valid.departures.reduce((sum, { flight }) => sum + fewestFor(valid, flight), 0),
    "plan",
  );
  solving = new Solving(valid, settings, watch);
  return solving.result();
}

class Solving {
  private readonly unit: CostUnit;
  private readonly incumbents: readonly PartIncumbent[];
  private method: NetworkPlan["method"] = "sweep";
  private engine?: { readonly solverName?: string };

  constructor(
    private readonly network: ValidNetwork,
    private readonly settings: Settings,
    private readonly watch: Watch,
  ) {
    this.unit = costUnitFor(amountsOf(network), "network");
    this.incumbents = partsOf(network, groupsOf(network), this.unit).map(
      (part) => new PartIncumbent(part, settings.gap),
    );
    watch.follow(() => ({ bound: this.bound }));
  }

  async result(): Promise<NetworkPlan | NoNetworkPlan> {
    const { network, settings, incumbents, watch } = this;
    if (settings.method === "sweep") this.refuseChoices();
    const exact = settings.method === "ilp" ? [] : incumbents.filter(({ part }) => methodFor(part) !== "ilp");
    const unbalanced = exact.flatMap(({ part }) => imbalancesOf(part, part.layers[0]));
    if (unbalanced.length > 0) return outOfBalance(network, unbalanced);
    for (const incumbent of exact) {
      const noPlan = this.solveExactly(incumbent);
      if (noPlan) return noPlan;
    }

    const open = incumbents.filter(({ done }) => !done);
    if (open.length > 0) {
      const { Engine, optimise, whyNoPlan } = await import("./ilp/index.js");
      const engine = new Engine(settings);
      if (exact.length < incumbents.length || !watch.budget.isSpent) [this.engine, this.method] = [engine, "ilp"];
      await optimise(open, engine, watch.budget);
      const hopeless = open.find(({ bound }) => bound === Infinity);
      if (hopeless) return whyNoPlan(hopeless, engine, watch.budget);
    }
    const solved = this.solved();
    return solved ? this.planOf(solved) : this.unknown();
  }

  /** This changes nothing that the search can see, so it may be asked for at any time. */
  planSoFar(): NetworkPlan | undefined {
    const solved = this.solved();
    return solved && isWithin("stops", stopsIn(solved)) ? this.planOf(solved) : undefined;
  }

  private refuseChoices(): void {
    const choosing = this.incumbents.find(({ part }) => methodFor(part) !== "sweep");
    if (!choosing) return;
    const type = quote(choosing.part.layers[0].type.id);
    refuse(
      "options.method",
      `"sweep" cannot choose, and type ${type} has a choice of loads, drops, empties or transfers. Use "auto" or "ilp".`,
    );
  }

  /** By the sweep or a flow. Only a stock limit or the budget can leave the part open. */
  private solveExactly(incumbent: PartIncumbent): NoNetworkPlan | undefined {
    const { part } = incumbent;
    const [layer] = part.layers;
    const { budget } = this.watch;
    if (methodFor(part) === "sweep") {
      const [flow] = nothingMoved(part);
      flow.set(layer.moves.map(({ lower }) => lower));
      if (!incumbent.consider([flow], budget)) return pastMax(layer.type, sweep(layer, flow));
      incumbent.raise(incumbent.cost);
      return undefined;
    }
    this.method = "flow";
    const { flow, bound, leastPool } = route(layer, budget);
    if (leastPool > layer.type.max) return pastMax(layer.type, leastPool);
    if (flow) incumbent.consider([flow], budget);
    incumbent.raise(bound);
    return undefined;
  }

  private get bound(): number {
    return this.unit.toMoney(this.incumbents.reduce((sum, { bound }) => sum + bound, 0));
  }

  private solved(): Solved[] | undefined {
    const solved = this.incumbents.flatMap(({ part, scored }) =>
      scored ? [{ part, selection: scored.selection }] : [],
    );
    return solved.length === this.incumbents.length ? solved : undefined;
  }

  private planOf(solved: readonly Solved[]): NetworkPlan {
    const bound = this.incumbents.every(({ closed }) => closed) ? "met" : this.bound;
    return assemble(this.network, solved, { method: this.method, solver: this.engine?.solverName, bound });
  }

  private unknown(): NoNetworkPlan {
    const { workLimit, timeLimit } = this.settings;
    const { budget } = this.watch;
    const why = budget.isOutOfWork
      ? `in the work limit of ${workLimit}. Allow more work`
      : budget.isSpent
        ? `in ${timeLimit} s. Allow more time`
        : "because the model or its numbers are too large for the solver. Count in larger units, or give each flight one type";
    return { status: "unknown", reason: `No plan was found, or ruled out, ${why}.`, bound: this.bound };
  }
}
