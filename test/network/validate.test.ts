import { expect, test } from "vitest";
import { exportModel, solve, verify } from "../../src/network/index.js";
import { refusal } from "../support/helpers.js";
import { SHUTTLE, withFlight } from "./examples.js";

const many = (length, item) => Array.from({ length }, (_, index) => item(index));
const ring = (stations, each = 1) =>
  many(stations * each, (n) => ({ from: `S${n % stations}`, to: `S${(n + 1) % stations}`, depart: n, arrive: n + 60 }));

test.each([
  [null, "network: null is not a network"],
  [{ visits: [] }, "flights: missing"],
  [withFlight(0, { from: undefined }), "flights[0].from: undefined is not a station"],
  [{ flights: [{ depart: 0, arrive: 5, from: "A" }] }, "flights[0].to: missing"],
  [withFlight(1, { id: "out" }), 'flights[1].id: "out" is also the id of flights[0]'],
  [withFlight(0, { arrive: "02:00" }), 'flights[0].arrive: "02:00" equals the departure'],
  [{ ...withFlight(0, { depart: 90, arrive: 30 }), period: "once" }, "flights[0].arrive: 30 is before the departure"],
  [{ ...SHUTTLE, period: "week" }, 'flights[0].depart: "02:00" has no day'],
  [withFlight(0, { days: "135" }), "flights[0].days"],
  [withFlight(0, { quantity: -1 }), "flights[0].quantity: -1 is not a whole number from 0"],
  [withFlight(0, { positions: 1.5 }), "flights[0].positions"],
  [withFlight(0, { types: ["AKF"] }), 'flights[0].types[0]: "AKF" is not a type. Did you mean "AKE"?'],
  [{ ...SHUTTLE, lead: -5 }, "lead: -5 is not a duration"],
  [{ ...SHUTTLE, transfers: [{ duration: -1 }] }, "transfers[0].duration: -1 is not a duration"],
  [
    { ...SHUTTLE, transfers: [{ to: "FRB", duration: 1 }] },
    'transfers[0].to: "FRB" is not a station. Did you mean "FRA"?',
  ],
  [{ ...SHUTTLE, transfers: [{ from: "FRA", to: "FRA", duration: 1 }] }, "is also where it starts"],
  [{ ...SHUTTLE, stations: [{ id: "HKF", lead: 5 }] }, 'stations[0].id: no flight or transfer names it, so "HKF"'],
  [{ ...SHUTTLE, stations: [{ id: "HKG" }, { id: "HKG" }] }, "stations[1].id"],
  [{ ...SHUTTLE, types: [{ id: "AKE", stack: 0 }] }, "types[0].stack"],
  [{ ...SHUTTLE, types: [{ id: "AKE", delay: 5 }] }, '"delay" is not a key of a type in a network'],
  [{ ...SHUTTLE, types: [{ id: "AKE", owned: 2, max: 1 }] }, "types[0].max"],
  [{ ...SHUTTLE, stations: [{ id: "HKG", safetyStock: 5 }] }, "stations[0].safetyStock: a network has no safety stock"],
  [{ ...SHUTTLE, shift: { later: 30 } }, "shift: a network's flights cannot be retimed"],
  [withFlight(0, { shift: { later: 30 } }), "flights[0].shift: a network's flights cannot be retimed"],
  [{ flights: new Array(500_001) }, "past the limit of 500,000"],
  [{ flights: ring(5001) }, "5,001 or more stations"],
  [{ flights: ring(1001), transfers: many(100, (n) => ({ from: `S${n}`, duration: 1 })) }, "past the limit of 100,000"],
  [{ flights: ring(101), types: many(10_000, (n) => ({ id: `T${n}` })) }, "past the limit of 1,000,000"],
])("bad input %# is refused by all three: %2$s", async (network, message) => {
  for (const work of [solve, (given) => verify(given, {}), (given) => exportModel(given, "lp")])
    expect((await refusal(() => work(network))).message).toContain(message);
});

const viaS0 = [
  { from: "S0", duration: 1 },
  { to: "S0", duration: 1 },
];

test.each([
  [{ flights: ring(800), transfers: viaS0 }, "chains of transfers"],
  [{ period: "week", flights: ring(300, 30), transfers: viaS0 }, "arcs for transfers"],
  [{ flights: [{ from: "A", to: "A", depart: 0, arrive: 1, quantity: 1e9 }] }, "stops: that is past the limit"],
])("what would be too large is refused: %#", async (network, message) => {
  expect((await refusal(() => solve(network))).message).toContain(message);
});

test.each([
  [{ lateness: { mean: 10 } }, "options.lateness: a network cannot be simulated"],
  [{ fewestMoves: true }, "cannot be retimed"],
  [{ rotation: "fixed" }, 'options.rotation: "fixed" is not "free"'],
  [{ start: {} }, '"start" is not a key of the options for a network'],
  [{ timeLimit: -1 }, "options.timeLimit"],
  [{ method: "sweep" }, '"sweep" cannot choose'],
])("the options %j are refused", async (options, message) => {
  expect((await refusal(() => solve(SHUTTLE, options))).message).toContain(message);
});

test("faults come together, and a faulty item is not blamed twice", async () => {
  const network = { ...withFlight(0, { depart: "25:70" }, withFlight(1, { price: -1 })), delay: "soon" };
  expect((await refusal(() => solve(network))).issues.map(({ path }) => path)).toEqual([
    "delay",
    "flights[0].depart",
    "flights[1].price",
  ]);
});
