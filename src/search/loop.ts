/**
 * The operator with the shortest turn goes next. If it narrows the gap, its next turn is half of what it took, and otherwise
 * twice. So an operator that pays keeps the floor, and those that have stalled share the work evenly.
 */
import type { Budget } from "../budget.js";
import { SolverFailure } from "../ilp/solvers/solver.js";
import type { Incumbent } from "../ways/incumbent.js";
import type { Operator } from "./operator.js";

/** To count, a turn must close this share of the gap; or with no plan yet, raise the bound by this share. */
const ENOUGH = 0.01;

type Gap = Pick<Incumbent, "cost" | "bound">;

/** `firstTurns` has the work of each operator's first turn. No later one is shorter. */
export async function takeTurns(
  firstTurns: ReadonlyMap<Operator, number>,
  incumbent: Gap & Pick<Incumbent, "done" | "exhausted">,
  budget: Budget,
): Promise<void> {
  const turns = new Map(firstTurns);
  while (!incumbent.done && !budget.isSpent) {
    const able = [...turns].filter(([operator]) => operator.applies());
    if (able.length === 0) return;
    const [operator, turn] = able.reduce((a, b) => (b[1] < a[1] ? b : a));
    const before = { cost: incumbent.cost, bound: incumbent.bound, work: budget.work };
    try {
      await operator.run(budget.within(turn));
    } catch (error) {
      if (!(error instanceof SolverFailure)) throw error;
      // It would fail again on the same model.
      turns.delete(operator);
      continue;
    }
    const taken = Math.max(turn, budget.work - before.work);
    if (hasNarrowed(before, incumbent)) turns.set(operator, Math.max(firstTurns.get(operator) ?? 0, taken / 2));
    // Once a solver has finished, more work could bring no proof. A turn that has outgrown all numbers never did anything.
    else if (incumbent.exhausted || 2 * taken === Infinity) turns.delete(operator);
    else turns.set(operator, 2 * taken);
  }
}

function hasNarrowed(before: Gap, now: Gap): boolean {
  if (now.cost === Infinity) return (1 - ENOUGH) * now.bound > before.bound;
  return now.cost - now.bound < (1 - ENOUGH) * (before.cost - before.bound);
}
