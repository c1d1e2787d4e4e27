import type { Budget } from "../../budget.js";
import type { Model } from "../model.js";

/** A solver's claim. `"stopped"` proves nothing beyond `bound`. */
export type Outcome =
  | { readonly status: "optimal"; readonly values: ArrayLike<number>; readonly bound: number }
  | { readonly status: "stopped"; readonly values?: ArrayLike<number>; readonly bound: number }
  | { readonly status: "infeasible"; readonly values?: undefined };

export const STOPPED: Outcome = { status: "stopped", bound: -Infinity };

/** The bound that an outcome proves: Infinity for a model with no solution. */
export function provedBy({ proves }: Session, outcome: Outcome): number {
  return !proves ? -Infinity : outcome.status === "infeasible" ? Infinity : outcome.bound;
}

/** A solver has broken down, as when its memory is full. What it gave before still stands. */
export class SolverFailure extends Error {}

export interface BranchOptions {
  /** A known solution: the values of its whole-number columns. */
  readonly start?: ReadonlyMap<number, number>;
  /** For the many small models of a search, on which a solver's own heuristics and restarts would take most of the time. */
  readonly brief?: boolean;
  /** The only columns that must be whole, where they are a handful. @default all that the model has as whole */
  readonly only?: readonly number[];
  onSolution?(values: ArrayLike<number>): void;
  /** Returns true to stop. */
  onBound?(bound: number): boolean;
}

/** Each run charges its work to the budget, and stops when that is spent. */
export interface Session {
  /** Whether the model's numbers are within the solver's tolerances. If not, its solutions are of use, but no bound is. */
  readonly proves: boolean;
  /** Solves the linear relaxation, from the last basis where the solver can, or else by an `interior` point method if it has one. */
  relax(budget: Budget, options?: { readonly interior?: boolean }): Outcome;
  setBounds(column: number, lower: number, upper: number): void;
  /** Solves with whole numbers. */
  branch(budget: Budget, options?: BranchOptions): Outcome;
  close(): void;
}

export interface Solver {
  open(model: Model): Session;
}

export function withSession<T>(solver: Solver, model: Model, work: (session: Session) => T): T {
  const session = solver.open(model);
  try {
    return work(session);
  } finally {
    session.close();
  }
}
