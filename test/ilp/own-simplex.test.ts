import fc from "fast-check";
import { expect, test } from "vitest";
import { FAMILIES } from "../../bench/families.js";
import { bankedHub } from "../../bench/generate.js";
import { Deadline } from "../../src/deadline.js";
import { Benders } from "../../src/ilp/benders.js";
import { branchAndBound } from "../../src/ilp/branch-and-bound.js";
import { Formulated } from "../../src/ilp/formulate.js";
import { Model } from "../../src/ilp/model.js";
import { DualSimplex } from "../../src/ilp/solvers/dual-simplex.js";
import { loadSolver } from "../../src/ilp/solvers/index.js";
import { withSession } from "../../src/ilp/solvers/solver.js";
import { provideHighs, solve } from "../../src/index.js";
import { validate } from "../../src/schedule/validate.js";
import { costUnitOf, problemOf } from "../../src/ways/build.js";
import { seeded } from "../support/arbitraries.js";

const highs = await loadSolver("highs");
const soon = () => Deadline.in(30);
const upTo = (max, min = 0) => fc.integer({ min, max });

const models = (upper) =>
  upTo(6, 1).chain((rows) =>
    fc
      .record({
        sides: fc.array(fc.tuple(fc.constantFrom("<", "<", ">", ">", "="), upTo(9, -2)), {
          minLength: rows,
          maxLength: rows,
        }),
        columns: fc.array(
          fc.record({
            cost: fc.oneof(upTo(9), fc.constantFrom(0, 0.35, 1e5)),
            upper,
            entries: fc.array(fc.oneof(upTo(3, -1), upTo(7, -7), fc.constant(999)), {
              minLength: rows,
              maxLength: rows,
            }),
          }),
          { minLength: 2, maxLength: 5 },
        ),
      })
      .map(({ sides, columns }) => {
        const model = new Model();
        for (const [sense, side] of sides)
          model.addRow(() => [], sense === "<" ? -Infinity : side, sense === ">" ? Infinity : Math.abs(side));
        for (const { entries, ...column } of columns) {
          model.addColumn(() => [], column);
          for (const [row, value] of entries.entries()) model.addEntry(row, value);
        }
        return model;
      }),
  );

function formulated(schedule) {
  const valid = validate(schedule);
  return new Formulated(problemOf(valid, costUnitOf(valid)), "clique", { cuts: true });
}

test("the simplex agrees with HiGHS on any small model, as its bounds change", () => {
  const seen = { optimal: 0, infeasible: 0, stopped: 0 };
  const changes = fc.array(fc.tuple(upTo(1), upTo(3), upTo(4)), { maxLength: 5 });
  fc.assert(
    fc.property(models(fc.constantFrom(4, 9, Infinity)), changes, (model, narrowings) =>
      withSession(highs, model, (peer) => {
        const simplex = new DualSimplex(model);
        for (const [column, lower, width] of [[0, 0, 4], ...narrowings]) {
          const upper = width === 4 ? model.upper[column] : Math.min(model.upper[column], lower + width);
          for (const session of [simplex, peer]) session.setBounds(column, lower, upper);
          const [ours, theirs] = [simplex.relax(soon()), peer.relax(soon())];
          seen[ours.status]++;
          if (ours.status === "stopped") continue;
          expect(ours.status).toBe(theirs.status);
          if (ours.status === "infeasible") continue;
          expect(model.isSatisfiedBy(Array.from(ours.values))).toBe(true);
          expect(ours.bound).toBeLessThanOrEqual(theirs.bound + 1e-6 * (1 + theirs.bound));
          expect(ours.bound).toBeGreaterThan(theirs.bound - 0.02);
        }
      }),
    ),
    seeded(400),
  );
  expect(Math.min(seen.optimal, seen.infeasible)).toBeGreaterThan(200);
  expect(seen.stopped).toBeLessThan(seen.optimal / 50);
});

test.each(Object.keys(FAMILIES))("and on the relaxation of the family %s", (name) => {
  const { model } = formulated(FAMILIES[name]({ visits: name === "limits" ? 200 : 60, seed: 5 }));
  const simplex = new DualSimplex(model);
  expect(simplex.relax(Deadline.in(0)).status).toBe("stopped");
  expect(simplex.relax(soon()).bound).toBeCloseTo(withSession(highs, model, (peer) => peer.relax(soon())).bound, 3);
});

test("branch and bound finds what enumeration does, below any cutoff", () => {
  let found = 0;
  fc.assert(
    fc.property(models(fc.constant(3)), fc.constantFrom(8, Infinity), (model, cutoff) => {
      const points = model.cost.reduce((all) => all.flatMap((point) => [0, 1, 2, 3].map((x) => [...point, x])), [[]]);
      const least = Math.min(...points.filter((x) => model.isSatisfiedBy(x)).map((x) => model.costOf(x)));
      const { values, bound } = branchAndBound(model, { lower: points[0], upper: model.upper, cutoff }, soon());
      expect(bound).toBeLessThanOrEqual(least + 1e-9);
      expect(bound).toBeGreaterThanOrEqual(Math.min(least, cutoff) - 0.02);
      expect(values && model.costOf(values)).toBe(least < cutoff ? least : undefined);
      found += Number(least < cutoff);
    }),
    seeded(400),
  );
  expect(found).toBeGreaterThan(50);
});

test("Benders decomposition finds the pool that branching on it does, on either simplex", () => {
  let fractional = 0;
  for (let seed = 1; seed <= 12; seed++) {
    const { model, poolColumns } = formulated(FAMILIES.capacities({ visits: 70, seed }));
    withSession(highs, model, (peer) => {
      const { bound } = peer.branch(soon(), { only: poolColumns, brief: true });
      for (const session of [new DualSimplex(model), peer]) {
        const relaxed = session.relax(soon());
        fractional += Number(relaxed.bound < bound - 1);
        const pooled = new Benders(session, model).solve(relaxed, soon());
        expect([pooled.bound, model.costOf(pooled.values)]).toEqual([expect.closeTo(bound), expect.closeTo(bound)]);
      }
    });
  }
  expect(fractional).toBeGreaterThan(8);
});

test("a typed week is proved without HiGHS, even where its relaxation's pool is fractional", async () => {
  provideHighs(() => Promise.reject(new Error("HiGHS was asked for.")));
  // HiGHS proves these costs on the row-per-slot model, in the benchmark's way.
  for (const [seed, cost] of [
    [1, 37_696],
    [8, 37_700],
  ])
    expect(await solve(bankedHub({ visits: 5000, types: 6, seed }))).toMatchObject({ status: "optimal", cost });
});
