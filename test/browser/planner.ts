/** Drives the planner's page as a user would, offline and from a file. */
import { spawnSync } from "node:child_process";
import { pathToFileURL } from "node:url";
import axe from "axe-core";
import { afterAll, expect, onTestFinished } from "vitest";
import { CLI, freight, scratch } from "../support/helpers.js";
import { launchChromium, troubleOn } from "./chromium.js";

const browser = await launchChromium();
afterAll(() => browser.close());

export const file = scratch();
expect(freight(["page", file("planner.html")]).status).toBe(0);
const url = pathToFileURL(file("planner.html")).href;

/** The test fails if the page logs anything, or asks for anything. */
export async function openPlanner(...paths) {
  const context = await browser.newContext({ offline: true, viewport: { width: 1280, height: 800 } });
  const page = await context.newPage();
  const trouble = troubleOn(page, url);
  onTestFinished(async () => {
    await context.close();
    expect(trouble).toEqual([]);
  });
  await page.goto(url);

  const planner = {
    page,
    trouble,
    pick: (...chosen) => page.locator("input[type=file]").first().setInputFiles(chosen),
    fill: (label, text) => page.getByLabel(label, { exact: true }).fill(text),
    select: (label, option) => page.getByLabel(label).selectOption(option),
    press: (name) => page.getByRole("button", { name }).first().click(),
    /** The answer's first line, once all work has ended. */
    async answer() {
      await page.locator("[aria-busy=true]").first().waitFor({ state: "detached", timeout: 120_000 });
      return page.getByRole("status").textContent();
    },
    async download(name) {
      const [download] = await Promise.all([page.waitForEvent("download"), planner.press(name)]);
      await download.saveAs(file(download.suggestedFilename()));
      return file(download.suggestedFilename());
    },
    /** The output of a command that the page shows, run by a shell in the folder that has the files. */
    async runCommand(index = 0, more = "") {
      const command = await page.locator(".command code").nth(index).textContent();
      const script = `freight() { "${process.execPath}" "${CLI}" "$@"; }\n${command} ${more}`;
      return spawnSync("bash", ["-c", script], { cwd: file(), encoding: "utf8" }).stdout;
    },
    /** Expects this answer, and the very same line from the command. */
    async expectAnswer(pattern) {
      const answer = await planner.answer();
      expect(answer).toMatch(pattern);
      expect((await planner.runCommand()).split("\n")[0]).toBe(answer);
    },
    async expectAccessible() {
      await page.evaluate(axe.source);
      const { violations } = await page.evaluate(() => globalThis.axe.run());
      expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
    },
  };
  if (paths.length > 0) await planner.pick(...paths);
  return planner;
}
