import { readFileSync } from "node:fs";
import { afterEach, describe, expect, test, vi } from "vitest";
import { FAMILIES } from "../../bench/families.js";
import { bankedHub, plantedRoster } from "../../bench/generate.js";
import { solve as solveInWorker } from "../../dist/worker.js";
import { savings, solve, tradeoff } from "../../src/index.js";
import { readSchedule } from "../../src/io/index.js";
import { freight, ROOT, refusal } from "../support/helpers.js";

afterEach(() => vi.restoreAllMocks());

/** Every clock that we or HiGHS could read runs at this speed. */
function runClocksAt(speed) {
  vi.restoreAllMocks();
  for (const clock of [performance, Date]) {
    const now = clock.now.bind(clock);
    const started = now();
    vi.spyOn(clock, "now").mockImplementation(() => started + speed * (now() - started));
  }
}

const HUB = `${ROOT}/models/hub-week.csv`;
const week = (await readSchedule(readFileSync(HUB), { delay: "2h", shift: { earlier: 60, later: 60 } })).schedule;
const tight = FAMILIES.limits({ visits: 100, seed: 2 });
const express = { ...FAMILIES.express({ visits: 60, seed: 1 }), period: 1440 };

const CALLS = {
  "a proof, and then fewer moves": (options) => solve({ ...week, limits: [{ count: "moved", max: 5 }] }, options),
  "a proof by branching": (options) => solve(FAMILIES.short({ visits: 150, seed: 300 }), options),
  "a work limit, within branching": (options) =>
    solve(FAMILIES.short({ visits: 300, seed: 13 }), { ...options, workLimit: 0.1 }),
  "a work limit, within the search": (options) =>
    solve(FAMILIES.everything({ visits: 1000, seed: 1 }), { ...options, workLimit: 0.8 }),
  "a gap": (options) => solve(FAMILIES.short({ visits: 1000, seed: 1 }), { ...options, gap: 0.03 }),
  "a roster": (options) => solve(plantedRoster({ needed: 30, workers: 32, jobsEach: 8, skill: 0.33 }), options),
  "fixed rotation with choices": (options) => solve(express, { ...options, rotation: "fixed", workLimit: 0.3 }),
  "the flow model alone": (options) =>
    solve(bankedHub({ visits: 200, types: 4 }), { ...options, formulation: "flow", search: false }),
  "the reason for no plan": (options) =>
    solve({ ...tight, limits: tight.limits.map((limit) => ({ ...limit, max: 1 })) }, options),
  "savings under a work limit": (options) =>
    savings(bankedHub({ visits: 60, types: 4, period: "day" }), { ...options, workLimit: 0.2 }),
  "a tradeoff under a work limit": (options) => tradeoff(week, { count: "moved" }, { ...options, workLimit: 0.5 }),
};

test.each(Object.keys(CALLS))("%s is the same under a slow clock and a fast one, which reports more", async (name) => {
  const reports = [0, 0];
  const results = [];
  for (const [run, speed] of [0.01, 100].entries()) {
    runClocksAt(speed);
    results.push(JSON.stringify(await CALLS[name]({ timeLimit: 1e6, onProgress: () => reports[run]++ })));
  }
  expect(results[1]).toBe(results[0]);
  expect(reports[1]).toBeGreaterThan(reports[0]);
});

test("a plan that was reported before a solver proved it has the same bytes as one that was not", async () => {
  const schedule = bankedHub({ visits: 20, types: 3 });
  const options = { start: await solve(schedule), timeLimit: 1e6 };
  const unreported = JSON.stringify(await solve(schedule, options));
  const solvers = [];
  const plan = await solve(schedule, { ...options, onProgress: ({ best }) => solvers.push(best.solver) });
  expect([solvers[0], plan.solver]).toEqual([undefined, "javascript-lp-solver"]);
  expect(JSON.stringify(plan)).toBe(unreported);
});

describe("workLimit and seed", () => {
  const schedule = FAMILIES.short({ visits: 1000, seed: 1 });

  test("more work gives a cheaper plan, and another seed another", async () => {
    const [none, some, other] = [
      await solve(schedule, { workLimit: 0 }),
      await solve(schedule, { workLimit: 0.1 }),
      await solve(schedule, { workLimit: 0.1, seed: 2 }),
    ];
    expect([none.status, some.status]).toEqual(["feasible", "feasible"]);
    expect(some.cost).toBeLessThan(none.cost);
    expect(other.rotations).not.toEqual(some.rotations);
  });

  test("give the same plan in the worker and from the command", async () => {
    const plan = await solve(schedule, { workLimit: 0.1, seed: 7 });
    expect(await solveInWorker(schedule, { workLimit: 0.1, seed: 7 })).toEqual(plan);
    const flags = ["-", "--work-limit", "0.1", "--seed", "7", "--json"];
    expect(JSON.parse(freight(flags, { input: JSON.stringify(schedule) }).stdout)).toEqual(plan);
  });

  test("hold for each run of compare", () => {
    const flags = ["compare", "-", "--work-limit", "0.02", "--seed", "7", "--json"];
    const result = JSON.parse(freight(flags, { input: JSON.stringify(schedule) }).stdout);
    expect(result).toMatchObject({ agree: true, workLimit: 0.02, seed: 7 });
    expect(result.runs.map(({ status }) => status)).not.toContain("optimal");
  });

  test("with no plan, the reason names the limit that ended it", async () => {
    const { reason } = await solve(FAMILIES.limits({ visits: 1000, seed: 5 }), { workLimit: 0, timeLimit: Infinity });
    expect(reason).toContain("in the work limit of 0. Allow more work");
  });

  test.each([{ workLimit: -1 }, { workLimit: "1" }, { seed: 1.5 }])("%o is refused", async (options) => {
    expect((await refusal(() => solve({ visits: [] }, options))).message).toContain(`options.${Object.keys(options)}`);
  });
});

test("explaining why there is no plan stops with the budget, however many limits there are", async () => {
  const hub = bankedHub({ visits: 300, types: 4 });
  const limits = Array.from({ length: 1000 }, (_, k) => ({
    count: "containers",
    max: 5,
    types: { T0: 1 + (k % 3), T1: 1 + (k % 5), T2: 1 + (k % 7), T3: 1 },
  }));
  const recounts = vi.spyOn((await import("../../src/ways/incumbent.js")).Incumbent.prototype, "offer");
  const result = await solve({ ...hub, limits }, { workLimit: 1 });
  expect(result).toMatchObject({ status: "infeasible", reason: expect.stringContaining("No plan keeps within") });
  expect(recounts.mock.calls.length).toBeLessThan(limits.length);
});
