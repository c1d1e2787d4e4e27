/** The files that an answer can be saved as. */
import type { NoPlan, Plan } from "../../plan/types.js";
import { noPlanPage, planPage } from "../../report/page.js";
import { planCsv } from "../../report/plan-csv.js";
import { planWorkbook } from "../../report/plan-workbook.js";
import { SimulationSummary } from "../../report/simulation.js";
import type { Summary } from "../../report/summary.js";
import { list } from "../../schedule/words.js";
import type { Simulation } from "../../simulate/types.js";
import type { Solved } from "./answer.js";

export type Output = "report" | "workbook" | "csv" | "schedule" | "plan";

/** The workbook, the CSV and the plan's JSON are asked for only where there is a plan. */
export async function outputOf(
  output: Output,
  { names, loaded, result, summary }: Solved,
  simulation?: Simulation,
): Promise<Blob> {
  const { schedule, valid, warnings, doubts } = loaded;
  const source = { title: list(names), warnings, doubts };
  const simulated = simulation && new SimulationSummary(valid, simulation);
  switch (output) {
    case "report":
      return new Blob([
        summary ? planPage(summary, source, { simulated }) : noPlanPage(valid, result as NoPlan, source),
      ]);
    case "workbook":
      return planWorkbook(summary as Summary, source);
    case "csv":
      return new Blob([planCsv(valid, result as Plan)]);
    case "schedule":
      return new Blob([JSON.stringify(schedule, undefined, 2), "\n"]);
    case "plan":
      return new Blob([JSON.stringify(result), "\n"]);
  }
}
