import { expect, test } from "vitest";
import { simulate, solve } from "../../src/index.js";
import { readSchedule, readTypes } from "../../src/io/index.js";
import { validate } from "../../src/schedule/validate.js";
import { settingsOf } from "../../src/solve/settings.js";
import { EVERY_FIELD } from "../support/disguises.js";
import { refusal } from "../support/helpers.js";
import { DEEP_TEXTS, deepValuesNotRefused } from "../support/nesting.js";

const plan = await solve(EVERY_FIELD);
const trial = { late: [{ arrive: 1, depart: 1 }], load: [1], level: 0.5, periods: 3, seed: 1, plan };

test.each([
  ["a schedule", EVERY_FIELD, validate],
  ["a start", { start: plan }, settingsOf],
  ["a simulation's options", trial, (options) => simulate(EVERY_FIELD, options)],
])("a deeply nested value anywhere in %s is a ScheduleError", async (_, value, use) =>
  expect(await deepValuesNotRefused(value, use)).toEqual([]),
);

test("deeply nested JSON is a ScheduleError, whether or not it is valid", async () => {
  for (const deep of DEEP_TEXTS) {
    for (const text of [`{"visits":[${deep}],"types":[${deep}]}`, `{"visits":${deep},}`]) {
      await refusal(() => readSchedule(text));
      await refusal(() => readTypes(text));
    }
  }
});

test("faulty JSON is followed only so deep, and the message says where", async () =>
  expect((await refusal(() => readSchedule(`{"visits":${DEEP_TEXTS[0]},}`))).message).toContain(
    "line 1, column 110: the JSON is nested too deeply",
  ));

test("a deeply nested value anywhere in the read options is a ScheduleError", async () => {
  const { types, shift } = EVERY_FIELD;
  const options = { columns: { arrive: "a" }, types, shift, limits: [{ count: "moved", max: 1 }] };
  expect(await deepValuesNotRefused(options, (given) => readSchedule("a,dep\n06:00,07:00", given))).toEqual([]);
});
