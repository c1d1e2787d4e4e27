import type { Budget } from "../../budget.js";
import { solveExactly } from "../../ilp/exact.js";
import { Formulated } from "../../ilp/formulate.js";
import { isSmall } from "../../ilp/solvers/index.js";
import { withSession } from "../../ilp/solvers/solver.js";
import type { Operator, Search } from "../operator.js";

/**
 * A solver's branching is lost when it stops, so however short the turn it has this much work. Up to so many ways it is the
 * likeliest road to a proof. Beyond, only an easy model is ever finished, and the other operators find the cheaper plans.
 */
const LEAST_WORK = { ways: 5000, upTo: 60, beyond: 2 };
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
    const isLarge = problem.ways.length > LEAST_WORK.ways;
    const until = budget.within(Math.max(isLarge ? LEAST_WORK.beyond : LEAST_WORK.upTo, turn.expected));
    const solver = await engine.mainSolver(isSmall(formulated.model.size));
    withSession(solver, formulated.model, (session) =>
      solveExactly(session, formulated, incumbent, until, { workForADive: WORK_FOR_A_DIVE, brief: isLarge }),
    );
  }
}
