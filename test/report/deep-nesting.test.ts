import { expect, test } from "vitest";
import { savings, shortfall, simulate, solve } from "../../src/index.js";
import { renderReport } from "../../src/report/index.js";
import { deepValuesNotRefused } from "../support/nesting.js";

const visits = [
  { arrive: 0, depart: 60 },
  { arrive: 70, depart: 90 },
];
const schedule = { visits };
const plan = await solve(schedule);

test("a deeply nested value anywhere in what a report is given is a ScheduleError", async () => {
  const options = {
    simulation: simulate(schedule, { late: { share: 0.5, mean: 99 }, periods: 20, plan }),
    shortfall: await shortfall(schedule, 0),
    savings: await savings(schedule),
  };
  const noPlan = { status: "unknown", reason: "Time ran out.", bound: 1 };
  expect(await deepValuesNotRefused(options, (given) => renderReport(schedule, plan, given))).toEqual([]);
  expect(await deepValuesNotRefused(noPlan, (given) => renderReport(schedule, given))).toEqual([]);
});
