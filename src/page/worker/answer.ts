/** An answer as the page shows it: the report's own sentences and sections. */
import type { FullResult } from "../../io/read.js";
import type { NoPlan, Plan } from "../../plan/types.js";
import { describeTurn } from "../../report/duties.js";
import { gantt } from "../../report/gantt.js";
import { daysOf, type GanttView, layOut } from "../../report/gantt-layout.js";
import { loadWithNoPlan } from "../../report/load.js";
import {
  costSection,
  delaySection,
  detailSections,
  ganttIntroduction,
  simulationSection,
} from "../../report/sections.js";
import { SimulationSummary } from "../../report/simulation.js";
import { describeNoPlan, describeVisits, type Summary, type Totals, unitsIn } from "../../report/summary.js";
import { numeral } from "../../schedule/words.js";
import type { Simulation } from "../../simulate/types.js";
import { chartOf, type LoadChart } from "./load-chart.js";

/** Longer lists would slow the slider. The report has the details in full. */
const MOST_LISTED = { details: 100, found: 12 };

export interface Solved<Loaded = FullResult, Result = Plan | NoPlan, Summed = Summary> {
  readonly names: readonly string[];
  readonly loaded: Loaded;
  readonly result: Result;
  /** Only of a plan. */
  readonly summary?: Summed;
}

export interface Answer {
  readonly status: (Plan | NoPlan)["status"];
  /** `44 containers`. */
  readonly headline: string;
  readonly proof?: string;
  readonly scope: string;
  /** What the plan moves or leaves behind, in sentences and in a few words. */
  readonly conditions: readonly string[];
  readonly proviso?: string;
  readonly remarks: readonly string[];
  readonly totals?: Totals;
  readonly load?: LoadChart;
  /** Markup from the report, in which users' text is escaped. */
  readonly sections?: {
    readonly costs: string;
    readonly delay: string;
    readonly ganttIntroduction: string;
    readonly details: string;
  };
  /** The days that the Gantt chart can zoom to. */
  readonly days: readonly string[];
  /** Only of an answer for all stations, which has none of a hub's charts. */
  readonly network?: {
    /** Markup of the costs and the stations, or of those that are out of balance. */
    readonly overview: string;
    readonly dropped: string;
    /** Those with a stock to show, in the order of the alphabet. */
    readonly stations: readonly string[];
    readonly isUnbalanced: boolean;
  };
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
  /** Why a pool below the answer's is no saving. */
  readonly caveat?: string;
  readonly markup: string;
}

export function answerOf({ loaded: { valid, doubts }, result, summary }: Solved): Answer {
  const { status } = result;
  const inDoubt = doubts.length > 0;
  if (!summary) {
    const { answer, proof, remarks } = describeNoPlan(result as NoPlan, inDoubt);
    return {
      status,
      headline: answer,
      proof,
      scope: `for ${describeVisits(valid)}`,
      conditions: [],
      remarks,
      load: chartOf(loadWithNoPlan(valid), true),
      days: [],
    };
  }
  const [moved, dropped] = [summary.costs.shifts.size, unitsIn(summary.plan.dropped)];
  const provisos = [moved > 0 && `${numeral(moved)} moved`, dropped > 0 && `${numeral(dropped)} left behind`];
  return {
    status,
    headline: summary.answer,
    proof: summary.proof(inDoubt),
    scope: summary.scope,
    conditions: summary.conditions(),
    proviso: provisos.filter(Boolean).join(", "),
    remarks: summary.explanations(),
    totals: summary.totals,
    load: chartOf(summary.load, false),
    sections: {
      costs: costSection(summary).text,
      delay: delaySection(summary).text,
      ganttIntroduction: ganttIntroduction(summary).text,
      details: detailSections(summary, MOST_LISTED.details).text,
    },
    days: daysOf(summary),
  };
}

export function sparesOf({ loaded: { valid, doubts }, result }: Solved, simulation: Simulation): Spares {
  const summary = new SimulationSummary(valid, simulation);
  const { containers } = result as Plan;
  const markup = simulationSection(summary, doubts.length > 0, containers).text;
  return { headline: summary.answer, caveat: summary.whyBelow(containers), markup };
}

export function drawingOf(summary: Summary, view: GanttView): Drawing {
  const layout = layOut(summary, view);
  const { pages = [], found = [], isFound } = layout ?? {};
  const first = found
    .slice(0, MOST_LISTED.found)
    .map(({ container, turn }) => `Container ${container}, ${describeTurn(turn, summary.schedule)}`);
  return { markup: gantt(summary, layout).text, pages, found: isFound && { count: found.length, first } };
}
