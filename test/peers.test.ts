// Other solvers read our exports. They are Debian's coinor-cbc and glpk-utils, which .ci/run installs.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { exportModel, solve } from "../src/index.js";
import { openSchedule, seeded } from "./support/arbitraries.js";
import { ROOT, scratch } from "./support/helpers.js";
import { cheapest } from "./support/oracles.js";

const file = scratch();

/** Each gives the optimum of a model file, or undefined if it has no solution. */
const PEERS = {
  cbc(path) {
    const { stdout } = spawnSync("cbc", [path, "preprocess", "off", "solve", "solution", file("cbc.txt", "")], {
      encoding: "utf8",
    });
    expect(stdout).not.toMatch(/[1-9]\d* errors|Bad image|ERROR/);
    const [status] = readFileSync(file("cbc.txt"), "utf8").split("\n");
    return /infeasible/i.test(status) ? undefined : Number(/^Optimal - objective value (\S+)/.exec(status)[1]);
  },
  glpsol(path) {
    const format = path.endsWith(".lp") ? "--lp" : "--freemps";
    expect(spawnSync("glpsol", [format, path, "-o", file("glpk.txt", "")]).status).toBe(0);
    const report = readFileSync(file("glpk.txt"), "utf8");
    return /^Status: +INTEGER OPTIMAL/m.test(report) ? Number(/^Objective: +cost = (\S+)/m.exec(report)[1]) : undefined;
  },
};

const models = readdirSync(join(ROOT, "models"))
  .filter((name) => name.endsWith(".json"))
  .map((name) => [name, JSON.parse(readFileSync(join(ROOT, "models", name), "utf8"))])
  .filter(([, schedule]) => schedule.visits);

for (const [name, optimumOf] of Object.entries(PEERS)) {
  // CI must have them; elsewhere the tests say that they were skipped.
  describe.skipIf(!process.env.CI && spawnSync(name, ["--version", "quit"]).error)(name, () => {
    function expectOptimum(schedule, least) {
      for (const format of ["lp", "mps"]) {
        for (const formulation of ["flow", "clique"]) {
          const path = file(`model.${format}`, exportModel(schedule, format, { formulation }));
          expect(optimumOf(path) ?? -1, `${formulation} as ${format}`).toBeCloseTo(least ?? -1, 5);
        }
      }
    }

    test.each([...models, ["an empty schedule", { visits: [] }]])("reads %s back to our optimum", async (_, schedule) =>
      expectOptimum(schedule, (await solve(schedule)).cost),
    );

    test("reads schedules that mix every feature back to the brute-force optimum", () => {
      fc.assert(
        fc.property(openSchedule, (schedule) => expectOptimum(schedule, cheapest(schedule)?.cost)),
        seeded(40),
      );
    });
  });
}
