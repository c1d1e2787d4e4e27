import { afterEach, describe, expect, test, vi } from "vitest";
import { FAMILIES } from "../../bench/families.js";
import { bankedHub, plantedRoster } from "../../bench/generate.js";
import { Budget } from "../../src/budget.js";
import { javascriptLpSolver } from "../../src/ilp/solvers/javascript-lp-solver.js";
import { STOPPED } from "../../src/ilp/solvers/solver.js";
import { solve, verify } from "../../src/index.js";
import { validate } from "../../src/schedule/validate.js";
import { Board } from "../../src/search/board.js";
import { greedy } from "../../src/search/construct.js";
import { Bracket } from "../../src/ways/bracket.js";
import { costUnitOf, problemOf } from "../../src/ways/build.js";
import { Incumbent } from "../../src/ways/incumbent.js";
import { refusal } from "../support/helpers.js";
import { cheapest, holdsOf, simulate } from "../support/oracles.js";

afterEach(() => vi.restoreAllMocks());

/** Makes the small solver answer with `outcome(model)`. */
const fakeSolver = (outcome) =>
  vi.spyOn(javascriptLpSolver, "open").mockImplementation((model) => ({
    proves: true,
    relax: () => outcome(model),
    branch: () => outcome(model),
    setBounds() {},
    close() {},
  }));

describe("the choice of method", () => {
  test("is the sweep where each visit fits one type, the small solver for few choices, and HiGHS for many", async () => {
    const typed = bankedHub({ visits: 12, types: 3, period: "day" });
    const noChoice = { ...typed, visits: typed.visits.map((visit) => ({ ...visit, types: visit.types.slice(0, 1) })) };
    expect(await solve(noChoice)).toMatchObject({
      method: "sweep",
      cost: (await solve(noChoice, { method: "ilp" })).cost,
    });
    expect(await solve(typed)).toMatchObject({ method: "ilp", solver: "javascript-lp-solver", status: "optimal" });
    expect(await solve(bankedHub({ visits: 1000, types: 6 }), { search: false })).toMatchObject({
      solver: "highs",
      status: "optimal",
    });
  });

  test("turns to HiGHS when the small solver stalls", async () => {
    fakeSolver(() => STOPPED);
    expect(await solve(bankedHub({ visits: 40, types: 3, period: "day" }))).toMatchObject({
      solver: "highs",
      status: "optimal",
    });
    expect(await solve(bankedHub({ visits: 10 }), { method: "ilp" })).toMatchObject({ solver: "highs", method: "ilp" });
  });

  test("refuses the sweep where there is a choice, and a model too large for its solver", async () => {
    const sweep = await refusal(() => solve(bankedHub({ visits: 9, types: 3 }), { method: "sweep" }));
    expect(sweep.message).toContain("has a choice");
    for (const types of [0, 3]) {
      const large = await refusal(() =>
        solve(bankedHub({ visits: 5000, types }), { method: "ilp", solver: "javascript-lp-solver" }),
      );
      expect(large.message).toContain('Use solver "highs"');
    }
  });
});

describe("a solver's answer is only a claim", () => {
  test("an ILP count that differs from the sweep is an error that says so", async () => {
    fakeSolver((model) => ({ status: "optimal", values: model.cost.map(() => 99), bound: 99 }));
    await expect(solve(bankedHub({ visits: 5 }), { method: "ilp" })).rejects.toThrow("The ILP and the sweep disagree");
  });

  test.each([
    ["values that serve nobody", (model) => ({ status: "optimal", values: model.cost.map(() => 0), bound: 0 })],
    ["NaN", (model) => ({ status: "optimal", values: model.cost.map(() => Number.NaN), bound: Number.NaN })],
    ["infeasible, with a plan in hand", () => ({ status: "infeasible" })],
  ])("%s is not believed", async (name, outcome) => {
    fakeSolver(outcome);
    const falseBounds = vi.spyOn(Bracket, "onFalseBound").mockImplementation(() => {});
    const schedule = bankedHub({ visits: 20, types: 3 });
    const plan = await solve(schedule, { solver: "javascript-lp-solver", search: false });
    expect(plan).toMatchObject({ status: "feasible", bound: 0 });
    expect(verify(schedule, plan).valid).toBe(true);
    expect(falseBounds.mock.calls.length > 0).toBe(name.startsWith("infeasible"));
  });

  test("a bound that a later plan disproves fails the tests too", async () => {
    const valid = validate(bankedHub({ visits: 20, types: 3 }));
    const incumbent = new Incumbent(problemOf(valid, costUnitOf(valid)));
    incumbent.raise(1e9);
    const { selection } = greedy(new Board(incumbent.problem), Budget.of({ timeLimit: 60 }));
    expect(() => incumbent.offer(selection)).toThrow("A bound of 1000000000 is false");
  });
});

describe("with no time", () => {
  test("there is still a verified plan, called feasible", async () => {
    const schedule = bankedHub({ visits: 500, types: 4 });
    const plan = await solve(schedule, { timeLimit: 0 });
    expect(plan.status).toBe("feasible");
    expect(plan.bound).toBeLessThanOrEqual((await solve(schedule)).cost);
    expect(verify(schedule, plan).valid).toBe(true);
  });

  test("tight limits give unknown, never infeasible", async () => {
    const schedule = plantedRoster({ needed: 30, workers: 30, jobsEach: 8, skill: 0.2 });
    expect(await solve(schedule, { timeLimit: 0 })).toMatchObject({
      status: "unknown",
      reason: expect.stringContaining("more time"),
    });
  });

  test("a plain count asked of the ILP is given by the sweep, and says so", async () => {
    expect(await solve(bankedHub({ visits: 50 }), { method: "ilp", timeLimit: 0 })).toMatchObject({
      method: "sweep",
      status: "optimal",
    });
  });
});

test("progress reports carry verified plans and bounds that hold", async () => {
  const schedule = bankedHub({ visits: 3000, types: 6 });
  const reports = [];
  const plan = await solve(schedule, { onProgress: (report) => reports.push(report) });
  expect(reports.some(({ best }) => best)).toBe(true);
  for (const { bound, best } of reports) {
    expect(bound).toBeLessThanOrEqual(plan.cost);
    if (best) expect(verify(schedule, best).valid).toBe(true);
  }
});

describe("infeasible says why", () => {
  const at = (id, arrive, depart, types, more = {}) => ({ id, arrive, depart, types, ...more });
  const reasonFor = async (types, visits) => {
    const result = await solve({ types, visits });
    expect(result.status).toBe("infeasible");
    return result.reason;
  };
  const one = (id) => ({ id, max: 1 });

  test("at an instant, for one type", async () => {
    expect(await reasonFor([one("AKE")], [at("A", "08:00", "10:00"), at("B", "09:00", "11:00")])).toBe(
      'At 09:00, "A" and "B" need 2 containers of type "AKE", against a limit of 1.',
    );
  });

  test("at an instant, for the union of what the visits fit", async () => {
    const visits = [["a", "b"], ["b", "c"], ["a", "b"], ["b", "c"], ["d"]].map((types, i) =>
      at(`X${i}`, "08:00", "10:00", types),
    );
    expect(await reasonFor([..."abc"].map(one).concat({ id: "d", max: 5 }), visits)).toBe(
      'At 08:00, "X0", "X1", "X2" and "X3" need 4 containers of type "a", "b" or "c", against a limit of 3.',
    );
  });

  test("in units of load, where the count of containers would do", async () => {
    const types = [one("a"), { ...one("b"), capacity: 3 }];
    expect(await reasonFor(types, [at("A", "08:00", "10:00", undefined, { quantity: 5 })])).toContain(
      "room for 5 units",
    );
  });

  test("as the least extra stock, where no instant explains it", async () => {
    const visits = [at("A", "08:00", "10:00", ["a"]), at("B", "09:00", "12:00"), at("C", "11:00", "13:00", ["b"])];
    expect(await reasonFor([one("a"), one("b")], visits)).toMatch(
      /least extra stock that would do is 1 more of type "[ab]"\.$/,
    );
  });
});

test("with a pool of 20, the cheapest loads are left unserved", async () => {
  const visits = Array.from({ length: 23 }, (_, i) => ({ id: `L${i}`, arrive: 0, depart: 60, dropCost: 50 - i }));
  const plan = await solve({ types: [{ id: "c", owned: 20, max: 20 }], visits });
  expect(plan.dropped.map(({ visit }) => visit)).toEqual(["L20", "L21", "L22"]);
});

test.each([0.05, 30])(
  "no visit is left moved that could go back for free, with a work limit of %s",
  async (workLimit) => {
    const schedule = { ...bankedHub({ visits: 150, period: "day" }), shift: { earlier: 30, later: 30 } };
    const plan = await solve(schedule, { workLimit });
    const shifts = new Map(plan.rotations.flatMap(({ stops }) => stops.map(({ visit, shift = 0 }) => [visit, shift])));
    const poolWithout = (id) =>
      simulate(
        holdsOf(schedule).map(([start, length], i) => [start + (`V${i}` === id ? 0 : shifts.get(`V${i}`)), length]),
        1440,
      );
    expect(poolWithout()).toBe(plan.containers);
    for (const [id, shift] of shifts) if (shift !== 0) expect(poolWithout(id)).toBeGreaterThan(plan.containers);
  },
);

test.each([1e-7, 0.01, 1e6])("costs scaled by %d give the same plan's cost, scaled", async (scale) => {
  const schedule = bankedHub({ visits: 60, types: 4, period: "day" });
  const scaled = await solve({
    ...schedule,
    types: schedule.types.map((type) => ({ ...type, cost: type.cost * scale })),
  });
  expect(scaled.status).toBe("optimal");
  expect(scaled.cost / scale).toBeCloseTo((await solve(schedule)).cost, 5);
});

test("a prohibitive price is weighed exactly against cents, and one past what doubles can weigh is refused", async () => {
  const withPrices = (cost, dropCost) => ({
    types: [{ id: "c", cost, max: 2 }],
    shift: { later: 5 },
    visits: [0, 1, 2].map(() => ({ arrive: 0, depart: 60, dropCost })),
  });
  expect(await solve(withPrices(0.01, 1e9))).toMatchObject({ status: "optimal", cost: 1_000_000_000.02 });
  expect((await refusal(() => solve(withPrices(1e-6, 1e9)))).message).toContain("too far apart");
});

test("a drop of a hundred million units is decided in bulk", async () => {
  const types = [
    { id: "small", cost: 20, capacity: 40_000_001, max: 1 },
    { id: "large", cost: 150, capacity: 130_000_003 },
  ];
  const visits = [0, 100, 200].map((arrive, k) => ({
    arrive,
    depart: arrive + 130,
    quantity: 150_000_001 - k * 9_999_999,
    shift: { later: 30, step: 30 },
    dropCost: 0.000001 * (1 + k),
  }));
  const schedule = { period: 1440, types, visits };
  expect((await solve(schedule)).cost).toBeCloseTo(cheapest(schedule).cost, 7);
});

describe("gap", () => {
  test("stops as soon as the plan is that near its bound, and calls it feasible", async () => {
    const plan = await solve(FAMILIES.short({ visits: 1000, seed: 1 }), { gap: 0.05, timeLimit: 1e6 });
    expect(plan.status).toBe("feasible");
    expect((plan.cost - plan.bound) / plan.cost).toBeLessThanOrEqual(0.05);
  });

  test.each([-0.1, 2, "1%", Number.NaN])("of %s is refused", async (gap) => {
    expect((await refusal(() => solve({ visits: [] }, { gap }))).message).toContain("options.gap");
  });
});
