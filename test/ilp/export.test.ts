import fc from "fast-check";
import loadHighs from "highs";
import { expect, test } from "vitest";
import { exportModel, readSolution, verify } from "../../src/index.js";
import { openSchedule, seeded } from "../support/arbitraries.js";
import { refusal } from "../support/helpers.js";
import { cheapest, simulate, smallestFixed } from "../support/oracles.js";

const highs = await loadHighs();

const optimumOf = (format, data) =>
  highs.withModel({ format, data }, (model) => {
    model.options.set({ output_flag: false, mip_rel_gap: 0 });
    return model.run().modelStatus === highs.constants.modelStatus.optimal ? model.getObjectiveValue() : undefined;
  });

test("HiGHS reads both formats of both formulations back to the brute-force optimum", () => {
  fc.assert(
    fc.property(openSchedule, fc.constantFrom("flow", "clique"), (schedule, formulation) => {
      for (const format of ["lp", "mps"]) {
        expect(optimumOf(format, exportModel(schedule, format, { formulation })) ?? -1).toBeCloseTo(
          cheapest(schedule)?.cost ?? -1,
          6,
        );
      }
    }),
    seeded(120),
  );
});

test("a fixed rotation's model has the brute-force optimum, and its solution is a plan that keeps the rule", () =>
  fc.assert(
    fc.asyncProperty(openSchedule, fc.constantFrom("flow", "clique"), async (schedule, formulation) => {
      const least = cheapest(schedule, schedule.period === "once" ? simulate : smallestFixed)?.cost;
      const data = exportModel(schedule, "mps", { formulation, rotation: "fixed" });
      const text = highs.withModel({ format: "mps", data }, (model) => {
        model.options.set({ output_flag: false, mip_rel_gap: 0 });
        model.run();
        return model.exportSolution();
      });
      const read = () => readSolution(schedule, text, { rotation: "fixed", workLimit: 0 });
      if (least === undefined) return void expect((await refusal(read)).message).toContain("has no solution");
      const plan = await read();
      expect(plan.cost).toBeCloseTo(least, 6);
      expect(verify(schedule, plan, { rotation: "fixed" }).violations).toEqual([]);
    }),
    seeded(20),
  ));

test.each(["flow", "clique"])("the legend explains every kind of name in the %s formulation", (formulation) => {
  const schedule = {
    types: [{ id: "big one", capacity: 30_000, owned: 1, express: { delay: 0, costPerUse: 1 } }],
    delay: 60,
    shift: { later: 5 },
    visits: [
      { arrive: 0, depart: 1400, quantity: 50_000, dropCost: 1 },
      { arrive: 700, depart: 800, dropCost: 1 },
    ],
    limits: [{ count: "containers", max: 9 }],
  };
  for (const rotation of ["free", "fixed"]) {
    const [legend, model] = exportModel(schedule, "lp", { formulation, rotation }).split("Minimize\n cost:");
    for (const [, kind] of model.matchAll(/ ([a-z]+)/g)) expect(legend).toContain(`\\   ${kind}`);
    expect(legend).toContain('big_one is "big one"');
  }
});

test("MiniZinc's costs are scaled to whole numbers, and what cannot be held is said", async () => {
  const costing = (...costs) => ({
    types: costs.map((cost, k) => ({ id: `t${k}`, cost })),
    visits: [{ arrive: 0, depart: 5, quantity: 3 }],
  });
  expect(exportModel(costing(1 / 3, 1.25), "mzn")).toMatch(/scale = 12;[\s\S]*type_cost = \[4, 15\];/);
  expect(exportModel(costing(1, 2), "mzn")).not.toContain("Gecode");
  expect(exportModel(costing(1e9, 2), "mzn")).toContain("numbers reach 3,000,000,006, and Gecode's stop at");
  expect((await refusal(() => exportModel(costing(Math.PI, Math.E), "mzn"))).message).toContain("too many digits");
  expect((await refusal(() => exportModel(costing(1), "mzn", { formulation: "flow" }))).message).toContain(
    "LP and MPS",
  );
});

test.each(["lp", "mps"])("%s names are legal, distinct and readable whatever the ids", (format) => {
  const ids = [
    "LH 8400",
    "LH-8400",
    "LH_8400",
    "1e5",
    "End",
    "a\nEnd",
    "\\ x: <= 3",
    "Zürich",
    "東京",
    "大阪",
    "x".repeat(500),
  ];
  const schedule = {
    types: [
      { id: "+", cost: 2 },
      { id: "-", cost: 3 },
    ],
    visits: ids.map((id) => ({ id, arrive: 60, depart: 120 })),
  };
  const text = exportModel(schedule, format);
  expect(text).toMatch(/^[\n -~]*$/);
  expect(text).toContain("use_LH_8400_60");
  expect(text).toContain("serve_Zurich_60");
  expect(Math.max(...text.split("\n").map((line) => line.length))).toBeLessThan(255);
  expect(optimumOf(format, text)).toBe(2 * ids.length);
});

test("a plain schedule is exported as flow, an empty one is still a model, and other formats are refused", async () => {
  expect(exportModel({ visits: [{ arrive: 0, depart: 5 }] }, "lp")).toContain("balance_container_5");
  for (const format of ["lp", "mps"]) expect(optimumOf(format, exportModel({ visits: [] }, format))).toBe(0);
  expect((await refusal(() => exportModel({ visits: [] }, "xml"))).message).toContain('"lp" or "mps"');
});
