import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { read, utils } from "@e965/xlsx";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { shellWord } from "../../src/io/flags.js";
import { freight, scratch } from "../support/helpers.js";

const file = scratch();

function sheetsFor(schedule) {
  const args = [file("in.json", JSON.stringify(schedule)), "--json", "--plan", file("plan.XLSX")];
  expect(freight(args).status).toBe(0);
  return read(readFileSync(file("plan.XLSX"))).Sheets;
}
const shown = (sheet) => utils.sheet_to_json(sheet, { header: 1, raw: false });

describe("--plan FILE.xlsx", () => {
  test.each([
    ["day", "22:10", "01:30", ["22:10", "01:30"]],
    ["week", "Sun 22:10", "Mon 01:30", ["Sun 22:10", "Mon 01:30"]],
    ["once", "2026-07-06T22:10", "2026-07-07T01:30", ["2026-07-06 22:10", "2026-07-07 01:30"]],
    ["once", "2026-07-06T22:10Z", "2026-07-07T01:30Z", ["2026-07-06 22:10 UTC", "2026-07-07 01:30 UTC"]],
    ["3d", 1330, 1530, ["22:10", "25:30"]],
  ])("has real time cells for a period of %s", (period, arrive, depart, texts) => {
    const { D2, E2 } = sheetsFor({ period, visits: [{ arrive, depart }] }).Duties;
    expect([D2.t, D2.w, E2.w]).toEqual(["n", ...texts]);
    expect((E2.v - D2.v) * 1440).toBeCloseTo(200);
  });

  test("has the answer and the moves", () => {
    const visits = [
      { id: "A", arrive: "08:00", depart: "09:10" },
      { id: "B", arrive: "09:00", depart: "10:00", shift: { later: "10m" } },
    ];
    const { Summary, Moves } = sheetsFor({ visits });
    expect(Summary.A1.v).toBe("1 container (proved minimal) for 2 visits a day with no delay");
    expect(shown(Moves).slice(1)).toEqual([["B", "10", "09:00", "10:00", "09:10", "10:10"]]);
  });

  test("keeps ids as text", () => {
    const ids = ["=1+1", "007", "<b>&amp;", "_x0041_"];
    const { Duties } = sheetsFor({ visits: ids.map((id, at) => ({ id, arrive: 10 * at, depart: 10 * at + 5 })) });
    expect(ids.map((_, at) => Duties[`C${at + 2}`]).map(({ t, v, f }) => [t, v, f])).toEqual(
      ids.map((id) => ["s", id, undefined]),
    );
  });
});

test("freight page will not write over a schedule", () => {
  const { status, stderr } = freight(["page", file("hub.csv", "kept")]);
  expect([status, stderr, readFileSync(file("hub.csv"), "utf8")]).toEqual([
    2,
    expect.stringContaining(".html"),
    "kept",
  ]);
});

test("a shell reads any quoted word back as it was", () => {
  const unit = fc.constantFrom(..."ab \"'$`\\!*?~#&;|<>(){}=%-é到\n\t\x1b\x85");
  const words = fc.sample(fc.string({ unit, maxLength: 6 }), { seed: 1, numRuns: 500 });
  const { stdout } = spawnSync("bash", ["-c", `printf '%s\\0' ${words.map(shellWord).join(" ")}`], { cwd: file() });
  expect(String(stdout).split("\0").slice(0, -1)).toEqual(words);
});
