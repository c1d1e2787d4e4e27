// The entry starts its thread from a built file, so these use the build.
import { expect, test } from "vitest";
import { airline } from "../../bench/network-generate.js";
import { ScheduleError, solve as solveHere, verify } from "../../dist/network.js";
import { solve } from "../../dist/worker.js";
import { SHUTTLE, withFlight } from "../network/examples.js";
import { disguises } from "../support/disguises.js";

const network = {
  ...SHUTTLE,
  period: "week",
  types: [{ id: "AKE", cost: 100, costPerUse: 2, capacity: 2, owned: 1, max: 50, stack: 2 }],
  stations: [{ id: "FRA", lead: "30h", delay: "20h", utcOffset: 60 }],
  flights: SHUTTLE.flights.map((flight) => ({ ...flight, days: [1, 2], types: ["AKE"] })),
};

test.each(disguises)(
  "a network whose fields are %s gives on a thread what plain data gives here",
  async (_, disguise) => {
    expect(await solve(disguise(network), disguise({ timeLimit: Infinity }))).toEqual(await solveHere(network));
  },
);

test("having no plan is a result, and an inherited option counts", async () => {
  const stuck = { ...SHUTTLE, transfers: [] };
  expect(await solve(stuck)).toEqual(await solveHere(stuck));
  await expect(solve(SHUTTLE, Object.create({ method: "sweep" }))).rejects.toThrow('"sweep" cannot choose');
});

test("an abort resolves with the last plan reported, or with unknown", async () => {
  const hard = airline({ flights: 150, sizes: 3 });
  const abort = new AbortController();
  let last: unknown;
  const onProgress = ({ best }) => {
    last = best;
    if (best) abort.abort();
  };
  const plan = await solve(hard, { signal: abort.signal, onProgress });
  expect([plan.status, verify(hard, plan).valid]).toEqual(["feasible", true]);
  expect(plan).toEqual(last);
  expect(await solve(hard, { signal: abort.signal })).toMatchObject({ status: "unknown" });
});

test.each([
  [withFlight(0, { depart: () => 0 }), {}, "flights[0].depart"],
  [withFlight(1, { quantiy: 2 }), {}, "flights[1].quantiy"],
  [SHUTTLE, { fewestMoves: true }, "options.fewestMoves"],
  [SHUTTLE, { signal: "stop" }, "options.signal"],
])("bad input rejects as it does here: %#", async (given, options, path) => {
  const error = await solve(given, options).catch((thrown) => thrown);
  expect([error instanceof ScheduleError, error.issues[0].path]).toEqual([true, path]);
});
