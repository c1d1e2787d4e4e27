import { describe, expect, test } from "vitest";
import { bankedHub } from "../../bench/generate.js";
import { airline } from "../../bench/network-generate.js";
import { solve as solveHub } from "../../src/index.js";
import { exportModel, solve, verify } from "../../src/network/index.js";
import { seededRandom } from "../../src/search/random.js";
import { seeded } from "../support/arbitraries.js";
import { minuteByMinute, optimumOf, randomNetwork } from "./oracle.js";

const RUNS = seeded(40).numRuns;
const seeds = (count) => Array.from({ length: count }, (_, at) => at + 1);
const emptiesIn = ({ rotations }) => rotations.flatMap(({ stops }) => stops.filter(({ empty }) => empty)).length;

async function provedCost(network, options = {}) {
  const plan = await solve(network, options);
  expect(["optimal", "infeasible"], JSON.stringify(network)).toContain(plan.status);
  if (plan.status === "infeasible") return Infinity;
  expect(verify(network, plan).violations).toEqual([]);
  return plan.cost;
}

describe("small networks equal a minute-by-minute model", () => {
  test.each([false, true])("with choices: %s", async (choices) => {
    const seen = new Set();
    for (const seed of seeds(RUNS)) {
      const network = randomNetwork(seed, choices);
      const least = minuteByMinute(network);
      const about = `seed ${seed}: ${JSON.stringify(network)}`;
      const plan = await solve(network);
      seen.add(plan.method ?? plan.status);
      expect([plan.status, plan.cost ?? Infinity], about).toEqual([least < Infinity ? "optimal" : "infeasible", least]);
      if (seed % 3 === 0)
        expect(await provedCost(network, { method: "ilp", search: seed % 2 === 0 }), about).toBe(least);
      if (seed % 3 === 1)
        expect(optimumOf(exportModel(network, seed % 2 ? "lp" : "mps"), seed % 2 ? "lp" : "mps"), about).toBe(least);
    }
    expect([...seen]).toEqual(
      expect.arrayContaining(choices ? ["ilp", "flow", "infeasible"] : ["sweep", "flow", "infeasible"]),
    );
  });

  test("and of the cheapest flows, ours moves the fewest empties", async () => {
    let moved = 0;
    for (const seed of seeds(RUNS)) {
      const drawn = randomNetwork(seed + 5000, false);
      // With larger containers, the model would spread a load thinly just to call an empty loaded.
      const network = { ...drawn, types: [{ ...drawn.types[0], capacity: 1 }] };
      const plan = await solve(network);
      if (plan.status === "infeasible") continue;
      moved += emptiesIn(plan);
      expect(plan.cost + emptiesIn(plan) / 1000, `seed ${seed}`).toBeCloseTo(minuteByMinute(network, 0.001), 4);
    }
    expect(moved).toBeGreaterThan(RUNS);
  });

  test("and the remedy for having no plan works", async () => {
    const seen = new Set();
    for (const seed of seeds(2 * RUNS)) {
      const network = randomNetwork(seed + 9000, true);
      const { status, reason, unbalanced } = await solve(network);
      if (status !== "infeasible") continue;
      const extra = Array.from(reason.matchAll(/(\d+) more of type "(\w+)"/g));
      if (unbalanced) {
        seen.add("balance");
        const unlimited = { ...network, types: network.types.map((type) => ({ ...type, max: undefined })) };
        expect(await provedCost(unlimited)).toBe(Infinity);
        expect(await provedCost({ ...unlimited, transfers: [...network.transfers, { duration: 3 }] })).toBeLessThan(
          Infinity,
        );
      } else if (extra.length > 0) {
        seen.add("stock");
        const more = (id) => Number(extra.find((match) => match[2] === id)?.[1] ?? 0);
        const types = network.types.map((type) => ({
          ...type,
          max: type.max === undefined ? undefined : type.max + more(type.id),
        }));
        expect(await provedCost({ ...network, types })).toBeLessThan(Infinity);
      }
    }
    expect([...seen].sort()).toEqual(["balance", "stock"]);
  });
});

test.each(["near", "all", "none"])(
  "the simplex equals HiGHS on a generated airline, with transfers: %s",
  async (transfers) => {
    const network = airline({ flights: 400, transfers, seed: 3 });
    expect(await solve(network)).toMatchObject({
      status: "optimal",
      method: "flow",
      cost: optimumOf(exportModel(network, "lp"), "lp"),
    });
  },
);

test("a plain hub, as a network of one station, gives the hub's count", async () => {
  const random = seededRandom(4);
  const hubs = seeds(12).map((seed) => {
    const hub = bankedHub({ visits: 10 * seed, period: seed % 2 ? "day" : "week", seed });
    const visits = hub.visits.map((visit) => ({ ...visit, quantity: 1 + Math.floor(5 * random()) }));
    return {
      ...hub,
      ...(seed % 3 === 0 && { period: "once" }),
      delay: 200 * seed,
      types: [{ id: "AKE", capacity: 1 + (seed % 4) }],
      visits,
    };
  });
  hubs.push({
    period: "week",
    delay: "2h",
    visits: [
      { arrive: "22:10", depart: "01:30", days: "1.3.5.7", quantity: 2 },
      { arrive: "Mon 01:00", depart: "Thu 04:00" },
    ],
  });
  for (const { visits, ...rest } of hubs) {
    const flights = visits.map(({ arrive, depart, ...visit }) => ({
      ...visit,
      from: "HUB",
      to: "HUB",
      depart: arrive,
      arrive: depart,
    }));
    const { containers } = await solveHub({ ...rest, visits });
    expect(await solve({ ...rest, flights })).toMatchObject({ status: "optimal", method: "sweep", containers });
  }
});
