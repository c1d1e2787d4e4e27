import fc from "fast-check";
import { expect, test } from "vitest";
import { simulate, solve } from "../../src/index.js";
import { mixedSchedule, seeded } from "../support/arbitraries.js";
import { refusal } from "../support/helpers.js";

const pools = ({ types }) => Object.fromEntries(types.map(({ type, containers }) => [type, containers]));

test("with no variation, each type needs what the plan has", async () => {
  await fc.assert(
    fc.asyncProperty(mixedSchedule, async (schedule) => {
      const plan = await solve(schedule);
      fc.pre("rotations" in plan);
      expect(simulate(schedule, { plan }).types).toMatchObject(
        plan.pool.map(({ type, count }) => ({ type, containers: count, scheduled: count })),
      );
    }),
    seeded(60),
  );
});

test("a plan with nothing to choose changes no figure", async () => {
  const visits = [
    { arrive: "22:00", depart: "01:00", days: "daily", quantity: 2 },
    { arrive: "03:10", depart: "05:00", days: [1, 4] },
  ];
  const schedule = { period: "week", delay: "2h", visits };
  const options = { late: { share: 0.4, mean: "1h" }, load: [0, 1, 1.6], periods: 300 };
  const { types, ...together } = simulate(schedule, { ...options, plan: await solve(schedule) });
  expect(together).toEqual(simulate(schedule, options));
  const { containers, scheduled, curve, range } = together;
  expect(types).toEqual([{ type: "container", containers, scheduled, curve, range }]);
});

test("load fills an arrival's containers from the largest, then more of the same mix", async () => {
  const types = [
    { id: "small", cost: 4 },
    { id: "large", cost: 9, capacity: 3 },
    { id: "unused", cost: 99 },
  ];
  const schedule = { types, visits: [{ arrive: 0, depart: 60, quantity: 4 }] };
  const plan = await solve(schedule);
  const at = (factor) => Object.values(pools(simulate(schedule, { plan, load: [factor] })));
  expect([0, 0.5, 1, 1.25, 2].map(at)).toEqual([
    [0, 0, 0],
    [0, 1, 0],
    [1, 1, 0],
    [1, 2, 0],
    [2, 2, 0],
  ]);
});

test("the types of one arrival share its draw", async () => {
  const types = [
    { id: "a", max: 1 },
    { id: "b", max: 1 },
  ];
  const schedule = { types, visits: [{ arrive: 0, depart: 60, quantity: 2 }] };
  const { curve } = simulate(schedule, { plan: await solve(schedule), load: [0, 1] });
  expect(curve[1].covered).toBe(curve[0].covered);
});

test("what the plan drops stays dropped", async () => {
  const visits = [
    { arrive: 0, depart: 60, quantity: 5, dropCost: 50 },
    { arrive: 10, depart: 50, dropCost: 10 },
  ];
  const schedule = { types: [{ id: "AKE", max: 3 }], visits };
  expect(pools(simulate(schedule, { plan: await solve(schedule), load: [2] }))).toEqual({ AKE: 6 });
});

test("a retimed plan is tried at its own times", async () => {
  const visits = [
    { id: "first", arrive: "08:00", depart: "09:10", shift: {} },
    { id: "second", arrive: "09:00", depart: "10:00" },
  ];
  const schedule = { shift: { later: "10m" }, visits };
  const late = [0, 1].map((minutes) => ({ arrive: minutes, depart: minutes }));
  const { scheduled, containers, shortage } = simulate(schedule, { plan: await solve(schedule), late });
  expect([scheduled, containers]).toEqual([1, 2]);
  expect(shortage).toMatchObject({ at: 550, causes: [{ visit: "first", reason: "late", share: 1 }] });
  expect(shortage.share).toBeCloseTo(0.25, 1);
});

test("a plan that fails verify is refused", async () => {
  const schedule = { visits: [{ id: "XF1", arrive: 0, depart: 60 }] };
  const plan = await solve(schedule);
  const stale = await refusal(() => simulate({ ...schedule, delay: 5 }, { plan }));
  expect(stale.message).toMatch(/^options\.plan\.rotations\[0\]\.stops\[0\]: the plan fails verify: "XF1" ends at 60/);
  const none = await refusal(() => simulate(schedule, { plan: { status: "infeasible", reason: "" } }));
  expect(none.message).toContain("there is no plan");
});
