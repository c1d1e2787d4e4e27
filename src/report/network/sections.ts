/** The sections under a network's answer, for the report and for the planner's page. */
import type { NoNetworkPlan } from "../../network/types.js";
import type { ValidNetwork } from "../../network/valid.js";
import { ONCE, WEEK } from "../../schedule/calendar.js";
import { numeral } from "../../schedule/words.js";
import { type Extent, timeTicks } from "../axis.js";
import { SMALL_STEPS, stepChart } from "../charts.js";
import { type Html, html, table } from "../html.js";
import { folded } from "../sections.js";
import { eachPeriod } from "../summary.js";
import { extentOfPlan, type Stock } from "./stock.js";
import type { NetworkSummary } from "./summary.js";
import { asText, emptyRows, type TextTable, unbalancedTable } from "./tables.js";

/** Past `open`, most of a list is folded away, and past `most` it is cut. */
const CHARTS = { open: 24, most: 300 };
const MOST_ROWS = 2000;

function foldedTable({ rows: [header, ...rows], numbers }: TextTable, most = MOST_ROWS): Html {
  return folded(rows, most, (some) => table([header, ...some], numbers));
}

export function stationSection(summary: NetworkSummary): Html {
  if (summary.stocks.length === 0) return html``;
  return html`<h2>Stations</h2><p class="note">${summary.stockNote}</p>${foldedTable(summary.stationTable())}`;
}

export function stockSection(summary: NetworkSummary, stocks = summary.stocks, most = CHARTS.most): Html {
  const { network, plan, local, hasTypes } = summary;
  if (plan.containers === 0) return html``;
  const extent = extentOfPlan(network, plan);
  const isCrowded = stocks.some(({ profile }) => profile.times.length > SMALL_STEPS);
  const grid = (some: readonly Stock[]): Html =>
    html`<div class="stocks">${some.map((stock) => stockChart(summary, stock, extent))}</div>`;
  return html`<h2>Stock at each station</h2>
<p class="note">The containers that stand free${hasTypes && ", all types together"}. Each chart has its own scale${local.differs && ", and its station's local time"}.${isCrowded && " Where changes crowd together, it shows the highest."}</p>
${folded(stocks, most, grid, CHARTS.open)}`;
}

function stockChart(
  { network, local }: NetworkSummary,
  { station, profile, most, least }: Stock,
  extent: Extent,
): Html {
  const { id } = network.stations[station];
  const range = most === least ? `always ${numeral(most)}` : `${numeral(least)} to ${numeral(most)}`;
  const ticks = timeTicks(extent, local.timelineAt(station), network.period === WEEK ? 7 : 4);
  // Only a weekday's name is short enough for more than four to fit.
  const every =
    network.period === WEEK ? 1 : Math.ceil(ticks.length / (ticks.some(({ label }) => label.length > 6) ? 3 : 4));
  const chart = stepChart({
    description: `The stock at ${id} over time: ${range}`,
    extent,
    ticks: ticks.filter((_, at) => at % every === 0),
    layers: [{ className: "under", profile }],
    isSmall: true,
  });
  return html`<figure><figcaption><b>${id}</b> <span class="note">${range}</span></figcaption>${chart}</figure>`;
}

export function emptiesSection(summary: NetworkSummary, trips = summary.empties, most = MOST_ROWS): Html {
  const { local, hasTypes } = summary;
  if (trips.length === 0) return html``;
  const when = (time: number): string => local.format(time);
  const rows = asText(emptyRows(summary, when, trips).slice(1)).map(
    ([from, depart, by, flight, to, arrive, type, count]) => [
      ...[from, depart, by === "flight" ? flight : "(transfer)", to, arrive],
      ...(hasTypes ? [type] : []),
      count,
    ],
  );
  const header = ["From", "Departs", "Flight", "To", "Arrives", ...(hasTypes ? ["Type"] : []), "Empties"];
  return html`<h2>Empties to move</h2>
<p class="note">In order of departure${local.differs && ", at local times"}.${trips.length > most && " The plan's workbook has the whole list."}</p>
${foldedTable({ rows: [header, ...rows], numbers: header.length - 1 }, most)}`;
}

export function unbalancedSection(network: ValidNetwork, noPlan: NoNetworkPlan): Html {
  const unbalanced = unbalancedTable(network, noPlan);
  if (!unbalanced || network.period === ONCE) return html``;
  return html`<h2>Stations out of balance</h2>
<p class="note">Containers${eachPeriod(network)}, once all the empties that can come back have done so.</p>
${foldedTable(unbalanced, Infinity)}`;
}
