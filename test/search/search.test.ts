import fc from "fast-check";
import { expect, test } from "vitest";
import { bankedHub, plantedRoster } from "../../bench/generate.js";
import { Deadline } from "../../src/deadline.js";
import { loadSolver } from "../../src/ilp/solvers/index.js";
import { solve } from "../../src/index.js";
import { validate } from "../../src/schedule/validate.js";
import { Board } from "../../src/search/board.js";
import { greedy, rounded } from "../../src/search/construct.js";
import { Core } from "../../src/search/core.js";
import { NeighbourhoodSearch } from "../../src/search/neighbourhoods.js";
import { Prices } from "../../src/search/prices.js";
import { seededRandom } from "../../src/search/random.js";
import { Shrink } from "../../src/search/shrink.js";
import { costUnitOf, problemOf } from "../../src/ways/build.js";
import { Incumbent } from "../../src/ways/incumbent.js";
import { mixedSchedule, seeded } from "../support/arbitraries.js";
import { cheapest } from "../support/oracles.js";

function setUp(schedule) {
  const valid = validate(schedule);
  const unit = costUnitOf(valid);
  const problem = problemOf(valid, unit);
  return { unit, problem, incumbent: new Incumbent(problem) };
}

// Small models go straight to a solver, so the search's parts are put to brute force one by one.
test("no bound of the search passes the brute-force optimum, and no selection of it falls below", async () => {
  const highs = await loadSolver("highs");
  let tight = 0;
  await fc.assert(
    fc.asyncProperty(mixedSchedule, async (schedule) => {
      const least = cheapest(schedule)?.cost ?? Infinity;
      const { unit, problem, incumbent } = setUp(schedule);
      const prices = new Prices(problem);
      for (let round = 0; round < 200; round++) prices.round();
      expect(unit.toMoney(prices.bound)).toBeLessThanOrEqual(least + 1e-7);
      tight += unit.toMoney(prices.bound) > 0.95 * least;

      const core = new Core(incumbent, prices, seededRandom());
      core.solve(core.grow().part, highs, Deadline.in(5));
      expect(unit.toMoney(incumbent.bound)).toBeLessThanOrEqual(least + 1e-6);

      const board = rounded(problem, prices.shares);
      const scored = incumbent.offer(board.snapshot());
      if (scored) expect(new Board(problem, scored.selection).pool()).toEqual(scored.pool);
      new Shrink(incumbent, seededRandom()).run(prices.pool(), Deadline.in(5), 2);
      expect(unit.toMoney(incumbent.cost)).toBeGreaterThanOrEqual(least - 1e-7);
    }),
    seeded(150),
  );
  expect(tight).toBeGreaterThan(50);
});

const VARIANTS = {
  types: (hub) => hub,
  "shifts at a price": (hub) => ({ ...hub, shift: { later: 10, costPerMinute: 0.5 } }),
  express: (hub) => ({ ...hub, types: hub.types.map((type) => ({ ...type, express: { delay: 30, costPerUse: 9 } })) }),
  "stock and drops": (hub) => ({
    ...hub,
    types: hub.types.map((type) => ({ ...type, owned: 2, max: 5 })),
    visits: hub.visits.map((visit, i) => ({ ...visit, dropCost: 20 + (i % 30) })),
  }),
  "quantities and long holds": (hub) => ({
    ...hub,
    visits: hub.visits.map((visit, i) => ({
      ...visit,
      quantity: 1 + (i % 3),
      delay: i % 40 === 0 ? 12_000 : undefined,
    })),
  }),
};

test.each(Object.keys(VARIANTS))(
  "the search proves the same optimum as HiGHS alone on the flow model: %s",
  async (name) => {
    for (const seed of [1, 2]) {
      const schedule = VARIANTS[name](bankedHub({ visits: 250, types: 3, seed }));
      const alone = await solve(schedule, { solver: "highs", formulation: "flow", search: false });
      expect(alone.status).toBe("optimal");
      expect(await solve(schedule)).toMatchObject({ status: "optimal", cost: alone.cost });
    }
  },
);

test("neighbourhood search alone takes a greedy selection to the optimum", async () => {
  const schedule = bankedHub({ visits: 120, types: 4, period: "day" });
  const { unit, problem, incumbent } = setUp(schedule);
  const least = unit.fromMoney((await solve(schedule)).cost);
  incumbent.offer(greedy(problem, Deadline.in(60)).snapshot());
  expect(incumbent.cost).toBeGreaterThan(least);
  incumbent.raise(least);
  new NeighbourhoodSearch(incumbent, await loadSolver("highs"), seededRandom()).run(Deadline.in(60));
  expect(incumbent.cost).toBe(least);
});

test.each([1, 2, 3])("tight stock limits reach their planted optimum, seed %i", async (seed) => {
  const schedule = plantedRoster({ needed: 25, workers: 28, jobsEach: 5, skill: 0.4, seed });
  expect(await solve(schedule)).toMatchObject({ status: "optimal", containers: 25 });
});
