/** The page of a comparison: how many schedules each entrant has solved as time goes on, and every run. */
import { ticks } from "d3-array";
import { type Comparison, solvedTimes } from "../compare/comparison.js";
import { numeral, plural } from "../schedule/words.js";
import { timeAxis } from "./charts.js";
import { omissionsOf, runTable, verdictOf } from "./comparison.js";
import { type Html, html, percent, table } from "./html.js";
import { page } from "./page.js";

/** Okabe and Ito's colours, each with dashes of its own, so that lines on one another both show. */
const PENS = [
  ["#1c2430", "none"],
  ["#e69f00", "2 4"],
  ["#0072b2", "10 5"],
  ["#d55e00", "2 7"],
  ["#56b4e9", "14 4 3 4"],
  ["#009e73", "6 3"],
  ["#cc79a7", "18 6"],
  ["#7a6f00", "8 3 2 3 2 3"],
];
const SIZE = 1000;

export function comparisonPage(comparison: Comparison, title: string): string {
  const { schedules, rotation, timeLimit, workLimit, seed } = comparison;
  const times = solvedTimes(comparison);
  const { rows, numbers } = runTable(comparison, true);
  const omissions = omissionsOf(comparison);
  const limits = `${timeLimit} s${workLimit === undefined ? "" : ` and ${workLimit} units of work`}`;
  const totals = [...times].map(([label, solved]) => [
    label,
    numeral(solved.length),
    solved.reduce((a, b) => a + b, 0).toFixed(3),
  ]);
  const answer = `${plural(times.size, "solver")} on ${plural(schedules.length, "schedule")}`;
  const body = html`<h1>${answer}</h1>
<p class="scope">${verdictOf(comparison)}</p>
<h2>Solved over time</h2>
<p class="note">A run has solved its schedule if it ends with a proof, or with an outside solver's claim of one that no plan contradicts. Higher and further left is better.</p>
${solvedChart(times, schedules.length, timeLimit)}
${table([["Solver", `Solved of ${numeral(schedules.length)}`, "Seconds on those"], ...totals], 1)}
${omissions.length > 0 && html`<h2>Left out, or gone wrong</h2><ul>${omissions.map((line) => html`<li>${line}</li>`)}</ul>`}
<h2>Every run</h2>
${table(rows, numbers)}`;
  const warnings = schedules.flatMap(({ file, remarks }) => remarks.map((remark) => `${file}: ${remark}`));
  return page(
    answer,
    body,
    { title, warnings, doubts: [] },
    `With ${rotation} rotation, ${limits} for each run, and seed ${seed}. Every plan has passed verify.`,
  );
}

/** Time is on a logarithmic scale, from a power of ten. */
function solvedChart(times: ReadonlyMap<string, readonly number[]>, count: number, timeLimit: number): Html {
  const all = [...times.values()].flat();
  const logOf = (seconds: number): number => Math.log10(Math.max(seconds, 0.001));
  const to = logOf(all.reduce((a, b) => Math.max(a, b), timeLimit)) + 0.1;
  const from = Math.floor(logOf(all.reduce((a, b) => Math.min(a, b), timeLimit / 10)) - 0.01);
  const marks = Array.from({ length: Math.ceil(to - from) }, (_, k) => ({
    at: from + k,
    label: `${Number(`1e${from + k}`)} s`,
  }));
  const top = count * 1.05;
  const lineOf = (solved: readonly number[]): string => {
    const steps = solved.map(
      (seconds, k) =>
        `H${((SIZE * (logOf(seconds) - from)) / (to - from)).toFixed(1)}V${(SIZE * (1 - (k + 1) / top)).toFixed(1)}`,
    );
    return `M0 ${SIZE}${steps.join("")}H${SIZE}`;
  };
  const stroke = (d: string, pen: number): Html =>
    html`<path d="${d}" fill="none" stroke="${PENS[pen][0]}" stroke-dasharray="${PENS[pen][1]}" stroke-width="2.5" vector-effect="non-scaling-stroke"/>`;
  const levels = ticks(0, count, 5).filter(Number.isInteger);
  return html`<div class="legend">${[...times.keys()].map((label, pen) => html`<span><svg width="40" height="8" aria-hidden="true">${stroke("M0 4H36", pen)}</svg>${label}</span>`)}</div>
<div class="chart"><div class="plot" style="height:22rem">
${levels.map((level) => html`<div class="level" style="bottom:${percent(level, top)}"><span>${numeral(level)}</span></div>`)}
<svg viewBox="0 0 ${SIZE} ${SIZE}" preserveAspectRatio="none" style="overflow:visible" role="img" aria-label="The schedules that each solver has solved within each time. The table below has the totals.">
${[...times.values()].map((solved, pen) => stroke(lineOf(solved), pen))}</svg>
</div>${timeAxis(marks, { from, to })}<p class="note">Schedules solved, by the seconds that each run took.</p></div>`;
}
