import type { Deadline } from "../deadline.js";
import type { Formulated } from "./formulate.js";
import type { Session } from "./solvers/solver.js";

const TOLERANCE = 1e-6;

/**
 * From a solution of the relaxation to a whole one: round the most nearly whole variable up, solve again, and repeat.
 * Gives up where that fails or costs `cutoff` or more. The session's bounds are as they were afterwards.
 */
export function dive(
  session: Session,
  { model }: Formulated,
  relaxed: ArrayLike<number>,
  cutoff: number,
  deadline: Deadline,
): ArrayLike<number> | undefined {
  const narrowed = new Map<number, [lower: number, upper: number]>();
  const solveWith = (column: number, lower: number, upper: number): ArrayLike<number> | undefined => {
    narrowed.set(column, [lower, upper]);
    session.setBounds(column, lower, upper);
    const outcome = session.relax(deadline);
    return outcome.status === "optimal" && outcome.bound < cutoff - TOLERANCE ? outcome.values : undefined;
  };

  let values: ArrayLike<number> | undefined = relaxed;
  while (values) {
    const column = mostNearlyWhole(values, model.integer);
    if (column < 0) break;
    const [lower, upper] = narrowed.get(column) ?? [0, model.upper[column]];
    const below = Math.floor(values[column]);
    values = solveWith(column, below + 1, upper) ?? solveWith(column, lower, below);
  }
  for (const column of narrowed.keys()) session.setBounds(column, 0, model.upper[column]);
  return values;
}

function mostNearlyWhole(values: ArrayLike<number>, integer: readonly boolean[]): number {
  let best = -1;
  let largest = TOLERANCE;
  for (let column = 0; column < values.length; column++) {
    const fraction = values[column] - Math.floor(values[column] + TOLERANCE);
    if (integer[column] && fraction > largest) [best, largest] = [column, fraction];
  }
  return best;
}
