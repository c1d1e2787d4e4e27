import { readFileSync } from "node:fs";
import { read, utils } from "@e965/xlsx";
import fc from "fast-check";
import { expect, test } from "vitest";
import { xlsxOf } from "../../src/report/xlsx.js";
import { freight, scratch } from "../support/helpers.js";

const file = scratch();
const rowsOf = (sheet) => utils.sheet_to_json(sheet, { header: 1 });

async function readBack(rows) {
  const blob = xlsxOf([{ name: "S", widths: [9], rows }]);
  return rowsOf(read(await blob.arrayBuffer()).Sheets.S);
}

test("--plan keeps the ids that every object has as keys", () => {
  const ids = Object.getOwnPropertyNames(Object.prototype);
  const visits = ids.map((id, at) => ({ id, arrive: 10 * at, depart: 10 * at + 5 }));
  const schedule = file("in.json", JSON.stringify({ types: [{ id: "__proto__" }], visits }));
  expect(freight([schedule, "--plan", file("plan.xlsx")]).status).toBe(0);
  const [, ...rows] = rowsOf(read(readFileSync(file("plan.xlsx"))).Sheets.Duties);
  expect(rows.map(([, type, visit]) => [type, visit])).toEqual(ids.map((id) => ["__proto__", id]));
});

test("another library reads back any text and any number, over several pushes to the archive", async () => {
  const unit = fc.constantFrom(..."a <>&\"'=_é到😀\uffff", "_x0041_", "&amp;", "]]>", "constructor");
  const cells = fc.tuple(fc.string({ unit, minLength: 1 }), fc.double({ min: 1e-9, max: 1e30, noNaN: true }));
  const rows = fc.sample(cells, { seed: 1, numRuns: 6000 });
  expect(await readBack(rows)).toEqual(rows);
});

test("text that no cell can hold shows where it is cut", async () =>
  expect(await readBack([["x".repeat(40_000)]])).toEqual([[`${"x".repeat(32_766)}…`]]));
