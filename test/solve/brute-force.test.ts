import fc from "fast-check";
import { expect, test } from "vitest";
import { solve, verify } from "../../src/index.js";
import { hugeSchedule, mixedSchedule, nearTies, openSchedule, seeded } from "../support/arbitraries.js";
import { cheapest, cheapestApart, smallestEven, smallestFixed } from "../support/oracles.js";

const minutesMoved = (schedule, plan) => {
  const shifts = new Map(
    plan.rotations.flatMap(({ stops }) => stops.map(({ visit, shift = 0 }) => [visit, Math.abs(shift)])),
  );
  return schedule.visits.reduce((sum, visit, i) => sum + (shifts.get(`v${i + 1}`) ?? 0) * (visit.days?.length ?? 1), 0);
};

const SETUPS = [
  {},
  ...["javascript-lp-solver", "highs"].flatMap((solver) =>
    ["flow", "clique"].map((formulation) => ({ method: "ilp", solver, formulation, search: false })),
  ),
];

test.each([
  ["types, express, shifts and drops", mixedSchedule],
  ["those with own ways, listed moves and limits", openSchedule],
])("both solvers and both formulations equal brute force on schedules that mix %s", async (_, schedules) => {
  const seen = { infeasible: 0, moved: 0, dropped: 0, express: 0 };
  await fc.assert(
    fc.asyncProperty(schedules, async (schedule) => {
      const truth = cheapest(schedule);
      for (const options of SETUPS) {
        const plan = await solve(schedule, { ...options, workLimit: 20, fewestMoves: true });
        const setup = JSON.stringify(options);
        expect(plan.status, setup).toBe(truth ? "optimal" : "infeasible");
        if (!truth) continue;
        expect(plan.cost, setup).toBeCloseTo(truth.cost, 7);
        expect(minutesMoved(schedule, plan), setup).toBe(truth.moved);
        expect(verify(schedule, JSON.parse(JSON.stringify(plan))).violations).toEqual([]);
        seen.dropped += plan.dropped.length;
        seen.express += JSON.stringify(plan).includes('"express"');
      }
      seen.infeasible += !truth;
      seen.moved += truth?.moved > 0;
    }),
    seeded(125),
  );
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(5);
});

test("at every magnitude, no bound passes the optimum and no proof is false", async () => {
  const seen = { schedules: 0, proved: 0 };
  await fc.assert(
    fc.asyncProperty(hugeSchedule, async (schedule) => {
      const least = cheapest(schedule)?.cost ?? Infinity;
      const margin = 1e-9 + 1e-12 * Math.min(least, 1e30);
      for (const options of SETUPS) {
        const plan = await solve(schedule, { ...options, workLimit: 1 }).catch((error) => {
          expect(error.message).toContain("too far apart");
        });
        if (!plan) return;
        expect(plan.status === "infeasible" ? Infinity : plan.bound).toBeLessThanOrEqual(least + margin);
        expect(plan.cost ?? Infinity).toBeGreaterThanOrEqual(least - margin);
        if (options === SETUPS[0]) seen.proved += plan.status === "optimal" || plan.status === "infeasible";
      }
      seen.schedules++;
    }),
    seeded(100),
  );
  expect(seen.proved).toBeGreaterThan(0.85 * seen.schedules);
});

test("with near-equal costs and quantities in the thousands, the cheapest pool is proved", async () => {
  await fc.assert(
    fc.asyncProperty(nearTies, async (schedule) => {
      const least = cheapestApart(schedule);
      expect(await solve(schedule)).toMatchObject({ status: "optimal", cost: least });
    }),
    seeded(20),
  );
});

test.each([1e3, 1e5, 1e7, 1e8])("a load one unit past what fills its containers, at a capacity of %d", async (unit) => {
  const schedule = {
    period: 1440,
    types: [
      { id: "wide", cost: 50, capacity: 4 * unit },
      { id: "narrow", cost: 30, capacity: 2 * unit + 7 },
    ],
    visits: [
      { arrive: 0, depart: 100, quantity: 8 * unit + 1 },
      { arrive: 70, depart: 200, quantity: 2 * unit + 8, shift: { later: 30, step: 30 } },
    ],
  };
  expect(await solve(schedule)).toMatchObject({ status: "optimal", cost: cheapest(schedule).cost });
});

test("a limit that leaves no plan is named, with the least value of it that would do", async () => {
  let named = 0;
  const withOneLimit = openSchedule.filter(({ limits }) => limits.length === 1);
  await fc.assert(
    fc.asyncProperty(withOneLimit, async (schedule) => {
      const withMax = (max) => ({ ...schedule, limits: [{ ...schedule.limits[0], id: "mine", max }] });
      if (cheapest(withMax(0)) || !cheapest(withMax(1000))) return;
      const { reason } = await solve(withMax(0));
      const least = Number(/limit "mine" on .* is 0, and the least that would do is (\d+)\.$/.exec(reason)[1]);
      expect([Boolean(cheapest(withMax(least - 1))), Boolean(cheapest(withMax(least)))]).toEqual([false, true]);
      named++;
    }),
    seeded(125),
  );
  expect(named).toBeGreaterThan(30);
});

test.each([
  ["even", smallestEven],
  ["fixed", smallestFixed],
])("%s rotation with choices claims nothing false, and nearly always reaches the optimum", async (rotation, poolOf) => {
  const seen = { plans: 0, best: 0, aboveFree: 0 };
  const stops = ({ visits }) => visits.reduce((sum, { quantity = 1, days = [1] }) => sum + quantity * days.length, 0);
  await fc.assert(
    fc.asyncProperty(
      openSchedule.filter((schedule) => schedule.period !== "once" && stops(schedule) <= 5),
      async (schedule) => {
        const least = cheapest(schedule, poolOf)?.cost ?? Infinity;
        const plan = await solve(schedule, { rotation });
        expect(plan.status === "infeasible" ? Infinity : plan.bound).toBeLessThanOrEqual(least + 1e-7);
        if (least === Infinity) return void expect(plan).not.toHaveProperty("rotations");
        if ("rotations" in plan) expect(verify(schedule, plan, { rotation }).violations).toEqual([]);
        seen.plans++;
        seen.best += plan.cost < least + 1e-7;
        seen.aboveFree += least > cheapest(schedule).cost + 1e-7;
      },
    ),
    seeded(150),
  );
  expect(seen.aboveFree).toBeGreaterThan(1);
  expect(seen.best).toBeGreaterThanOrEqual(0.99 * seen.plans);
});
