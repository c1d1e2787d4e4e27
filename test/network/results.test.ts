import { describe, expect, test } from "vitest";
import { airline } from "../../bench/network-generate.js";
import { proves } from "../../src/network/flow/circulation.js";
import { exportModel, solve, verify } from "../../src/network/index.js";
import { SHUTTLE, withFlight } from "./examples.js";
import { optimumOf } from "./oracle.js";

const stopsOf = ({ rotations }) => rotations.flatMap(({ stops }) => stops);

test("empties ride where there is room, and the rest go by transfer", async () => {
  const plan = await solve(SHUTTLE);
  expect(plan).toMatchObject({ status: "optimal", method: "flow", containers: 3, cost: 363 });
  expect(
    stopsOf(plan)
      .filter(({ empty }) => empty)
      .map(({ flight = "transfer" }) => flight)
      .sort(),
  ).toEqual(["back", "transfer"]);
});

test("a network with no flights needs nothing", async () => {
  expect(await solve({ flights: [] })).toMatchObject({ status: "optimal", containers: 0, cost: 0, rotations: [] });
  expect(optimumOf(exportModel({ flights: [] }, "lp"), "lp")).toBe(0);
});

test("days are those of departure, and dates serve where nothing repeats", async () => {
  const flights = [
    { from: "A", to: "B", depart: "22:00", arrive: "06:00", days: "Mon Thu" },
    { from: "B", to: "A", depart: "07:00", arrive: "09:00", days: "Tue Fri" },
  ];
  expect(await solve({ period: "week", flights })).toMatchObject({ containers: 1 });
  expect(await solve({ period: "week", delay: "2h", flights })).toMatchObject({ containers: 2 });
  const dated = [
    { from: "A", to: "B", depart: "2026-07-06T22:00+02:00", arrive: "2026-07-07T06:00+08:00" },
    { from: "B", to: "C", depart: "2026-07-06T22:00Z", arrive: "2026-07-07T01:00Z" },
  ];
  expect(await solve({ period: "once", flights: dated })).toMatchObject({ containers: 1 });
  expect(await solve({ period: "once", lead: 1, flights: dated })).toMatchObject({ containers: 2 });
});

test("types that share no flight are solved apart, with no solver", async () => {
  const flights = ["AKE", "PMC"].flatMap((id) =>
    SHUTTLE.flights.map((flight) => ({ ...flight, id: flight.id + id, types: [id] })),
  );
  const plan = await solve({ ...SHUTTLE, types: [SHUTTLE.types[0], { ...SHUTTLE.types[0], id: "PMC" }], flights });
  expect([plan.method, plan.solver, plan.cost]).toEqual(["flow", undefined, 2 * 363]);
});

test.each([1 / 3, Math.PI * 1e6, 1e-6])("costs scaled by %d give the same pool", async (scale) => {
  const network = airline({ flights: 60 });
  const scaled = (key) => (item) => ({ ...item, [key]: item[key] * scale });
  const { cost } = await solve(network);
  const plan = await solve({
    ...network,
    types: network.types.map(scaled("cost")),
    flights: network.flights.map(scaled("price")),
    transfers: network.transfers.map(scaled("price")),
  });
  expect(plan.status).toBe("optimal");
  expect(plan.cost / scale / cost).toBeCloseTo(1, 9);
});

test("potentials prove only a cheapest circulation", () => {
  const problem = {
    nodes: 2,
    tail: [0, 1, 1],
    head: [1, 0, 0],
    lower: [2, 0, 0],
    upper: [2, 1, Infinity],
    cost: [0, 1, 3],
  };
  expect(proves([3, 0], problem, [2, 1, 1])).toBe(true);
  for (const [potential, flow] of [
    [
      [3, 0],
      [2, 0, 2],
    ],
    [
      [1, 0],
      [2, 1, 1],
    ],
    [
      [3, 0],
      [2, 1, 2],
    ],
    [
      [3.5, 0.5],
      [2, 1, 1],
    ],
    [
      [3, 0],
      [1, 1, 0],
    ],
  ])
    expect(proves(potential, problem, flow)).toBe(false);
});

describe("having no plan", () => {
  const stuck = { ...SHUTTLE, transfers: [] };

  test.each(["auto", "ilp"])("names the stations that lose and gain, by method %s", async (method) => {
    const { status, reason, unbalanced } = await solve(stuck, { method });
    expect(status).toBe("infeasible");
    expect(reason).toMatch(
      /Each day.*"HKG" loses 1 container, while "FRA" gains 1 container\. A transfer between all stations/,
    );
    expect(unbalanced).toContainEqual({ station: "HKG", type: "AKE", gain: -1 });
  });

  test("names the flight whose load does not fit", async () => {
    expect((await solve(withFlight(0, { positions: 2 }))).reason).toContain('"out" needs 3 positions and has 2');
  });

  test("says how much stock would do", async () => {
    expect((await solve({ ...SHUTTLE, types: [{ id: "AKE", max: 2 }] })).reason).toContain(
      'at least 3 containers of type "AKE", whose max is 2',
    );
    const types = [
      { id: "AKE", max: 0 },
      { id: "PMC", max: 1, capacity: 2 },
    ];
    expect((await solve({ ...SHUTTLE, types })).reason).toMatch(
      /The least extra stock that would do is 1 more of type/,
    );
  });

  test("is unknown, not infeasible, when work runs out first", async () => {
    const plan = await solve(airline({ flights: 3000 }), { workLimit: 0 });
    expect(plan).toMatchObject({ status: "unknown", reason: expect.stringContaining("work limit") });
  });
});

describe("a long solve", () => {
  const network = airline({ flights: 60, sizes: 3 });

  test("gives the same plan for the same work, whether or not it is watched", async () => {
    const seen = [];
    const plan = await solve(network, { workLimit: 0.25, onProgress: (progress) => seen.push(progress) });
    expect(await solve(network, { workLimit: 0.25 })).toEqual(plan);
    const plans = seen.flatMap(({ best }) => best ?? []);
    expect(plans.length).toBeGreaterThan(0);
    for (const best of plans)
      expect([verify(network, best).valid, best.cost >= plan.cost, best.bound <= plan.bound]).toEqual([
        true,
        true,
        true,
      ]);
  });

  test("stops at its gap", async () => {
    const { status, cost, bound } = await solve(network, { gap: 0.05 });
    expect(status).toBe("feasible");
    expect(cost - bound).toBeLessThanOrEqual(0.05 * cost);
  });

  test("has a plan with no time at all, and a bound from the flow of units", async () => {
    const { status, bound } = await solve(network, { timeLimit: 0 });
    expect(status).toBe("feasible");
    expect(bound).toBeGreaterThan(0);
    expect(bound).toBeLessThanOrEqual((await solve(network, { gap: 0.05 })).cost);
  });
});

test("users' text stays text in a model", () => {
  const id = "x\nEnd \\ 1e5 <= é";
  const flights = SHUTTLE.flights.map((flight) => ({
    ...flight,
    id: id + flight.id,
    from: id + flight.from,
    to: id + flight.to,
  }));
  const network = {
    ...SHUTTLE,
    types: [{ ...SHUTTLE.types[0], id }],
    flights,
    transfers: [{ duration: "10h", price: 30 }],
  };
  for (const format of ["lp", "mps"]) expect(optimumOf(exportModel(network, format), format)).toBe(363);
});
