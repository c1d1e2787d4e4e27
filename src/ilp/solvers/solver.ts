import type { Deadline } from "../../deadline.js";
import type { Model } from "../model.js";

/** A solver's claim. `"stopped"` proves nothing beyond `bound`. */
export type Outcome =
  | { readonly status: "optimal"; readonly values: ArrayLike<number>; readonly bound: number }
  | { readonly status: "stopped"; readonly values?: ArrayLike<number>; readonly bound: number }
  | { readonly status: "infeasible"; readonly values?: undefined };

export const STOPPED: Outcome = { status: "stopped", bound: -Infinity };

export const boundOf = (outcome: Outcome): number => (outcome.status === "infeasible" ? Infinity : outcome.bound);

export interface BranchOptions {
  /** A known solution: the values of its whole-number columns. */
  readonly start?: ReadonlyMap<number, number>;
  onSolution?(values: ArrayLike<number>): void;
  /** Returns true to stop. */
  onBound?(bound: number): boolean;
}

export interface Session {
  /** Solves the linear relaxation, from the last basis where the solver can. */
  relax(deadline: Deadline): Outcome;
  /** Solves with whole numbers. */
  branch(deadline: Deadline, options?: BranchOptions): Outcome;
  setBounds(column: number, lower: number, upper: number): void;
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
