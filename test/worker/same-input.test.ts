// The entry starts its thread from a built file, so these use the build.
import { describe, expect, test } from "vitest";
import { simulate, solve as solveHere, verify } from "../../dist/index.js";
import { solve } from "../../dist/worker.js";
import { validate } from "../../src/schedule/validate.js";
import { noDearerThan } from "../../src/solve/assemble.js";
import { disguises, EVERY_FIELD } from "../support/disguises.js";

const options = { solver: "javascript-lp-solver", search: false, rotation: "even", timeLimit: Infinity };
const plan = await solveHere(EVERY_FIELD, options);

describe.each(disguises)("fields that are %s", (_, disguise) => {
  test("give the plan of plain data, here and on a thread", async () => {
    expect(plan).toMatchObject({ status: "optimal", solver: options.solver });
    expect(await solveHere(disguise(EVERY_FIELD), disguise(options))).toEqual(plan);
    expect(await solve(disguise(EVERY_FIELD), disguise({ ...options, start: plan }))).toEqual(
      await solveHere(EVERY_FIELD, { ...options, start: plan }),
    );
  });

  test("count in a start that an abort falls back on", async () => {
    const given = Object.defineProperty(disguise({ start: plan }), "signal", { value: AbortSignal.abort() });
    expect(await solve(EVERY_FIELD, given)).toEqual({ ...plan, status: "feasible", bound: 0 });
  });

  test("count in a start that solve falls back on", () => {
    const unknown = { status: "unknown", reason: "Time ran out." };
    const fallback = noDearerThan(disguise(plan), unknown, validate(EVERY_FIELD), "even");
    expect(fallback).toEqual({ ...plan, status: "feasible", bound: 0 });
  });

  test("count in the weights of a limit, and in a stop", () => {
    const limits = [{ count: "containers", max: 20, types: { AKE: 1, PMC: 30 } }];
    expect(verify(disguise({ ...EVERY_FIELD, limits }), plan).violations).toMatchObject([{ kind: "over-limit" }]);
    const stops = [{ visit: "A", start: 0, end: 5, shift: "late" }];
    const faulty = { ...plan, rotations: [{ type: "AKE", containers: 1, stops }] };
    expect(verify(EVERY_FIELD, disguise(faulty)).violations).toMatchObject([{ path: "rotations[0].stops[0].shift" }]);
  });

  test("give the simulation of plain data", () => {
    for (const late of [{ share: 0.5, mean: "2h" }, [{ arrive: 0, depart: 200 }]]) {
      const trial = { late, load: [1, 1.5], level: 0.8, periods: 30, seed: 7, plan };
      expect(simulate(disguise(EVERY_FIELD), disguise(trial))).toEqual(simulate(EVERY_FIELD, trial));
    }
  });
});

test("an inherited quantity counts on a thread", async () => {
  const visit = Object.assign(Object.create({ quantity: 5 }), { arrive: 0, depart: 5 });
  expect(await solve({ visits: [visit] })).toMatchObject({ containers: 5 });
});
