/**
 * javascript-lp-solver: a dense tableau with no start-up cost. Three of its habits are turned off or worked round,
 * because each would make its "optimal" and "infeasible" unsafe. Its cycle check calls a model infeasible when one
 * pivot merely recurs; its presolve fixes variables without telling the tableau; and its time-out looks like success
 * and runs on the wall clock. So it has none, and is stopped from inside a pivot. That relies on its internals, which
 * is why its version is pinned.
 */
import library from "javascript-lp-solver";
import type { Deadline } from "../../deadline.js";
import type { Model } from "../model.js";
import { type Outcome, type Session, type Solver, STOPPED } from "./solver.js";

/** Its tolerance is an absolute 1e-8, and it does not scale a model. */
const TRUSTED = { entry: 20_000, cost: 1e9 };

class OutOfTime extends Error {}

export const javascriptLpSolver: Solver = {
  open(model): Session {
    const lower = model.upper.map(() => 0);
    const upper = [...model.upper];
    return {
      proves: model.isWithin(TRUSTED),
      relax: (deadline) => run(model, lower, upper, model.wholeColumns([]), deadline),
      branch: (deadline, options) => run(model, lower, upper, model.wholeColumns(options?.only), deadline),
      setBounds(column, low, high) {
        lower[column] = low;
        upper[column] = high;
      },
      close() {},
    };
  },
};

function run(model: Model, lower: number[], upper: number[], whole: boolean[], deadline: Deadline): Outcome {
  if (deadline.passed) return STOPPED;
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
    if (deadline.passed) throw new OutOfTime();
    pivot(row, column);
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
    if (error instanceof OutOfTime) return { status: "stopped", values: best, bound: -Infinity };
    throw error;
  }

  const values = current();
  const fractional = values.some((value, column) => whole[column] && Math.abs(value - Math.round(value)) > 1e-6);
  if (!tableau.feasible) return best ? { status: "stopped", values: best, bound: -Infinity } : { status: "infeasible" };
  if (fractional || !tableau.bounded || !model.isSatisfiedBy(values)) return STOPPED;
  return { status: "optimal", values, bound: model.costOf(values) };
}
