/** Which formulation a problem gets, and which solver a model. */
import type { Budget } from "../budget.js";
import type { Formulation, SolverName } from "../plan/types.js";
import type { Problem } from "../ways/problem.js";
import type { Model, ModelSize } from "./model.js";
import { blindSecondsOf, leastSize, presolveWorkOf, suitedFormulation } from "./size.js";
import { checkFits, fits, isSmall, loadSolver } from "./solvers/index.js";
import { type Session, type Solver, SolverFailure, withSession } from "./solvers/solver.js";

/** javascript-lp-solver is worth about as much work as it takes to load HiGHS. */
export const WORK_FOR_A_SMALL_MODEL = 0.05;

export interface Means {
  readonly solver: "auto" | SolverName;
  readonly formulation: "auto" | Formulation;
  readonly search: boolean;
  readonly seed: number;
  /** Operators to leave out of the search, with which the benchmark measures what each is worth. */
  readonly without?: readonly string[];
}

export class Engine {
  /** The solver that was asked for, or else the last one that ran. */
  solverName?: SolverName;
  private runs = 0;

  constructor(readonly means: Means) {
    if (means.solver !== "auto") this.solverName = means.solver;
  }

  /** The solver for all but small models. If it cannot be loaded, as in a bare bundle, some models `canDoWithout`. */
  mainSolver(canDoWithout = false): Promise<Solver> {
    const main = this.load(this.mainName);
    return canDoWithout && this.means.solver === "auto" ? main.catch(() => this.load("javascript-lp-solver")) : main;
  }

  /** Starts to load the main solver, which then compiles on other threads. A failure is told when it is needed. */
  preload(): void {
    loadSolver(this.mainName).catch(() => {});
  }

  formulationFor(problem: Problem): Formulation {
    return this.means.formulation === "auto" ? suitedFormulation(problem) : this.means.formulation;
  }

  /** Whether the main solver can take the whole problem, and get past its root within the budget. */
  canBranch(problem: Problem, budget: Budget): boolean {
    const size = leastSize(problem, this.formulationFor(problem));
    return fits(this.mainName, size) && blindSecondsOf(size) + presolveWorkOf(size) <= budget.expected;
  }

  /** Refuses a model that is too large for the main solver. */
  checkFits(size: ModelSize): void {
    checkFits(this.mainName, size);
  }

  /** Runs `work` on the solver that suits the model, and on HiGHS if a small model is left unfinished. If a solver breaks down, the work ends there. */
  async run(
    model: Model,
    budget: Budget,
    work: (session: Session, until: Budget) => "done" | "unfinished",
  ): Promise<void> {
    this.checkFits(model.size);
    try {
      if (this.means.solver === "auto" && isSmall(model.size)) {
        const small = await this.load("javascript-lp-solver");
        const until = budget.within(WORK_FOR_A_SMALL_MODEL);
        const result = withSession(small, model, (session) => session.proves && work(session, until));
        if (result === "done" || budget.isSpent) return;
      }
      withSession(await this.mainSolver(isSmall(model.size)), model, (session) => work(session, budget));
    } catch (error) {
      if (!(error instanceof SolverFailure)) throw error;
    }
  }

  private get mainName(): SolverName {
    return this.means.solver === "auto" ? "highs" : this.means.solver;
  }

  private load(name: SolverName): Promise<Solver> {
    this.solverName = name;
    // A solver that starts afresh on a model should not go the same way again.
    return loadSolver(name, this.means.seed + this.runs++);
  }
}
