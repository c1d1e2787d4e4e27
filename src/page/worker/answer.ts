/** An answer as the page shows it: the report's own sentences and sections. */
import type { FullResult } from "../../io/read.js";
import type { NoPlan, Plan } from "../../plan/types.js";
import { describeTurn } from "../../report/duties.js";
import { gantt } from "../../report/gantt.js";
import { daysOf, type GanttView, layOut } from "../../report/gantt-layout.js";
import {
  costSection,
  delaySection,
  detailSections,
  ganttIntroduction,
  loadSection,
  simulationSection,
} from "../../report/sections.js";
import { SimulationSummary } from "../../report/simulation.js";
import { describeNoPlan, describeVisits, type Summary } from "../../report/summary.js";
import type { Simulation } from "../../simulate/types.js";

/** Longer lists would slow the slider. The report has the details in full. */
const MOST_LISTED = { details: 100, found: 12 };

export interface Solved {
  readonly names: readonly string[];
  readonly loaded: FullResult;
  readonly result: Plan | NoPlan;
  /** Only of a plan. */
  readonly summary?: Summary;
}

export interface Answer {
  readonly status: (Plan | NoPlan)["status"];
  /** `44 containers`. */
  readonly headline: string;
  readonly proof?: string;
  readonly scope: string;
  readonly remarks: readonly string[];
  readonly totals?: Pick<Plan, "containers" | "cost"> & { readonly countsOnly: boolean };
  /** Markup from the report, in which users' text is escaped. */
  readonly sections?: { readonly charts: string; readonly ganttIntroduction: string; readonly details: string };
  /** The days that the Gantt chart can zoom to. */
  readonly days: readonly string[];
}

export interface Drawing {
  readonly markup: string;
  readonly pages: readonly string[];
  /** How many stops the flight that was looked for has in view, and the first of them in words. */
  readonly found?: { readonly count: number; readonly first: readonly string[] };
}

export interface Spares {
  /** `48 containers get through 95% of weeks`. */
  readonly headline: string;
  readonly markup: string;
}

export function answerOf({ loaded: { valid, doubts }, result, summary }: Solved): Answer {
  const { status } = result;
  const inDoubt = doubts.length > 0;
  if (!summary) {
    const { answer, proof, remarks } = describeNoPlan(result as NoPlan, inDoubt);
    return { status, headline: answer, proof, scope: `for ${describeVisits(valid)}`, remarks, days: [] };
  }
  const { containers, cost } = summary.plan;
  return {
    status,
    headline: summary.answer,
    proof: summary.proof(inDoubt),
    scope: summary.scope,
    remarks: summary.findings(),
    totals: { containers, cost, countsOnly: summary.countsOnly },
    sections: {
      charts: costSection(summary).text + loadSection(summary.load).text + delaySection(summary).text,
      ganttIntroduction: ganttIntroduction(summary).text,
      details: detailSections(summary, MOST_LISTED.details).text,
    },
    days: daysOf(summary),
  };
}

export function sparesOf({ loaded: { valid, doubts }, result }: Solved, simulation: Simulation): Spares {
  const summary = new SimulationSummary(valid, simulation);
  return {
    headline: summary.answer,
    markup: simulationSection(summary, doubts.length > 0, (result as Plan).containers).text,
  };
}

export function drawingOf(summary: Summary, view: GanttView): Drawing {
  const layout = layOut(summary, view);
  const { pages = [], found = [], isFound } = layout ?? {};
  const first = found
    .slice(0, MOST_LISTED.found)
    .map(({ container, turn }) => `Container ${container}, ${describeTurn(turn, summary.schedule)}`);
  return { markup: gantt(summary, layout).text, pages, found: isFound && { count: found.length, first } };
}
