import type { NoPlan, Plan } from "../plan/types.js";
import type { ValidSchedule } from "../schedule/validate.js";
import { plural } from "../schedule/words.js";
import { gantt } from "./gantt.js";
import { type Html, html } from "./html.js";
import { loadWithNoPlan } from "./load.js";
import type { Reply } from "./replies/reply.js";
import {
  bullets,
  costSection,
  delaySection,
  detailSections,
  ganttIntroduction,
  loadSection,
  replyDetails,
  simulationSection,
  trust,
} from "./sections.js";
import type { SimulationSummary } from "./simulation.js";
import { simulationDetails } from "./simulation-charts.js";
import { SCRIPT, STYLE } from "./style.js";
import { describeNoPlan, describeVisits, type Summary, scopeOf } from "./summary.js";

export interface Source {
  readonly title: string;
  readonly warnings: readonly string[];
  readonly doubts: readonly { readonly message: string }[];
}

/** What a page may have besides its plan. */
export interface Extras {
  readonly simulated?: SimulationSummary;
  /** The section on a further question. */
  readonly reply?: Html;
}

export function planPage(summary: Summary, source: Source, { simulated, reply }: Extras = {}): string {
  const { plan, schedule } = summary;
  const how = plan.method === "sweep" ? "the sweep" : `integer programming${plan.solver ? ` (${plan.solver})` : ""}`;
  const body = html`${opening(summary, source)}
${loadSection(summary.load)}
${reply}
${delaySection(summary)}
${plan.containers > 0 && [ganttIntroduction(summary), gantt(summary)]}
${simulated && simulationSection(simulated, source.doubts.length > 0, plan.containers)}
${detailSections(summary)}`;
  return page(
    summary.answer,
    body,
    source,
    `Found by ${how}, and verified against all ${plural(schedule.arrivals.length, "visit")}.`,
  );
}

type Opened = Pick<
  Summary,
  "answer" | "scope" | "proof" | "conditions" | "explanations" | "countsOnly" | "costTable"
> & {
  readonly plan: Pick<Plan, "status">;
};

/** The answer, how sure it is, what it rests on and what it costs. */
export const opening = (summary: Opened, source: Source): Html => html`<h1>${summary.answer}</h1>
<p class="scope">${summary.scope}</p>
<p class="proof ${summary.plan.status}">${summary.proof(source.doubts.length > 0)}</p>
${summary.conditions().map((condition) => html`<p class="condition">${condition}</p>`)}${checks(source)}
${bullets(summary.explanations())}
${costSection(summary)}`;

export function noPlanPage(schedule: ValidSchedule, noPlan: NoPlan, source: Source, { reply }: Extras = {}): string {
  const { answer } = describeNoPlan(noPlan, source.doubts.length > 0);
  return page(
    answer,
    html`<h1>${answer}</h1><p class="scope">for ${describeVisits(schedule)}</p>${checks(source)}<p>${noPlan.reason}</p>
${loadSection(loadWithNoPlan(schedule))}${reply}`,
    source,
    "",
  );
}

export function replyPage(reply: Reply, schedule: ValidSchedule, source: Source): string {
  const body = html`<h1>${reply.title}</h1>
<p class="scope"><strong>${reply.answer}</strong></p>
${checks(source)}
${replyDetails(reply)}`;
  return page(reply.title, body, source, `Worked out ${scopeOf(schedule)}.`);
}

/** `method` says what was varied. */
export function simulationPage(summary: SimulationSummary, source: Source, method: string): string {
  const body = html`<h1>${summary.answer}</h1>
<p class="scope">${summary.scope}: ${summary.makeUp}</p>
${trust(summary, source.doubts.length > 0)}
${checks(source)}
${simulationDetails(summary)}`;
  return page(summary.answer, body, source, method);
}

export const checks = ({ doubts }: Source): Html[] =>
  doubts.map(({ message }) => html`<p class="doubt"><strong>Check:</strong> ${message}</p>`);

export function page(answer: string, body: Html, { title, warnings }: Source, method: string): string {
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
