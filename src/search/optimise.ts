/**
 * Closes the gap between the best selection and the bound. A greedy selection comes first, and a small model goes
 * straight to a solver. Whatever is still open then is left to the operators, in turns.
 */
import type { Budget } from "../budget.js";
import { type Engine, WORK_FOR_A_SMALL_MODEL } from "../ilp/engine.js";
import { solveExactly } from "../ilp/exact.js";
import { Formulated } from "../ilp/formulate.js";
import { leastSize } from "../ilp/size.js";
import { isSmall } from "../ilp/solvers/index.js";
import type { Incumbent } from "../ways/incumbent.js";
import { Board } from "./board.js";
import { greedy } from "./construct.js";

/** The work of setting a problem up, for each way and for its weight in each limit. */
const STEPS = { way: 3000, weight: 200 };

/** The search within phase one is `nested`, and has no phase one of its own. */
export async function optimise(incumbent: Incumbent, engine: Engine, budget: Budget, nested = false): Promise<void> {
  const { problem } = incumbent;
  const { solver, search } = engine.means;
  const size = leastSize(problem, engine.formulationFor(problem));
  // Left to itself, the search takes on models that no solver could.
  if (solver === "javascript-lp-solver" || !search) engine.checkFits(size);

  budget.spend((STEPS.way + STEPS.weight * problem.limits.length) * problem.ways.length);
  if (!isSmall(size) && !budget.isSpent) engine.preload();
  if (!incumbent.best) incumbent.offer(greedy(new Board(problem), budget).snapshot(), budget);
  if (incumbent.done || budget.isSpent) return;
  if (!search) return solveDirectly(incumbent, engine, budget);
  if (isSmall(size)) await solveDirectly(incumbent, engine, budget.within(WORK_FOR_A_SMALL_MODEL));
  if (incumbent.done || budget.isSpent) return;

  // A small model is solved in less time than the operators take to load.
  const { runOperators } = await import("./operators/index.js");
  await runOperators(
    incumbent,
    engine,
    budget,
    nested ? undefined : (other, until) => optimise(other, engine, until, true),
  );
}

async function solveDirectly(incumbent: Incumbent, engine: Engine, budget: Budget): Promise<void> {
  const { problem } = incumbent;
  const formulated = new Formulated(problem, engine.formulationFor(problem), { cuts: true });
  await engine.run(formulated.model, budget, (session, until) => {
    solveExactly(session, formulated, incumbent, until);
    return incumbent.done ? "done" : "unfinished";
  });
}
