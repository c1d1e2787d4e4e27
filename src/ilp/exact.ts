/** The whole of the incumbent's problem on one solver. */
import type { Budget } from "../budget.js";
import type { Bracket } from "../ways/bracket.js";
import type { Incumbent } from "../ways/incumbent.js";
import { dive } from "./dive.js";
import type { Formulated } from "./formulate.js";
import { type BranchOptions, provedBy, type Session } from "./solvers/solver.js";

/** Solves the relaxation, dives for at most `workForADive`, and branches only if a gap remains. */
export function solveExactly(
  session: Session,
  formulated: Formulated,
  incumbent: Incumbent,
  budget: Budget,
  { workForADive = Infinity, brief = false } = {},
): void {
  const offer = (values: ArrayLike<number>): void => void incumbent.offer(formulated.decode(values), budget);
  const relaxed = session.relax(budget);
  incumbent.raise(provedBy(session, relaxed));
  if (relaxed.status === "optimal" && !incumbent.done) {
    const values = dive(session, formulated, relaxed.values, incumbent.cost, budget.share(1 / 2).within(workForADive));
    if (values) offer(values);
  }
  if (incumbent.done) return;
  const { best } = incumbent;
  branchFor(incumbent, session, budget, { start: best && formulated.encode(best.selection, best.pool), brief, offer });
}

/** Branches on the whole of a model, whose bounds are therefore the incumbent's. */
export function branchFor(
  incumbent: Bracket,
  session: Session,
  budget: Budget,
  { offer, ...options }: Pick<BranchOptions, "start" | "brief"> & { offer(values: ArrayLike<number>): void },
): void {
  const outcome = session.branch(budget, {
    ...options,
    onSolution: offer,
    onBound(bound) {
      if (session.proves) incumbent.raise(bound);
      return incumbent.done;
    },
  });
  if (outcome.values) offer(outcome.values);
  incumbent.raise(provedBy(session, outcome));
  if (outcome.status !== "stopped") incumbent.exhausted = true;
}
