import { describe, expect, test } from "vitest";
import { occupancy, simulate } from "../../src/index.js";
import { refusal } from "../support/helpers.js";
import { between } from "./oracles.js";

const moves = (...minutes) => minutes.map((late) => ({ arrive: late, depart: late }));
const late = { share: 0.2, mean: "45m" };
const hub = {
  delay: "1h",
  visits: [
    { id: "XF1", arrive: "22:00", depart: "00:50" },
    { id: "XF2", arrive: "02:00", depart: "06:00" },
    { id: "XF3", arrive: "12:00", depart: "13:00" },
  ],
};

test("one seed gives one result, on any machine", () => {
  const run = (seed) => simulate(hub, { late, load: [0.8, 1, 1, 1.3], seed }).curve;
  expect(run(7)).toMatchInlineSnapshot(`
    [
      {
        "containers": 1,
        "covered": 0.2965,
        "shortMinutes": 162.389,
      },
      {
        "containers": 2,
        "covered": 0.9385,
        "shortMinutes": 3.24,
      },
      {
        "containers": 3,
        "covered": 0.991,
        "shortMinutes": 0.364,
      },
      {
        "containers": 4,
        "covered": 1,
        "shortMinutes": 0,
      },
    ]
  `);
  for (const other of [8, -7, 7 + 2 ** 32]) expect(run(other)).not.toEqual(run(7));
});

test("the result is plain JSON", () => {
  for (const level of [0, 0.95, 1]) {
    const result = simulate(hub, { late, level });
    expect(JSON.parse(JSON.stringify(result))).toStrictEqual(result);
  }
});

describe("a shortage says when, and who is behind it", () => {
  test.each([
    [{ late: moves(0, 0, 0, 15) }, 120, "XF1", "late", 3 / 16],
    [{ late: [...moves(0, 0, 0), { arrive: -15, depart: 0 }] }, 100, "XF2", "early", 1 / 4],
  ])("%j", (options, at, visit, reason, share) => {
    const { shortage } = simulate(hub, { ...options, periods: 20_000 });
    expect(shortage).toMatchObject({ at, until: at + 10, causes: [{ visit, reason, share: 1 }] });
    expect(shortage.share).toBeCloseTo(share, 1);
    expect(shortage.shortMinutes).toBeCloseTo(5 * shortage.share, 9);
  });

  test("a heavy load", () => {
    const visits = [hub.visits[0], { ...hub.visits[2], quantity: 10 }];
    const { shortage } = simulate({ visits }, { load: [1, 1.1] });
    expect(shortage).toMatchObject({ at: 720, causes: [{ visit: "XF3", reason: "heavy", share: 1 }] });
  });

  test("the end of a hold that began many periods before", () => {
    const visits = [{ id: "slow", arrive: 600, depart: 600 + 1440 * 5000 }];
    const { scheduled, shortage } = simulate({ visits }, { late: [...moves(0), { arrive: 0, depart: 5 }] });
    expect(scheduled).toBe(5000);
    expect(shortage).toMatchObject({ at: 600, causes: [{ visit: "slow", reason: "late", share: 1 }] });
  });
});

describe("confidence", () => {
  const one = { visits: [{ arrive: 0, depart: 60, quantity: 1000 }] };
  const load = between(1, 1001).map((units) => units / 1000);

  test("the range holds the true pool at least 95 times in 100, and is not much wider than that takes", () => {
    const hits = between(0, 600).filter((seed) => {
      const { low, high } = simulate(one, { load, level: 0.9, periods: 100, seed }).range;
      return low <= 900 && 900 <= high;
    });
    expect(hits.length / 600).toBeGreaterThan(0.94);
    expect(hits.length / 600).toBeLessThan(0.99);
  });

  test("the periods are too few while all of them could well be within the level", () => {
    expect(0.95 ** 71 > 0.025 && 0.95 ** 72 < 0.025).toBe(true);
    expect(simulate(one, { load, periods: 71 })).toMatchObject({ tooFewPeriods: true, periodsNeeded: 72 });
    expect(simulate(one, { load, periods: 72 }).tooFewPeriods).toBe(false);
    expect(simulate(one, { load, level: 1 }).tooFewPeriods).toBe(true);
  });

  test("periods that share their holds count as one", () => {
    const slow = { ...one, delay: 1440 * 100 - 60 };
    expect(simulate(slow, { load })).toMatchObject({ tooFewPeriods: true, periodsNeeded: 7200 });
  });
});

describe("a dated schedule", () => {
  const visits = [
    { arrive: "2026-07-06T23:00", depart: "2026-07-07T01:00", quantity: 2 },
    { arrive: "2026-07-07T00:30", depart: "2026-07-07T02:00" },
    { arrive: "2026-07-09T10:00", depart: "2026-07-12T11:00" },
  ];
  const history = { period: "once", visits };

  test("has a period for each day, empty ones too", () => {
    const result = simulate(history, { level: 0.75, periods: 500 });
    expect(result).toMatchObject({ containers: 2, scheduled: 3, periods: 4, tooFewPeriods: true });
    expect(result.worstDay).toEqual({ date: "2026-07-07", containers: 3 });
    expect(result.curve.map(({ covered }) => covered)).toEqual([0.25, 0.5, 0.75, 1]);
  });

  test("is replayed whole until it has the periods asked for", () => {
    const result = simulate(history, { load: [1, 2], periods: 402 });
    expect(result).toMatchObject({ periods: 404, days: 4, worstDay: { date: "2026-07-07", containers: 6 } });
  });
});

describe("extremes", () => {
  test.each(["day", "once"])("no visits, %s", (period) => {
    const result = simulate({ period, visits: [] }, { late, load: [1, 2] });
    expect(result).toMatchObject({ containers: 0, curve: [{ containers: 0, covered: 1, shortMinutes: 0 }] });
  });

  test("a product is rounded up, but its rounding error is not", () => {
    expect(50 * 1.1).toBeGreaterThan(55);
    const at = (factor) =>
      simulate({ visits: [{ arrive: 0, depart: 9, quantity: 50 }] }, { load: [factor] }).containers;
    expect([1.1, 1.100001, 1e-9].map(at)).toEqual([55, 56, 1]);
  });

  test.each([1, 1440, 1e9, "once"])("the longest times, in a period of %s", (period) => {
    const schedule = {
      period,
      delay: 1e9,
      visits: [
        { arrive: 0, depart: 1e9 },
        { arrive: 1e9 - 1, depart: 1e9 },
      ],
    };
    const { containers } = occupancy(schedule);
    expect(simulate(schedule).containers).toBe(containers);
    const result = simulate(schedule, { late: moves(0, 1), periods: 200 });
    expect(result.containers - containers).toBeGreaterThanOrEqual(0);
    expect(result.containers - containers).toBeLessThanOrEqual(2);
  });
});

test("a long run reports its progress, which rises to 1", () => {
  const visits = between(0, 1000).map((arrive) => ({ arrive, depart: arrive + 90 }));
  const seen = [];
  simulate({ visits }, { late, onProgress: ({ done }) => seen.push(done) });
  expect(seen.map((done) => done.toFixed(2))).toEqual(["0.25", "0.50", "0.75", "1.00", "1.00"]);
  expect(seen.indexOf(1)).toBe(4);
});

test.each([
  [{ level: 95 }, "options.level: 95 is not a share from 0 to 1. Write 95% as 0.95."],
  [{ level: -0.1 }, "options.level: -0.1 is not"],
  [{ level: Number.NaN }, "options.level: NaN is not"],
  [{ late: [] }, "options.late: [] is not a list of one or more pairs"],
  [{ late: "20%:45m" }, 'or an object like { share: 0.2, mean: "45m" }'],
  [{ late: [{ arrive: 1.5, depart: 0 }] }, "options.late[0].arrive: 1.5 is not a whole number of minutes"],
  [{ late: [{ arrive: 5 }] }, "options.late[0].depart: missing"],
  [{ late: { share: 20, mean: "45m" } }, "options.late.share: 20 is not a share"],
  [{ late: { share: 0.2, mean: "soon" } }, 'options.late.mean: "soon" is not a duration'],
  [{ load: [] }, "options.load: [] is not a list of one or more factors"],
  [{ load: [1, -1] }, "options.load[1]: -1 is not a factor from 0 to 10,000."],
  [{ periods: 0 }, "options.periods: 0 is not a whole number from 1 to 10,000,000."],
  [{ seed: 0.5 }, "options.seed: 0.5 is not a whole number."],
  [{ plan: null }, "options.plan: null is not a plan"],
  [{ levle: 0.9 }, 'Did you mean "level"?'],
  [
    { late, periods: 1e7 },
    /^options.periods: 200 visits × 10,000,000 periods.* 1,000,000,000\. Give at most 5,000,000 /,
  ],
  [{ late: moves(0, 1e9) }, "options.late: it can carry a visit over"],
  [{ load: [1, 2] }, "options.load: the holds last so many periods", { period: 1, delay: 1e9 }],
  [{ late: moves(0, 1e9), periods: 4.9e6 }, "more than 2^53 minutes", { period: "once", delay: 1e9 }],
])("it refuses %j", async (options, message, settings = {}) => {
  const visits = between(0, 200).map((arrive) => ({ arrive, depart: arrive + 90 }));
  expect((await refusal(() => simulate({ ...settings, visits }, options))).message).toMatch(message);
});
