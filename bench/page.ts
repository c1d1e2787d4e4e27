/** How long the planner's page takes to redraw after a step of its delay slider, in Chromium. Needs `npm run build`. */

import { occupancy } from "../src/index.js";
import { launchChromium } from "../test/browser/chromium.js";
import { asCsv, bankedHub } from "./generate.js";

const VISITS = 5000;
const DELAYS = Array.from({ length: 40 }, (_, step) => 60 + 5 * step);

/**
 * Runs in the page. It times from the slider's event until the count, the charts and the Gantt chart are all current
 * and the frame that shows them has been drawn. It is text, since tsx adds helpers to a function that the page lacks.
 */
const STEP = `async (delay) => {
  const slider = document.querySelector("input[type=range]");
  const started = performance.now();
  slider.value = delay;
  slider.dispatchEvent(new Event("input", { bubbles: true }));
  await new Promise((done) => {
    const watcher = new MutationObserver(() => {
      if (document.querySelector("[aria-busy=true]")) return;
      watcher.disconnect();
      done();
    });
    watcher.observe(document.body, { subtree: true, attributeFilter: ["aria-busy"] });
  });
  await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
  const milliseconds = performance.now() - started;
  return { milliseconds, answer: document.querySelector("[role=status]").textContent, rows: document.querySelectorAll(".row").length };
}`;

export async function benchPage(): Promise<void> {
  const week = bankedHub({ visits: VISITS });
  const day = bankedHub({ visits: VISITS, period: "day" });
  const cases = [
    { label: "a week, from CSV", schedule: week, name: "week.csv", text: asCsv(week) },
    { label: "a day, from JSON", schedule: day, name: "day.json", text: JSON.stringify(day) },
  ];
  console.log(`\n### A step of the page's slider, with ${VISITS.toLocaleString("en")} visits\n`);
  console.log("| schedule | in view | median | slowest in 10 | slowest |\n| --- | --- | --- | --- | --- |");
  const browser = await launchChromium();
  try {
    for (const { label, schedule, name, text } of cases) {
      const page = await browser.newPage({ viewport: { width: 1366, height: 800 } });
      await page.goto(new URL("../dist/planner.html", import.meta.url).href);
      await page
        .locator("input[type=file]")
        .first()
        .setInputFiles({ name, mimeType: "text/plain", buffer: Buffer.from(text) });
      await page.locator(".row").first().waitFor({ state: "attached" });
      for (const [inView, selector] of [
        ["the count and charts", "#answer"],
        ["the Gantt chart", ".gantt-chart"],
      ]) {
        await page.locator(selector).evaluate((element) => element.scrollIntoView());
        const times: number[] = [];
        for (const delay of DELAYS) {
          const { milliseconds, answer, rows } = await page.evaluate<{
            milliseconds: number;
            answer: string;
            rows: number;
          }>(`(${STEP})(${delay})`);
          const { containers } = occupancy({ ...schedule, delay });
          if (Number.parseInt(answer.replace(",", ""), 10) !== containers || rows === 0)
            throw new Error(
              `The page shows "${answer}" and ${rows} rows of the Gantt chart, where ${containers} containers are needed.`,
            );
          times.push(milliseconds);
        }
        times.sort((a, b) => a - b);
        const figures = [0.5, 0.9, 1].map((share) => `${times[Math.ceil(share * times.length) - 1].toFixed(0)} ms`);
        console.log(`| ${[label, inView, ...figures].join(" | ")} |`);
      }
      await page.close();
    }
  } finally {
    await browser.close();
  }
}
