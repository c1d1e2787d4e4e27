/**
 * Closes the gap between the best selection and the bound. A greedy selection comes first, and a small model goes
 * straight to a solver. Whatever is still open then is left to the operators, in turns.
 */
import type { Deadline } from "../deadline.js";
import type { Engine } from "../ilp/engine.js";
import { Exact } from "../ilp/exact.js";
import { Formulated } from "../ilp/formulate.js";
import { leastSize } from "../ilp/size.js";
import { isSmall } from "../ilp/solvers/index.js";
import type { Incumbent } from "../ways/incumbent.js";
import { Board } from "./board.js";
import { greedy } from "./construct.js";
import { LOOP } from "./tuning.js";

export async function optimise(incumbent: Incumbent, engine: Engine, deadline: Deadline): Promise<void> {
  const { problem } = incumbent;
  const { solver, search } = engine.means;
  const size = leastSize(problem, engine.formulationFor(problem));
  // Left to itself, the search takes on models that no solver could.
  if (solver === "javascript-lp-solver" || !search) engine.checkFits(size);

  if (!incumbent.best) incumbent.offer(greedy(new Board(problem), deadline).snapshot());
  if (incumbent.done || deadline.passed) return;
  if (!search) return solveDirectly(incumbent, engine, deadline);
  if (isSmall(size)) await solveDirectly(incumbent, engine, deadline.share(LOOP.directShare, LOOP.directSeconds));
  if (incumbent.done || deadline.passed) return;

  // A small model is solved in less time than the operators take to load.
  const { runOperators } = await import("./operators/index.js");
  await runOperators(incumbent, engine, deadline, (other, until) => optimise(other, engine, until));
}

async function solveDirectly(incumbent: Incumbent, engine: Engine, deadline: Deadline): Promise<void> {
  const { problem } = incumbent;
  const formulated = new Formulated(problem, engine.formulationFor(problem), { cuts: true });
  await engine.run(formulated.model, deadline, (session, until) => {
    const exact = new Exact(session, formulated, incumbent);
    exact.relax(until);
    exact.dive(until.share(0.5));
    exact.branch(until);
    return incumbent.done ? "done" : "unfinished";
  });
}
