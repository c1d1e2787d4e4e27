import { readFileSync } from "node:fs";
import { join } from "node:path";
import { read, utils } from "@e965/xlsx";
import { expect, test } from "vitest";
import { FAMILIES } from "../../bench/families.js";
import { bankedHub } from "../../bench/generate.js";
import { ROOT } from "../support/helpers.js";
import { file, openPlanner } from "./planner.js";

const model = (name) => file(name, readFileSync(join(ROOT, "models", name)));
const textOf = (path) => readFileSync(path, "utf8");
const sheetsOf = (path) => Object.values(read(readFileSync(path)).Sheets).map((sheet) => utils.sheet_to_csv(sheet));
/** Far from proved when the time limit comes. */
const HARD = { ...bankedHub({ visits: 3000, types: 6 }), shift: { earlier: 30, later: 30, costPerMinute: 0.1 } };

async function openHubWeek() {
  const planner = await openPlanner(model("hub-week.csv"));
  await planner.fill("Delay", "2h");
  expect(await planner.answer()).toBe("44 containers (proved minimal) for 190 visits a week with a 2h delay");
  return planner;
}

test("a CSV goes from file to the very downloads that the command writes", async () => {
  const planner = await openHubWeek();
  await planner.runCommand(0, "--report theirs.html --plan theirs.csv");
  await planner.runCommand(0, "--plan theirs.xlsx");
  expect(textOf(await planner.download("Report"))).toBe(textOf(file("theirs.html")));
  expect(textOf(await planner.download("Plan as CSV"))).toBe(textOf(file("theirs.csv")));
  expect(sheetsOf(await planner.download("Plan as a workbook"))).toEqual(sheetsOf(file("theirs.xlsx")));
});

test.each([1280, 360])("with every part in use, it is accessible and no wider than a window of %i", async (width) => {
  const planner = await openHubWeek();
  const { page } = planner;
  await page.setViewportSize({ width, height: 800 });
  await planner.press("Pin to compare");
  await planner.press("More options");
  await page.getByLabel("Types file").setInputFiles(model("types.csv"));
  await page.getByLabel("Estimate the spares").check();
  await page.getByText("type by type").first().waitFor();
  await planner.select("Zoom to a day", "Wed");
  await planner.answer();
  await planner.expectAccessible();
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(width);
});

test("the slider moves the count and the charts by keyboard, against a pinned answer", async () => {
  const planner = await openHubWeek();
  const { page } = planner;
  await planner.press("Pin to compare");
  await page.getByRole("slider", { name: "Slide the delay" }).focus();
  for (const key of ["ArrowLeft", "ArrowLeft"]) await page.keyboard.press(key);
  await planner.expectAnswer(/^42 containers .* 1h50m delay/);
  expect(await page.getByLabel("Delay", { exact: true }).inputValue()).toBe("1h50m");
  expect(await page.locator(".marker b").allTextContents()).toContain("1h50m: 42 containers");
  expect(await page.locator(".row").count()).toBe(42);
  expect(await page.textContent(".pinned")).toMatch(/Pinned: 44 containers.*Now: 2 fewer containers/);
});

test("the Gantt chart zooms to a day, labels the bars that have room, and finds a flight", async () => {
  const planner = await openHubWeek();
  const { page } = planner;
  const labelled = page.locator(".row i:not(:empty)");
  expect(await labelled.count()).toBe(0);
  await planner.select("Zoom to a day", "Wed");
  await expect.poll(() => labelled.count()).toBeGreaterThan(50);
  expect(await labelled.evaluateAll((bars) => bars.filter((bar) => bar.scrollWidth > bar.clientWidth).length)).toBe(0);
  await planner.fill("Find a flight", "xf 102");
  await expect.poll(() => page.locator(".row").count()).toBe(3);
  expect(await page.locator(".gantt-chart li").allTextContents()).toEqual(
    Array(3).fill(expect.stringMatching(/^Container \d+, XF102: arrives Wed 02:50, departs Wed 04:55/)),
  );
  await planner.fill("Find a flight", "nothing");
  await page.getByText("No flight with that id").waitFor();
});

test("a large pool is drawn a page at a time, and a long schedule opens on the day of its peak", async () => {
  const visit = (date, quantity) => ({ id: date, arrive: `${date}T08:00`, depart: `${date}T14:00`, quantity });
  const visits = [visit("2026-01-05", 1), visit("2026-02-10", 70), visit("2026-03-20", 1)];
  const planner = await openPlanner(file("season.json", JSON.stringify({ period: "once", visits })));
  const { page } = planner;
  await planner.answer();
  expect(await page.locator(".row i").allTextContents()).toEqual(Array(50).fill("2026-02-10"));
  await planner.select("Containers shown", "51–70");
  await expect.poll(() => page.locator(".row").count()).toBe(20);
  await planner.fill("Find a flight", "03-20");
  await page.getByText("arrives Fri 2026-03-20 08:00").waitFor();
});

test("an example's delay is not carried over to the user's file", async () => {
  const planner = await openPlanner();
  await planner.press("A hub’s week");
  expect(await planner.answer()).toMatch(/^44 containers .* 2h delay/);
  await planner.pick(model("hub-week.csv"));
  await planner.expectAnswer(/with no delay$/);
});

test("an answer for earlier settings is not shown as current", async () => {
  const planner = await openHubWeek();
  const { page } = planner;
  await planner.fill("Delay", "soon");
  expect(await planner.answer()).toBe("No answer yet: a setting needs correcting.");
  expect(await page.textContent("#delay-note")).toContain('"soon" is not a duration');
  expect(await page.getByRole("button", { name: "Report" }).isDisabled()).toBe(true);
  expect([await page.locator(".stale[inert] .chart").count(), await page.locator(".command").count()]).toEqual([2, 0]);
  await planner.expectAccessible();
});

test("types, a shift and a cap give the command's answer, and come back with the saved schedule", async () => {
  const planner = await openPlanner(file("four.csv", "Flight,STA,STD\nA,06:00,08:00\nB,08:50,11:00\nC,07:00,10:00\n"));
  const { page } = planner;
  await planner.fill("Delay", "1h");
  await planner.press("Add a type");
  await planner.fill("Cost each of Type 1", "ten");
  expect(await page.textContent("#types .fault")).toContain('"ten" is not a cost');
  await planner.fill("Cost each of Type 1", "10");
  await planner.fill("Shift", "15m");
  await planner.fill("Most flights to move", "0");
  await planner.download("Save planner-types.json");
  await planner.expectAnswer(/^3 containers at a cost of 30/);
  await planner.fill("Most flights to move", "1");
  await planner.expectAnswer(/^2 containers at a cost of 20/);

  await planner.pick(await planner.download("Schedule as JSON"));
  await planner.expectAnswer(/^2 containers at a cost of 20/);
  const labels = ["Delay", "Shift", "Most flights to move", "Cost each of Type 1"];
  const values = await Promise.all(labels.map((label) => page.getByLabel(label, { exact: true }).inputValue()));
  expect(values).toEqual(["1h", "15m", "1", "10"]);
  await planner.select("Rotation", "fixed");
  await planner.expectAnswer(/proved cheapest for fixed rotation/);
  await planner.fill("At most of Type 1", "1");
  await planner.download("Save planner-types.json");
  expect(await planner.answer()).toMatch(/^No plan exists \(proved infeasible\)/);
});

test("the spares are those of freight simulate, and go into the report", async () => {
  const planner = await openHubWeek();
  await planner.page.getByLabel("Estimate the spares").check();
  await planner.fill("Service level, %", "99");
  const line = await planner.page.locator("#spares .scope").textContent();
  expect(line).toMatch(/get through 99% of weeks: the 44 of the schedule/);
  expect((await planner.runCommand(1)).split("\n")[0]).toBe(line);
  expect(textOf(await planner.download("Report"))).toContain(line);
});

test("a typed week is proved with HiGHS", async () => {
  // The optimum of a short pool lies above its relaxation, so only a solver's branching can prove it.
  const planner = await openPlanner(file("typed.json", JSON.stringify(FAMILIES.short({ visits: 150, seed: 2 }))));
  await planner.expectAnswer(/proved cheapest\)/);
  expect(textOf(await planner.download("Report"))).toContain("integer programming (highs)");
});

test("Stop keeps the best plan, and a change of setting ends the search", async () => {
  const planner = await openPlanner(file("hard.json", JSON.stringify(HARD)));
  const { page } = planner;
  await page.locator(".search dd", { hasText: "%" }).waitFor();
  await planner.press("Stop");
  expect(await planner.answer()).toMatch(/at a cost of .* \(not proved cheapest: at least .*, a gap of /);
  expect(
    textOf(await planner.download("Plan as CSV"))
      .trim()
      .split("\n"),
  ).toHaveLength(3001);
  await planner.press("Solve again");
  await page.locator(".search").waitFor();
  expect(await page.getByRole("status").textContent()).toBe("Solving…");
  await planner.fill("Delay", "?");
  await expect.poll(() => page.workers().length, { timeout: 20_000 }).toBe(1);
});

test("a worker that dies leaves a message, and a page that works", async () => {
  const planner = await openHubWeek();
  const { page } = planner;
  const kill = (worker) => worker.evaluate(() => reportError(new Error("out of memory")));
  await kill(page.workers()[0]);
  await expect.poll(() => page.workers().length, { timeout: 20_000 }).toBe(0);
  await planner.press("Report");
  expect(await page.getByRole("alert").textContent()).toContain("The work broke off");
  await planner.press("Try again");
  await planner.expectAnswer(/^44 containers/);

  // The solver's worker is too busy to be reached, so its error is raised from outside.
  await page.evaluate(() => {
    globalThis.Worker = class extends Worker {
      constructor(url) {
        super(url);
        globalThis.newestWorker = this;
      }
    };
  });
  await planner.pick(file("hard.json", JSON.stringify(HARD)));
  await page.locator(".search dd", { hasText: "%" }).waitFor();
  await page.evaluate(() =>
    globalThis.newestWorker.dispatchEvent(new ErrorEvent("error", { message: "out of memory" })),
  );
  expect(await planner.answer()).toContain("not proved cheapest");
  expect(await page.textContent("#answer .doubt")).toContain("The solver broke down");
  planner.trouble.splice(0, Infinity, ...planner.trouble.filter((line) => !line.includes("out of memory")));
});
