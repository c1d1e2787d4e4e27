import type { Budget } from "../budget.js";
import type { Formulated } from "./formulate.js";
import type { Session } from "./solvers/solver.js";

const TOLERANCE = 1e-6;

/**
 * From a solution of the relaxation to a whole one: round the most nearly whole variable up, solve again, and repeat.
 * The pools go first, since they decide the cost.
 * Gives up where that fails or costs `cutoff` or more. The session's bounds are as they were afterwards.
 */
export function dive(
  session: Session,
  { model, poolColumns }: Formulated,
  relaxed: ArrayLike<number>,
  cutoff: number,
  budget: Budget,
): ArrayLike<number> | undefined {
  const narrowed = new Map<number, [lower: number, upper: number]>();
  const solveWith = (column: number, lower: number, upper: number): ArrayLike<number> | undefined => {
    narrowed.set(column, [lower, upper]);
    session.setBounds(column, lower, upper);
    const outcome = session.relax(budget);
    return outcome.status === "optimal" && outcome.bound < cutoff - TOLERANCE ? outcome.values : undefined;
  };

  const wholeColumns = [...model.integer.keys()].filter((column) => model.integer[column]);
  let values: ArrayLike<number> | undefined = relaxed;
  while (values) {
    const column: number | undefined = mostNearlyWhole(values, poolColumns) ?? mostNearlyWhole(values, wholeColumns);
    if (column === undefined) break;
    const [lower, upper]: number[] = narrowed.get(column) ?? [0, model.upper[column]];
    const below = Math.floor(values[column]);
    values = solveWith(column, below + 1, upper) ?? solveWith(column, lower, below);
  }
  for (const column of narrowed.keys()) session.setBounds(column, 0, model.upper[column]);
  return values;
}

function mostNearlyWhole(values: ArrayLike<number>, columns: readonly number[]): number | undefined {
  let best: number | undefined;
  let largest = TOLERANCE;
  for (const column of columns) {
    const fraction = values[column] - Math.floor(values[column] + TOLERANCE);
    if (fraction > largest) [best, largest] = [column, fraction];
  }
  return best;
}
