/** Measures one case of a network, once, in a process of its own so that its peak memory is its own. `network.ts` starts it. */
import assert from "node:assert/strict";
import { Budget } from "../src/budget.js";
import { circulate } from "../src/network/flow/circulation.js";
import { type NetworkPlan, solve, verify } from "../src/network/index.js";
import { groupsOf, partsOf } from "../src/network/parts.js";
import { validate } from "../src/network/validate.js";
import { MONEY } from "../src/ways/units.js";
import { airline } from "./network-generate.js";
import { plainModel, runLemon } from "./network-peers.js";

export interface NetworkMeasurement {
  milliseconds: number;
  megabytes?: number;
  answer?: number;
  bound?: number;
  proved?: boolean;
  arcs?: number;
}

const { kind, seconds, lemon, ...options } = JSON.parse(process.argv[2]);
const network = airline(options);

async function timed<T>(work: () => T | Promise<T>) {
  const started = performance.now();
  return { result: await work(), milliseconds: performance.now() - started };
}

/** The circulation that `solve` makes of a network of one type. */
function circulation() {
  const valid = validate(network);
  const { moves, nodes, tail, head, laps, cost } = partsOf(valid, groupsOf(valid), MONEY)[0].layers[0];
  const lower = laps.map((_, arc) => moves[arc]?.lower ?? 0);
  const upper = laps.map((_, arc) => moves[arc]?.upper ?? Infinity);
  return { nodes, tail, head, lower, upper, cost: laps.map((count, arc) => cost * count + (moves[arc]?.price ?? 0)) };
}

const CASES: Record<string, () => NetworkMeasurement | Promise<NetworkMeasurement>> = {
  async solve() {
    const { result, milliseconds } = await timed(() => solve(network, { timeLimit: seconds }));
    const megabytes = process.resourceUsage().maxRSS / 1024;
    const plan = result as NetworkPlan;
    if (plan.rotations) assert.deepEqual(verify(network, plan).violations, []);
    return { milliseconds, megabytes, answer: plan.cost, bound: plan.bound, proved: plan.status === "optimal" };
  },

  async flow() {
    const problem = circulation();
    const { result, milliseconds } = await timed(() => circulate(problem, Budget.of({ timeLimit: seconds })));
    return { milliseconds, answer: result.bound, arcs: problem.tail.length };
  },

  lemon: () => runLemon(lemon, circulation()),

  /** With default settings, and without the time to build or read the model. One type needs only the relaxation. */
  async plainHighs() {
    const highs = await (await import("highs")).default();
    return highs.withModel({ format: "mps", data: plainModel(network) }, (model) => {
      model.options.set({ output_flag: false, mip_rel_gap: 0, time_limit: seconds });
      if (network.types.length === 1) model.clearIntegrality();
      const started = performance.now();
      const proved = model.run().modelStatus === highs.constants.modelStatus.optimal;
      const milliseconds = performance.now() - started;
      const found = Number(model.info.get("primal_solution_status")) === 2;
      return { milliseconds, proved, answer: found ? Math.round(model.getObjectiveValue()) : undefined };
    });
  },
};

console.log(JSON.stringify(await CASES[kind]()));
