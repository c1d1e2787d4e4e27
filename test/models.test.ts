import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { solve, verify } from "../src/index.js";
import { readSchedule, readTypes } from "../src/io/index.js";
import { ROOT } from "./support/helpers.js";
import { simulate } from "./support/oracles.js";

const bytesOf = (name) => readFileSync(`${ROOT}/models/${name}`);
const { types } = await readTypes(bytesOf("types.csv"));

const ANSWERS = [
  ["three-planes.txt", { delay: "8h" }, { containers: 4 }],
  ["two-planes.txt", { delay: "2h" }, { containers: 2 }],
  ["hub-week.csv", { delay: "2h" }, { containers: 44 }],
  ["hub-week.csv", { delay: "2h", types }, { cost: 940 }],
  ["mixed-types.json", {}, { cost: 305, containers: 3 }],
  [
    "own-or-lease.json",
    {},
    {
      cost: 190,
      pool: [
        { type: "own", count: 3 },
        { type: "lease", count: 3 },
      ],
    },
  ],
  ["retiming.json", {}, { cost: 215, containers: 2 }],
];

test.each(ANSWERS)("%s (%#)", async (name, options, answer) => {
  const { schedule, warnings } = await readSchedule(bytesOf(name), options);
  expect(warnings).toEqual([]);
  for (const means of [{}, { method: "ilp", solver: "highs", formulation: "flow", search: false }]) {
    expect(await solve(schedule, means)).toMatchObject({ status: "optimal", ...answer });
  }
});

test("every example has its answer tested", () => {
  expect(readdirSync(`${ROOT}/models`).sort()).toEqual(
    [...new Set(ANSWERS.map(([name]) => name)), "types.csv", "network"].sort(),
  );
});

test("the hub week's answer is a simulation's too", () => {
  const minutes = (clock) => clock.slice(0, 2) * 60 + Number(clock.slice(3));
  const holds = String(bytesOf("hub-week.csv"))
    .trim()
    .split(/\r?\n/)
    .slice(1)
    .flatMap((line) => {
      const [, arrive, depart, days, quantity] = line.split(",");
      const length = ((minutes(depart) - minutes(arrive) + 1440) % 1440) + 120;
      return days
        .match(/\d/g)
        .flatMap((day) => new Array(Number(quantity)).fill([(day - 1) * 1440 + minutes(arrive), length]));
    });
  expect(simulate(holds, 10080)).toBe(44);
});

// These two files are frozen: every later release must open them as they are.
test("a schedule and a plan saved in format 1 still open, whole", async () => {
  const [schedule, plan] = ["schedule", "plan"].map((name) =>
    JSON.parse(readFileSync(`${ROOT}/test/fixtures/format-1-${name}.json`, "utf8")),
  );
  expect((await readSchedule(JSON.stringify(schedule))).schedule).toEqual(schedule);
  expect(verify(schedule, plan).violations).toEqual([]);
  expect((await solve(schedule)).cost).toBe(plan.cost);
});
