import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { FAMILIES } from "../../bench/families.js";
import { bankedHub } from "../../bench/generate.js";
import { Deadline } from "../../src/deadline.js";
import { Benders } from "../../src/ilp/benders.js";
import { branchAndBound } from "../../src/ilp/branch-and-bound.js";
import { Formulated } from "../../src/ilp/formulate.js";
import { Model } from "../../src/ilp/model.js";
import { PoolFirst } from "../../src/ilp/pool-first.js";
import { DualSimplex } from "../../src/ilp/solvers/dual-simplex.js";
import { loadSolver } from "../../src/ilp/solvers/index.js";
import { withSession } from "../../src/ilp/solvers/solver.js";
import { provideHighs, solve } from "../../src/index.js";
import { validate } from "../../src/schedule/validate.js";
import { costUnitOf, problemOf } from "../../src/ways/build.js";
import { Incumbent } from "../../src/ways/incumbent.js";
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

function problemFor(schedule) {
  const valid = validate(schedule);
  return problemOf(valid, costUnitOf(valid));
}

const modelOf = (problem) => new Formulated(problem, "clique", { cuts: true });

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
  const { model } = modelOf(problemFor(FAMILIES[name]({ visits: name === "limits" ? 200 : 60, seed: 5 })));
  const simplex = new DualSimplex(model);
  expect(simplex.relax(Deadline.in(0)).status).toBe("stopped");
  expect(simplex.relax(soon()).bound).toBeCloseTo(withSession(highs, model, (peer) => peer.relax(soon())).bound, 3);
});

test("branch and bound finds what enumeration does, below any cutoff and beyond any points", () => {
  let found = 0;
  const corners = fc.array(fc.array(upTo(3), { minLength: 5, maxLength: 5 }), { maxLength: 2 });
  fc.assert(
    fc.property(models(fc.constant(3)), fc.constantFrom(8, Infinity), corners, (model, cutoff, given) => {
      const beyond = given.map((corner) => corner.slice(0, model.cost.length));
      const isAllowed = (x) =>
        model.isSatisfiedBy(x) && beyond.every((corner) => corner.some((most, k) => x[k] > most));
      const points = model.cost.reduce((all) => all.flatMap((point) => [0, 1, 2, 3].map((x) => [...point, x])), [[]]);
      const least = Math.min(...points.filter(isAllowed).map((x) => model.costOf(x)));
      const { values, bound } = branchAndBound(model, { floor: points[0], cutoff, beyond }, soon());
      expect(bound).toBeLessThanOrEqual(least + 1e-9);
      expect(bound).toBeGreaterThanOrEqual(Math.min(least, cutoff) - 0.02);
      expect(values && model.costOf(values)).toBe(least < cutoff ? least : undefined);
      found += Number(least < cutoff);
    }),
    seeded(400),
  );
  expect(found).toBeGreaterThan(50);
});

describe("Benders decomposition", () => {
  const SEEDS = Array.from({ length: 30 }, (_, index) => index + 1);
  /** One crowded day. The smallest type is partly owned and limited, and in every fifth seed the next is free. */
  function sized(seed) {
    const { types, visits } = FAMILIES.capacities({ visits: 50, seed });
    const next = seed % 5 ? types[1] : { ...types[1], cost: 0, max: 60 };
    return problemFor({
      types: [{ ...types[0], owned: 3, max: 90 }, next, ...types.slice(2)],
      visits: visits.map((visit) => ({ ...visit, arrive: visit.arrive % 1440, depart: visit.depart % 1440 })),
    });
  }

  test("finds the pool that branching on it does, on either simplex", () => {
    let fractional = 0;
    for (const problem of SEEDS.map(sized)) {
      const formulated = modelOf(problem);
      const { model, poolColumns } = formulated;
      withSession(highs, model, (peer) => {
        const least = peer.branch(soon(), { only: poolColumns, effort: "brief" }).bound;
        for (const session of [new DualSimplex(model), peer]) {
          const relaxed = session.relax(soon());
          fractional += Number(relaxed.bound < least - 1);
          const { bound, values } = Benders.for(problem).cheapest({ session, formulated, relaxed }, Infinity, soon());
          expect([bound, model.costOf(values)]).toEqual([expect.closeTo(least), expect.closeTo(least)]);
        }
      });
    }
    expect(fractional).toBeGreaterThan(5);
  });

  test("and then branching prove what branching on everything does, whatever pool is thought likely", () => {
    let aboveThePool = 0;
    for (const [index, problem] of SEEDS.map(sized).entries()) {
      const formulated = modelOf(problem);
      const incumbent = new Incumbent(problem);
      withSession(highs, formulated.model, (session) => {
        const best = session.branch(soon());
        const least = Math.round(best.bound);
        aboveThePool += Number(session.branch(soon(), { only: formulated.poolColumns }).bound < least - 0.5);
        const likely = formulated.pool(best.values).map((count) => Math.round(count) + (index % 3) - 1);
        const poolFirst = new PoolFirst(session, formulated, incumbent, soon(), Benders.for(problem));
        incumbent.offer(formulated.decode(poolFirst.solve(likely.map((count) => Math.max(0, count))).values));
        expect([incumbent.bound, incumbent.cost]).toEqual([least, least]);
      });
    }
    expect(aboveThePool).toBeGreaterThan(2);
  });

  test("rules out pools that work only with fractional ways, and never the best that works", () => {
    let raised = 0;
    for (const problem of SEEDS.map(sized)) {
      const formulated = modelOf(problem);
      const incumbent = new Incumbent(problem);
      const simplex = new DualSimplex(formulated.model);
      new PoolFirst(simplex, formulated, incumbent, soon(), Benders.for(problem)).withoutBranching();
      withSession(highs, formulated.model, (peer) => {
        expect(incumbent.bound).toBeLessThanOrEqual(Math.round(peer.branch(soon()).bound));
        raised += Number(incumbent.bound > peer.branch(soon(), { only: formulated.poolColumns }).bound + 0.5);
      });
    }
    expect(raised).toBeGreaterThan(0);
  });

  test("is not for a problem with a price on a way, or a limit on the pool", () => {
    for (const name of ["express", "shifts", "short", "limits"])
      expect(Benders.for(problemFor(FAMILIES[name]({ visits: 20, seed: 1 })))).toBeUndefined();
  });
});

test("a typed week is proved without HiGHS, even where its relaxation's pool, or the ways in the cheapest whole one, are fractional", async () => {
  provideHighs(() => Promise.reject(new Error("HiGHS was asked for.")));
  // HiGHS proves these costs on the row-per-slot model, in the benchmark's way.
  for (const [seed, cost] of [
    [1, 37_696],
    [8, 37_700],
    [52, 41_545],
  ])
    expect(await solve(bankedHub({ visits: 5000, types: 6, seed }))).toMatchObject({ status: "optimal", cost });
});
