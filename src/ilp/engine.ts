/** Which formulation a problem gets, and which solver a model. */
import type { Deadline } from "../deadline.js";
import type { Formulation, SolverName } from "../plan/types.js";
import type { Problem } from "../ways/problem.js";
import type { Model, ModelSize } from "./model.js";
import { leastSize, suitedFormulation } from "./size.js";
import { checkFits, fits, isSmall, loadSolver } from "./solvers/index.js";
import { type Session, type Solver, SolverFailure, withSession } from "./solvers/solver.js";

/** After this long javascript-lp-solver has stalled, and `"auto"` turns to HiGHS. */
const STALL_SECONDS = 0.5;
/** A solver has a fair chance with a relaxation of up to this many columns for each second left. */
const COLUMNS_EACH_SECOND = 2000;

export interface Means {
  readonly solver: "auto" | SolverName;
  readonly formulation: "auto" | Formulation;
  readonly search: boolean;
}

export class Engine {
  /** The solver that was asked for, or else the last one that ran. */
  solverName?: SolverName;

  constructor(readonly means: Means) {
    if (means.solver !== "auto") this.solverName = means.solver;
  }

  /** The solver for all but small models. */
  mainSolver(): Promise<Solver> {
    return this.load(this.mainName);
  }

  formulationFor(problem: Problem): Formulation {
    return this.means.formulation === "auto" ? suitedFormulation(problem) : this.means.formulation;
  }

  /** Whether the main solver has a fair chance of finishing the problem's relaxation in the time left. */
  canRelax(problem: Problem, deadline: Deadline): boolean {
    const size = leastSize(problem, this.formulationFor(problem));
    return fits(this.mainName, size) && size.columns < COLUMNS_EACH_SECOND * (1 + deadline.left);
  }

  /** Refuses a model that is too large for the main solver. */
  checkFits(size: ModelSize): void {
    checkFits(this.mainName, size);
  }

  /** Runs `work` on the solver that suits the model, and on HiGHS if a small model is left unfinished. If a solver breaks down, the work ends there. */
  async run(
    model: Model,
    deadline: Deadline,
    work: (session: Session, until: Deadline) => "done" | "unfinished",
  ): Promise<void> {
    this.checkFits(model.size);
    try {
      if (this.means.solver === "auto" && isSmall(model.size)) {
        const small = await this.load("javascript-lp-solver");
        const until = deadline.share(0.5, STALL_SECONDS);
        const result = withSession(small, model, (session) => session.proves && work(session, until));
        if (result === "done" || deadline.passed) return;
      }
      withSession(await this.mainSolver(), model, (session) => work(session, deadline));
    } catch (error) {
      if (!(error instanceof SolverFailure)) throw error;
    }
  }

  private get mainName(): SolverName {
    return this.means.solver === "auto" ? "highs" : this.means.solver;
  }

  private load(name: SolverName): Promise<Solver> {
    this.solverName = name;
    return loadSolver(name);
  }
}
