import { expect, test } from "vitest";
import { rowOf, typeOf } from "../../src/page/state/type-rows.js";
import { newestOnly } from "../../src/page/threads/newest-only.js";
import { partsOf } from "../../src/page/words/mentions.js";

const shown = (text) =>
  partsOf(text)
    .map((part) =>
      typeof part === "string" ? part : `[${part.label}${part.choice ? JSON.stringify(part.choice) : ""}]`,
    )
    .join("");

test.each([
  ["like --hub FRA. The busiest", 'like [Hub: FRA{"hub":"FRA"}]. The busiest'],
  ["--date-order dmy or", '[Date order: Day first{"dateOrder":"dmy"}] or'],
  ["Leave --period out, or --week 2026-07-06.", 'Leave [Period] out, or [Week: 2026-07-06{"week":"2026-07-06"}].'],
  ["Pick one with --sheet NAME.", "Pick one with [Sheet]."],
  ["--max-stay caps a stay", "[Longest stay] caps a stay"],
  ['with --column origin="".', 'with [Origin: no column{"columns":{"origin":""}}].'],
  ["--column arrive=HEADER (or its letter).", "[“Arrival” in a column’s menu]."],
  ['"--hub FRA" is not a time. Use --json.', '"--hub FRA" is not a time. Use --json.'],
])("the flags in %j become controls", (text, expected) => expect(shown(text)).toBe(expected));

test("a type survives the table", () => {
  const type = { id: "007", cost: 1.125, max: 0, delay: "90m", express: { delay: 30, costPerUse: 0 } };
  expect(typeOf(rowOf(type))).toEqual({ ...type, express: { delay: "30m", costPerUse: 0 } });
});

test("of the inputs that come during work, only the newest is worked on", async () => {
  const done = [];
  const run = newestOnly(async (input) => void done.push(await input));
  await Promise.all([1, 2, 3, 4].map(run));
  expect(done).toEqual([1, 4]);
});
