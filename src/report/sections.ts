/** The sections under a plan's answer, for the report and for the planner's page. */
import { releasedAsWritten } from "../questions/released.js";
import { ONCE } from "../schedule/calendar.js";
import { formatTime } from "../schedule/time.js";
import { numeral, plural } from "../schedule/words.js";
import { repeatsAt } from "../sweep/profile.js";
import { delayChart, holdKeys, legendKey, loadChart } from "./charts.js";
import { type Html, html, table } from "./html.js";
import type { Load } from "./load.js";
import type { Reply } from "./replies/reply.js";
import type { SimulationSummary } from "./simulation.js";
import { simulationDetails } from "./simulation-charts.js";
import type { Change, Summary } from "./summary.js";

/** A longer list is folded away, and one longer still is cut. */
const LIST = { open: 40, most: 2000 };

export const costSection = (summary: Pick<Summary, "countsOnly" | "costTable">): Html =>
  html`${!summary.countsOnly && html`<h2>Cost by type</h2>${table(summary.costTable(), 1, "totalled")}`}`;

export function loadSection(load: Load): Html {
  if (load.peak.containers === 0) return html``;
  return html`<h2>Containers in use</h2>${loadChart(load)}`;
}

export function delaySection({ schedule, plan, oneKind }: Summary): Html {
  if (plan.containers === 0) return html``;
  return html`<h2>What the delay costs</h2>
<p class="note">The smallest pool for each delay, with free rotation${oneKind ? "" : ", for the schedule as written: one kind of container, one for each unit, and nothing moved"}.</p>
${delayChart(oneKind ?? schedule, oneKind !== undefined)}`;
}

export const bullets = (lines: readonly string[]): Html =>
  html`<ul>${lines.map((line) => html`<li>${line}</li>`)}</ul>`;

/** All of a reply but its answer. */
export function replyDetails(reply: Reply): Html {
  const { remarks, load, chart } = reply;
  return html`${bullets(remarks)}${chart}${load && load.peak.containers > 0 && loadChart(load)}${replyLists(reply)}`;
}

/** A reply's table and lists. Past `open` rows, the rest are folded away. */
export function replyLists({ table: given, lists = [] }: Reply, { most, open } = { ...LIST, most: Infinity }): Html {
  const [header, ...rows] = given?.rows ?? [];
  return html`${given && folded(rows, most, (some) => table([header, ...some], given.numbers, "reply"), open)}
${lists.map(({ title, items }) => html`<h3>${title}</h3>${folded(items, most, inColumns, open)}`)}`;
}

export const replySection = (reply: Reply): Html =>
  html`<h2>${reply.title}</h2><p class="scope"><strong>${reply.answer}</strong></p>${replyDetails(reply)}`;

const inColumns = (items: readonly string[]): Html =>
  html`<ul class="columns">${items.map((item) => html`<li>${item}</li>`)}</ul>`;

export function ganttIntroduction({ schedule, costs }: Summary): Html {
  const keys = [
    holdKeys(),
    costs.types.some((type) => type.expressStops > 0) && legendKey("express", "Express turnaround"),
    costs.shifts.size > 0 && legendKey("moved", "Moved"),
  ];
  const repeats =
    schedule.period !== ONCE &&
    "A hold that runs off the right edge comes back on the left. The arrow names the row that the container works in the next period. ";
  return html`<h2>Which container goes where</h2>
<p class="note">${repeats}The dashed line is the peak. <span class="screen">Point at a bar for its details.</span></p>
<p class="legend">${keys}</p>`;
}

/** `pool` is the plan's, which the estimate is read against. */
export function simulationSection(summary: SimulationSummary, inDoubt: boolean, pool: number): Html {
  const caveat = summary.whyBelow(pool);
  return html`<h2>Will the pool hold?</h2><p class="scope">${summary.answer}: ${summary.makeUp}</p>${caveat && html`<p>${caveat}</p>`}${trust(summary, inDoubt)}${simulationDetails(summary)}`;
}

export const trust = (summary: SimulationSummary, inDoubt: boolean): Html =>
  html`<p class="proof">${summary.confidence(inDoubt)}</p>${summary.caution && html`<p class="doubt">${summary.caution}</p>`}`;

/** The visits at the peak, and those that the plan moves, hurries or drops. */
export function detailSections(summary: Summary, most = LIST.most): Html {
  return html`${summary.plan.containers > 0 && peakSection(summary, most)}
${changeSections(summary.changes(), most)}`;
}

export const changeSections = (changes: readonly Change[], most = LIST.most): Html[] =>
  changes.map(({ title, items }) => html`<h2>${title}</h2>${folded(items, most, inColumns)}`);

function peakSection(summary: Summary, most: number): Html {
  const { schedule, plan, peak, oneKind } = summary;
  const { start, length, visit } = summary.holds;
  const isProof = oneKind && plan.containers === peak.containers;
  const saved = isProof && summary.countsOnly && summary.rule === "free" ? releasedAsWritten(schedule) : undefined;
  const header = ["Visit", "Arrives", "Departs", "Free again", "Held", ...(saved ? ["Saved if cancelled"] : [])];
  const rowOf = ({ hold, held }: PeakHold): string[] => [
    schedule.ids.names[visit[hold]],
    ...[0, schedule.stay[visit[hold]], length[hold]].map((after) => formatTime(start[hold] + after, schedule)),
    numeral(held),
    ...(saved ? [numeral(saved[visit[hold]])] : []),
  ];
  return html`<h2>Visits at the peak</h2>
<p class="note">These hold ${plural(peak.containers, "container")} at ${formatTime(peak.at, schedule)}${isProof ? ", so no smaller pool will do" : ""}.${saved && " Each saving is for cancelling that flight alone, on all its days, so they do not add up."}</p>
${folded(peakHolds(summary), most, (some) => table([header, ...some.map(rowOf)], 4))}`;
}

/** One of a visit's like holds, and the containers that they all have at the peak. */
interface PeakHold {
  readonly hold: number;
  readonly held: number;
}

function peakHolds({ holds, peak }: Summary): PeakHold[] {
  const { period, start, length, visit } = holds;
  const rows = new Map<string, PeakHold>();
  for (let hold = 0; hold < start.length; hold++) {
    const held = repeatsAt(peak.at, start[hold], length[hold], period);
    if (held === 0) continue;
    const key = `${visit[hold]} ${start[hold]} ${length[hold]}`;
    rows.set(key, { hold, held: held + (rows.get(key)?.held ?? 0) });
  }
  const arrived = (hold: number): number => (start[hold] > peak.at ? start[hold] - period : start[hold]);
  return [...rows.values()].sort((a, b) => b.held - a.held || arrived(a.hold) - arrived(b.hold));
}

export function folded<T>(
  items: readonly T[],
  most: number,
  show: (some: readonly T[]) => Html,
  open = LIST.open,
): Html {
  if (items.length <= open) return show(items);
  const rest = items.slice(open / 2, most);
  const cut = items.length > most ? `, of which ${numeral(rest.length)} are listed` : "";
  return html`${show(items.slice(0, open / 2))}<details><summary>${numeral(items.length - open / 2)} more${cut}</summary>${show(rest)}</details>`;
}
