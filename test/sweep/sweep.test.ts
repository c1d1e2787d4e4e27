import fc from "fast-check";
import { expect, test } from "vitest";
import { delayCurve, occupancy, peakOverlap, solve, verify } from "../../src/index.js";
import { orderBy } from "../../src/sweep/order.js";
import { plainSchedule, seeded } from "../support/arbitraries.js";
import { refusal } from "../support/helpers.js";
import { holdsOf, simulate } from "../support/oracles.js";

const pool = (schedule) => occupancy(schedule).containers;

test("the sweep, the ILP on both solvers and a period-by-period simulation agree", async () => {
  await fc.assert(
    fc.asyncProperty(plainSchedule(), async (schedule) => {
      const containers = simulate(holdsOf(schedule), schedule.period);
      expect(pool(schedule)).toBe(containers);
      for (const options of [
        {},
        { method: "ilp" },
        { method: "ilp", solver: "highs" },
        { method: "ilp", formulation: "clique" },
      ]) {
        const plan = await solve(schedule, options);
        expect(plan).toMatchObject({
          status: "optimal",
          containers,
          bound: containers,
          method: options.method ?? "sweep",
        });
        expect(verify(schedule, plan).violations).toEqual([]);
      }
    }),
    seeded(150),
  );
});

test("the profile, the time of the peak and its holders match a count at each minute", () => {
  fc.assert(
    fc.property(plainSchedule({ periods: [5, 12, 24, "once"] }), (schedule) => {
      const { period } = schedule;
      const laps = period === "once" ? [0] : [0, 1, 2, 3, 4, 5].map((lap) => lap * period);
      const heldAt = (time, visits = schedule.visits) =>
        holdsOf({ ...schedule, visits }).flatMap(([start, length]) =>
          laps.filter((lag) => start - lag <= time && time < start - lag + length),
        ).length;
      const { containers, at, until, visits, held, profile } = occupancy(schedule);
      for (let time = 0; time < (period === "once" ? 200 : period); time++) {
        expect(profile.findLast((step) => step.at <= time)?.containers ?? 0).toBe(heldAt(time));
      }
      for (let time = at; time < until; time++)
        expect(heldAt(period === "once" ? time : time % period)).toBe(containers);
      expect(held).toEqual(visits.map((id) => heldAt(at, [schedule.visits[id.slice(1) - 1]])));
      expect(held.reduce((a, b) => a + b, 0)).toBe(containers);
    }),
    seeded(75),
  );
});

test("turning the clock or reordering the visits changes nothing, and a longer delay never needs fewer", () => {
  fc.assert(
    fc.property(plainSchedule({ most: 30 }), fc.nat(3000), (schedule, minutes) => {
      const turned = schedule.visits.map((visit) => ({
        ...visit,
        arrive: visit.arrive + minutes,
        depart: visit.depart + minutes,
      }));
      expect(pool({ ...schedule, visits: turned })).toBe(pool(schedule));
      expect(pool({ ...schedule, visits: schedule.visits.toSorted((a, b) => b.depart - a.depart) })).toBe(
        pool(schedule),
      );
      expect(pool({ ...schedule, delay: schedule.delay + minutes })).toBeGreaterThanOrEqual(pool(schedule));
    }),
    seeded(150),
  );
});

test("a container free at 15:00 serves a 15:00 arrival", () => {
  const visits = [
    { arrive: "12:00", depart: "14:00" },
    { arrive: "15:00", depart: "16:00" },
  ];
  expect([60, 61].map((delay) => pool({ delay, visits }))).toEqual([1, 2]);
});

test("the delay curve has exactly the steps found by trying every minute", () => {
  fc.assert(
    fc.property(plainSchedule({ periods: [5, 12, 24, "once"] }), fc.nat(60), (schedule, max) => {
      const every = Array.from({ length: max + 1 }, (_, delay) => ({
        delay,
        containers: pool({ ...schedule, delay }),
      }));
      expect(delayCurve(schedule, { max })).toEqual(
        every.filter(({ containers }, i) => containers !== every[i - 1]?.containers),
      );
    }),
    seeded(150),
  );
});

test("the delay curve runs to a day unless told, and refuses to be endless", async () => {
  const schedule = { visits: [{ arrive: 0, depart: 1 }] };
  expect(delayCurve(schedule)).toEqual([
    { delay: 0, containers: 1 },
    { delay: 1440, containers: 2 },
  ]);
  expect((await refusal(() => delayCurve({ ...schedule, period: 2 }, { max: 1e9 }))).message).toContain("shorter max");
});

test("peakOverlap equals the simulation, by table and by sorting", () => {
  const columns = fc.constantFrom(7, 200, 2 ** 31).chain((period) =>
    fc.record({
      period: fc.constant(period),
      delay: fc.nat(3 * period),
      stays: fc.array(fc.tuple(fc.nat(period - 1), fc.integer({ min: 1, max: period - 1 })), {
        maxLength: 30,
        size: "max",
      }),
    }),
  );
  fc.assert(
    fc.property(columns, ({ period, delay, stays }) => {
      const arrive = Int32Array.from(stays, ([start]) => start);
      const depart = Int32Array.from(stays, ([start, stay]) => (start + stay) % period);
      expect(peakOverlap({ arrive, depart, period, delay })).toBe(
        simulate(
          stays.map(([start, stay]) => [start, stay + delay]),
          period,
        ),
      );
    }),
    seeded(200),
  );
});

test.each([10, 1e9])("peakOverlap names a bad entry at any position, with a period of %i", async (period) => {
  for (let index = 0; index < 6; index++) {
    for (const [column, value] of [
      ["arrive", -1],
      ["arrive", period],
      ["depart", -1],
      ["depart", period],
      ["depart", 1],
    ]) {
      const columns = { arrive: new Int32Array(6).fill(1), depart: new Int32Array(6).fill(2), period, delay: 3 };
      columns[column][index] = value;
      expect((await refusal(() => peakOverlap(columns))).issues[0].path).toBe(`columns.${column}[${index}]`);
    }
  }
  expect((await refusal(() => peakOverlap({ arrive: [1], depart: new Int32Array(1), period }))).message).toContain(
    "Int32Array",
  );
  expect(
    (await refusal(() => peakOverlap({ arrive: new Int32Array(2), depart: new Int32Array(1), period }))).message,
  ).toContain("needs 2");
});

test("orderBy is a stable sort over the whole range of times", () => {
  const keys = fc
    .constantFrom(0, 50, 4e9)
    .chain((max) => fc.array(fc.integer({ min: -max, max }), { maxLength: 600, size: "max" }));
  fc.assert(
    fc.property(keys, (values) => {
      expect([...orderBy(values)]).toEqual([...values.keys()].sort((a, b) => values[a] - values[b]));
    }),
    seeded(30),
  );
});
