/** A row for each container, with its holds over one period. */
import { ONCE } from "../schedule/calendar.js";
import { formatTime } from "../schedule/time.js";
import { numeral, plural } from "../schedule/words.js";
import { extentOf, timeTicks } from "./axis.js";
import { timeAxis } from "./charts.js";
import { type Duty, dutiesOf, type Turn } from "./duties.js";
import { type Html, html, percent } from "./html.js";
import { describeShift, type Summary } from "./summary.js";

/** Past these, a browser struggles and nobody reads the rows. */
const MOST = { bars: 30_000, rows: 3000 };
/** A bar is labelled if it has about this share of the width for each character. */
const WIDTH_OF_A_CHARACTER = 0.008;

/** The part of a turn that shows in one row, `lag` minutes after the period in which it arrived began. */
interface Bar {
  readonly turn: Turn;
  readonly lag: number;
}

export function gantt(summary: Summary): Html {
  const { schedule, plan, peak } = summary;
  const { period } = schedule;
  if (plan.containers > 100 * MOST.rows)
    return html`<p class="note">${plural(plan.containers, "container")} are too many to draw.</p>`;
  const extent = extentOf(summary.profile);
  const span = extent.to - extent.from;
  const ticks = timeTicks(extent, schedule, 8);
  const duties = dutiesOf(schedule, plan);

  // A hold that runs past the period's end shows again at the start of the row whose duties its container takes over.
  const bars = duties.map((): Bar[] => []);
  for (const duty of duties) {
    for (const turn of duty.turns) {
      bars[duty.container - 1].push({ turn, lag: 0 });
      for (let lag = period, row = duty.next; lag < turn.free; lag += period, row = duties[row - 1].next)
        bars[row - 1].push({ turn, lag });
    }
  }
  let drawn = 0;
  const shown = duties.slice(0, MOST.rows).filter((_, row) => {
    drawn += bars[row].length;
    return drawn <= MOST.bars;
  });
  const dense = shown.length > 60;

  const bar = ({ turn: { stop, arrive, depart, free }, lag }: Bar): Html => {
    const from = Math.max(extent.from, arrive - lag);
    const length = Math.min(extent.to, free - lag) - from;
    const atHub = Math.max(0, Math.min(length, depart - lag - from));
    const [arrives, departs, frees] = [arrive, depart, free].map((time) => formatTime(time, schedule));
    const moved = stop.shift ? `, moved ${describeShift(stop.shift)}` : "";
    const details = `${stop.visit}: arrives ${arrives}, departs ${departs}, free again ${frees}${moved}${stop.express ? ", express" : ""}${stop.way === undefined ? "" : `, way ${stop.way}`}`;
    const classes = [
      stop.express && "express",
      stop.shift && "moved",
      lag > 0 && "from-last",
      free - lag > extent.to && "into-next",
    ];
    const label = !dense && atHub / span > WIDTH_OF_A_CHARACTER * (stop.visit.length + 1) && stop.visit;
    return html`<i class="${classes.filter(Boolean).join(" ")}" style="left:${percent(from - extent.from, span)};width:${percent(length, span)};--stay:${percent(atHub, length)}" title="${details}">${label}</i>`;
  };
  const row = ({ container, type, next }: Duty): Html =>
    html`<div class="row"><span title="${type}">${container}</span><div>${bars[container - 1].map(bar)}</div><span>${period !== ONCE && `→ ${next}`}</span></div>\n`;
  const block = (
    rows: readonly Duty[],
  ): Html => html`<div class="block">${timeAxis(ticks, extent)}<div class="rows"><div class="lines">
${ticks.map(({ at }) => html`<u style="left:${percent(at - extent.from, span)}"></u>`)}<u class="peak" style="left:${percent(peak.at - extent.from, span)}"></u>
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
