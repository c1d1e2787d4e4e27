import { pathToFileURL } from "node:url";
import { afterAll, describe, expect, test } from "vitest";
import { bankedHub } from "../../bench/generate.js";
import { freight, scratch } from "../support/helpers.js";
import { launchChromium, troubleOn } from "./chromium.js";

const browser = await launchChromium();
afterAll(() => browser.close());
const file = scratch();

/** Opens the report that the command writes. */
async function open(args, viewport = { width: 1100, height: 900 }) {
  expect(freight([...args, "--report", file("report.html")]).status).toBe(0);
  const url = pathToFileURL(file("report.html")).href;
  const page = await browser.newPage({ viewport });
  const trouble = troubleOn(page, url);
  await page.goto(url);
  return { page, trouble };
}

describe.each([
  ["small", ["models/retiming.json"], 2],
  ["weekly", ["models/hub-week.csv", "--delay", "2h"], 44],
  ["typed, 5,000 visits", [file("typed.json", JSON.stringify(bankedHub({ visits: 5000, types: 6 })))], 257],
])("a %s report", (_, args, containers) => {
  test.each([1100, 360])("is whole, quiet and no wider than a window of %i", async (width) => {
    const { page, trouble } = await open(args, { width, height: 800 });
    expect(await page.textContent("h1")).toContain(`${containers} containers`);
    expect(await page.locator(".row").count()).toBe(containers);
    expect(await page.locator("h2").allTextContents()).toEqual(
      expect.arrayContaining(["Containers in use", "What the delay costs", "Visits at the peak"]),
    );
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(width);
    const clashes = await page.$$eval(
      ".row",
      (rows) =>
        rows.filter((row) => {
          const boxes = [...row.querySelectorAll("i")]
            .map((bar) => bar.getBoundingClientRect())
            .sort((a, b) => a.left - b.left);
          return boxes.some((box, i) => i > 0 && box.left < boxes[i - 1].right - 1.1);
        }).length,
    );
    expect([clashes, trouble]).toEqual([0, []]);
    await page.close();
  });
});

test("a hold that wraps is drawn on both edges, and pointing at it gives its details", async () => {
  const { page } = await open(["models/retiming.json"]);
  const bars = page.locator('i[title^="XF16"]');
  const track = await page.locator(".row > div").first().boundingBox();
  const [left, right] = (await Promise.all([0, 1].map((i) => bars.nth(i).boundingBox()))).sort((a, b) => a.x - b.x);
  expect(left.x).toBeCloseTo(track.x, 0);
  expect(right.x + right.width).toBeCloseTo(track.x + track.width, 0);
  await bars.first().scrollIntoViewIfNeeded();
  await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
  await bars.first().hover();
  expect(await page.locator("#tip").isVisible()).toBe(true);
  expect(await page.textContent("#tip")).toBe("XF16: arrives 22:30, departs 01:00, free again 02:00");
});

test("markup in ids, types, headers and file names is shown as text", async () => {
  const markup = `<img/src=x/onerror=alert(1)>"'</script><b>&amp;`;
  const cell = `"${markup.replaceAll('"', '""')}"`;
  const schedule = file("<b>.csv", `flight,arr,dep,delay (${markup.replace(/["()]/g, "")})\n${cell},01:00,23:00,5`);
  const { page, trouble } = await open([
    schedule,
    "--types",
    file(
      "types.json",
      JSON.stringify([
        { id: markup, cost: 2 },
        { id: "b", cost: 3 },
      ]),
    ),
  ]);
  await page.locator(".row i").hover();
  expect(await page.locator("td", { hasText: "onerror" }).allTextContents()).toEqual([markup, markup]);
  expect(await page.textContent("#warnings + ul")).toContain("<img");
  expect(await page.textContent(".source")).toContain("<b>.csv");
  expect([await page.locator("img").count(), await page.locator("script").count(), trouble]).toEqual([0, 1, []]);
});
