/** The files that an answer can be saved as. */
import type { NoPlan, Plan } from "../../plan/types.js";
import { Html } from "../../report/html.js";
import { loadAsWritten } from "../../report/load.js";
import { networkPage, noNetworkPlanPage } from "../../report/network/page.js";
import { emptiesCsv, networkPlanCsv, networkWorkbook } from "../../report/network/plan-files.js";
import type { NetworkSummary } from "../../report/network/summary.js";
import { noPlanPage, planPage } from "../../report/page.js";
import { loadCsv, planCsv } from "../../report/plan-csv.js";
import { planWorkbook } from "../../report/plan-workbook.js";
import { SimulationSummary } from "../../report/simulation.js";
import type { Summary } from "../../report/summary.js";
import { list } from "../../schedule/words.js";
import type { Simulation } from "../../simulate/types.js";
import type { Solved } from "./answer.js";
import type { SolvedNetwork } from "./network-answer.js";

export type Output = "report" | "workbook" | "csv" | "load" | "schedule" | "plan";

export type NetworkOutput = Exclude<Output, "load"> | "empties";

export interface Saving {
  readonly output: Output;
  /** For the report: the spares, and the markup of the open question's section. */
  readonly simulation?: Simulation;
  readonly section?: string;
}

/** The workbook, the CSV and the plan's JSON are asked for only where there is a plan. */
export async function outputOf(
  { output, simulation, section }: Saving,
  { names, loaded, result, summary }: Solved,
): Promise<Blob> {
  const { schedule, valid, warnings, doubts } = loaded;
  const source = { title: list(names), warnings, doubts };
  const extras = { simulated: simulation && new SimulationSummary(valid, simulation), reply: new Html(section ?? "") };
  switch (output) {
    case "report":
      return new Blob([
        summary ? planPage(summary, source, extras) : noPlanPage(valid, result as NoPlan, source, extras),
      ]);
    case "workbook":
      return planWorkbook(summary as Summary, source);
    case "csv":
      return new Blob([planCsv(valid, result as Plan)]);
    case "load":
      return new Blob([loadCsv(summary?.load ?? loadAsWritten(valid))]);
    case "schedule":
      return jsonOf(schedule, 2);
    case "plan":
      return jsonOf(result);
  }
}

/** As `outputOf`. The empties too are asked for only where there is a plan. */
export async function networkOutputOf(
  output: NetworkOutput,
  { names, loaded, result, summary }: SolvedNetwork,
): Promise<Blob> {
  const { network, valid, warnings, doubts } = loaded;
  const source = { title: list(names), warnings, doubts };
  switch (output) {
    case "report":
      return new Blob([summary ? networkPage(summary, source) : noNetworkPlanPage(valid, result as NoPlan, source)]);
    case "workbook":
      return networkWorkbook(summary as NetworkSummary, source);
    case "csv":
      return new Blob([networkPlanCsv(summary as NetworkSummary)]);
    case "empties":
      return new Blob([emptiesCsv(summary as NetworkSummary)]);
    case "schedule":
      return jsonOf(network, 2);
    case "plan":
      return jsonOf(result);
  }
}

const jsonOf = (value: object, indent?: number): Blob => new Blob([JSON.stringify(value, undefined, indent), "\n"]);
