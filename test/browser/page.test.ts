import { existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import iconv from "iconv-lite";
import { chromium } from "playwright-core";
import { afterAll, describe, expect, test } from "vitest";
import { bankedHub } from "../../bench/generate.js";
import { workbook } from "../support/files.js";
import { freight, ROOT, scratch } from "../support/helpers.js";

const onPath = (process.env.PATH ?? "")
  .split(delimiter)
  .flatMap((folder) => ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)));
const executablePath = process.env.CHROMIUM ?? onPath.find(existsSync);
if (!executablePath) throw new Error("No Chromium was found. Install it, or set CHROMIUM to its path.");

const browser = await chromium.launch({
  executablePath,
  args: ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"],
});
afterAll(() => browser.close());
const file = scratch();

/** Opens the report that the command writes. `trouble` collects errors, dialogs and any request but the page's own. */
async function open(args, viewport = { width: 1100, height: 900 }) {
  expect(freight([...args, "--report", file("report.html")]).status).toBe(0);
  const url = pathToFileURL(file("report.html")).href;
  const page = await browser.newPage({ viewport });
  const trouble = [];
  for (const event of ["console", "pageerror", "dialog"])
    page.on(event, (what) => trouble.push(`${event}: ${what.text?.() ?? what.message}`));
  page.on("request", (request) => request.url() === url || trouble.push(request.url()));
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

test("a browser bundle of the root entry solves by sweep, by the small solver, and by HiGHS through an import map", async () => {
  const { outputFiles } = await build({
    entryPoints: [join(ROOT, "dist/index.js")],
    bundle: true,
    format: "esm",
    platform: "browser",
    write: false,
    logLevel: "error",
  });
  const files = {
    "/": ['<script type="importmap">{"imports": {"highs": "/highs.mjs"}}</script>', "text/html"],
    "/bundle.js": [outputFiles[0].text, "text/javascript"],
    "/highs.mjs": [readFileSync(join(ROOT, "node_modules/highs/build/highs.mjs")), "text/javascript"],
    "/highs.wasm": [readFileSync(join(ROOT, "node_modules/highs/build/highs.wasm")), "application/wasm"],
  };
  const page = await browser.newPage();
  await page.route("**/*", (route) => {
    const [body, contentType] = files[new URL(route.request().url()).pathname] ?? ["", "text/plain"];
    return route.fulfill({ body, contentType });
  });
  await page.goto("http://localhost/");
  const results = await page.evaluate(`import("/bundle.js").then(async ({ solve }) => {
    const typed = ${readFileSync(join(ROOT, "models/mixed-types.json"), "utf8")};
    const plans = [await solve({ visits: [{ arrive: 0, depart: 5 }] }), await solve(typed), await solve(typed, { solver: "highs" })];
    return plans.map(({ status, cost, method, solver }) => [status, cost, solver ?? method]);
  })`);
  expect(results).toEqual([
    ["optimal", 1, "sweep"],
    ["optimal", 305, "javascript-lp-solver"],
    ["optimal", 305, "highs"],
  ]);
});

test("a browser bundle of freight-pool/io is small, and reads a CSV in a code page and a workbook", async () => {
  const { outputFiles } = await build({
    entryPoints: [join(ROOT, "dist/io.js")],
    bundle: true,
    minify: true,
    globalName: "io",
    platform: "browser",
    write: false,
    logLevel: "error",
  });
  expect(outputFiles[0].contents.length).toBeLessThan(900_000);
  const files = [
    iconv.encode("航班,到达时间,出发时间\n货运1,06:00,07:00", "gbk"),
    await workbook({
      S: [
        ["Flight", "STA", "STD"],
        ["Zürich", new Date("2026-03-29T02:15Z"), "03:45"],
      ],
    }),
  ];
  const page = await browser.newPage({ timezoneId: "Europe/Berlin" });
  await page.addScriptTag({ content: outputFiles[0].text });
  const visits = await page.evaluate(
    (contents) =>
      Promise.all(
        contents.map(async (bytes) => (await globalThis.io.readSchedule(Uint8Array.from(bytes))).schedule.visits),
      ),
    files.map((bytes) => [...bytes]),
  );
  expect(visits.flat()).toEqual([
    { id: "货运1", arrive: "06:00", depart: "07:00" },
    { id: "Zürich", arrive: "2026-03-29T02:15", depart: "2026-03-29T03:45" },
  ]);
});
