// A schedule's own ways, listed moves and limits: what is refused, what verify catches, and what is said of no plan.
import { describe, expect, test } from "vitest";
import { occupancy, solve, verify } from "../../src/index.js";
import { refusal } from "../support/helpers.js";

const types = [{ id: "AKE" }, { id: "PMC" }];
const withVisit = (fields, rest = {}) => ({ types, visits: [{ arrive: 0, depart: 60, ...fields }], ...rest });
const withLimit = (...limits) => withVisit({ ways: [{ id: "quick", type: "AKE" }] }, { limits });
const way = { id: "w", type: "AKE" };

test.each([
  [withVisit({ ways: [] }), "visits[0].ways: [] is not a list of one or more ways"],
  [withVisit({ ways: [way, way] }), 'visits[0].ways[1].id: "w" is the id of an earlier way'],
  [withVisit({ ways: [{ id: "w", type: "AKF" }] }), 'visits[0].ways[0].type: "AKF" is not a type. Did you mean "AKE"?'],
  [withVisit({ ways: [{ id: "w" }] }), "visits[0].ways[0].type: missing"],
  [withVisit({ ways: [{ type: "AKE" }] }), "visits[0].ways[0].id: missing"],
  [withVisit({ ways: [{ ...way, covers: 0 }] }), "visits[0].ways[0].covers: 0 is not a whole number from 1"],
  [withVisit({ ways: [{ ...way, price: -1 }] }), "visits[0].ways[0].price: -1 is not a cost"],
  [withVisit({ ways: [way], types: ["AKE"] }), 'visits[0].ways: the visit has "types" too'],
  [withVisit({ shift: { to: [{ by: 5 }, { by: 5 }] } }), "visits[0].shift.to: the move by 5 is listed twice"],
  [withVisit({ shift: { to: [{ by: 2.5 }] } }), "visits[0].shift.to[0].by: 2.5 is not a move"],
  [withVisit({ shift: { to: [{ by: 0, price: 3 }] } }), "staying put is always free"],
  [withVisit({}, { shift: { to: [{ by: 5 }], later: 10 } }), 'shift.later: "later" is not a key of a shift with "to"'],
  [withVisit({}, { limits: {} }), "limits: an object is not a list of limits"],
  [
    withLimit({ count: "flights", max: 1 }),
    'limits[0].count: "flights" is not "containers", "stops", "moved" or "dropped"',
  ],
  [withLimit({ count: "moved", max: -1 }), "limits[0].max: -1 is not a whole number"],
  [withLimit({ count: "stops", max: 1, types: { AKE: -2 } }), "limits[0].types.AKE: -2 is not a whole number"],
  [withLimit({ count: "stops", max: 1, types: { PMX: 2 } }), 'limits[0].types.PMX: "PMX" is not a type'],
  [
    withLimit({ count: "stops", max: 1, ways: ["quik"] }),
    'limits[0].ways[0]: "quik" is not a way. Did you mean "quick"?',
  ],
  [withLimit({ count: "moved", max: 1, types: { AKE: 1 } }), "limits[0].types: only a limit on"],
  [withLimit({ count: "containers", max: 1, ways: ["quick"] }), "limits[0].ways: only a limit on"],
  [
    withLimit(...["moved", "stops"].map((count) => ({ id: "x", count, max: 1 }))),
    'limits[1].id: "x" is the id of an earlier',
  ],
])("refusal %#", async (schedule, message) => {
  expect((await refusal(() => occupancy(schedule))).message).toContain(message);
});

test("ways, moves and limits count towards the limits on size", async () => {
  const ways = Array.from({ length: 2000 }, (_, k) => ({ id: `w${k}` }));
  const to = Array.from({ length: 2000 }, (_, k) => ({ by: k + 1 }));
  const visit = { arrive: 0, depart: 60 };
  for (const schedule of [
    { visits: [{ ...visit, ways }], shift: { to } },
    { visits: [{ ...visit, ways, shift: { to } }] },
  ])
    expect((await refusal(() => solve(schedule))).message).toContain("more than 3,000,000 ways");
  const limits = Array(1000).fill({ count: "stops", max: 50 });
  expect((await refusal(() => solve({ visits: Array(16).fill({ ...visit, ways }), limits }))).message).toContain(
    "past 30,000,000",
  );
});

describe("verify", async () => {
  const schedule = {
    types: [
      { id: "AKE", cost: 100, express: { delay: 0, costPerUse: 1 } },
      { id: "PMC", cost: 500, max: 0 },
    ],
    delay: 60,
    visits: [
      {
        id: "A",
        arrive: 0,
        depart: 60,
        quantity: 2,
        ways: [
          { id: "fast", type: "AKE", delay: 10, covers: 2, price: 7 },
          { id: "big", type: "PMC" },
        ],
      },
      { id: "B", arrive: 40, depart: 100, shift: { to: [{ by: 30, price: 4 }, { by: -5 }] } },
      { id: "C", arrive: 130, depart: 200 },
      { id: "D", arrive: 0, depart: 60, quantity: 3, dropCost: 2 },
    ],
  };
  const plan = await solve(schedule);
  const kindsAfter = (edit) => {
    const copy = structuredClone(plan);
    edit(Object.fromEntries(copy.rotations.flatMap(({ stops }) => stops.map((stop) => [stop.visit, stop]))));
    return verify(schedule, copy).violations.map(({ kind }) => kind);
  };

  test("passes the plan that takes a way, a move, an express turnaround and a drop", () => {
    expect(plan).toMatchObject({ status: "optimal", cost: 100 + 7 + 4 + 1 + 6 });
    expect(plan.rotations[0].stops.slice(0, 2)).toEqual([
      { visit: "A", start: 0, end: 70, way: "fast" },
      { visit: "B", start: 70, end: 130, shift: 30, express: true },
    ]);
  });

  test.each([
    ["wrong-way", ({ A }) => delete A.way],
    ["wrong-way", ({ A }) => Object.assign(A, { way: "slow" })],
    ["wrong-way", ({ A }) => Object.assign(A, { express: true })],
    ["wrong-way", ({ C }) => Object.assign(C, { way: "fast" })],
    ["wrong-type", ({ A }) => Object.assign(A, { way: "big" })],
    ["unserved", ({ A }) => Object.assign(A, { way: "big" })],
    ["wrong-time", ({ A }) => Object.assign(A, { end: 65 })],
    ["wrong-shift", ({ B }) => Object.assign(B, { shift: 25, start: 65, end: 125 })],
    ["malformed", ({ A }) => Object.assign(A, { way: 1 })],
  ])("finds %s (%#)", (kind, edit) => expect(kindsAfter(edit)).toContain(kind));

  test.each([
    [{ count: "containers", types: { AKE: 3 } }, 3],
    [{ count: "stops" }, 3],
    [{ count: "stops", ways: ["express", "fast"], types: { AKE: 2 } }, 4],
    [{ count: "moved" }, 1],
    [{ count: "dropped" }, 3],
  ])("holds the plan to a limit of %j", (limit, used) => {
    const kinds = (max) =>
      verify({ ...schedule, limits: [{ ...limit, max }] }, plan).violations.map(({ kind }) => kind);
    expect([kinds(used), kinds(used - 1)]).toEqual([[], ["over-limit"]]);
  });
});

describe("with no plan", () => {
  const clash = [0, 10, 20].map((arrive) => ({ arrive, depart: arrive + 60 }));
  const reasonFor = async (schedule) => (await solve(schedule)).reason;
  const floor = (max) => ({ id: "floor", count: "containers", max });

  test("and nothing to choose, the reason names the limit", async () => {
    expect(await reasonFor({ visits: clash, limits: [floor(2)] })).toBe(
      'No plan keeps within the limits: the limit "floor" on containers is 2, and the least that would do is 3.',
    );
  });

  test("each limit that would do by itself is named", async () => {
    const limits = [floor(2), { count: "moved", max: 0 }];
    expect(await reasonFor({ visits: clash, shift: { to: [{ by: 600 }] }, limits })).toMatch(
      /"floor" on containers is 2, and the least that would do is 3; or the limit on visits moved is 0, and the least that would do is 1\.$/,
    );
  });

  test("limits that must be raised together are named together", async () => {
    expect(await reasonFor({ types, visits: clash, limits: [floor(1), { count: "stops", max: 2 }] })).toContain(
      'raise the limit "floor" on containers from 1 to 3 and the limit on stops from 2 to 3.',
    );
  });
});
