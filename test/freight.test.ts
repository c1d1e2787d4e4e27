import { describe, expect, test } from "vitest";
import { containers, delayCurve, Freight, fromGrid, occupancy, solve } from "../src/index.js";
import { readSchedule } from "../src/io/index.js";
import { refusal } from "./support/helpers.js";

const THREE = ["110000000000001000000001", "110000000001110000000000", "000111110000000111100000"];
const TWO = ["000100000000000000000001", "010000000000000000000000"];
const TABLE = [
  [THREE, [2, 2, 3, 3, 3, 3, 3, 3, 4, 4, 4, 5, 5, 5, 6, 6, 6, 6, 6, 6, 7, 7, 7, 8]],
  [TWO, [1, 1, 2, 2, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3]],
];

test.each(TABLE)("every path gives the 24 answers for grid %#", async (grid, answers) => {
  const curve = delayCurve(fromGrid(grid));
  for (const [hours, answer] of answers.entries()) {
    const schedule = fromGrid(grid, { delay: hours * 60 });
    expect(containers(grid, hours)).toBe(answer);
    expect(new Freight().containers(grid, hours)).toBe(answer);
    expect(curve.findLast(({ delay }) => delay <= hours * 60).containers).toBe(answer);
    expect(await solve(schedule, { method: "ilp" })).toMatchObject({ containers: answer, method: "ilp" });
  }
});

test("a run of ones across midnight is one visit", () => {
  expect(fromGrid(["100000000000000000000001"]).visits).toEqual([{ id: "plane1", arrive: 23 * 60, depart: 60 }]);
});

test("no planes need no containers, and each day of delay adds one for each visit", () => {
  expect(containers([], 5)).toBe(0);
  expect(containers(THREE, 24 * 1e9 + 8)).toBe(6e9 + 4);
});

test("fromGrid takes other slot lengths", () => {
  const halfHourly = THREE.map((row) => row.replace(/./g, "$&$&"));
  const schedule = fromGrid(halfHourly, { slot: "30m", delay: "8h" });
  expect(schedule.period).toBe("day");
  expect(occupancy(schedule).containers).toBe(4);
  expect(fromGrid(["1100001"], { slot: "1d" })).toMatchObject({
    period: "week",
    visits: [{ arrive: 8640, depart: 2880 }],
  });
});

describe("refuses", () => {
  test.each([
    [["1100"], 0, "has 4 characters. Every row needs 24"],
    [["x10000000000000000000000"], 0, '"x" as character 1'],
    [["0".repeat(24)], 0, "never arrives"],
    [["1".repeat(24)], 0, "never leaves"],
    [[42], 0, "42 is not a row"],
    ["1100", 0, "is not a grid"],
    [TWO, -1, "whole number of hours"],
    [TWO, 1.5, "whole number of hours"],
    [TWO, "2", "whole number of hours"],
    [TWO, Number.NaN, "NaN"],
    [TWO, Number.MAX_SAFE_INTEGER + 1, "whole number of hours"],
  ])("%j with delay %j", async (grid, delay, words) => {
    expect((await refusal(() => containers(grid, delay))).message).toContain(words);
  });
});

test("a grid that is read with a delay of a few minutes warns that slots may be meant", async () => {
  const warningsOf = async (delay) => (await readSchedule("000100000000000000000001", { delay })).warnings;
  expect(await warningsOf(4)).toEqual([
    'A delay of 4 is 4m, since a number is minutes. For 4 slots of this grid, write "4h".',
  ]);
  for (const plain of [0, 240, "4", "4m", "4h"]) expect(await warningsOf(plain)).toEqual([]);
});
