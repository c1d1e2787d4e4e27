// Playwright needs a Firefox of its own making. Puppeteer drives the one that users have.
import { pathToFileURL } from "node:url";
import puppeteer from "puppeteer-core";
import { expect, onTestFinished, test } from "vitest";
import { freight, ROOT, scratch } from "../support/helpers.js";
import { browserPath } from "./chromium.js";

const file = scratch();

test("in Firefox, the page counts a CSV, and has HiGHS prove what moving flights saves", async () => {
  expect(freight(["page", file("planner.html")]).status).toBe(0);
  const executablePath = browserPath("Firefox", ["firefox-esr", "firefox"]);
  const browser = await puppeteer.launch({ browser: "firefox", executablePath, timeout: 120_000 });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const errors = [];
  page.on("pageerror", (error) => errors.push(error));
  await page.goto(pathToFileURL(file("planner.html")).href);

  const hub = `${ROOT}/models/hub-week.csv`;
  const fill = (label, text) => page.locator(`::-p-aria([name="${label}"][role="textbox"])`).fill(text);
  const answer = () => page.$eval("[role=status]", ({ textContent }) => textContent);
  const expectAnswerOf = (...flags) =>
    expect.poll(answer, { timeout: 120_000 }).toBe(freight([hub, ...flags]).stdout.split("\n")[0]);
  await (await page.waitForSelector("input[type=file]")).uploadFile(hub);
  await fill("Delay", "2h");
  await expectAnswerOf("--delay", "2h");
  await fill("Shift", "1h");
  await expectAnswerOf("--delay", "2h", "--shift", "1h");
  expect(errors).toEqual([]);
});
