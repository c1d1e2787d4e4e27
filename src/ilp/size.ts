/** How large a problem's model would be, and so which formulation suits it. */
import type { Formulation } from "../plan/types.js";
import { cliquesOf } from "../ways/cliques.js";
import { needCount, type Problem } from "../ways/problem.js";
import type { ModelSize } from "./model.js";

/** Past either of these, clique rows cost more than the flow formulation's weaker structure does. */
const DENSEST = { pairs: 4_000_000, pairsPerWay: 400 };

export function suitedFormulation(problem: Problem): Formulation {
  const { pairs } = cliquesOf(problem);
  return pairs > DENSEST.pairs || pairs > DENSEST.pairsPerWay * problem.ways.length ? "flow" : "clique";
}

/** The least size that the model can have, known without building it. */
export function leastSize(problem: Problem, formulation: Formulation): ModelSize {
  const { times, pairs } = cliquesOf(problem);
  const columns = problem.ways.length;
  return {
    rows: needCount(problem) + times.length,
    columns,
    nonzeros: columns + (formulation === "clique" ? pairs : 0),
  };
}

/**
 * At the root of its search HiGHS has steps that look at no clock and call nothing back, measured at up to 0.4 ms for each
 * column. This is how long they could run, beyond the 0.6 s that is tolerated.
 */
export const blindSecondsOf = ({ columns }: ModelSize): number => 0.0004 * columns - 0.6;

/** The work of presolving a model for branching. HiGHS compares the entries of each column with one another. */
export const presolveWorkOf = ({ columns, nonzeros }: ModelSize): number => (3e-7 * nonzeros ** 2) / (columns || 1);
