import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { FAMILIES } from "../../bench/families.js";
import { workbook } from "../support/files.js";
import { ROOT } from "../support/helpers.js";
import { file, openPlanner } from "./planner.js";

const textOf = (path) => readFileSync(path, "utf8");
const HUB = textOf(join(ROOT, "models/hub-week.csv"));
const THREE = "Flight,STA,STD,Quantity\nA,07:50,09:00,3\nB,08:00,09:10,2\nC,08:50,11:00,4\n";
const openThree = () => openPlanner(file("three.csv", THREE));

async function openHubWeek() {
  const planner = await openPlanner(file("hub-week.csv", HUB));
  await planner.fill("Delay", "2h");
  await planner.answer();
  return planner;
}

/** Expects this answer to the open question, and the same lines and rows from the command that the page shows for it. */
async function expectReply({ page, answer, runCommand }, pattern) {
  await answer();
  const lines = await page.locator("#question :is(.standing strong, .remarks li)").allTextContents();
  expect(lines[0]).toMatch(pattern);
  const printed = (await runCommand(1)).split("\n");
  expect(printed.slice(0, lines.length)).toEqual(lines);
  const rows = await page
    .locator("#question tbody tr")
    .evaluateAll((all) =>
      all.map((row) => [...row.querySelectorAll("td[class]")].map((cell) => cell.textContent).join("")),
    );
  const bare = (text) => text.replace(/[ █]/g, "");
  expect(printed.map(bare)).toEqual(expect.arrayContaining(rows.map(bare)));
}

test("We have draws its line, shades the shortage, and goes into the report", async () => {
  const planner = await openHubWeek();
  const { page } = planner;
  await planner.press("Is our stock enough?");
  await planner.fill("We have", "forty");
  expect(await page.textContent("#have-note")).toContain('"forty" is not a whole number');
  await planner.fill("We have", "40");
  await expectReply(planner, "40 containers are 4 short, for 20m a week: Wed 01:10–01:30");
  expect([await page.textContent(".guide"), await page.locator("path.short").count()]).toEqual(["We have 40", 1]);
  await planner.expectAccessible();
  await planner.runCommand(1, "--report theirs.html");
  expect(textOf(await planner.download("Report"))).toBe(textOf(file("theirs.html")));
  await planner.fill("We have", "50");
  await expectReply(planner, "with 6 spare");
  expect(await page.locator("path.short").count()).toBe(0);
});

test("one question is open at a time, and its answer follows the settings", async () => {
  const planner = await openHubWeek();
  const { page } = planner;
  await planner.press("Which flights cost most?");
  await expectReply(planner, "Cancelling XF706, or XF710, would save the most: 6 containers");
  await planner.press("When is there room?");
  expect(await page.locator(".topics [aria-expanded=true]").allTextContents()).toEqual(["When is there room?"]);
  await planner.fill("It stays", "3h");
  await planner.fill("Its quantity", "4");
  await expectReply(planner, "if it arrives Wed 01:30–Tue 20:10");
  await planner.fill("On the days", "Mon-Fri");
  await planner.fill("Delay", "1h");
  await expectReply(planner, /Thu and Fri fits in 3\d containers/);
  expect([await page.locator("path.room").count(), await page.locator(".probe").count()]).toEqual([1, 1]);
  await page.setViewportSize({ width: 360, height: 800 });
  await planner.expectAccessible();
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(360);
});

test("a step of the tradeoff opens its plan, which says what it moves", async () => {
  const planner = await openThree();
  const { page } = planner;
  await planner.press("What can moving save?");
  expect(await page.textContent("#question .standing")).toContain("No flight may move yet");
  await planner.fill("Shift", "10m");
  await expectReply(planner, "From 9 containers with no visit moved to 5 with 2 visits moved");
  await planner.expectAccessible();
  await planner.press("Open the plan for 1");
  await planner.expectAnswer(/^6 containers/);
  expect(await page.textContent(".condition")).toMatch(/^This plan moves . 10m/);
  expect(await page.textContent(".top-bar .count")).toBe("6 containers, 1 moved");
  expect(await page.locator("tr[aria-current=true] td").first().textContent()).toBe("1");
  await page.locator(".point").first().click();
  await planner.expectAnswer(/^9 containers/);
  expect(await page.locator(".steps tbody tr").count()).toBe(3);
});

test("a step of the pool's size becomes a limit, which can be undone", async () => {
  const visits = [{ id: "A", arrive: "08:00", depart: "09:00", quantity: 3, dropCost: 10 }];
  const planner = await openPlanner(file("dropping.json", JSON.stringify({ visits })));
  await planner.press("What can moving save?");
  await planner.select("Vary", "The size of the pool");
  await expectReply(planner, "From a cost of 30 with a limit of 0 to 3 with a limit of 3");
  await planner.press("Open the plan for 2");
  await planner.answer();
  await planner.download("Save planner-schedule.json");
  await planner.expectAnswer(/^2 containers at a cost of 12/);
  expect(await planner.page.textContent(".condition")).toBe("This plan leaves 1 unit behind (on A).");
  await planner.press("Undo the edit");
  await planner.expectAnswer(/^3 containers/);
});

test("a long question shows its progress, and can be stopped", async () => {
  const planner = await openPlanner(file("typed.json", JSON.stringify(FAMILIES.short({ visits: 1000, seed: 1 }))));
  const { page } = planner;
  await planner.press("What can moving save?");
  await planner.select("Vary", "The size of the pool");
  await page.getByLabel("Solves done").waitFor();
  await page.locator("#question").getByRole("button", { name: "Stop" }).click();
  expect(await page.textContent("#question .standing")).toMatch(/^Stopped\./);
});

test("flights are changed, added and removed with undo, and compared with the pinned answer", async () => {
  const planner = await openThree();
  const { page } = planner;
  await planner.answer();
  await planner.press("Pin to compare");
  await planner.press("Edit flights");
  const type = async (label, text) => {
    await planner.fill(label, text);
    await page.keyboard.press("Enter");
  };
  await type("Arrival of C", "25:70");
  expect(await page.getByRole("alert").textContent()).toMatch(
    /^Flight "C", arrive: "25:70" is not a time. Write it like/,
  );
  await type("Arrival of C", "0900");
  await page.getByText("1 edit:").first().waitFor();
  await planner.fill("Name of the new flight", "D");
  await planner.fill("Arrival of the new flight", "20:00");
  await type("Departure of the new flight", "21:00");
  await page.getByLabel("Arrival of D").waitFor();
  await planner.press("Remove B");
  await page.getByText("removed B").first().waitFor();
  await planner.press("See the changes");
  await planner.answer();
  await planner.download("Save planner-pinned.json");
  await planner.download("Save planner-schedule.json");
  await planner.expectAnswer(/^4 containers .* 3 visits/);
  await expectReply(planner, "From 9 containers to 4: 5 fewer");
  expect(await page.textContent("#question")).toContain("1 added, 1 removed and 1 retimed");
  expect(await page.locator("#question :is(path.delay, path.earlier)").count()).toBe(2);
  await planner.expectAccessible();

  const kept = await planner.download("Schedule as JSON");
  await planner.press("Undo the edit");
  expect(await planner.answer()).toMatch(/^6 containers .* 4 visits/);
  await planner.pick(kept);
  await planner.expectAnswer(/^4 containers .* 3 visits/);
});

test.each([
  ["typo.csv", async () => THREE.replace("11:00", "25:70"), "C4"],
  [
    "typo.xlsx",
    () =>
      workbook({
        Day: THREE.replace("11:00", "25:70")
          .split("\n")
          .map((row) => row.split(",")),
      }),
    "C4",
  ],
])("a typo in %s is corrected in its cell", async (name, content, cell) => {
  const planner = await openPlanner(file(name, await content()));
  expect(await planner.answer()).toMatch(/^No answer yet/);
  await planner.press(`Correct ${cell}`);
  await planner.fill(`Cell ${cell}`, "11:00");
  await planner.page.keyboard.press("Enter");
  await planner.answer();
  expect(JSON.parse(textOf(await planner.download("Save planner-schedule.json"))).visits[2].depart).toBe("11:00");
  await planner.expectAnswer(/^9 containers/);
  await planner.press("Undo the edit");
  expect(await planner.answer()).toMatch(/^No answer yet/);
});

test.each([
  ["with no header", "XF100\t01:00\t02:00\t..3....\t5"],
  ["with a header of its own", "Flight,Days,STA,STD,Quantity\nXF100,Wed,01:00,02:00,5"],
])("a flight pasted %s is added, and replaces nothing", async (_, text) => {
  const planner = await openHubWeek();
  await planner.page.evaluate((rows) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", rows);
    document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  }, text);
  await planner.press("Add to the schedule");
  await planner.page.getByText("added XF100#2").first().waitFor();
  expect(await planner.answer()).toMatch(/^49 containers .* 191 visits/);
});

test("the answer is in view, and the load chart says who holds what, by pointer and by keyboard", async () => {
  const planner = await openPlanner();
  const { page } = planner;
  await page.setViewportSize({ width: 1366, height: 768 });
  await planner.pick(file("three.csv", THREE));
  await planner.answer();
  const [headline, plot] = await Promise.all(
    [".headline", ".plot"].map((part) => page.locator(part).first().boundingBox()),
  );
  expect([headline.y > 52, plot.y + plot.height < 768]).toEqual([true, true]);

  const spot = () => expect.poll(() => page.textContent(".spot"), { timeout: 20_000 });
  await page.mouse.move(plot.x + (plot.width * 10) / 24, plot.y + 50);
  await spot().toMatch(/^(09:5\d|10:0\d): 4 in use, by C \(4\)$/);
  await page.mouse.move(0, 0);
  await page.getByLabel("Time on the load chart").focus();
  await spot().toBe("08:50: 9 in use, by C (4), A (3) and B (2)");
  await page.keyboard.press("ArrowRight");
  await spot().toBe("09:00: 6 in use, by C (4) and B (2)");
  await planner.runCommand(0, "--profile theirs.csv");
  expect(textOf(await planner.download("Load as CSV"))).toBe(textOf(file("theirs.csv")));
});

test("with no plan the load chart stays, and owned stock is shown in full", async () => {
  const planner = await openThree();
  const { page } = planner;
  await planner.press("Add a type");
  await planner.fill("At most of Type 1", "6");
  expect(await planner.answer()).toMatch(/^No plan exists/);
  expect(await page.locator(".load-chart b").allTextContents()).toEqual(["At most 6", "Peak 9, 08:50"]);
  await planner.fill("At most of Type 1", "");
  await planner.fill("Owned of Type 1", "50");
  await planner.answer();
  expect((await page.locator(".totalled td").allTextContents()).slice(1, 4)).toEqual(["9", "50", "41"]);
});

test("an estimate below the answer says why it is no saving", async () => {
  const visits = Array.from({ length: 28 }, (_, day) => {
    const date = `2026-02-${String(day + 1).padStart(2, "0")}`;
    return { arrive: `${date}T08:00`, depart: `${date}T10:00`, quantity: day === 9 ? 11 : 10 };
  });
  const planner = await openPlanner(file("month.json", JSON.stringify({ period: "once", visits })));
  await planner.page.getByLabel("Estimate the spares").check();
  await planner.page.getByText("an estimated").waitFor();
  expect(await planner.answer()).toMatch(/^11 containers/);
  expect(await planner.page.textContent(".spares")).toMatch(
    /10 containers .* no saving on the 11 .* lets some days run short/,
  );
});
