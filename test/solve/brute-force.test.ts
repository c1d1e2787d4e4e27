import fc from "fast-check";
import { expect, test } from "vitest";
import { solve, verify } from "../../src/index.js";
import { mixedSchedule, seeded } from "../support/arbitraries.js";
import { cheapest } from "../support/oracles.js";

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

test("both solvers and both formulations equal brute force on schedules that mix every feature", async () => {
  const seen = { infeasible: 0, moved: 0, dropped: 0, express: 0 };
  await fc.assert(
    fc.asyncProperty(mixedSchedule, async (schedule) => {
      const truth = cheapest(schedule);
      for (const options of SETUPS) {
        const plan = await solve(schedule, { ...options, timeLimit: 20 });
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
    seeded(250),
  );
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(10);
});
