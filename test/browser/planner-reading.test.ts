import { readFileSync, statSync, truncateSync } from "node:fs";
import { expect, test } from "vitest";
import { workbook } from "../support/files.js";
import { file, openPlanner } from "./planner.js";

const HEADER = ["Flight", "STA", "STD"];
const TWO_AT_ONCE = "Flight,STA,STD\nA,08:00,10:00\nB,09:00,11:00\n";

test("the page is one small file that carries its licences and may not use the network", async () => {
  const planner = await openPlanner();
  const { page, trouble } = planner;
  expect(statSync(file("planner.html")).size).toBeLessThan(3_000_000);
  expect((await page.locator("footer h2").allTextContents()).join()).toMatch(/xlsx.*highs.*preact/);
  await planner.expectAccessible();
  const blocked = await page.evaluate(
    () =>
      new Promise((resolve) => {
        addEventListener("securitypolicyviolation", (event) => resolve(event.effectiveDirective));
        fetch("data:,").then(
          () => resolve("fetched"),
          () => {},
        );
      }),
  );
  expect(blocked).toBe("connect-src");
  await expect.poll(() => trouble.length).toBe(2);
  trouble.length = 0;
});

test("a workbook with two schedules needs its sheet picked", async () => {
  const sheets = {
    Summer: [HEADER, ["A", "08:00", "10:00"]],
    "Winter 26": [HEADER, ["A", new Date("1899-12-30T08:00Z"), "10:00"], ["B", "09:00", "11:00"]],
  };
  const planner = await openPlanner(file("seasons.xlsx", await workbook(sheets)));
  expect(await planner.answer()).toMatch(/^No answer yet/);
  await planner.select("Sheet", "Winter 26");
  await planner.expectAnswer(/^2 containers/);
  expect(await planner.page.locator(".preview td").allTextContents()).toContain("08:00");
});

test("an SSIM file needs its hub, and takes a week", async () => {
  const leg = (flight, from, leaves, to, lands) =>
    `3 XF ${flight}0101J06JUL2602AUG261234567 ${from}${leaves}${leaves}+0000  ${to}${lands}${lands}+0000  77F`.padEnd(
      200,
    );
  const lines = [
    "2UXF      S26 06JUL2602AUG26".padEnd(200),
    leg("0001", "AAA", "0600", "HUB", "0800"),
    leg("0002", "HUB", "1000", "BBB", "1200"),
  ];
  const planner = await openPlanner(file("season.ssim", lines.join("\n")));
  await planner.press("Hub: HUB");
  await planner.expectAnswer(/^1 container .* for 28 visits/);
  await planner.fill("Week", "2026-07-15");
  await planner.expectAnswer(/for 7 visits a week/);
});

test("columns that the command would ask for are chosen from their menus", async () => {
  const planner = await openPlanner(file("unnamed.csv", "Kode,Foo,Bar,Baz\nA,08:00,10:00,2\nB,09:00,11:00,3\n"));
  expect(await planner.answer()).toMatch(/^No answer yet/);
  expect(await planner.page.getByRole("alert").textContent()).not.toContain("--");
  await planner.expectAccessible();
  await planner.select("Column B, Foo", "Arrival");
  await planner.select("Column C, Bar", "Departure");
  await planner.expectAnswer(/^2 containers/);
  await planner.select("Column D, Baz", "Quantity");
  await planner.expectAnswer(/^5 containers/);
  await planner.select("Column D, Baz", "Not read");
  await planner.expectAnswer(/^2 containers/);
});

test("faults are marked on their cells, and their rows can be left out", async () => {
  const sound = "C,12:00,13:00\n".repeat(9);
  const planner = await openPlanner(file("faulty.csv", `${TWO_AT_ONCE}${sound}D,09:00,25:70\n`));
  await planner.answer();
  expect(await planner.page.locator("tr:has(td.faulty) > *").allTextContents()).toEqual(["13", "D", "09:00", "25:70!"]);
  await planner.expectAccessible();
  await planner.press("Leave out the faulty rows");
  await planner.expectAnswer(/ containers/);
  expect(await planner.page.textContent(".command code")).toBe("freight faulty.csv --skip-bad-rows");
});

test("a doubt stands beside the answer while it matters, and its button takes the other reading", async () => {
  const rows = "Flight,STA,STD,Cancelled\nA,08:00,10:00,no\nB,11:00,12:00,yes\n";
  const planner = await openPlanner(file("doubtful.csv", rows));
  await planner.expectAnswer(/^1 container \(proved minimal\)/);
  await planner.fill("Delay", "2h");
  await planner.expectAnswer(/^2 containers \(proved minimal as read\)/);
  expect(await planner.page.textContent("#answer .doubt p")).toMatch(/cancelled.* it gives 1\.$/);
  await planner.press("Take the other reading");
  await planner.expectAnswer(/^1 container \(proved minimal\)/);
  await planner.press("Undo my choices");
  await planner.expectAnswer(/^2 containers \(proved minimal as read\)/);
  await planner.press("Keep this reading");
  await planner.expectAnswer(/^2 containers \(proved minimal\)/);
  expect(await planner.page.textContent("#app")).toContain("--accept cancelled");
});

test("flights over the date line are placed by the table of airports that the page carries", async () => {
  const rows = "Flight,From,To,Days,STD,STA\nXF1,NRT,ANC,1,20:00,10:00\nXF2,ANC,NRT,1,14:00,15:30\n";
  const planner = await openPlanner(file("pacific.csv", rows));
  await planner.page.selectOption("#read-hub", "ANC");
  await planner.expectAnswer(/^1 container \(proved minimal\)/);
  expect(await planner.page.textContent("#answer")).toContain("Mon 10:00–14:00");
  expect(await planner.page.textContent("footer")).toContain("Open Travel Data");
});

test("the departures can be added to the arrivals", async () => {
  const planner = await openPlanner(file("arrivals.csv", "Flight,STA\nA,08:00\nB,09:00\n"));
  expect(await planner.answer()).toMatch(/^No answer yet/);
  const [chooser] = await Promise.all([planner.page.waitForEvent("filechooser"), planner.press("Add a second file")]);
  await chooser.setFiles(file("departures.csv", "Flight,STD\nC,10:00\nD,11:00\n"));
  await planner.expectAnswer(/^2 containers/);
  expect(await planner.page.locator(".preview").count()).toBe(2);
});

test("rows can be pasted, and files dropped", async () => {
  const planner = await openPlanner();
  await planner.page.getByText("Paste rows").click();
  await planner.fill("Rows, with their header", TWO_AT_ONCE.replaceAll(",", "\t"));
  await planner.press("Read these rows");
  await planner.download("Save pasted-rows.txt");
  await planner.expectAnswer(/^2 containers/);
  await planner.page.evaluate((text) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([text], "dropped.csv"));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
  }, `${TWO_AT_ONCE}C,09:30,12:00\n`);
  expect(await planner.answer()).toMatch(/^3 containers/);
});

test("a file past the limit is refused, and the next is read", async () => {
  truncateSync(file("huge.csv", ""), 257 * 2 ** 20);
  const planner = await openPlanner(file("huge.csv"));
  expect(await planner.page.getByRole("alert").textContent()).toContain("larger than the limit of 256 MB");
  await planner.pick(file("small.csv", TWO_AT_ONCE));
  await planner.expectAnswer(/^2 containers/);
});

test("ids, headers and file names stay text, in the page and in its command", async () => {
  const text = `<img src=x onerror=alert(1)>'$(echo no)\`!`;
  const paths = [
    file(`-${text}.csv`, `Flight,STA,${text}\n${text},08:00,4\n`),
    file("departures", "Flight,STD\nB,10:00\n"),
  ];
  const planner = await openPlanner(...paths);
  await planner.select(`Column C, ${text}`, "Quantity");
  await planner.expectAnswer(/^4 containers/);
  await planner.fill("Find a flight", "<img");
  await planner.page.getByText(`Container 1, ${text}`).waitFor();
  expect(await planner.page.locator("img").count()).toBe(0);
  expect(readFileSync(await planner.download("Report"), "utf8")).not.toContain("<img");
});
