import fc from "fast-check";
import loadHighs from "highs";
import { expect, test } from "vitest";
import { exportModel } from "../../src/index.js";
import { openSchedule, seeded } from "../support/arbitraries.js";
import { refusal } from "../support/helpers.js";
import { cheapest } from "../support/oracles.js";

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
