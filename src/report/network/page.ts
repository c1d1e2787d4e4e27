import type { NoNetworkPlan } from "../../network/types.js";
import type { ValidNetwork } from "../../network/valid.js";
import { plural } from "../../schedule/words.js";
import { html } from "../html.js";
import { checks, opening, page, type Source } from "../page.js";
import { changeSections } from "../sections.js";
import { describeNoPlan } from "../summary.js";
import { emptiesSection, stationSection, stockSection, unbalancedSection } from "./sections.js";
import { describeFlights, type NetworkSummary } from "./summary.js";

const METHODS = { sweep: "a sweep of each station", flow: "network simplex", ilp: "integer programming" };

export function networkPage(summary: NetworkSummary, source: Source): string {
  const { plan, network } = summary;
  const body = html`${opening(summary, source)}
${stationSection(summary)}
${stockSection(summary)}
${emptiesSection(summary)}
${changeSections(summary.changes())}`;
  const how = METHODS[plan.method] + (plan.solver ? ` (${plan.solver})` : "");
  const method = `Found by ${how}, and verified against all ${plural(network.departures.length, "flight")}.`;
  return page(summary.answer, body, source, method);
}

export function noNetworkPlanPage(network: ValidNetwork, noPlan: NoNetworkPlan, source: Source): string {
  const { answer, proof, remarks } = describeNoPlan(noPlan, source.doubts.length > 0);
  const body = html`<h1>${answer}</h1><p class="scope">for ${describeFlights(network)}</p>
${proof && html`<p class="proof">${proof}</p>`}${checks(source)}
${remarks.map((remark) => html`<p>${remark}</p>`)}
${unbalancedSection(network, noPlan)}`;
  return page(answer, body, source, "");
}
