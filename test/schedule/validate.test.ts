import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { occupancy, ScheduleError, solve, verify } from "../../src/index.js";
import { parseDays } from "../../src/schedule/days.js";
import { formatDuration, parseDuration } from "../../src/schedule/duration.js";
import { commonVisit, visitShape } from "../../src/schedule/schema.js";
import { demand } from "../../src/schedule/shape.js";
import { seeded } from "../support/arbitraries.js";
import { refusal } from "../support/helpers.js";

const visit = { arrive: "08:00", depart: "10:00" };

describe("times", () => {
  test.each([
    ["day", { arrive: "22:10", depart: "01:30" }, [[1330, 200]]],
    ["day", { arrive: "22:10", depart: "01:30+2" }, [[1330, 1640]]],
    ["day", { arrive: "00:00", depart: "24:00" }, [[0, 1440]]],
    ["day", { arrive: 1400, depart: 20 }, [[1400, 60]]],
    ["day", { arrive: 100, depart: 5000 }, [[100, 4900]]],
    ["day", { arrive: "2026-07-06T22:10", depart: "2026-07-07T01:30" }, [[1330, 200]]],
    ["10h", { arrive: "08:00", depart: "01:00" }, [[480, 180]]],
    ["2d", { arrive: "22:00+1", depart: "01:00" }, [[2760, 180]]],
    ["week", { arrive: "Sun 22:00", depart: "Mon 01:00" }, [[9960, 180]]],
    ["week", { arrive: "Tue 22:00", depart: "01:00" }, [[2760, 180]]],
    ["week", { arrive: "Tue 22:00", depart: "01:00+2" }, [[2760, 1620]]],
    ["week", { arrive: "Tue 22:00", depart: "Tue 21:00" }, [[2760, 10020]]],
    ["week", { arrive: "2026-07-08T00:10", depart: "02:10" }, [[2890, 120]]],
    [
      "week",
      { arrive: "23:00", depart: "01:00", days: "1.3...." },
      [
        [1380, 120],
        [4260, 120],
      ],
    ],
    ["week", { arrive: 1380, depart: 60, days: [7] }, [[10020, 120]]],
    ["once", { arrive: "23:00", depart: "01:00" }, [[1380, 120]]],
    ["once", { arrive: "1970-01-02T00:00:00.000Z", depart: "1970-01-02T03:00+02:00" }, [[1440, 60]]],
  ])("%s: %j", async (period, given, holds) => {
    const { rotations } = await solve({ period, visits: [given] });
    expect(rotations.flatMap(({ stops }) => stops.map(({ start, end }) => [start, end - start]))).toEqual(holds);
  });
});

test("durations", () => {
  expect(["2h", "90m", "1h30m", "1d", "1:30", "1.5h", "2 hours", 45].map(parseDuration)).toEqual([
    120, 90, 90, 1440, 90, 90, 120, 45,
  ]);
  for (const bad of ["", "90", "-1h", "1.01h", "1:75", "h", 1.5, -1, null]) expect(parseDuration(bad)).toBeUndefined();
  fc.assert(
    fc.property(fc.nat(1e6), (minutes) => parseDuration(formatDuration(minutes)) === minutes),
    seeded(200),
  );
});

test("days", () => {
  for (const text of [
    "1.3.5..",
    "135",
    "1 3 5",
    "1,3,5",
    "1-3-5--",
    "1030500",
    "1010100",
    "M.W.F..",
    "Mon Wed Fri",
    "mo/we/fr",
  ]) {
    expect(parseDays(text), text).toEqual([1, 3, 5]);
  }
  expect(["Mon-Fri", "1-5", "Fri-Mon", "daily"].map((text) => parseDays(text).join(""))).toEqual([
    "12345",
    "12345",
    "1567",
    "1234567",
  ]);
  for (const bad of ["", ".......", "8", "0", "113", "T", "1-3-5", [], [0], [1, 1], ["1"]])
    expect(parseDays(bad)).toBeUndefined();
});

describe("refuses", () => {
  test.each([
    [null, "schedule", "null is not a schedule"],
    [[], "schedule", "is not a schedule"],
    [{}, "visits", "missing"],
    [{ visits: [], dealy: 5 }, "dealy", 'Did you mean "delay"?'],
    [JSON.parse('{"visits": [], "__proto__": 1}'), "__proto__", "is not a key"],
    [{ visits: [], constructor: 1 }, "constructor", "is not a key"],
    [{ visits: [], period: 0 }, "period", "0 is not a period"],
    [{ visits: [], delay: -5 }, "delay", "-5 is not a duration"],
    [{ visits: [], delay: null }, "delay", "null is not a duration"],
    [{ visits: [], types: [] }, "types", "1 to 10,000"],
    [{ visits: [], types: [{ id: "a" }, { id: "a" }] }, "types[1].id", "earlier type"],
    [{ visits: [], types: [{ id: "a", owned: 3, max: 2 }] }, "types[0].max", "below the 3 owned"],
    [{ visits: [], types: [{ id: "a", cost: Infinity }] }, "types[0].cost", "Infinity is not a cost"],
    [{ visits: [], shift: { step: 0 } }, "shift.step", "above zero"],
    [{ visits: [{ ...visit, arrive: Number.NaN }] }, "visits[0].arrive", "NaN is not a time"],
    [{ visits: [{ ...visit, arrive: 1.5 }] }, "visits[0].arrive", "1.5 is not a time"],
    [{ visits: [{ ...visit, arrive: "25:70" }] }, "visits[0].arrive", '"25:70" is not a time'],
    [
      { visits: [{ ...visit, arrive: "2026-07-06T22:10:30.500Z" }] },
      "visits[0].arrive",
      'has seconds, and times are whole minutes. Round it, like "2026-07-06T22:10Z"',
    ],
    [{ visits: [{ ...visit, depart: "01:30:05+1" }] }, "visits[0].depart", 'Round it, like "01:30+1"'],
    [{ visits: [{ ...visit, arrive: new Date() }] }, "visits[0].arrive", "a Date is not a time"],
    [{ visits: [{ ...visit, arrive: "2026-02-30T08:00" }] }, "visits[0].arrive", "is not a time"],
    [{ visits: [{ ...visit, depart: "08:00" }] }, "visits[0].depart", "equals the arrival"],
    [{ visits: [{ ...visit, depart: "2026-07-06T10:00" }] }, "visits[0].depart", "cannot be compared"],
    [{ visits: [{ ...visit, quantity: 0 }] }, "visits[0].quantity", "from 1"],
    [{ visits: [{ ...visit, quantiy: 2 }] }, "visits[0].quantiy", 'Did you mean "quantity"?'],
    [{ visits: [{ ...visit, types: ["AKE"] }] }, "visits[0].types[0]", '"AKE" is not a type'],
    [{ visits: [{ ...visit, days: [1] }] }, "visits[0].days", 'Set period to "week"'],
    [{ visits: [{ ...visit, arrive: "Mon 08:00" }] }, "visits[0].arrive", 'Set period to "week"'],
    [{ visits: [visit], period: "week" }, "visits[0].arrive", "has no day"],
    [{ visits: [{ arrive: 9, depart: 3 }], period: "once" }, "visits[0].depart", "before the arrival"],
    [{ visits: [0, 1].map(() => ({ ...visit, id: "A" })) }, "visits[1].id", "also the id of visits[0]"],
    [{ visits: [6, 8].map((day) => ({ ...visit, arrive: `2026-07-0${day}T08:00` })) }, "period", "would stack"],
    [
      { period: "once", visits: [visit, { ...visit, arrive: "2026-07-06T08:00" }] },
      "visits[1].arrive",
      "Date all or none",
    ],
    [{ visits: new Array(3_000_001) }, "visits", "limit of 3,000,000"],
  ])("case %#: $1", async (schedule, path, words) => {
    expect((await refusal(() => occupancy(schedule))).issues).toEqual([
      { path, message: expect.stringContaining(words) },
    ]);
  });

  test("all the faults at once, up to twenty", async () => {
    const { issues } = await refusal(() =>
      occupancy({ delay: "soon", visits: new Array(50).fill({ arrive: -1, depart: "x" }) }),
    );
    expect(issues).toHaveLength(20);
    expect(issues.slice(0, 3).map(({ path }) => path)).toEqual(["delay", "visits[0].arrive", "visits[0].depart"]);
  });

  test("too many stops or ways before making them, while the count is still given", async () => {
    const huge = { visits: [{ ...visit, quantity: 1e9 }] };
    expect((await refusal(() => solve(huge))).message).toContain("limit of 3,000,000");
    expect(occupancy(huge).containers).toBe(1e9);
    expect((await refusal(() => solve({ visits: [visit], shift: { later: 1e9, step: 1 } }))).message).toContain("ways");
  });

  test("bad options", async () => {
    expect((await refusal(() => solve({ visits: [] }, { timelimit: 5 }))).message).toContain(
      'Did you mean "timeLimit"?',
    );
    expect((await refusal(() => solve({ visits: [] }, { solver: "glpk" }))).message).toContain('"highs"');
  });

  test("anything else with a ScheduleError and no other", async () => {
    const junk = fc.anything({
      withBigInt: true,
      withDate: true,
      withMap: true,
      withNullPrototype: true,
      withSparseArray: true,
      maxDepth: 1,
    });
    const some = (good) => fc.oneof({ arbitrary: good, weight: 8 }, { arbitrary: junk, weight: 1 });
    const number = some(fc.nat(50));
    const shift = some(fc.record({ later: number, step: number }));
    const schedule = fc.record(
      {
        period: number,
        shift,
        types: some(fc.array(some(fc.record({ id: some(fc.constant("a")), max: number })), { maxLength: 1 })),
        visits: some(
          fc.array(
            some(
              fc.record(
                { id: some(fc.string()), arrive: number, depart: number, types: some(fc.constant(["a"])) },
                { requiredKeys: ["arrive", "depart"] },
              ),
            ),
            { maxLength: 3 },
          ),
        ),
      },
      { requiredKeys: ["visits"] },
    );
    await fc.assert(
      fc.asyncProperty(some(schedule), async (input) => {
        await Promise.resolve()
          .then(() => occupancy(input))
          .catch((error) => expect(error).toBeInstanceOf(ScheduleError));
      }),
      seeded(1500),
    );
  });
});

test.each([{}, { method: "ilp" }, { method: "ilp", solver: "highs" }])(
  "awkward ids are ordinary ids with %j",
  async (options) => {
    const ids = ["__proto__", "result", "feasible", "constructor", "bounded", "v6"];
    const schedule = {
      types: [{ id: "__proto__" }],
      visits: [
        ...ids
          .toReversed()
          .map((id) => ({ ...visit, id }))
          .slice(0, 5),
        visit,
      ],
    };
    const plan = await solve(schedule, options);
    expect(plan.pool).toEqual([{ type: "__proto__", count: 6 }]);
    expect(occupancy(schedule).visits).toEqual(["v6", "bounded", "constructor", "feasible", "result", "v6_"]);
    const named = { visits: ids.map((id) => ({ ...visit, id })) };
    expect(verify(named, await solve(named, options)).valid).toBe(true);
  },
);

test("the largest times and delays stay exact", async () => {
  const schedule = {
    period: "once",
    delay: 1e9,
    visits: [
      { arrive: 0, depart: 1e9 },
      { arrive: 1e9 - 1, depart: 1e9, shift: { later: 1e9, step: 1e9 } },
    ],
  };
  expect(await solve(schedule)).toMatchObject({ containers: 2, status: "optimal" });
  schedule.delay = 1e9 - 1;
  expect((await solve(schedule)).rotations[0].stops[1]).toEqual({
    visit: "v2",
    start: 2e9 - 1,
    end: 3e9 - 1,
    shift: 1e9,
  });
});

describe("the quick reading of a common visit", () => {
  const odd = fc.constantFrom(undefined, null, "", 0, -1, 1.5, "25:70", [], [1], new Array(1), {}, true);
  const often = (...values) => fc.oneof({ arbitrary: fc.constantFrom(...values), weight: 8 }, odd);
  const time = often(0, 600, "22:10", "Mon 01:30+1", "2026-07-06T22:10Z");
  const visits = fc.record(
    { id: often("a"), arrive: time, depart: time, types: often(["A"], ["B", "A"]), quantity: odd, typo: odd },
    { requiredKeys: ["arrive"], noNullPrototype: true },
  );

  test("agrees with the full one, or gives way to it", () => {
    let read = 0;
    fc.assert(
      fc.property(visits, (raw) => {
        const quick = commonVisit(raw);
        if (!quick) return;
        read++;
        expect(quick).toEqual(demand(visitShape, raw, "visit"));
      }),
      seeded(2000),
    );
    expect(read).toBeGreaterThan(20);
  });

  test("does not overlook a key that is inherited or hidden", () => {
    class Double {
      arrive = "08:00";
      depart = "10:00";
      get quantity() {
        return 2;
      }
    }
    const hidden = Object.defineProperty({ ...visit }, "quantity", { value: 2 });
    const inherited = Object.assign(Object.create({ quantity: 2 }), visit);
    expect(occupancy({ visits: [new Double(), hidden, inherited] }).containers).toBe(6);
  });
});
