import fc from "fast-check";
import { expect, test } from "vitest";
import { bankedHub } from "../bench/generate.js";
import { solve, verify } from "../src/index.js";
import { plainSchedule, seeded } from "./support/arbitraries.js";

const kindsOf = (schedule, plan) => verify(schedule, plan).violations.map(({ kind }) => kind);

/** Each damages a plan at one stop, and says what `verify` must find. */
const DAMAGE = [
  [
    "unserved",
    ({ plan, rotation, stop }) =>
      rotation.stops.length > 1
        ? rotation.stops.splice(rotation.stops.indexOf(stop), 1)
        : plan.rotations.splice(plan.rotations.indexOf(rotation), 1),
  ],
  ["overlap", ({ rotation, stop }) => rotation.stops.splice(rotation.stops.indexOf(stop), 0, { ...stop })],
  ["overserved", ({ plan, rotation, stop }) => plan.rotations.push({ ...rotation, stops: [stop] })],
  ["wrong-time", ({ stop }) => stop.end--],
  ["wrong-time", ({ stop }) => Object.assign(stop, { start: stop.start + 1, end: stop.end + 1 })],
  ["wrong-shift", ({ stop }) => Object.assign(stop, { start: stop.start + 1, end: stop.end + 1, shift: 1 })],
  ["wrong-type", ({ stop }) => Object.assign(stop, { express: true })],
  ["unknown-visit", ({ stop }) => Object.assign(stop, { visit: "nobody" })],
  ["unknown-type", ({ rotation }) => Object.assign(rotation, { type: "crate" })],
  ["wrong-drop", ({ plan, stop }) => plan.dropped.push({ visit: stop.visit, start: stop.start, quantity: 1 })],
  ["totals", ({ plan }) => plan.containers--],
  ["totals", ({ plan }) => plan.pool[0].count++],
  ["totals", ({ plan }) => plan.pool.push(plan.pool[0])],
  ["totals", ({ plan }) => Object.assign(plan, { cost: plan.cost - 1, bound: plan.cost - 1 })],
  ["totals", ({ plan }) => plan.bound--],
  ["totals", ({ plan }) => plan.bound++],
  ["malformed", ({ stop }) => Object.assign(stop, { start: stop.start + 0.5 })],
  ["malformed", ({ stop }) => Object.assign(stop, { expres: true })],
  ["malformed", ({ rotation }) => Object.assign(rotation, { stops: null })],
];

test.each(DAMAGE)("finds %s damage (%#) in any plan", async (kind, damage) => {
  await fc.assert(
    fc.asyncProperty(plainSchedule(), fc.nat(), async (schedule, pick) => {
      fc.pre(schedule.visits.length > 0);
      const plan = await solve(schedule);
      const rotation = plan.rotations[pick % plan.rotations.length];
      damage({ plan, rotation, stop: rotation.stops[pick % rotation.stops.length] });
      expect(kindsOf(schedule, plan)).toContain(kind);
    }),
    seeded(20),
  );
});

test("finds a loop that does not close, even with the totals mended to match", async () => {
  const schedule = { period: 10, visits: [{ arrive: 0, depart: 15 }] };
  const plan = await solve(schedule);
  plan.rotations[0].containers = 1;
  expect(
    kindsOf(schedule, { ...plan, containers: 1, cost: 1, bound: 1, pool: [{ type: "container", count: 1 }] }),
  ).toEqual(["open-loop"]);
});

test("names the place of a fault deep in a long rotation", async () => {
  const schedule = bankedHub({ visits: 5000 });
  const plan = await solve(schedule, { rotation: "even" });
  plan.rotations[0].stops[4321].end--;
  expect(verify(schedule, plan).violations).toMatchObject([{ kind: "wrong-time", path: "rotations[0].stops[4321]" }]);
});

const typed = {
  period: "week",
  types: [{ id: "a", cost: 10, max: 1, capacity: 2, express: { delay: 0, costPerUse: 3 }, delay: 30 }, { id: "b" }],
  visits: [
    {
      id: "X",
      arrive: 60,
      depart: 120,
      days: [1, 2],
      quantity: 3,
      types: ["a"],
      dropCost: 7,
      shift: { later: 10, costPerMinute: 0.5 },
    },
  ],
};
const byHand = () => ({
  status: "feasible",
  containers: 1,
  cost: 10 + 3 + 2 * 5 * 0.5 + 2 * 7,
  bound: 0,
  method: "ilp",
  pool: [{ type: "a", count: 1 }],
  rotations: [
    {
      type: "a",
      containers: 1,
      stops: [
        { visit: "X", start: 65, end: 155, shift: 5 },
        { visit: "X", start: 1505, end: 1565, shift: 5, express: true },
      ],
    },
  ],
  dropped: [60, 1500].map((start) => ({ visit: "X", start, quantity: 1 })),
});

test("accepts a plan written by hand that uses every feature", () => {
  expect(verify(typed, byHand())).toEqual({ valid: true, violations: [] });
});

test.each([
  ["wrong-shift", (plan) => Object.assign(plan.rotations[0].stops[1], { start: 1510, end: 1570, shift: 10 })],
  ["wrong-shift", (plan) => Object.assign(plan.rotations[0].stops[0], { start: 63, end: 153, shift: 3 })],
  ["wrong-type", (plan) => Object.assign(plan.rotations[0], { type: "b" })],
  ["over-limit", (plan) => plan.rotations[0].containers++],
  ["unserved", (plan) => plan.dropped.pop()],
  ["overserved", (plan) => Object.assign(plan.dropped[0], { quantity: 3 })],
  ["wrong-drop", (plan) => plan.dropped[0].start++],
])("finds %s in a typed plan (%#)", (kind, damage) => {
  const plan = byHand();
  damage(plan);
  expect(kindsOf(typed, plan)).toContain(kind);
});

test("calls anything that is no plan invalid, and does not throw", () => {
  expect(kindsOf(typed, { status: "infeasible", reason: "" })).toEqual(["malformed"]);
  fc.assert(
    fc.property(fc.anything(), fc.constantFrom("pool", "rotations", "dropped", "cost"), (junk, key) => {
      expect(verify(typed, junk).valid).toBe(false);
      expect(verify(typed, { ...byHand(), [key]: [junk] }).valid).toBe(false);
    }),
    seeded(100),
  );
});
