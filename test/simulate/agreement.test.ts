import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { occupancy, simulate } from "../../src/index.js";
import { logarithm } from "../../src/simulate/chance.js";
import { plainSchedule, seeded } from "../support/arbitraries.js";
import { arrivalsOf, between, coverage, cut, enumerate, peak, replay } from "./oracles.js";

const int = (min, max) => fc.integer({ min, max });
const pair = (arrive, depart = arrive) => ({ arrive, depart });
const variation = fc.record(
  {
    late: fc.oneof(
      fc.array(fc.record({ arrive: int(-60, 60), depart: int(-60, 60) }), { minLength: 1, maxLength: 4 }),
      fc.record({ share: fc.constantFrom(0, 0.3, 1), mean: int(0, 12) }),
    ),
    load: fc.array(fc.constantFrom(0, 0.5, 1, 1.1, 2.3), { minLength: 1, maxLength: 3 }),
    level: fc.constantFrom(0, 0.5, 0.9, 1),
    seed: int(-5, 1000),
  },
  { requiredKeys: [] },
);

function expectToMatch(result, periods) {
  expect(result.periods).toBe(periods.length);
  expect(result.curve).toEqual(result.curve.map(({ containers }) => coverage(periods, containers)));
  expect(result.curve.at(-1).covered).toBe(1);
  const peaks = periods.map(peak);
  const reaching = (values, level) =>
    [0, ...values]
      .sort((a, b) => a - b)
      .find((pool) => values.filter((value) => value <= pool).length / values.length >= level);
  expect(result.containers).toBe(reaching(peaks, result.level));
  expect(result.range.low).toBeLessThanOrEqual(result.containers);
  expect(result.range.high).toBeGreaterThanOrEqual(result.containers);
  expect(result.shortage?.share ?? 0).toBe(peaks.filter((top) => top > result.scheduled).length / periods.length);
  return (first = 0) => {
    const tops = result.band.map(({ at, until }) =>
      periods.map((loads) => peak(loads.slice(at - first, until - first))),
    );
    expect(result.band.map(({ median, high }) => [median, high])).toEqual(
      tops.map((values) => [reaching(values, 0.5), reaching(values, result.level)]),
    );
    if (!result.shortage) return;
    const { at, until, shareThen } = result.shortage;
    const shareOf = (values) => values.filter((top) => top > result.scheduled).length / periods.length;
    expect(shareThen).toBe(shareOf(periods.map((loads) => peak(loads.slice(at - first, until - first)))));
    expect(shareThen).toBeGreaterThanOrEqual(Math.max(...tops.map(shareOf)));
  };
}

describe("a minute-by-minute replay of the same draws gives the same figures", () => {
  const replayRepeating = (schedule, options, count) => {
    const { period } = schedule;
    const margin = 10 + Math.ceil(400 / period);
    const laps = between(-margin, count + margin);
    return cut(replay(arrivalsOf(schedule), options, laps, period, 0, count * period), period);
  };

  test("for a repeating schedule", () => {
    const schedules = plainSchedule({ periods: [1, 2, 5, 24, 200, 700], most: 8, longest: 4.5 });
    fc.assert(
      fc.property(schedules, variation, (schedule, options) => {
        expectToMatch(simulate(schedule, { ...options, periods: 12 }), replayRepeating(schedule, options, 12))();
      }),
      seeded(125),
    );
  });

  test("for visits on several days of a week, each day with its own draw", () => {
    const visits = [
      { arrive: 1380, depart: 1500, days: [1, 2, 7], quantity: 2 },
      { arrive: 100, depart: 1300, days: [1, 2, 3] },
    ];
    const schedule = { period: 10080, delay: 30, visits };
    const options = { late: [pair(0), pair(90, 40), pair(-200)], load: [1, 1.5] };
    expectToMatch(simulate(schedule, { ...options, periods: 10 }), replayRepeating(schedule, options, 10))();
  });

  test("for quantities too large to table", () => {
    const visits = between(0, 5).map((i) => ({ arrive: 4 * i, depart: 5 * i + 7, quantity: 999_999_937 - 1009 * i }));
    const schedule = { period: 24, visits };
    const options = { late: [pair(0), pair(5)], load: [0.5, 1, 1.1] };
    const result = simulate(schedule, { ...options, periods: 60 });
    expectToMatch(result, replayRepeating(schedule, options, 60))();
    expect(result.curve.length).toBeLessThan(63);
  });

  test("for an undated schedule that runs once, where each period is a run of its own", () => {
    fc.assert(
      fc.property(plainSchedule({ periods: ["once"], most: 6 }), variation, (schedule, options) => {
        const runs = between(0, 8).map((lap) => replay(arrivalsOf(schedule), options, [lap], 0, -100, 700));
        expectToMatch(simulate(schedule, { ...options, periods: 8 }), runs)(-100);
      }),
      seeded(50),
    );
  });

  test("for a dated one, day by day", () => {
    const visit = fc.record({ arrive: int(0, 9000), stay: int(1, 3000), quantity: int(1, 3) });
    const firstDay = fc.constantFrom(-20_000, 20_640);
    fc.assert(
      fc.property(fc.array(visit, { minLength: 1 }), firstDay, variation, (made, day, options) => {
        const visits = made.map(({ arrive, stay, quantity }) => ({ arrive, depart: arrive + stay, quantity }));
        const iso = (minute) => new Date((1440 * day + minute) * 60_000).toISOString().slice(0, 16);
        const dated = visits.map((one) => ({ ...one, arrive: iso(one.arrive), depart: iso(one.depart) }));
        const result = simulate({ period: "once", delay: 45, visits: dated }, options);

        const days = visits.map(({ arrive }) => Math.floor(arrive / 1440));
        const [first, count] = [Math.min(...days), Math.max(...days) - Math.min(...days) + 1];
        const periods = cut(
          replay(arrivalsOf({ visits, delay: 45 }), options, [0], 0, 1440 * first, 1440 * count),
          1440,
        );
        expectToMatch(result, periods)();
        const peaks = periods.map(peak);
        const date = iso(1440 * (first + peaks.indexOf(peak(peaks)))).slice(0, 10);
        expect(result).toMatchObject({ days: count, worstDay: { date, containers: peak(peaks) } });
      }),
      seeded(40),
    );
  });
});

test.each([
  ["two visits that nearly meet", [pair(2, 8), pair(9, 15)], { late: [pair(0), pair(2), pair(-2, 1)] }],
  ["a hold that wraps", [pair(20, 27), pair(4, 9), pair(8, 19)], { late: [pair(0), pair(3, 5)] }],
  ["a hold that outlasts the period", [pair(5, 52), pair(6, 10)], { late: [pair(0), pair(4)], load: [1, 2] }],
  ["arrivals more than a period early and late", [pair(1, 9)], { late: [pair(-30), pair(0), pair(45, 50)] }],
  ["a departure before the late arrival", [pair(3, 6), pair(10, 12)], { late: [pair(0), pair(8, 0)] }],
  ["cancellations", [{ ...pair(22, 30), quantity: 3 }, pair(2, 9)], { load: [0, 0.5, 1.4] }],
])("it agrees with exact enumeration: %s", (_, visits, options) => {
  const schedule = { period: 24, delay: 1, visits };
  const exact = enumerate(schedule, options);
  const { curve } = simulate(schedule, { ...options, periods: 100_000 });
  expect(curve.at(-1).containers).toBe(peak(exact.map(peak)));
  expect(curve.length).toBeGreaterThan(1);
  for (const { containers, covered, shortMinutes } of curve) {
    const expected = coverage(exact, containers);
    expect(Math.abs(covered - expected.covered)).toBeLessThan(0.008);
    expect(Math.abs(shortMinutes - expected.shortMinutes)).toBeLessThan(0.01 + 0.02 * expected.shortMinutes);
  }
});

test("a share of arrivals moves whole, by an exponential time", () => {
  // The first stays a minute, and meets the second if it is at least 30 minutes late, after rounding.
  const visits = [pair(0, 1), pair(30, 5000)];
  const { curve } = simulate({ period: "once", visits }, { late: { share: 0.2, mean: "45m" }, periods: 200_000 });
  const atLeast = (minutes) => (minutes <= 0 ? 1 : 0.2 * Math.exp(-(minutes - 0.5) / 45));
  const meet = between(0, 2000).reduce(
    (sum, late) => sum + (atLeast(late) - atLeast(late + 1)) * atLeast(30 + late),
    0,
  );
  expect(Math.abs(1 - curve[0].covered - meet)).toBeLessThan(0.002);
});

test("the logarithm is Math.log's", () => {
  for (let value = 1; value > 1e-12; value *= 0.97) expect(logarithm(value)).toBeCloseTo(Math.log(value), 11);
});

test("with no variation it gives occupancy's peak", () => {
  const still = [undefined, { load: [1] }, { late: [pair(0)] }, { late: { share: 0, mean: 45 } }];
  fc.assert(
    fc.property(plainSchedule(), fc.constantFrom(...still), (schedule, options) => {
      const { containers } = occupancy(schedule);
      expect(simulate(schedule, options)).toMatchObject({
        containers,
        scheduled: containers,
        periods: 2000,
        curve: [{ containers, covered: 1, shortMinutes: 0 }],
        range: { low: containers, high: containers },
        tooFewPeriods: false,
      });
    }),
    seeded(100),
  );
});

test("with one seed, a longer delay never needs fewer", () => {
  const schedules = plainSchedule({ periods: [3, 24, 300, "once"] });
  fc.assert(
    fc.property(schedules, variation, int(1, 700), (schedule, options, more) => {
      const [shorter, longer] = [0, more].map((extra) =>
        simulate({ ...schedule, delay: schedule.delay + extra }, { ...options, periods: 5 }),
      );
      expect(longer.containers).toBeGreaterThanOrEqual(shorter.containers);
    }),
    seeded(150),
  );
});
