import loadHighs from "highs";
import library from "javascript-lp-solver";
import { afterEach, describe, expect, test, vi } from "vitest";
import { FAMILIES } from "../../bench/families.js";
import { bankedHub } from "../../bench/generate.js";
import { Budget } from "../../src/budget.js";
import { Model } from "../../src/ilp/model.js";
import { loadSolver } from "../../src/ilp/solvers/index.js";
import { STOPPED, withSession } from "../../src/ilp/solvers/solver.js";
import { provideHighs, solve, verify } from "../../src/index.js";

afterEach(() => {
  vi.restoreAllMocks();
  provideHighs(loadHighs);
});

/** Cover the edges of a cycle of `size` with its corners: half of each in the relaxation. */
function cycle(size, upper = 1) {
  const model = new Model();
  for (let edge = 0; edge < size; edge++) model.addRow(() => [], 1, Infinity);
  for (let corner = 0; corner < size; corner++) {
    model.addColumn(() => [], { cost: 1, upper });
    model.addEntry(corner, 1);
    model.addEntry((corner + 1) % size, 1);
  }
  return model;
}

describe.each(["javascript-lp-solver", "highs"])("%s", (name) => {
  const using = async (model, work) => withSession(await loadSolver(name), model, work);
  const soon = () => Budget.of({ timeLimit: 30 });

  test("relaxes, branches, and relaxes again under new bounds", () =>
    using(cycle(5), (session) => {
      expect(session.relax(soon()).bound).toBeCloseTo(2.5);
      expect(session.branch(soon())).toMatchObject({ status: "optimal", bound: expect.closeTo(3) });
      expect(session.relax(soon()).bound).toBeCloseTo(2.5);
      session.setBounds(0, 0, 0);
      expect(session.relax(soon()).bound).toBeCloseTo(3);
      session.setBounds(1, 0, 0);
      expect(session.relax(soon()).status).toBe("infeasible");
    }));

  test("proves a model infeasible that only has fractional solutions", () => {
    const model = cycle(5);
    model.rowUpper.fill(1);
    return using(model, (session) => expect(session.branch(soon()).status).toBe("infeasible"));
  });

  test("claims nothing when it has no time, and can go on afterwards", () =>
    using(cycle(5), (session) => {
      expect([
        session.relax(Budget.of({ timeLimit: 0 })).status,
        session.branch(Budget.of({ timeLimit: 0 })).status,
      ]).toEqual(["stopped", "stopped"]);
      expect(session.relax(soon()).status).toBe("optimal");
    }));
});

test("HiGHS goes on after being interrupted in the middle of a run", async () => {
  withSession(await loadSolver("highs"), cycle(301), (session) => {
    const runsOut = Budget.of({ timeLimit: 30, workLimit: 1e-4 });
    expect(session.relax(runsOut).status).toBe("stopped");
    expect(session.relax(Budget.of({ timeLimit: 30 })).bound).toBeCloseTo(150.5);
    expect(session.branch(Budget.of({ timeLimit: 30 })).bound).toBeCloseTo(151);
  });
});

test("javascript-lp-solver takes no notice of the wall clock, and claims nothing when stopped", async () => {
  let now = 0;
  vi.spyOn(Date, "now").mockImplementation(() => (now += 3_600_000));
  withSession(await loadSolver("javascript-lp-solver"), cycle(15), (session) => {
    expect(session.branch(Budget.of({ timeLimit: 30 }))).toMatchObject({ status: "optimal", bound: expect.closeTo(8) });
    const outcomes = Array.from({ length: 20 }, (_, step) =>
      session.branch(Budget.of({ timeLimit: 30, workLimit: 3e-5 + 1e-7 * 2 ** step })),
    );
    for (const { status, bound } of outcomes) expect(bound).toBeCloseTo(status === "optimal" ? 8 : -Infinity);
    expect(new Set(outcomes.map(({ status }) => status))).toEqual(new Set(["stopped", "optimal"]));
  });
});

test("javascript-lp-solver claims nothing where its second phase gives up at a basis that is not optimal", async () => {
  // It does so after many pivots that gain nothing. Here it is made to at once, from a basis that only keeps the rows.
  const tableau = Object.getPrototypeOf(new library.Model().tableau);
  const phase2 = vi.spyOn(tableau, "phase2").mockImplementation(function () {
    this.setEvaluation();
    return 0;
  });
  const model = new Model();
  model.addRow(() => [], -Infinity, 5);
  model.addColumn(() => [], { cost: -1 });
  model.addEntry(0, 1);
  withSession(await loadSolver("javascript-lp-solver"), model, (session) => {
    const budget = Budget.of({ timeLimit: 30 });
    expect([session.relax(budget), session.branch(budget)]).toMatchObject([STOPPED, STOPPED]);
    phase2.mockRestore();
    expect(session.relax(budget)).toMatchObject({ status: "optimal", bound: -5 });
  });
});

test("where HiGHS cannot be loaded, a typed hub is still proved, and naming HiGHS says what to do", async () => {
  const schedule = bankedHub({ visits: 500, types: 6 });
  const { cost } = await solve(schedule);
  provideHighs(() => Promise.reject(new Error("not bundled")));
  expect(await solve(schedule)).toMatchObject({ status: "optimal", cost });
  await expect(solve(schedule, { solver: "highs", search: false })).rejects.toThrow("provideHighs");
});

describe("when HiGHS aborts", () => {
  /** Loads copies of HiGHS, of which the first `count` abort in their first run. Returns what is done with each. */
  function aborting(count) {
    const copies = [];
    provideHighs(async () => {
      const highs = await loadHighs();
      const copy = { aborted: false, callsAfterwards: 0 };
      const breaks = copies.push(copy) <= count;
      const watched = (model) =>
        new Proxy(model, {
          get(target, key) {
            copy.callsAfterwards += copy.aborted;
            if (key !== "run" || !breaks)
              return typeof target[key] === "function" ? target[key].bind(target) : target[key];
            copy.aborted = true;
            throw new WebAssembly.RuntimeError("Aborted(OOM)");
          },
        });
      return { constants: highs.constants, createModel: () => watched(highs.createModel()) };
    });
    return copies;
  }
  const schedule = bankedHub({ visits: 400, types: 6 });

  test("the plan in hand is returned, and the next solve has a new copy", async () => {
    const copies = aborting(1);
    const options = { solver: "highs", search: false };
    const plan = await solve(schedule, options);
    expect([plan.status, verify(schedule, plan).valid]).toEqual(["feasible", true]);
    expect((await solve(schedule, options)).status).toBe("optimal");
    expect(copies).toEqual([
      { aborted: true, callsAfterwards: 0 },
      { aborted: false, callsAfterwards: 0 },
    ]);
  });

  test("every time, the search goes on without it", async () => {
    const copies = aborting(Infinity);
    const short = FAMILIES.short({ visits: 200, seed: 1 });
    const plan = await solve(short, { workLimit: 0.5 });
    expect(verify(short, plan).valid).toBe(true);
    expect(plan.cost).toBeLessThan(1.05 * plan.bound);
    expect(copies.length).toBeGreaterThan(1);
  });

  test("an error of the caller's own is not taken for one", async () => {
    const copies = aborting(0);
    const stop = new Error("enough");
    let calls = 0;
    const throwing = Budget.of({ timeLimit: 30 }).beating(() => {
      if (++calls > 3) throw stop;
    });
    withSession(await loadSolver("highs"), cycle(301), (session) => {
      expect(() => session.relax(throwing)).toThrow(stop);
      expect(session.relax(Budget.of({ timeLimit: 30 })).bound).toBeCloseTo(150.5);
    });
    expect(copies).toHaveLength(1);
  });
});
