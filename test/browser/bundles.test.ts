import { execSync } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { basename, join } from "node:path";
import { build } from "esbuild";
import iconv from "iconv-lite";
import { afterAll, expect, test } from "vitest";
import { workbook } from "../support/files.js";
import { ROOT, scratch } from "../support/helpers.js";
import { launchChromium } from "./chromium.js";

const browser = await launchChromium();
afterAll(() => browser.close());
const file = scratch();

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

test("the Web Worker in docs/browser.md type-checks, bundles, and solves with HiGHS", async () => {
  const docs = readFileSync(join(ROOT, "docs/browser.md"), "utf8");
  mkdirSync(file("node_modules"));
  symlinkSync(ROOT, file("node_modules/freight-pool"));
  symlinkSync(join(ROOT, "node_modules/highs"), file("node_modules/highs"));
  const blocks = Array.from(docs.matchAll(/^```ts browser\n(\/\/ (\S+)\n[\s\S]*?)^```/gm));
  const sources = blocks.map(([, code, name]) => file(name, code));
  expect(sources.map((path) => basename(path))).toEqual(["worker.ts", "main.ts", "wasm.d.ts"]);
  const run = (command) =>
    execSync(command, {
      cwd: file(),
      encoding: "utf8",
      stdio: "pipe",
      env: { PATH: `${ROOT}/node_modules/.bin:${process.env.PATH}` },
    });
  expect(run(`tsc --strict --noEmit --skipLibCheck --target es2022 --module preserve ${sources.join(" ")}`)).toBe("");
  run(/^npx (esbuild .*)/m.exec(docs)[1]);

  const context = await browser.newContext();
  await context.route("**/*", (route) => {
    const { pathname } = new URL(route.request().url());
    return pathname === "/"
      ? route.fulfill({ body: '<script type="module" src="main.js"></script>', contentType: "text/html" })
      : route.fulfill({ path: file(`site${pathname}`) });
  });
  const page = await context.newPage();
  const [logged] = await Promise.all([page.waitForEvent("console"), page.goto("http://localhost/")]);
  expect(logged.text()).toBe(/console\.log.*; \/\/ (.*)/.exec(blocks[1][1])[1]);
});
