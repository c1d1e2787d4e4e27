import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { bankedHub } from "../../bench/generate.js";
import { occupancy, solve, verify } from "../../src/index.js";
import { plainSchedule, seeded } from "../support/arbitraries.js";
import { holdsOf, smallestEven, smallestFixed } from "../support/oracles.js";

const onTen = (...holds) => ({ period: 10, visits: holds.map(([arrive, depart]) => ({ arrive, depart })) });
const pentagon = onTen([0, 3], [2, 5], [4, 7], [6, 9], [8, 11]);
const pair = onTen([0, 6], [5, 11]);

test.each([
  [pentagon, { free: 2, even: 2, fixed: 3 }],
  [pair, { free: 2, even: 3, fixed: 2 }],
])("the price of each rule, example %#", async (schedule, pools) => {
  for (const [rotation, containers] of Object.entries(pools)) {
    expect(await solve(schedule, { rotation })).toMatchObject({ status: "optimal", containers, bound: containers });
  }
});

test("a free rotation gives each arrival the container that has been idle longest", async () => {
  const visits = [
    [0, 2],
    [0, 4],
    [5, 9],
    [6, 9],
  ].map(([arrive, depart]) => ({ arrive, depart }));
  const { rotations } = await solve({ period: "once", visits });
  expect(rotations.map(({ stops }) => stops.map(({ visit }) => visit))).toEqual([
    ["v1", "v3"],
    ["v2", "v4"],
  ]);
});

describe("even", () => {
  test("equals brute force over every order of the holds", async () => {
    let dearer = 0;
    await fc.assert(
      fc.asyncProperty(
        plainSchedule({ periods: [4, 10, 24], most: 7, longest: 1.3, extras: false }),
        async (schedule) => {
          fc.pre(schedule.visits.length > 0);
          const plan = await solve(schedule, { rotation: "even" });
          expect(plan).toMatchObject({
            status: "optimal",
            containers: smallestEven(holdsOf(schedule), schedule.period),
          });
          expect(plan.rotations).toHaveLength(1);
          dearer += plan.containers > occupancy(schedule).containers;
        },
      ),
      seeded(500),
    );
    expect(dearer).toBeGreaterThan(10);
  });

  test("is infeasible where the one extra container is past the limit", async () => {
    const result = await solve({ ...pair, types: [{ id: "AKE", max: 2 }] }, { rotation: "even" });
    expect(result).toEqual({
      status: "infeasible",
      reason: expect.stringContaining('3 containers of type "AKE", against a limit of 2'),
    });
  });

  test("has one loop for each type where visits fit one type each", async () => {
    const visits = [
      ...pair.visits.map((visit) => ({ ...visit, types: ["a"] })),
      ...pentagon.visits.map((visit) => ({ ...visit, types: ["b"] })),
    ];
    const plan = await solve(
      { period: 10, types: [{ id: "a" }, { id: "b" }, { id: "unused" }], visits },
      { rotation: "even" },
    );
    expect(plan.rotations.map(({ type, containers }) => [type, containers])).toEqual([
      ["a", 3],
      ["b", 2],
    ]);
  });

  test("is refused for a schedule that runs once", async () => {
    await expect(solve({ ...pair, period: "once" }, { rotation: "even" })).rejects.toThrow(
      "needs a schedule that repeats",
    );
  });
});

describe("fixed", () => {
  test.each([{}, { solver: "highs", search: false }, { formulation: "flow", search: false }])(
    "equals brute-force colouring with %j",
    async (options) => {
      let dearer = 0;
      await fc.assert(
        fc.asyncProperty(
          plainSchedule({ periods: [7, 10, 24], most: 11, longest: 0.6, extras: false }),
          async (schedule) => {
            const plan = await solve(schedule, { ...options, rotation: "fixed" });
            expect(plan).toMatchObject({
              status: "optimal",
              containers: smallestFixed(holdsOf(schedule), schedule.period),
            });
            expect(plan.rotations.every(({ containers }) => containers === 1)).toBe(true);
            dearer += plan.containers > occupancy(schedule).containers;
          },
        ),
        seeded(500),
      );
      expect(dearer).toBeGreaterThan(3);
    },
  );

  test("equals brute force with quantities, delays and holds as long as the period", async () => {
    await fc.assert(
      fc.asyncProperty(plainSchedule({ periods: [6, 12], most: 4, longest: 0.5 }), async (schedule) => {
        const result = await solve(schedule, { rotation: "fixed" });
        expect(result.containers).toBe(smallestFixed(holdsOf(schedule), schedule.period));
      }),
      seeded(100),
    );
  });

  test("names the visit whose hold outlasts the period", async () => {
    const result = await solve(
      { delay: "20h", visits: [{ id: "LH1", arrive: "01:00", depart: "06:00" }] },
      { rotation: "fixed" },
    );
    expect(result).toEqual({ status: "infeasible", reason: expect.stringContaining('"LH1" (1d1h)') });
  });

  test("is only feasible where the sweep alone cannot close the gap", async () => {
    expect(await solve(pentagon, { rotation: "fixed", method: "sweep" })).toMatchObject({
      status: "feasible",
      containers: 3,
      bound: 2,
    });
  });

  test("against a limit is infeasible only with proof", async () => {
    const limited = { ...pentagon, types: [{ id: "c", max: 2 }] };
    expect(await solve(limited, { rotation: "fixed" })).toMatchObject({ status: "infeasible" });
    expect(await solve(limited, { rotation: "fixed", method: "sweep" })).toMatchObject({ status: "unknown", bound: 2 });
  });

  test("is proved on a daily hub of 300 visits", async () => {
    const schedule = bankedHub({ visits: 300, period: "day" });
    const plan = await solve(schedule, { rotation: "fixed" });
    expect(plan.status).toBe("optimal");
    expect(verify(schedule, plan, { rotation: "fixed" }).valid).toBe(true);
  });
});

describe("with choices", () => {
  test("a move is taken where only the rule needs it, and is optimal since it meets the free bound", async () => {
    const schedule = { ...pair, shift: { to: [{ by: 1 }] } };
    expect((await solve(schedule)).rotations.flatMap(({ stops }) => stops).some(({ shift }) => shift)).toBe(false);
    const plan = await solve(schedule, { rotation: "even" });
    expect(plan).toMatchObject({ status: "optimal", containers: 2 });
    expect(verify(schedule, plan, { rotation: "even" }).valid).toBe(true);
  });

  test("a plan above the free bound is only feasible", async () => {
    const schedule = { ...pentagon, types: [{ id: "a" }, { id: "b", cost: 5 }] };
    expect(await solve(schedule, { rotation: "fixed" })).toMatchObject({ status: "feasible", cost: 3, bound: 2 });
  });

  test.each(["even", "fixed"])("a typed hub with %s rotation keeps the rule and its stock", async (rotation) => {
    const hub = bankedHub({ visits: 200, types: 4, period: "day" });
    const free = await solve(hub);
    const schedule = { ...hub, types: hub.types.with(0, { ...hub.types[0], max: free.pool[0].count }) };
    const plan = await solve(schedule, { rotation, workLimit: 1 });
    expect(verify(schedule, plan, { rotation }).violations).toEqual([]);
    expect(plan.bound).toBe(free.cost);
  });
});

test("verify checks the rule when asked", async () => {
  const kinds = (schedule, plan, rotation) => verify(schedule, plan, { rotation }).violations.map(({ kind }) => kind);
  expect(kinds(pentagon, await solve(pentagon), "fixed")).toEqual(["rule"]);
  expect(kinds(pair, await solve(pair), "even")).toEqual(["rule"]);
  expect(kinds(pair, await solve(pair), "fixed")).toEqual([]);
});
