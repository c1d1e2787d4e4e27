import { readFileSync } from "node:fs";
import { join } from "node:path";
import { read, utils } from "@e965/xlsx";
import { expect, test } from "vitest";
import { airline } from "../../bench/network-generate.js";
import { solve, verify } from "../../src/network/index.js";
import { ROOT } from "../support/helpers.js";
import { file, openPlanner } from "./planner.js";

const textOf = (path) => readFileSync(path, "utf8");
const jsonOf = (path) => JSON.parse(textOf(path));
const sheetsOf = (path) => Object.values(read(readFileSync(path)).Sheets).map((sheet) => utils.sheet_to_csv(sheet));

/** Hong Kong sends more than comes back. The times are local. */
const FLIGHTS = `Flight,From,To,STD,STA,Days,Aircraft,Quantity
XF1,HKG,FRA,23:00,06:00+1,1.3.5..,77F,5
XF2,FRA,HKG,13:00,07:00+1,.2.4.6.,77F,2
XF3,HKG,NRT,09:00,14:00,1234567,76F,2
XF4,NRT,HKG,18:00,22:00,1234567,76F,1
`;

async function openAllStations(text = FLIGHTS) {
  const planner = await openPlanner(file("flights.csv", text));
  await planner.page.getByLabel("Hub", { exact: true }).selectOption({ label: "All stations" });
  return planner;
}

test("a flight list goes from no plan, by a transfer, to the very downloads that the command writes", async () => {
  const planner = await openAllStations();
  const { page } = planner;
  expect(await planner.answer()).toMatch(/^No plan exists .* for 20 flights a week between 3 stations/);
  expect(await page.locator("#answer tbody tr").allTextContents()).toEqual(["HKG16", "FRA9", "NRT7"]);
  await planner.expectAccessible();
  expect(textOf(await planner.download("Report"))).toContain("Stations out of balance");

  await planner.press("Try transfers");
  await planner.fill("Lead", "3h");
  await planner.fill("Delay", "90m");
  await planner.expectAnswer(/^\d+ containers at a cost of \d+ \(proved cheapest/);
  expect(await page.textContent(".remarks")).toContain("16 empties a week go by transfer");
  expect(await page.textContent(".command code")).toBe(
    "freight network flights.csv --lead 3h --delay 90m --transfer 12h:50",
  );
  await planner.runCommand(0, "--report theirs.html --plan theirs.csv");
  await planner.runCommand(0, "--plan theirs.xlsx");
  expect(textOf(await planner.download("Report"))).toBe(textOf(file("theirs.html")));
  expect(textOf(await planner.download("Plan as CSV"))).toBe(textOf(file("theirs.csv")));
  expect(sheetsOf(await planner.download("Plan as a workbook"))).toEqual(sheetsOf(file("theirs.xlsx")));
  const [network, plan] = [
    jsonOf(await planner.download("Network as JSON")),
    jsonOf(await planner.download("Plan as JSON")),
  ];
  expect(plan).toEqual(await solve(network));
});

test("empties ride in the positions given, at the file's local times, and one station's can be picked", async () => {
  const planner = await openAllStations();
  const { page } = planner;
  await planner.fill("Positions", "6");
  await planner.expectAnswer(/^\d+ containers \(proved minimal/);
  expect(textOf(await planner.download("Empties as CSV"))).toMatch(
    /FRA,Tue 13:00,flight,XF2[^,]*,HKG,Wed 07:00,container,/,
  );
  await expect.poll(() => page.locator(".stocks figure").count()).toBe(3);
  await planner.select("Show the stock and the empties of", "NRT");
  await expect.poll(() => page.locator(".stocks figcaption b").allTextContents()).toEqual(["NRT"]);
  expect(await page.locator(".report").nth(1).textContent()).not.toContain("FRA");
});

test("tables of aircraft, transfers, stations and types give the command's answer", async () => {
  const planner = await openAllStations(FLIGHTS.replace(/,(Quantity|\d)$/gm, ""));
  const { page } = planner;
  await page.getByText("Tables of aircraft").click();
  const tables = {
    Types: "id,cost,stack\nPMC,100,3\n",
    Aircraft: "aircraft,type,quantity,positions\n77F,PMC,4,6\n76F,PMC,2,3\n",
    Transfers: "from,to,duration,price\nNRT,HKG,8h,5\n",
    Stations: "station,lead,delay\nHKG,5h,4h\n",
  };
  for (const [noun, text] of Object.entries(tables)) {
    await page.getByLabel(`${noun} file`).setInputFiles(file(`${noun}.csv`, text));
    await expect
      .poll(() => page.locator(".command code").allTextContents(), { timeout: 30_000 })
      .toEqual([expect.stringContaining(`--${noun.toLowerCase()}`)]);
  }
  await planner.download("Save planner-types.json");
  await planner.expectAnswer(/containers at a cost of/);
  const network = jsonOf(await planner.download("Network as JSON"));
  expect(network).toMatchObject({ types: [{ id: "PMC", stack: 3 }], transfers: [{ from: "NRT", price: 5 }] });
  expect(network.flights[0]).toMatchObject({ quantity: 4, positions: 6 });
});

test("a fault in a table is placed by its row, and a hub takes the table of aircraft too", async () => {
  const planner = await openAllStations(FLIGHTS.replace(/,(Quantity|\d)$/gm, ""));
  const { page } = planner;
  await page
    .getByLabel("Transfers file")
    .setInputFiles(file("roads.csv", "from,to,duration\nNRT,HKG,8h\nNRT,LHR,8h\n"));
  // The alert that asks for a hub stays until the file has been read again.
  await expect
    .poll(() => page.getByRole("alert").textContent(), { timeout: 30_000 })
    .toMatch(/^roads.csv, row 3.*"LHR" is not a station/);
  await page.getByLabel("Hub", { exact: true }).selectOption("NRT");
  await planner.expectAnswer(/^1 container /);
  await page.getByLabel("Aircraft file").setInputFiles(file("planes.csv", "aircraft,quantity\n77F,4\n76F,2\n"));
  await page.getByRole("status").getByText("2 containers").waitFor();
  await planner.expectAnswer(/^2 containers /);
});

test("a list of flights that a hub's reading takes for stays can still be read for all stations", async () => {
  const planner = await openAllStations(
    "flight,ori,des,start_time,end_time\n1,CDG,ORY,8:00,8:30\n2,ORY,CDG,9:00,9:30\n",
  );
  await planner.expectAnswer(/^1 container .* for 2 flights a day between 2 stations/);
});

test("a hub's controls go with the hub, and come back with it", async () => {
  const planner = await openPlanner(file("flights.csv", FLIGHTS));
  const { page } = planner;
  const hub = page.getByLabel("Hub", { exact: true });
  const hubOnly = page.getByText(/^(Shift|Rotation|Late flights|Is our stock enough\?|Pin to compare|Edit flights)$/);
  await hub.selectOption("HKG");
  await planner.fill("Shift", "10m");
  await page.getByLabel("Estimate the spares").check();
  await planner.press("Which flights cost most?");
  const atHub = await planner.answer();
  await hub.selectOption({ label: "All stations" });
  await planner.fill("Transfer price", "5");
  expect(await planner.answer()).toBe("No answer yet: a setting needs correcting.");
  await planner.fill("Transfer time", "1d");
  await planner.expectAnswer(/between 3 stations/);
  expect([await hubOnly.count(), await page.locator(".command").count()]).toEqual([0, 1]);
  await hub.selectOption("HKG");
  expect(await planner.answer()).toBe(atHub);
  expect(await hubOnly.count()).toBeGreaterThanOrEqual(6);
});

test.each([1280, 360])(
  "network JSON opens as a network, accessible and no wider than a window of %i",
  async (width) => {
    const planner = await openPlanner(file("week.json", readFileSync(join(ROOT, "models/network/week.json"))));
    const { page } = planner;
    await page.setViewportSize({ width, height: 800 });
    await planner.expectAnswer(/for 60 flights a week between 6 stations$/);
    await expect.poll(() => page.locator(".stocks figure").count()).toBe(6);
    await page.getByText("Tables of aircraft").click();
    await planner.expectAccessible();
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(width);
  },
);

test("a long solve shows its progress, and Stop keeps a verified plan", async () => {
  const hard = airline({ flights: 1000, sizes: 3 });
  const planner = await openPlanner(file("hard.json", JSON.stringify(hard)));
  await planner.page.locator(".search dd").first().getByText(/\d/).waitFor({ timeout: 60_000 });
  await planner.press("Stop");
  expect(await planner.answer()).toMatch(/not proved cheapest: at least [\d,.]+, a gap of/);
  expect(verify(hard, jsonOf(await planner.download("Plan as JSON"))).valid).toBe(true);
});
