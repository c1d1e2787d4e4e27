/** A row for each container, with its holds over one period or one day of it. */
import { ONCE } from "../schedule/calendar.js";
import { numeral, plural } from "../schedule/words.js";
import { timeTicks } from "./axis.js";
import { timeAxis } from "./charts.js";
import { type Duty, describeTurn } from "./duties.js";
import { type Bar, layOut } from "./gantt-layout.js";
import { type Html, html, percent } from "./html.js";
import type { Summary } from "./summary.js";

/** Past these, a browser struggles and nobody reads the rows. */
const MOST = { bars: 30_000, rows: 3000 };
/** In pixels. A bar is labelled if it has about this much for each character. */
const WIDTH_OF_A_CHARACTER = 6.5;

export function gantt(summary: Summary, layout = layOut(summary)): Html {
  const { schedule, plan, peak } = summary;
  const { period } = schedule;
  if (!layout) return html`<p class="note">${plural(plan.containers, "container")} are too many to draw.</p>`;
  const { extent, duties, bars, isFound, width } = layout;
  const span = extent.to - extent.from;
  const ticks = timeTicks(extent, schedule, 8);
  let drawn = 0;
  const shown = duties.slice(0, MOST.rows).filter(({ container }) => {
    drawn += bars[container - 1].length;
    return drawn <= MOST.bars;
  });
  const dense = shown.length > 60;

  const bar = ({ turn, lag }: Bar): Html => {
    const { stop, arrive, depart, free } = turn;
    const from = Math.max(extent.from, arrive - lag);
    const length = Math.min(extent.to, free - lag) - from;
    const atHub = Math.max(0, Math.min(length, depart - lag - from));
    const classes = [
      stop.express && "express",
      stop.shift && "moved",
      arrive - lag < extent.from && "from-last",
      free - lag > extent.to && "into-next",
      isFound && (isFound(turn) ? "found" : "other"),
    ];
    const label = !dense && (width * atHub) / span > WIDTH_OF_A_CHARACTER * (stop.visit.length + 1) && stop.visit;
    return html`<i class="${classes.filter(Boolean).join(" ")}" style="left:${percent(from - extent.from, span)};width:${percent(length, span)};--stay:${percent(atHub, length)}" title="${describeTurn(turn, schedule)}">${label}</i>`;
  };
  const peakLine =
    extent.from <= peak.at &&
    peak.at < extent.to &&
    html`<u class="peak" style="left:${percent(peak.at - extent.from, span)}"></u>`;
  const row = ({ container, type, next }: Duty): Html =>
    html`<div class="row"><span title="${type}">${container}</span><div>${bars[container - 1].map(bar)}</div><span>${period !== ONCE && `→ ${next}`}</span></div>\n`;
  const block = (
    rows: readonly Duty[],
  ): Html => html`<div class="block">${timeAxis(ticks, extent)}<div class="rows"><div class="lines">
${ticks.map(({ at }) => html`<u style="left:${percent(at - extent.from, span)}"></u>`)}${peakLine}
</div>${rows.map(row)}</div></div>`;

  // Blocks repeat the axis, and fit a printed page. With very many types, headings would outweigh the rows.
  const headed = plan.pool.length > 1 && plan.pool.length <= 20;
  const groups = headed ? plan.pool.map(({ type }) => shown.filter((duty) => duty.type === type)) : [shown];
  const sections = groups
    .filter((rows) => rows.length > 0)
    .map((rows) => {
      const count = Math.ceil(rows.length / (dense ? 60 : 32));
      const size = Math.ceil(rows.length / count);
      const blocks = Array.from({ length: count }, (_, index) => block(rows.slice(index * size, (index + 1) * size)));
      return html`${headed && html`<h3>${rows[0].type}</h3>`}${blocks}`;
    });
  const rest =
    shown.length < duties.length &&
    html`<p class="note">Only the first ${numeral(shown.length)} of ${plural(duties.length, "container")} are drawn. The plan as a table has them all.</p>`;
  return html`${rest}<div class="gantt${dense ? " dense" : ""}">${sections}</div>`;
}
