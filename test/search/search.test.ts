import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { FAMILIES } from "../../bench/families.js";
import { bankedHub, plantedRoster } from "../../bench/generate.js";
import { Budget } from "../../src/budget.js";
import { Engine } from "../../src/ilp/engine.js";
import { SolverFailure } from "../../src/ilp/solvers/solver.js";
import { solve } from "../../src/index.js";
import { validate } from "../../src/schedule/validate.js";
import { Board } from "../../src/search/board.js";
import { greedy } from "../../src/search/construct.js";
import { takeTurns } from "../../src/search/loop.js";
import { Search } from "../../src/search/operator.js";
import { OPERATORS } from "../../src/search/operators/index.js";
import { NeighbourhoodSearch } from "../../src/search/operators/neighbourhoods.js";
import { PhaseOne } from "../../src/search/operators/phase-one.js";
import { Repacking } from "../../src/search/operators/repacking.js";
import { optimise } from "../../src/search/optimise.js";
import { costUnitOf, problemOf } from "../../src/ways/build.js";
import { Incumbent } from "../../src/ways/incumbent.js";
import { hugeSchedule, openSchedule, seeded } from "../support/arbitraries.js";
import { cheapest } from "../support/oracles.js";

function setUp(schedule) {
  const valid = validate(schedule);
  const unit = costUnitOf(valid);
  const problem = problemOf(valid, unit);
  const incumbent = new Incumbent(problem);
  incumbent.offer(greedy(new Board(problem), Budget.of({ timeLimit: Infinity, workLimit: 60 })).snapshot());
  const engine = new Engine({ solver: "auto", formulation: "auto", search: true, seed: 1 });
  return {
    unit,
    incumbent,
    search: new Search(incumbent, engine, Budget.of({ timeLimit: Infinity, workLimit: 30 }), (other, until) =>
      optimise(other, engine, until, true),
    ),
  };
}

// Small models go straight to a solver, so the operators are put to brute force one by one.
test.each([
  ["small", openSchedule],
  ["huge", hugeSchedule],
])("with %s numbers, no operator's bound passes the optimum, and no selection falls below", async (_, schedules) => {
  let tight = 0;
  const canBeWeighed = (schedule) => {
    try {
      return Boolean(costUnitOf(validate(schedule)));
    } catch {
      return false;
    }
  };
  await fc.assert(
    fc.asyncProperty(schedules.filter(canBeWeighed), async (schedule) => {
      const least = cheapest(schedule)?.cost ?? Infinity;
      const { unit, incumbent, search } = setUp(schedule);
      // The incumbent only knows a bound for false where its own selection disproves it.
      const raise = incumbent.raise.bind(incumbent);
      incumbent.raise = (bound) => {
        expect(unit.toMoney(bound)).toBeLessThanOrEqual(least * (1 + 1e-9) + unit.toMoney(1e-4));
        raise(bound);
      };
      Object.defineProperty(incumbent, "done", { value: false });
      for (const Kind of Object.values(OPERATORS)) {
        const operator = new Kind(search);
        if (operator.applies()) await operator.run(search.budget.within(0.002));
        expect(unit.toMoney(incumbent.cost)).toBeGreaterThanOrEqual(least * (1 - 1e-12) - 1e-9);
      }
      tight += unit.toMoney(search.lagrangian.bound) > 0.95 * least;
    }),
    seeded(60),
  );
  expect(tight).toBeGreaterThan(30);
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

test.each(["capacities", "short", "everything", "limits"])("and on the family %s", async (name) => {
  const schedule = FAMILIES[name]({ visits: name === "limits" ? 200 : 90, seed: 3 });
  const alone = await solve(schedule, { solver: "highs", formulation: "flow", search: false });
  expect(alone.status).toBe("optimal");
  expect(await solve(schedule)).toMatchObject({ status: "optimal", cost: alone.cost });
});

/** Runs some operators by themselves, from a greedy start, until they come within `share` of the optimum. */
async function expectToReach(schedule, share, ...kinds) {
  const { unit, incumbent, search } = setUp(schedule);
  const plan = await solve(schedule);
  expect(plan.status).toBe("optimal");
  const goal = Math.floor(unit.fromMoney(plan.cost) * (1 + share));
  expect(incumbent.cost).toBeGreaterThan(goal);
  Object.defineProperty(incumbent, "done", { get: () => incumbent.cost <= goal });
  await takeTurns(new Map(kinds.map((Kind) => [new Kind(search), 0.01])), incumbent, search.budget);
  expect(incumbent.cost).toBeLessThanOrEqual(goal);
}

describe("by itself", () => {
  test("neighbourhood search takes a typed hub to its optimum", () =>
    expectToReach(bankedHub({ visits: 120, types: 4, period: "day" }), 0, NeighbourhoodSearch));

  test.each(["once", 1440])("re-packing takes a roster to its optimum, with a period of %s", (period) => {
    const roster = plantedRoster({ needed: 20, workers: 30, jobsEach: 5, skill: 0.3, seed: 4 });
    const turn = period === "once" ? 0 : 700;
    const visits = roster.visits.map((visit) => ({
      ...visit,
      arrive: visit.arrive + turn,
      depart: visit.depart + turn,
    }));
    return expectToReach({ ...roster, period, visits }, 0, Repacking);
  });

  test("re-packing shrinks pools of many containers of a type, with holds that wrap and outlast the period", () => {
    const hub = bankedHub({ visits: 150, types: 3, period: "day" });
    const visits = hub.visits.map((visit, i) => (i % 50 === 0 ? { ...visit, delay: 2000 } : visit));
    return expectToReach({ ...hub, visits, types: hub.types.map((type) => ({ ...type, cost: 1 })) }, 0, Repacking);
  });
});

describe("the loop", () => {
  const counting = (run) => ({
    work: 0,
    applies: () => true,
    run(turn) {
      this.work += turn.expected;
      turn.spend(1e9 * turn.expected);
      run();
    },
  });
  const turnsOf = (operators, incumbent, workLimit) =>
    takeTurns(new Map(operators.map((one) => [one, 1])), incumbent, Budget.of({ timeLimit: Infinity, workLimit }));

  test("gives the work to the operator that closes the gap, and retires one whose solver fails", async () => {
    const incumbent = {
      cost: 1000,
      bound: 500,
      get done() {
        return this.cost <= 501;
      },
    };
    const idle = counting(() => {});
    const broken = counting(() => {
      throw new SolverFailure();
    });
    const useful = counting(() => {
      incumbent.cost -= (incumbent.cost - incumbent.bound) / 10;
    });
    await turnsOf([idle, broken, useful], incumbent);
    expect([incumbent.done, idle.work, broken.work, useful.work]).toEqual([true, 1, 1, 59]);
  });

  test("shares the work evenly when all have stalled", async () => {
    const operators = [0, 1, 2].map(() => counting(() => {}));
    await turnsOf(operators, { cost: 2, bound: 1 }, 45);
    expect(operators.map(({ work }) => work)).toEqual([15, 15, 15]);
  });

  test("ends when all have stalled and no proof is to be had", async () => {
    const idle = counting(() => {});
    await turnsOf([idle], { cost: 2, bound: 1, exhausted: true });
    expect(idle.work).toBe(1);
  });
});

test.each([1, 2, 3])("tight stock limits reach their planted optimum, seed %i", async (seed) => {
  const schedule = plantedRoster({ needed: 25, workers: 28, jobsEach: 5, skill: 0.4, seed });
  expect(await solve(schedule)).toMatchObject({ status: "optimal", containers: 25 });
});

test("load counted in kilograms, and dropped by the kilogram, is planned as well as load in whole containers", async () => {
  const hub = FAMILIES.short({ visits: 300, seed: 1 });
  const schedule = {
    ...hub,
    types: hub.types.map((type) => ({ ...type, capacity: 1_000_000 * type.capacity + 1 })),
    visits: hub.visits.map((visit) => ({ ...visit, quantity: 1e6 * visit.quantity, dropCost: visit.dropCost / 1e7 })),
  };
  const plan = await solve(schedule, { gap: 0.03 });
  expect(plan.bound).toBeGreaterThanOrEqual(0.97 * plan.cost);
});

test("a tight limit on floor space has a first plan from phase one", async () => {
  const { incumbent, search } = setUp(FAMILIES.limits({ visits: 1000, seed: 5 }));
  expect(incumbent.best).toBeUndefined();
  await new PhaseOne(search).run(search.budget);
  expect(incumbent.best).toBeDefined();
});
