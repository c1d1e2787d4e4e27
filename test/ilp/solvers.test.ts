import { describe, expect, test } from "vitest";
import { Deadline } from "../../src/deadline.js";
import { Model } from "../../src/ilp/model.js";
import { loadSolver } from "../../src/ilp/solvers/index.js";
import { withSession } from "../../src/ilp/solvers/solver.js";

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
  const soon = () => Deadline.in(30);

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
      expect([session.relax(Deadline.in(0)).status, session.branch(Deadline.in(0)).status]).toEqual([
        "stopped",
        "stopped",
      ]);
      expect(session.relax(soon()).status).toBe("optimal");
    }));
});

test("HiGHS goes on after being interrupted in the middle of a run", async () => {
  withSession(await loadSolver("highs"), cycle(301), (session) => {
    let calls = 0;
    const runsOut = {
      left: 30,
      leftInAll: 30,
      get passed() {
        return ++calls > 3;
      },
    };
    expect(session.relax(runsOut).status).toBe("stopped");
    expect(session.relax(Deadline.in(30)).bound).toBeCloseTo(150.5);
    expect(session.branch(Deadline.in(30)).bound).toBeCloseTo(151);
  });
});
