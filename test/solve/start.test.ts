import fc from "fast-check";
import { expect, test } from "vitest";
import { FAMILIES } from "../../bench/families.js";
import { bankedHub } from "../../bench/generate.js";
import { solve, verify } from "../../src/index.js";
import { openSchedule, seeded } from "../support/arbitraries.js";
import { refusal } from "../support/helpers.js";
import { cheapest } from "../support/oracles.js";

/** Each stop as its visit, type and move, in order. */
const choicesOf = ({ rotations }) =>
  rotations.flatMap(({ type, stops }) => stops.map(({ visit, shift = 0 }) => `${visit} ${type} ${shift}`)).sort();

test("a plan for the same schedule, or for another, never keeps the solve from the optimum", () =>
  fc.assert(
    fc.asyncProperty(openSchedule, openSchedule, async (before, schedule) => {
      const least = cheapest(schedule)?.cost;
      for (const start of [await solve(before), await solve(schedule, { timeLimit: 0 })]) {
        if (!("rotations" in start)) continue;
        const plan = await solve(schedule, { start });
        expect(plan.status).toBe(least === undefined ? "infeasible" : "optimal");
        expect(plan.cost ?? -1).toBeCloseTo(least ?? -1, 7);
      }
    }),
    seeded(60),
  ));

test("an optimal plan is kept as it is, with no time or with plenty", () =>
  fc.assert(
    fc.asyncProperty(openSchedule, async (schedule) => {
      const start = await solve(schedule, { solver: "highs", formulation: "flow" });
      if (!("rotations" in start)) return;
      for (const timeLimit of [0, 20])
        expect(choicesOf(await solve(schedule, { start, timeLimit }))).toEqual(choicesOf(start));
    }),
    seeded(60),
  ));

test("where it costs nothing, a visit keeps a type and a move that it does not need", async () => {
  const types = ["a", "b"].map((id) => ({ id, owned: 2, max: 2 }));
  const schedule = { types, visits: [{ id: "X", arrive: 60, depart: 120, shift: { later: 30, step: 15 } }] };
  const start = await solve({ types, visits: [{ id: "X", arrive: 90, depart: 150, types: ["b"] }] });
  start.rotations[0].stops[0].shift = 30;
  const added = { id: "new", arrive: 0, depart: 200, types: ["b"], shift: { later: 15 } };
  const plan = await solve({ ...schedule, visits: [...schedule.visits, added] }, { start });
  expect(choicesOf(plan)).toEqual(["X b 30", "new b 0"]);
});

test("after a small change, few visits change type, and the cost is still the least", async () => {
  const before = bankedHub({ visits: 1500, types: 6 });
  const start = await solve(before);
  const visits = before.visits.map((visit, i) =>
    i % 100 === 0 ? { ...visit, arrive: visit.arrive + 95, depart: visit.depart + 125 } : visit,
  );
  const schedule = { ...before, visits: visits.slice(5) };
  const [again, afresh] = [await solve(schedule, { start, fewestMoves: true }), await solve(schedule)];
  const kept = new Set(choicesOf(start));
  const changed = (plan) => choicesOf(plan).filter((choice) => !kept.has(choice)).length;
  expect(again).toMatchObject({ status: "optimal", cost: afresh.cost });
  expect(changed(again)).toBeLessThan(Math.min(30, changed(afresh)));
});

test.each(["free", "even", "fixed"])(
  "with no time and %s rotation, a valid start is not made dearer",
  async (rotation) => {
    for (const schedule of [
      FAMILIES.express({ visits: 80, seed: 1 }),
      { ...bankedHub({ visits: 120, period: "day" }), delay: "6h" },
    ]) {
      const start = await solve(schedule, { rotation, workLimit: 0.5 });
      const plan = await solve(schedule, { rotation, start, timeLimit: 0 });
      expect(plan.cost).toBeLessThanOrEqual(start.cost);
      expect(verify(schedule, plan, { rotation }).valid).toBe(true);
    }
  },
);

test.each([
  ["plan.json", "options.start: "],
  [{ status: "unknown", reason: "" }, "options.start.status: "],
  [{ status: "optimal", rotations: [{ stops: [{}] }] }, "options.start.rotations[0].stops[0].visit: missing"],
])("a start of %j is refused", async (start, message) => {
  expect((await refusal(() => solve({ visits: [] }, { start }))).message).toContain(message);
});
