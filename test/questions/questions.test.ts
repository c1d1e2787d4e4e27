import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { FAMILIES } from "../../bench/families.js";
import { changes, occupancy, room, savings, shortfall, tradeoff, verify } from "../../src/index.js";
import { askedOf } from "../../src/questions/asked.js";
import { mendsOf } from "../../src/questions/mends.js";
import { Series } from "../../src/questions/series.js";
import { openSchedule, plainSchedule, seeded } from "../support/arbitraries.js";
import { refusal } from "../support/helpers.js";
import { cheapest, combinations, holdsOf, simulate, smallestFixed } from "../support/oracles.js";

const int = (min, max) => fc.integer({ min, max });
const range = (from, to) => Array.from({ length: to - from }, (_, at) => from + at);
const poolOf = (schedule) => simulate(holdsOf(schedule), schedule.period);
const minutesOf = (stretches) => stretches.flatMap(({ at, until }) => range(at, until));
const without = (schedule, index) => ({ ...schedule, visits: schedule.visits.toSpliced(index, 1) });
const small = (most, longest = 2.2) => plainSchedule({ periods: [5, 12, 24, "once"], most, longest });
const someDays = fc.subarray([1, 2, 3, 4, 5, 6, 7], { minLength: 1 });
const weekly = fc.record({
  period: fc.constant(10080),
  delay: int(0, 300),
  visits: fc.array(
    fc
      .record({ arrive: int(0, 1439), stay: int(1, 3000), days: someDays, quantity: int(1, 2) })
      .map(({ stay, ...visit }) => ({ ...visit, depart: visit.arrive + stay })),
    { maxLength: 5 },
  ),
});

/** The containers held at a minute, by counting every repeat of every hold. */
function loadAt(schedule, time) {
  const shifts = schedule.period === "once" ? [0] : range(0, 6).map((lap) => lap * schedule.period);
  return holdsOf(schedule).flatMap(([start, length]) =>
    shifts.filter((shift) => start <= time + shift && time + shift < start + length),
  ).length;
}

describe("shortfall", () => {
  test("has the short minutes, and the fewest units to drop, of brute force", async () => {
    const cases = fc.tuple(fc.oneof(small(5), small(5, 0.4)), int(0, 5));
    await fc.assert(
      fc.asyncProperty(cases, async ([schedule, lacking]) => {
        const containers = Math.max(0, poolOf(schedule) - lacking);
        const { needed, stretches, dropped, bound } = await shortfall(schedule, containers);
        expect(needed).toBe(poolOf(schedule));
        const minutes = range(0, schedule.period === "once" ? 200 : schedule.period);
        expect(stretches.flatMap((each) => minutesOf([each]).map((time) => [time, each.short]))).toEqual(
          minutes.map((time) => [time, loadAt(schedule, time) - containers]).filter(([, short]) => short > 0),
        );
        const fewest = cheapest({
          ...schedule,
          types: [{ id: "a", cost: 0, max: containers }],
          visits: schedule.visits.map((visit) => ({ ...visit, dropCost: 1 })),
        }).cost;
        expect([dropped.reduce((sum, { quantity }) => sum + quantity, 0), bound]).toEqual([fewest, fewest]);
        const hurried = await shortfall(schedule, containers, { timeLimit: 0 });
        expect(hurried.bound).toBeLessThanOrEqual(fewest);
        for (const drops of [dropped, hurried.dropped]) {
          const visits = schedule.visits.map((visit, index) => ({
            ...visit,
            quantity: (visit.quantity ?? 1) - (drops.find((drop) => drop.visit === `v${index + 1}`)?.quantity ?? 0),
          }));
          expect(poolOf({ ...schedule, visits })).toBeLessThanOrEqual(containers);
        }
      }),
      seeded(75),
    );
  });

  test("drops a weekly visit on the one day that is short, whatever its size", async () => {
    const visits = [
      { id: "daily", arrive: "08:00", depart: "12:00", days: "daily", quantity: 1e9 },
      { id: "extra", arrive: "Wed 09:00", depart: "10:00", quantity: 5 },
    ];
    expect(await shortfall({ period: "week", visits }, 1e9)).toEqual({
      containers: 1e9,
      needed: 1e9 + 5,
      stretches: [{ at: 3420, until: 3480, short: 5 }],
      dropped: [{ visit: "daily", start: 3360, quantity: 5 }],
      bound: 5,
    });
  });

  test("is mended by the longest delay and the fewest moves of brute force", async () => {
    const plain = plainSchedule({ periods: [12, 24, "once"], most: 4, longest: 0.4 });
    await fc.assert(
      fc.asyncProperty(plain, int(1, 2), async (given, lacking) => {
        const schedule = { ...given, shift: { earlier: 2, later: 2, step: 2 } };
        const containers = poolOf(schedule) - lacking;
        fc.pre(containers >= 0);
        const { delay, moves } = await mendsOf(askedOf(schedule), containers, new Series({}));
        expect(delay).toBe(range(0, schedule.delay).findLast((delay) => poolOf({ ...given, delay }) <= containers));
        const types = [{ id: "a", max: containers }];
        const fewest = range(0, 5).find((max) => cheapest({ ...schedule, types, limits: [{ count: "moved", max }] }));
        expect([moves.status, moves.moved.length]).toEqual(fewest ? ["optimal", fewest] : ["infeasible", 0]);
      }),
      seeded(30),
    );
  });
});

describe("room", () => {
  test("is every minute at which the hub, run with one more visit, needs no more", () => {
    fc.assert(
      fc.property(small(5), int(1, 30), int(1, 2), int(-1, 5), (schedule, stay, quantity, spare) => {
        const containers = Math.max(0, poolOf(schedule) + spare);
        const fits = (arrive) =>
          poolOf({ ...schedule, visits: [...schedule.visits, { arrive, depart: arrive + stay, quantity }] }) <=
          containers;
        const found = room(schedule, { stay, quantity, ...(spare !== 0 && { containers }) });
        const end = schedule.period === "once" ? 180 : schedule.period;
        expect(minutesOf(found).filter((time) => schedule.period !== "once" || time < end)).toEqual(
          range(0, end).filter(fits),
        );
        expect(found.every(({ at }, index) => index === 0 || at > found[index - 1].until)).toBe(true);
      }),
      seeded(100),
    );
  });

  test("on given days, fits on them all, and not a minute outside", () => {
    fc.assert(
      fc.property(weekly, someDays, int(1, 2000), int(0, 2), (schedule, days, stay, spare) => {
        const containers = poolOf(schedule) + spare;
        const found = new Set(minutesOf(room(schedule, { stay, days, containers })));
        const isFound = (time) => found.has((days[0] - 1) * 1440 + time);
        const edges = range(1, 1440).filter((time) => isFound(time) !== isFound(time - 1));
        for (const arrive of [0, 700, 1439, ...edges, ...edges.map((time) => time - 1)]) {
          const visits = [...schedule.visits, { arrive, depart: arrive + stay, days }];
          const fits = poolOf({ ...schedule, visits }) <= containers;
          expect(range(1, 8).filter((day) => found.has((day - 1) * 1440 + arrive))).toEqual(fits ? days : []);
        }
      }),
      seeded(30),
    );
  });
});

describe("savings", () => {
  const byVisit = (found) => found.toSorted((a, b) => a.visit.slice(1) - b.visit.slice(1));

  test("of a plain count are the fall in the simulated pool, largest first", async () => {
    await fc.assert(
      fc.asyncProperty(fc.oneof(plainSchedule(), weekly), async (schedule) => {
        const found = await savings(schedule);
        const falls = schedule.visits.map((_, index) => poolOf(schedule) - poolOf(without(schedule, index)));
        expect(byVisit(found)).toEqual(falls.map((fall, at) => ({ visit: `v${at + 1}`, least: fall, most: fall })));
        expect(found.map(({ least }) => least)).toEqual(falls.sort((a, b) => b - a));
      }),
      seeded(100),
    );
  });

  test("with every cost feature equal brute force, which lies in the range when there is no time", async () => {
    const few = openSchedule.filter((schedule) => combinations(schedule) <= 300);
    await fc.assert(
      fc.asyncProperty(few, async (schedule) => {
        const whole = cheapest(schedule);
        if (!whole) return void expect((await refusal(() => savings(schedule))).message).toContain("with no plan");
        const falls = schedule.visits.map((_, index) => whole.cost - cheapest(without(schedule, index)).cost);
        const found = byVisit(await savings(schedule));
        expect(found.map(({ least }) => least)).toEqual(falls.map((fall) => expect.closeTo(fall, 6)));
        expect(found.filter(({ least, most }) => least !== most)).toEqual([]);
        const hurried = await savings(schedule, { timeLimit: 0 }).catch(() => []);
        for (const [index, { least, most }] of byVisit(hurried).entries())
          expect([least <= falls[index] + 1e-6, falls[index] <= most + 1e-6]).toEqual([true, true]);
      }),
      seeded(40),
    );
  });

  test("of types with nothing to choose count what is owned, the capacity and each use", async () => {
    const types = [
      { id: "a", cost: 10, owned: 1, capacity: 2, costPerUse: 0.1 },
      { id: "b", cost: 7 },
    ];
    const visits = [
      { id: "A", arrive: 0, depart: 60, quantity: 5, types: ["a"] },
      { id: "B", arrive: 0, depart: 60, types: ["b"] },
    ];
    expect((await savings({ types, visits })).map(({ least }) => least)).toEqual([20.3, 7]);
  });

  test("follow the rule of rotation", async () => {
    const schedule = { period: 10, visits: range(0, 5).map((at) => ({ arrive: 2 * at, depart: 2 * at + 3 })) };
    const fall = smallestFixed(holdsOf(schedule), 10) - smallestFixed(holdsOf(without(schedule, 0)), 10);
    expect([fall, (await savings(schedule))[0].most]).toEqual([1, 0]);
    expect((await savings(schedule, { rotation: "fixed" })).map(({ least }) => least)).toEqual([1, 1, 1, 1, 1]);
  });

  test("are ranges for every visit where time runs out, and report their progress", async () => {
    const hurried = await savings(FAMILIES.everything({ visits: 200, seed: 1 }), { timeLimit: 0 });
    expect([hurried.length, hurried.some(({ least, most }) => least < most)]).toEqual([200, true]);
    const seen = [];
    const visits = range(0, 3).map((at) => ({ arrive: 10 * at, depart: 10 * at + 15 }));
    await savings({ visits, shift: { later: 5 } }, { onProgress: ({ solved, left }) => seen.push([solved, left]) });
    expect(seen.at(-1)).toEqual([2, 1]);
  });
});

describe("tradeoff", () => {
  test("has every value at which brute force finds the cost to fall", async () => {
    const limits = fc.constantFrom(
      { count: "moved" },
      { count: "containers" },
      { count: "containers", types: { a: 3 } },
      { count: "dropped" },
      { count: "stops", ways: ["express"] },
    );
    const few = openSchedule.filter((schedule) => combinations(schedule) <= 200);
    await fc.assert(
      fc.asyncProperty(few, limits, async (schedule, kind) => {
        const limit = { ...kind, id: "tried" };
        const within = (max) => ({ ...schedule, limits: [...schedule.limits, { ...limit, max }] });
        const least = cheapest(schedule)?.cost;
        const expected = [];
        for (let max = 0, last = Infinity; last > least + 1e-9; max++) {
          const cost = cheapest(within(max))?.cost;
          if (cost < last - 1e-9) expected.push([max, expect.closeTo(cost, 6), true]);
          last = cost ?? last;
        }
        const steps = await tradeoff(schedule, limit);
        expect(steps.map(({ max, plan, proved }) => [max, plan.cost, proved])).toEqual(expected);
        for (const { max, plan } of steps) expect(verify(within(max), plan).violations).toEqual([]);
      }),
      seeded(75),
    );
  });

  const pairs = {
    shift: { later: 10 },
    visits: [0, 0, 55, 55].map((arrive) => ({ arrive, depart: arrive + 60 })),
  };
  const costs = (steps) => steps.map(({ max, plan }) => [max, plan.cost]);

  test("takes the place of the schedule's own limit, and steps over huge weights", async () => {
    const capped = { ...pairs, limits: [{ id: "moves", count: "moved", max: 0 }] };
    for (const limit of [{ count: "moved" }, capped.limits[0]])
      expect(costs(await tradeoff(capped, limit))).toEqual([
        [0, 4],
        [1, 3],
        [2, 2],
      ]);
    expect(costs(await tradeoff(pairs, { count: "containers", types: { container: 1e8 } }))).toEqual([[2e8, 2]]);
  });

  test("claims no proof for the values that it had no time for", async () => {
    const steps = await tradeoff({ ...pairs, shift: undefined }, { count: "containers" }, { timeLimit: 0 });
    expect(steps.map(({ max, proved }) => [max, proved])).toEqual([[4, false]]);
  });
});

describe("changes", () => {
  test("finds exactly the edits that were made, in any order", () => {
    const edit = fc.constantFrom("none", "remove", "arrive", "depart", "quantity", "delay", "dropCost");
    fc.assert(
      fc.property(fc.oneof(plainSchedule(), weekly), fc.infiniteStream(edit), (given, stream) => {
        const visits = given.visits.map((visit, at) => ({ ...visit, depart: visit.depart + 1, id: `F${at}` }));
        const edits = visits.map(() => stream.next().value);
        fc.pre(visits.every(({ arrive, days }) => !days || arrive < 1439));
        const edited = visits.flatMap((visit, at) =>
          edits[at] === "remove"
            ? []
            : edits[at] === "none"
              ? visit
              : { ...visit, [edits[at]]: (visit[edits[at]] ?? 1) + 1 },
        );
        const extra = { id: "new", arrive: 0, depart: 1 };
        const { added, removed, changed } = changes(
          { ...given, visits },
          { ...given, visits: [extra, ...edited.toReversed()] },
        );
        expect([added, removed]).toEqual([
          ["new"],
          visits.filter((_, at) => edits[at] === "remove").map(({ id }) => id),
        ]);
        expect(changed.toReversed()).toEqual(
          visits.flatMap(({ id }, at) =>
            ["none", "remove"].includes(edits[at]) ? [] : { visit: id, fields: [edits[at]] },
          ),
        );
      }),
      seeded(100),
    );
  });

  const week = (visit) => ({ period: "week", visits: [{ id: "A", ...visit }] });
  test.each([
    [
      { arrive: "22:10", depart: "01:30", days: "Mon Wed" },
      { arrive: 1330, depart: "01:30+1", days: [1, 3], quantity: 1 },
      undefined,
    ],
    [{ arrive: "08:00", depart: "09:00", days: "2" }, { arrive: "Tue 08:00", depart: "09:00" }, undefined],
    [{ arrive: "08:00", depart: "09:00", days: "12" }, { arrive: "08:00", depart: "09:00", days: "23" }, ["days"]],
    [{ arrive: "08:00", depart: "09:00", days: "1" }, { arrive: "08:00", depart: "09:00+1", days: "1" }, ["depart"]],
    [{ arrive: "Mon 08:00", depart: "09:00" }, { arrive: "Tue 08:00", depart: "09:00" }, ["arrive", "depart"]],
    [
      { arrive: 0, depart: 9, shift: { later: "1h" } },
      { arrive: 0, depart: 9, shift: { step: 5, later: 60 } },
      undefined,
    ],
  ])("compares meanings: %j and %j", (before, after, fields) => {
    expect(changes(week(before), week(after)).changed[0]?.fields).toEqual(fields);
  });

  test("is not misled by ids that only number a flight's dates", () => {
    const season = (...times) => ({
      period: "once",
      visits: times.map((time, at) => ({
        id: at ? `XF1#${at + 1}` : "XF1",
        arrive: `2026-07-${time}`,
        depart: "12:00",
      })),
    });
    expect(changes(season("06T08:00", "07T08:00", "08T08:00"), season("07T08:00", "08T08:30"))).toEqual({
      added: [],
      removed: ["XF1"],
      changed: [{ visit: "XF1#2", fields: ["arrive"], was: "XF1#3" }],
    });
  });
});

test("the visits at the peak come largest first", () => {
  const { visits, held } = occupancy({ visits: [1, 3, 2].map((quantity) => ({ arrive: 0, depart: 5, quantity })) });
  expect([visits, held]).toEqual([
    ["v2", "v3", "v1"],
    [3, 2, 1],
  ]);
});

const day = { visits: [{ arrive: 0, depart: 60 }] };
test.each([
  [() => shortfall(day, 1.5), /^containers: 1.5 is not a whole number/],
  [() => room(day, { stay: "0m" }), /^options.stay: "0m" is not a duration above zero/],
  [() => room(day, { stay: 5, days: "Mon" }), /^options.days: it needs a weekly schedule/],
  [() => room(day, { stay: 5, quantty: 2 }), /Did you mean "quantity"/],
  [() => savings(day, { timeLimit: -1 }), /^options.timeLimit: -1/],
  [() => tradeoff(day, { count: "moves" }), /^limit.count: "moves" is not/],
  [() => tradeoff(day, { count: "stops", types: { AKE: 1 } }), /^limit.types.AKE: "AKE" is not a type/],
  [() => changes(day, { visits: [{ arrive: "25:70", depart: 5 }] }), /^after.visits\[0\].arrive: "25:70"/],
])("bad input %# is refused", async (work, message) => {
  expect((await refusal(work)).message).toMatch(message);
});
