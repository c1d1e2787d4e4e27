import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readHistory, readSchedule } from "../../src/io/index.js";
import { inOptions } from "../../src/io/wording.js";
import { lines } from "../support/files.js";
import { ROOT, refusal } from "../support/helpers.js";

test.each([
  ["like --hub FRA. The busiest", 'like hub: "FRA". The busiest'],
  ["say --column depart=E --column arrive=F.", 'say columns: { depart: "E", arrive: "F" }.'],
  ['with --column origin="".', 'with columns: { origin: "" }.'],
  ["Leave --period out, or take --week 2026-07-06.", 'Leave options.period out, or take week: "2026-07-06".'],
  ["say --skip-bad-rows.", "say skipBadRows: true."],
  ["Pick one with --sheet NAME.", "Pick one with sheet: NAME."],
  ["stayed 2h (--default-stay).", "stayed 2h (options.defaultStay)."],
  ['"--hub FRA" is not a time, in --week.csv', '"--hub FRA" is not a time, in --week.csv'],
])("%s", (flags, options) => expect(inOptions(flags)).toBe(options));

test("every flag that the reader's messages name has its option", () => {
  const folder = `${ROOT}/src/io`;
  // These two hold the flags that only the command and the page use.
  const files = readdirSync(folder, { recursive: true }).filter((name) => /(?<!^flags|^wording)\.ts$/.test(name));
  const flags = new Set(
    files.flatMap((name) => readFileSync(`${folder}/${name}`, "utf8").match(/(?<=[ ("`])--[a-z][a-z-]+/g) ?? []),
  );
  expect(flags.size).toBeGreaterThan(15);
  expect(
    [...flags]
      .map((flag) => inOptions(flag.endsWith("column") ? `${flag} id=A` : flag))
      .filter((text) => text.includes("--")),
  ).toEqual([]);
});

test("a refusal's path names the option, and its faults keep their places", async () => {
  const text = lines("Flight,STA,STD", "XF1,06:00,07:00", "XF3,soon,07:00");
  expect((await refusal(() => readSchedule(text, { columns: { id: "Flug" } }))).issues[0].path).toBe(
    "options.columns.id",
  );
  expect((await refusal(() => readSchedule(text))).issues).toMatchObject([
    { at: { row: 3 }, message: expect.stringContaining("skipBadRows: true") },
  ]);
  expect((await refusal(() => readHistory(text))).message).toContain("like columns: { actualArrive: HEADER }");
});
