/** An answer for all stations as the page shows it: the report's own sentences and sections. */
import type { FullNetworkResult } from "../../io/network/read.js";
import { describeImbalance, moreRoomIn } from "../../network/reasons.js";
import type { NetworkPlan, NoNetworkPlan } from "../../network/types.js";
import type { ValidNetwork } from "../../network/valid.js";
import { html } from "../../report/html.js";
import { emptiesSection, stationSection, stockSection, unbalancedSection } from "../../report/network/sections.js";
import { describeFlights, type NetworkSummary } from "../../report/network/summary.js";
import { changeSections, costSection } from "../../report/sections.js";
import { describeNoPlan, unitsIn } from "../../report/summary.js";
import { numeral } from "../../schedule/words.js";
import type { Answer, Solved } from "./answer.js";

/** More would slow the page. One station can be picked, and the downloads have everything. */
const MOST_LISTED = { charts: 60, rows: 500 };

export type SolvedNetwork = Solved<FullNetworkResult, NetworkPlan | NoNetworkPlan, NetworkSummary>;

/** The library's remedy is written as JSON, where the page has fields. */
export function inPageTerms(noPlan: NoNetworkPlan, network: ValidNetwork): NoNetworkPlan {
  if (!noPlan.unbalanced) return noPlan;
  const remedy = `A transfer between all stations would mend that. So might ${moreRoomIn(network)}.`;
  return { ...noPlan, reason: `${describeImbalance(network, noPlan.unbalanced)} ${remedy}` };
}

export function networkAnswerOf({ loaded: { valid, doubts }, result, summary }: SolvedNetwork): Answer {
  const inDoubt = doubts.length > 0;
  const common = { status: result.status, scope: `for ${describeFlights(valid)}`, days: [] };
  if (!summary) {
    const noPlan = result as NoNetworkPlan;
    const { answer, proof, remarks } = describeNoPlan(noPlan, inDoubt);
    const overview = unbalancedSection(valid, noPlan).text;
    const network = { overview, dropped: "", stations: [], isUnbalanced: noPlan.unbalanced !== undefined };
    return { ...common, headline: answer, proof, conditions: [], remarks, network };
  }
  const dropped = unitsIn(summary.drops);
  return {
    ...common,
    headline: summary.answer,
    proof: summary.proof(inDoubt),
    conditions: summary.conditions(),
    proviso: dropped > 0 ? `${numeral(dropped)} left behind` : undefined,
    remarks: summary.explanations(),
    totals: summary.totals,
    network: {
      overview: html`${costSection(summary)}${stationSection(summary)}`.text,
      dropped: html`${changeSections(summary.changes(), MOST_LISTED.rows)}`.text,
      stations: summary.plan.containers > 0 ? valid.stations.map(({ id }) => id).sort() : [],
      isUnbalanced: false,
    },
  };
}

/** Markup of the stock charts and the empties: all of them, or those of one station. */
export function stocksMarkup(summary: NetworkSummary, id?: string): string {
  const isShown = (station: number): boolean => id === undefined || summary.network.stations[station].id === id;
  const stocks = summary.stocks.filter(({ station }) => isShown(station));
  const empties = summary.empties.filter(({ from, to }) => isShown(from) || isShown(to));
  return html`${stockSection(summary, stocks, MOST_LISTED.charts)}${emptiesSection(summary, empties, MOST_LISTED.rows)}`
    .text;
}
