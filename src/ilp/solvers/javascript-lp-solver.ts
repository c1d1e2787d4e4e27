/**
 * javascript-lp-solver: a dense tableau with no start-up cost. Three of its habits are turned off or worked round,
 * because each would make its "optimal" and "infeasible" unsafe. Its cycle check calls a model infeasible when one
 * pivot merely recurs; its presolve fixes variables without telling the tableau; and its time-out looks like success.
 */
import library from "javascript-lp-solver";
import type { Deadline } from "../../deadline.js";
import type { Model } from "../model.js";
import { type Outcome, type Session, type Solver, STOPPED } from "./solver.js";

/** How long one node may run on after the library's own time-out, which keeps its best solution, should have come. */
const GRACE_MS = 100;

class OutOfTime extends Error {}

export const javascriptLpSolver: Solver = {
  open(model): Session {
    const lower = model.upper.map(() => 0);
    const upper = [...model.upper];
    return {
      relax: (deadline) => run(model, lower, upper, false, deadline),
      branch: (deadline) => run(model, lower, upper, true, deadline),
      setBounds(column, low, high) {
        lower[column] = low;
        upper[column] = high;
      },
      close() {},
    };
  },
};

function run(model: Model, lower: number[], upper: number[], whole: boolean, deadline: Deadline): Outcome {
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
    const variable = native.addVariable(cost, `x${column}`, whole && model.integer[column]);
    model.forEachEntry(column, (row, value) => {
      for (const side of rows[row]) side.addTerm(value, variable);
    });
    // Each bound costs a row of the tableau, so those that the model's own rows imply are left out.
    const needed = upper[column] < model.upper[column] || !model.impliedUpper[column];
    for (const side of sides(lower[column] || -Infinity, needed ? upper[column] : Infinity)) side.addTerm(1, variable);
    return variable;
  });

  // Rounded up, so that whenever the library times out, the deadline has passed too.
  native.timeout = Math.ceil(1000 * deadline.left) + 2;
  const hardStop = performance.now() + native.timeout + GRACE_MS;
  const { tableau } = native;
  const pivot = tableau.pivot.bind(tableau);
  tableau.pivot = (row, column) => {
    if (deadline.passed && performance.now() > hardStop) throw new OutOfTime();
    pivot(row, column);
  };
  try {
    native.solve();
  } catch (error) {
    if (error instanceof OutOfTime) return STOPPED;
    throw error;
  }

  const finished = !whole || !deadline.passed;
  const values = variables.map(({ value }) => value);
  const fractional =
    whole && values.some((value, column) => model.integer[column] && Math.abs(value - Math.round(value)) > 1e-6);
  if (!tableau.feasible) return finished ? { status: "infeasible" } : STOPPED;
  if (fractional || !tableau.bounded || !model.isSatisfiedBy(values)) return STOPPED;
  const bound = values.reduce((sum, value, column) => sum + value * model.cost[column], 0);
  return finished ? { status: "optimal", values, bound } : { status: "stopped", values, bound: -Infinity };
}
