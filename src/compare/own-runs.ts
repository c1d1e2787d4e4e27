/** A schedule through `solve`, and through each formulation on each built-in solver. */
import { Budget } from "../budget.js";
import { choicesIn, planOf } from "../exchange/plan-of.js";
import { Subject } from "../exchange/subject.js";
import { Engine } from "../ilp/engine.js";
import { Formulated } from "../ilp/formulate.js";
import { fits, loadSolver } from "../ilp/solvers/index.js";
import { type Outcome as Answer, provedBy, STOPPED } from "../ilp/solvers/solver.js";
import type { Formulation, SolverName } from "../plan/types.js";
import { ScheduleError } from "../schedule/error.js";
import { statusOf } from "../solve/assemble.js";
import { type Settings, settingsOf } from "../solve/settings.js";
import { solveValid } from "../solve.js";
import { verifyAgainst } from "../verify.js";
import { costUnitOf, firstChoice } from "../ways/build.js";
import { Incumbent } from "../ways/incumbent.js";
import type { Entrant, Outcome, Terms } from "./run.js";
import { secondsSince } from "./run.js";

export interface OwnEntrant extends Entrant {
  readonly method: "auto" | "sweep" | "ilp";
  readonly solver?: SolverName;
}

const SOLVERS = ["javascript-lp-solver", "highs"] as const;

/** Loading is left out of the times, which would otherwise depend on the order of the runs. */
export async function loadSolvers(): Promise<void> {
  await Promise.all([
    ...SOLVERS.map((name) => loadSolver(name)),
    import("../solve/beyond-counting.js"),
    import("../search/operators/index.js"),
  ]);
}

const modelOf = ({ problem, lanes }: Subject, formulation: Formulation): Formulated =>
  new Formulated(problem, formulation, { cuts: true, lanes });

export function ownEntrants(subject: Subject): OwnEntrant[] {
  const models = (["flow", "clique"] as const).flatMap((formulation) => {
    let size: Entrant["size"];
    try {
      size = subject.leastSize(formulation);
      if (fits("highs", size)) size = modelOf(subject, formulation).model.size;
    } catch (error) {
      // The run meets the same refusal, and reports it.
      if (!(error instanceof ScheduleError)) throw error;
    }
    return SOLVERS.map((solver): OwnEntrant => ({ method: "ilp", formulation, solver, size }));
  });
  return [{ method: subject.rotation === "free" && firstChoice(subject.schedule) < 0 ? "sweep" : "auto" }, ...models];
}

export async function runOwn(subject: Subject, { size, ...entrant }: OwnEntrant, terms: Terms): Promise<Outcome> {
  if (size && entrant.solver && !fits(entrant.solver, size)) return { status: "too large" };
  const settings = settingsOf({ ...entrant, ...terms, search: entrant.method !== "ilp" });
  const started = performance.now();
  const { status, ...found } = await (entrant.formulation && subject.rotation === "fixed"
    ? branchOnLanes(subject, entrant.formulation, settings)
    : solveAsUsual(subject, settings));
  return { status, seconds: secondsSince(started), ...found };
}

async function solveAsUsual({ schedule }: Subject, settings: Settings): Promise<Outcome> {
  const result = await solveValid(schedule, settings);
  if (!("rotations" in result)) return { status: result.status, bound: result.bound };
  // A solver that runs out of time on a plain schedule is answered for by the sweep, which is no result of its own.
  if (settings.method === "ilp" && result.method === "sweep") return { status: "unknown" };
  const { status, containers, cost, bound } = result;
  return { status, containers, cost, bound };
}

/** `solve` chooses as if rotation were free and then lays out, so the exact model goes to the solver from here. */
async function branchOnLanes({ schedule }: Subject, formulation: Formulation, settings: Settings): Promise<Outcome> {
  const budget = Budget.of(settings);
  const unit = costUnitOf(schedule);
  const subject = new Subject(schedule, "fixed", unit);
  const formulated = modelOf(subject, formulation);
  const bracket = new Incumbent(subject.problem);
  let answer = STOPPED as Answer;
  await new Engine(settings).run(formulated.model, budget, (session, until) => {
    answer = session.branch(until);
    bracket.raise(provedBy(session, answer));
    return "done";
  });
  if (bracket.bound === Infinity) return { status: "infeasible" };
  const bound = unit.toMoney(bracket.bound);
  if (!answer.values) return { status: "unknown", bound };
  const plan = planOf(subject, choicesIn(subject, formulated, answer.values), settings.solver);
  const [violation] = verifyAgainst(schedule, plan, "fixed").violations;
  if (violation) return { status: "failed", note: `its plan fails verify: ${violation.message}` };
  return {
    ...statusOf(plan.cost, bracket.meets(unit.fromMoney(plan.cost)) ? "met" : bound),
    containers: plan.containers,
  };
}
