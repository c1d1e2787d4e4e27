import { expect, test } from "vitest";
import { verify } from "../../src/network/index.js";
import { SHUTTLE, withFlight } from "./examples.js";

const out = { from: "HKG", to: "FRA", start: 60, end: 600, flight: "out" };
const home = { from: "FRA", to: "HKG" };
const PLAN = {
  status: "optimal",
  containers: 3,
  cost: 363,
  bound: 363,
  method: "flow",
  pool: [{ type: "AKE", count: 3 }],
  rotations: [
    { ...home, start: 780, end: 1320, flight: "back" },
    { ...home, start: 840, end: 1200, flight: "back", empty: true },
    { ...home, start: 600, end: 1200, empty: true },
  ].map((back) => ({ type: "AKE", containers: 1, stops: [{ ...out }, back] })),
  dropped: [],
};

const stop = (rotation, at, fields) => (plan) => Object.assign(plan.rotations[rotation].stops[at], fields);
const top = (fields) => (plan) => Object.assign(plan, fields);
const drop = (fields) => top({ dropped: [{ flight: "out", start: 120, quantity: 1, ...fields }] });
const asIs = () => {};
const withType = (fields) => ({ ...SHUTTLE, types: [{ ...SHUTTLE.types[0], ...fields }] });

test("a plan worked out by hand is valid", () => {
  expect(verify(SHUTTLE, PLAN)).toEqual({ valid: true, violations: [] });
});

test.each([
  ["malformed", "missing", stop(0, 0, { from: undefined })],
  ["malformed", "is not a key", stop(0, 0, { visit: "out" })],
  ["malformed", "no plan to check", top({ status: "infeasible" })],
  ["unknown-flight", '"nope"', stop(0, 0, { flight: "nope" })],
  ["unknown-flight", '"nope"', drop({ flight: "nope" })],
  ["unknown-type", '"PMC"', (plan) => Object.assign(plan.rotations[0], { type: "PMC" })],
  ["unknown-transfer", "599 minutes", stop(2, 1, { end: 1199 })],
  ["unknown-transfer", "no such", asIs, { ...SHUTTLE, transfers: [{ from: "HKG", duration: "10h" }] }],
  [
    "wrong-type",
    "does not take",
    asIs,
    withFlight(0, { types: ["PMC"] }, { ...SHUTTLE, types: [...SHUTTLE.types, { id: "PMC" }] }),
  ],
  ["wrong-time", "until 600", stop(0, 0, { end: 480 })],
  ["wrong-time", "not its departure", stop(0, 0, { start: 61, end: 601 })],
  ["wrong-time", "until 660", asIs, { ...SHUTTLE, stations: [{ id: "FRA", delay: 180 }] }],
  ["wrong-time", "not its departure", asIs, { ...SHUTTLE, stations: [{ id: "HKG", lead: 0 }] }],
  ["wrong-place", "flies from", stop(0, 0, { to: "HKG" })],
  ["wrong-place", 'the container is at "FRA"', stop(2, 1, { from: "HKG" })],
  ["overlap", "before", stop(2, 1, { start: 599, end: 1199 })],
  ["open-loop", 'ends at "FRA"', (plan) => plan.rotations[2].stops.pop()],
  ["open-loop", "must start again", stop(2, 1, { start: 1000, end: 1600 })],
  ["unserved", "1 of 4 units", asIs, withFlight(0, { quantity: 4 })],
  ["overserved", "3 loaded containers", asIs, withFlight(0, { quantity: 2 })],
  ["overserved", "1 dropped", drop({}), withFlight(0, { dropCost: 1 })],
  ["no-room", "has 1 position, and the plan takes 2", asIs, withFlight(1, { positions: 1 })],
  ["no-room", "no empties ride", asIs, withFlight(1, { positions: undefined })],
  ["wrong-drop", "no dropCost", drop({})],
  ["wrong-drop", "not scheduled", drop({ start: 60 })],
  ["over-limit", "max of 2", asIs, withType({ max: 2 })],
  ["totals", "costs 363", top({ cost: 362, bound: 362 })],
  ["totals", "use 3", top({ containers: 2 })],
  ["totals", "lists 4", top({ pool: [{ type: "AKE", count: 4 }] })],
  ["totals", 'says "optimal"', top({ bound: 300 })],
])("%s: %s (%#)", (kind, text, spoil, network = SHUTTLE) => {
  const plan = structuredClone(PLAN);
  spoil(plan);
  expect(verify(network, plan).violations).toContainEqual(
    expect.objectContaining({ kind, message: expect.stringContaining(text) }),
  );
});

test("empties of one type share a position up to its stack, and no further", () => {
  const plan = { ...structuredClone(PLAN), cost: 338, bound: 338 };
  plan.rotations[2] = plan.rotations[1];
  expect(verify(withType({ stack: 2 }), plan).violations).toEqual([]);
  expect(verify(SHUTTLE, plan).violations).toMatchObject([{ kind: "no-room" }]);
});
