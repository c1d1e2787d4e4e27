/**
 * javascript-lp-solver: a dense tableau with no start-up cost. Four of its habits are turned off or worked round, because
 * each would make its "optimal" and "infeasible" unsafe. Its cycle check calls a model infeasible when one pivot merely
 * recurs; its presolve fixes variables without telling the tableau; its second phase takes a basis at which it has stalled
 * for optimal; and its time-out looks like success and runs on the wall clock. So it has none, and is stopped from inside a
 * pivot. That relies on its internals, which is why its version is pinned.
 */
import library from "javascript-lp-solver";
import type { Budget } from "../../budget.js";
import type { Model } from "../model.js";
import { type Outcome, type Session, type Solver, STOPPED } from "./solver.js";

/** Its tolerance is an absolute 1e-8, and it does not scale a model. */
const TRUSTED = { entry: 20_000, cost: 1e9 };

/** The work of a pivot for each cell of the tableau, and of setting up for each entry of the model. */
const STEPS = { cell: 1, entry: 1000 };

class Unfinished extends Error {}

export const javascriptLpSolver: Solver = {
  open(model): Session {
    const lower = model.upper.map(() => 0);
    const upper = [...model.upper];
    return {
      proves: model.isWithin(TRUSTED),
      relax: (budget) => run(model, lower, upper, model.wholeColumns([]), budget),
      branch: (budget, options) => run(model, lower, upper, model.wholeColumns(options?.only), budget),
      setBounds(column, low, high) {
        lower[column] = low;
        upper[column] = high;
      },
      close() {},
    };
  },
};

function run(model: Model, lower: number[], upper: number[], whole: boolean[], budget: Budget): Outcome {
  if (budget.isSpent) return STOPPED;
  budget.spend(STEPS.entry * model.size.nonzeros);
  const native = new library.Model().minimize();
  native.checkForCycles = false;
  native.usePresolve = false;
  const sides = (low: number, high: number) => [
    ...(low > -Infinity ? [native.greaterThan(low)] : []),
    ...(high < Infinity ? [native.smallerThan(high)] : []),
  ];
  const rows = model.rowLower.map((low, row) => sides(low, model.rowUpper[row]));
  const variables = model.cost.map((cost, column) => {
    const variable = native.addVariable(cost, `x${column}`, whole[column]);
    model.forEachEntry(column, (row, value) => {
      for (const side of rows[row]) side.addTerm(value, variable);
    });
    // Each bound costs a row of the tableau, so those that the model's own rows imply are left out.
    const needed = upper[column] < model.upper[column] || !model.impliedUpper[column];
    for (const side of sides(lower[column] || -Infinity, needed ? upper[column] : Infinity)) side.addTerm(1, variable);
    return variable;
  });

  const { tableau } = native;
  const current = (): number[] => variables.map(({ value }) => value);
  let best: number[] | undefined;
  const pivot = tableau.pivot.bind(tableau);
  tableau.pivot = (row, column) => {
    if (budget.isSpent) throw new Unfinished();
    budget.spend(STEPS.cell * tableau.width * tableau.height);
    pivot(row, column);
  };
  const phase2 = tableau.phase2.bind(tableau);
  tableau.phase2 = () => {
    const pivots = phase2();
    // The first row has the reduced costs, negated. At an optimum no column would lower the cost.
    if (tableau.matrix.subarray(1, tableau.width).some((gain) => gain > tableau.precision)) throw new Unfinished();
    return pivots;
  };
  // Branching asks this only of a node that beats its best so far.
  const isIntegral = tableau.isIntegral.bind(tableau);
  tableau.isIntegral = () => {
    if (!isIntegral()) return false;
    tableau.updateVariableValues();
    best = current();
    return true;
  };
  try {
    native.solve();
  } catch (error) {
    if (error instanceof Unfinished) return { status: "stopped", values: best, bound: -Infinity };
    throw error;
  }

  const values = current();
  const fractional = values.some((value, column) => whole[column] && Math.abs(value - Math.round(value)) > 1e-6);
  if (!tableau.feasible) return best ? { status: "stopped", values: best, bound: -Infinity } : { status: "infeasible" };
  if (fractional || !tableau.bounded || !model.isSatisfiedBy(values)) return STOPPED;
  return { status: "optimal", values, bound: model.costOf(values) };
}
