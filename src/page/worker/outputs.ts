/** The files that an answer can be saved as. */
import type { NoPlan, Plan } from "../../plan/types.js";
import { Html } from "../../report/html.js";
import { loadAsWritten } from "../../report/load.js";
import { noPlanPage, planPage } from "../../report/page.js";
import { loadCsv, planCsv } from "../../report/plan-csv.js";
import { planWorkbook } from "../../report/plan-workbook.js";
import { SimulationSummary } from "../../report/simulation.js";
import type { Summary } from "../../report/summary.js";
import { list } from "../../schedule/words.js";
import type { Simulation } from "../../simulate/types.js";
import type { Solved } from "./answer.js";

export type Output = "report" | "workbook" | "csv" | "load" | "schedule" | "plan";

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
      return new Blob([JSON.stringify(schedule, undefined, 2), "\n"]);
    case "plan":
      return new Blob([JSON.stringify(result), "\n"]);
  }
}
