import type { SolverName } from "../../plan/types.js";
import { refuse } from "../../schedule/error.js";
import { numeral } from "../../schedule/words.js";
import type { ModelSize } from "../model.js";
import type { Solver } from "./solver.js";

/** javascript-lp-solver keeps a cell for every row and column; HiGHS has 32-bit memory. */
const MOST = { cells: 4_000_000, nonzeros: 12_000_000, columns: 1_000_000 };
/** Up to here javascript-lp-solver is done before HiGHS has loaded. */
const SMALL_CELLS = 60_000;

export const isSmall = ({ rows, columns }: ModelSize): boolean => rows * columns <= SMALL_CELLS;

export function fits(name: SolverName, { rows, columns, nonzeros }: ModelSize): boolean {
  return name === "highs" ? nonzeros <= MOST.nonzeros && columns <= MOST.columns : rows * columns <= MOST.cells;
}

/** Refuses a model that is at least `size`, if that is too large for the solver. */
export function checkFits(name: SolverName, size: ModelSize): void {
  if (fits(name, size)) return;
  const found = `the model has at least ${numeral(size.rows)} rows, ${numeral(size.columns)} columns and ${numeral(size.nonzeros)} nonzeros`;
  const remedy =
    name === "highs"
      ? `HiGHS takes ${numeral(MOST.columns)} columns and ${numeral(MOST.nonzeros)} nonzeros. Leave method, solver and formulation on "auto"`
      : `javascript-lp-solver takes ${numeral(MOST.cells)} rows × columns. Use solver "highs", or leave method and solver on "auto"`;
  refuse("options.solver", `${found}; ${remedy}.`);
}

/** Solvers are imported on first need, so that a plain count never pays for them. */
export async function loadSolver(name: SolverName, seed = 1): Promise<Solver> {
  if (name === "highs") return (await import("./highs.js")).loadHighsSolver(seed);
  return (await import("./javascript-lp-solver.js")).javascriptLpSolver;
}
