import type { NoPlan } from "../plan/types.js";
import { ONCE } from "../schedule/calendar.js";
import { formatTime } from "../schedule/time.js";
import type { ValidSchedule } from "../schedule/validate.js";
import { numeral, plural } from "../schedule/words.js";
import { repeatsAt } from "../sweep/profile.js";
import { delayChart, legendKey as key, occupancyChart } from "./charts.js";
import { gantt } from "./gantt.js";
import { type Html, html, table } from "./html.js";
import type { SimulationSummary } from "./simulation.js";
import { simulationDetails } from "./simulation-charts.js";
import { SCRIPT, STYLE } from "./style.js";
import { describeVisits, type Summary } from "./summary.js";

export interface Source {
  readonly title: string;
  readonly warnings: readonly string[];
  readonly doubts: readonly { readonly message: string }[];
}

/** A longer list is folded away, and one longer still is cut. */
const LIST = { open: 40, most: 2000 };

export function planPage(summary: Summary, source: Source, simulated?: SimulationSummary): string {
  const { plan, schedule } = summary;
  const changes = summary.changes();
  const how = plan.method === "sweep" ? "the sweep" : `integer programming${plan.solver ? ` (${plan.solver})` : ""}`;
  const remarks = [summary.peakLine, ...summary.remarks()].filter((remark) => remark !== undefined);
  const body = html`<h1>${summary.answer}</h1>
<p class="scope">${summary.scope}</p>
<p class="proof ${plan.status}">${summary.proof(source.doubts.length > 0)}</p>
${checks(source)}
<ul>${remarks.map((remark) => html`<li>${remark}</li>`)}</ul>
${!summary.countsOnly && html`<h2>Cost by type</h2>${table(summary.costTable(), 1, "totalled")}`}
${simulated && html`<h2>Will the pool hold?</h2><p class="scope">${simulated.answer}: ${simulated.makeUp}</p>${trust(simulated, source)}${simulationDetails(simulated)}`}
${plan.containers > 0 && pictures(summary)}
${changes.map(({ title, items }) => html`<h2>${title}</h2>${folded(items, (some) => html`<ul class="columns">${some.map((item) => html`<li>${item}</li>`)}</ul>`)}`)}`;
  return page(
    summary.answer,
    body,
    source,
    `Found by ${how}, and verified against all ${plural(schedule.arrivals.length, "visit")}.`,
  );
}

export function noPlanPage(schedule: ValidSchedule, { status, reason }: NoPlan, source: Source): string {
  const answer = status === "infeasible" ? "No plan exists" : "No plan was found";
  return page(
    answer,
    html`<h1>${answer}</h1><p class="scope">for ${describeVisits(schedule)}</p>${checks(source)}<p>${reason}</p>`,
    source,
    "",
  );
}

/** `method` says what was varied. */
export function simulationPage(summary: SimulationSummary, source: Source, method: string): string {
  const body = html`<h1>${summary.answer}</h1>
<p class="scope">${summary.scope}: ${summary.makeUp}</p>
${trust(summary, source)}
${checks(source)}
${simulationDetails(summary)}`;
  return page(summary.answer, body, source, method);
}

const trust = (summary: SimulationSummary, { doubts }: Source): Html =>
  html`<p class="proof">${summary.confidence(doubts.length > 0)}</p>${summary.caution && html`<p class="doubt">${summary.caution}</p>`}`;

const checks = ({ doubts }: Source): Html[] =>
  doubts.map(({ message }) => html`<p class="doubt"><strong>Check:</strong> ${message}</p>`);

function pictures(summary: Summary): Html {
  const { schedule, plan, oneKind, costs } = summary;
  const keys = [key("stay", "Plane at the hub"), key("delay", "Delay after it has left")];
  const more = [
    costs.types.some((type) => type.expressStops > 0) && key("express", "Express turnaround"),
    costs.shifts.size > 0 && key("moved", "Moved"),
  ];
  const repeats =
    schedule.period !== ONCE &&
    "A hold that runs off the right edge comes back on the left. The arrow names the row that the container works in the next period. ";
  const isProof = oneKind && plan.containers === summary.peak.containers;
  return html`<h2>Containers in use</h2>
<p class="legend">${keys}</p>
${occupancyChart(summary)}
<h2>What the delay costs</h2>
<p class="note">The smallest pool for each delay, with free rotation${oneKind ? "" : ", for the schedule as written: one kind of container, one for each unit, and nothing moved"}.</p>
${delayChart(oneKind ?? schedule, oneKind !== undefined)}
<h2>Which container goes where</h2>
<p class="note">${repeats}The dashed line is the peak. <span class="screen">Point at a bar for its details.</span></p>
<p class="legend">${keys}${more}</p>
${gantt(summary)}
<h2>Visits at the peak</h2>
<p class="note">These hold ${plural(summary.peak.containers, "container")} at ${formatTime(summary.peak.at, schedule)}${isProof ? ", so no smaller pool will do" : ""}.</p>
${folded(peakRows(summary), (rows) => table([["Visit", "Arrives", "Departs", "Free again", "Held"], ...rows], 4))}`;
}

function peakRows({ schedule, holds, peak }: Summary): string[][] {
  const { period, start, length, visit } = holds;
  const rows = new Map<string, { hold: number; held: number }>();
  for (let hold = 0; hold < start.length; hold++) {
    const held = repeatsAt(peak.at, start[hold], length[hold], period);
    if (held === 0) continue;
    const key = `${visit[hold]} ${start[hold]} ${length[hold]}`;
    rows.set(key, { hold, held: held + (rows.get(key)?.held ?? 0) });
  }
  const arrived = (hold: number): number => (start[hold] > peak.at ? start[hold] - period : start[hold]);
  return [...rows.values()]
    .sort((a, b) => arrived(a.hold) - arrived(b.hold))
    .map(({ hold, held }) => [
      schedule.ids.names[visit[hold]],
      ...[0, schedule.stay[visit[hold]], length[hold]].map((after) => formatTime(start[hold] + after, schedule)),
      numeral(held),
    ]);
}

function folded<T>(items: readonly T[], show: (some: readonly T[]) => Html): Html {
  if (items.length <= LIST.open) return show(items);
  const rest = items.slice(LIST.open / 2, LIST.most);
  const cut = items.length > LIST.most ? `, of which ${numeral(rest.length)} are listed` : "";
  return html`${show(items.slice(0, LIST.open / 2))}<details><summary>${numeral(items.length - LIST.open / 2)} more${cut}</summary>${show(rest)}</details>`;
}

function page(answer: string, body: Html, { title, warnings }: Source, method: string): string {
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:">
<link rel="icon" href="data:,">
<title>${title}: ${answer}</title>
<style>${STYLE}</style>
</head>
<body>
<main>
<p class="source">${title}${warnings.length > 0 && html` · <a href="#warnings">${plural(warnings.length, "note")} on the input</a>`}</p>
${body}
${warnings.length > 0 && html`<h2 id="warnings">Notes on the input</h2><ul>${warnings.map((warning) => html`<li>${warning}</li>`)}</ul>`}
</main>
<footer>${method} Made with freight-pool.</footer>
<div id="tip" role="tooltip" hidden></div>
<script>${SCRIPT}</script>
</body>
</html>
`.text;
}
