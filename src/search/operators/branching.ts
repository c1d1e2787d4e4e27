import type { Budget } from "../../budget.js";
import { solveExactly } from "../../ilp/exact.js";
import { Formulated } from "../../ilp/formulate.js";
import { isSmall } from "../../ilp/solvers/index.js";
import { withSession } from "../../ilp/solvers/solver.js";
import type { Operator, Search } from "../operator.js";

/** A solver's branching is lost when it stops, so however short the turn it has this much work. */
const LEAST_WORK = 60;
/** A dive settles an easy model before branching would have begun, and is of little use on any other. */
const WORK_FOR_A_DIVE = 0.05;

/** The whole model on a solver: its relaxation, a dive, and branch and cut. */
export class Branching implements Operator {
  constructor(private readonly search: Search) {}

  applies(): boolean {
    const { incumbent, problem, engine, budget } = this.search;
    return !incumbent.exhausted && engine.canBranch(problem, budget);
  }

  async run(turn: Budget): Promise<void> {
    const { problem, engine, incumbent, budget } = this.search;
    const formulated = new Formulated(problem, engine.formulationFor(problem), { cuts: true });
    const until = budget.within(Math.max(LEAST_WORK, turn.expected));
    const solver = await engine.mainSolver(isSmall(formulated.model.size));
    withSession(solver, formulated.model, (session) =>
      solveExactly(session, formulated, incumbent, until, WORK_FOR_A_DIVE),
    );
  }
}
