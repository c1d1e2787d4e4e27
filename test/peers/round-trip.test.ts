// Other solvers read our exports, and we read their answers.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { exportModel, readSolution, solve, verify } from "../../src/index.js";
import { openSchedule, plainSchedule, seeded } from "../support/arbitraries.js";
import { ROOT, refusal, scratch } from "../support/helpers.js";
import { cheapest, holdsOf, simulate, smallestFixed } from "../support/oracles.js";
import { isMissing, SOLVE_WITH } from "./solvers.js";

const file = scratch();

const models = readdirSync(join(ROOT, "models"))
  .filter((name) => name.endsWith(".json"))
  .map((name) => [name, JSON.parse(readFileSync(join(ROOT, "models", name), "utf8"))])
  .filter(([, schedule]) => schedule.visits);

const ODD_IDS = ["LH 8400", "LH-8400", 'a"b\\', "\\(1 div 0)", "a\nEnd", "% /* x", "東京", "大阪", "x".repeat(500)];
const oddlyNamed = {
  types: [{ id: "t".repeat(60), cost: 2 }],
  visits: ODD_IDS.map((id, k) => ({
    id,
    arrive: k,
    depart: 60,
    ways: [{ id: "w".repeat(60) }],
  })),
};

const ILP = ["lp", "mps"].flatMap((format) => ["flow", "clique"].map((formulation) => ({ format, formulation })));
const EXPORTS = {
  cbc: ILP,
  glpsol: ILP.map((terms, k) => ({ ...terms, flags: [k % 3 === 0 ? "-w" : "-o"] })),
  // The raw, pretty and sparse styles.
  highs: ILP.map((terms, k) => ({ ...terms, flags: [[0, 1, 4][k % 3]] })),
  scip: ILP,
  minizinc: [{ format: "mzn" }],
};

for (const [name, exports] of Object.entries(EXPORTS)) {
  describe.skipIf(isMissing(name))(name, () => {
    async function expectOptimum(schedule, least, rotation = "free") {
      for (const { format, formulation, flags = [] } of exports) {
        // Debian's CBC 2.10.8 fails an assertion of its own on a few of these, which glpsol and HiGHS solve.
        if (name === "cbc" && formulation === "flow" && rotation === "fixed") continue;
        const path = file(`model.${format}`, exportModel(schedule, format, { formulation, rotation }));
        const { text, optimum } = SOLVE_WITH[name](path, ...flags);
        expect(Number(optimum ?? -1), `${formulation} as ${format}`).toBeCloseTo(least ?? -1, 5);
        const read = () => readSolution(schedule, text, { rotation, workLimit: 0 });
        if (least === undefined) expect((await refusal(read)).message).toContain("there is no plan to read");
        else {
          const plan = await read();
          expect(plan.cost).toBeCloseTo(least, 6);
          expect(plan.bound).toBeLessThanOrEqual(least + 1e-9);
          expect(verify(schedule, plan, { rotation }).violations).toEqual([]);
        }
      }
    }

    test.each([...models, ["an empty schedule", { visits: [] }], ["odd ids", oddlyNamed]])(
      "takes %s to our optimum and back",
      async (_, schedule) => {
        for (const rotation of ["free", "fixed"])
          await expectOptimum(schedule, (await solve(schedule, { rotation })).cost, rotation);
      },
    );

    test.each(["free", "fixed"])("takes every feature to the brute-force optimum, with %s rotation", (rotation) =>
      fc.assert(
        fc.asyncProperty(openSchedule, (schedule) => {
          const poolOf = rotation === "fixed" && schedule.period !== "once" ? smallestFixed : simulate;
          return expectOptimum(schedule, cheapest(schedule, poolOf)?.cost, rotation);
        }),
        seeded(20),
      ),
    );

    test("colours circular arcs with as few containers as backtracking does", () =>
      fc.assert(
        fc.asyncProperty(plainSchedule({ periods: [12, 24], most: 9, longest: 0.55, extras: false }), (schedule) =>
          expectOptimum(schedule, smallestFixed(holdsOf(schedule), schedule.period), "fixed"),
        ),
        seeded(10),
      ));
  });
}

describe.skipIf(isMissing("minizinc"))("MiniZinc's other outputs", () => {
  const [, schedule] = models.find(([name]) => name === "mixed-types.json");
  test.each([
    ["-a", "-s"],
    ["--output-mode", "json"],
    ["--output-mode", "dzn", "--output-objective", "--output-time"],
  ])("%s %s is read", async (...flags) => {
    const { text } = SOLVE_WITH.minizinc(file("model.mzn", exportModel(schedule, "mzn")), ...flags);
    expect(await readSolution(schedule, text)).toMatchObject({ status: "optimal", cost: 305, solver: "MiniZinc" });
  });
});
