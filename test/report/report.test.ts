import fc from "fast-check";
import { expect, test } from "vitest";
import { simulate, solve } from "../../src/index.js";
import { dutiesOf } from "../../src/report/duties.js";
import { renderReport } from "../../src/report/index.js";
import { validate } from "../../src/schedule/validate.js";
import { mixedSchedule, plainSchedule, seeded } from "../support/arbitraries.js";
import { refusal } from "../support/helpers.js";

test("a container that follows its duties and handovers is never in two places", async () => {
  await fc.assert(
    fc.asyncProperty(
      plainSchedule({ periods: [5, 24] }),
      fc.constantFrom("free", "even"),
      async (schedule, rotation) => {
        const plan = await solve(schedule, { rotation });
        const duties = dutiesOf(validate(schedule), plan);
        expect(duties.map(({ next }) => next).sort((a, b) => a - b)).toEqual(duties.map(({ container }) => container));
        expect(duties).toHaveLength(plan.containers);
        for (let duty of duties) {
          for (let lap = 0, free = 0; lap < 8; lap++, duty = duties[duty.next - 1]) {
            for (const turn of duty.turns) {
              expect(lap * schedule.period + turn.arrive).toBeGreaterThanOrEqual(free);
              free = lap * schedule.period + turn.free;
            }
          }
        }
      },
    ),
    seeded(30),
  );
});

test("every result gives a page with no hole in it", async () => {
  await fc.assert(
    fc.asyncProperty(fc.oneof(mixedSchedule, plainSchedule()), async (schedule) => {
      const page = renderReport(schedule, await solve(schedule));
      expect(page).toMatch(/<h1>(\d+ container|No plan exists)/);
      expect(page).not.toMatch(/NaN|undefined|Infinity|\[object/);
    }),
    seeded(75),
  );
});

const ring = { period: 10, visits: [0, 2, 4, 6, 8].map((arrive) => ({ arrive, depart: arrive + 3 })) };

test("the page claims no more than was proved", async () => {
  const fixed = renderReport(ring, await solve(ring, { rotation: "fixed" }));
  expect(fixed).toContain("proved minimal for fixed rotation");
  expect(fixed).not.toContain("no smaller pool");
  expect(renderReport(ring, await solve(ring, { rotation: "fixed", method: "sweep" }))).toContain(
    "not proved minimal for fixed rotation: at least 2",
  );
});

test("a plan that fails verify is refused", async () => {
  const plan = await solve(ring);
  expect((await refusal(() => renderReport(ring, { ...plan, containers: 1 }))).issues[0].path).toBe("plan, containers");
});

test("a simulation adds its answer and its charts to a plan's page", async () => {
  await fc.assert(
    fc.asyncProperty(plainSchedule(), fc.constantFrom(0, 0.3, 0.95, 1), async (schedule, level) => {
      const simulation = simulate(schedule, { late: { share: 0.5, mean: 3 }, load: [0, 1, 2], level, periods: 30 });
      const page = renderReport(schedule, await solve(schedule), { simulation });
      expect(page).toMatch(
        new RegExp(`Will the pool hold.*>${simulation.containers} containers? gets? through ${100 * level}%`),
      );
      expect(page).toContain("What each pool covers");
      expect(page).not.toMatch(/NaN|Infinity|undefined/);
    }),
    seeded(50),
  );
  const error = await refusal(async () =>
    renderReport({ visits: [] }, await solve({ visits: [] }), { simulation: {} }),
  );
  expect(error.message).toContain("Give what simulate returned");
});
