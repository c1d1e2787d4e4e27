/** The whole model on a solver: first its linear relaxation, and then branch and cut. */
import type { Deadline } from "../../deadline.js";
import { Exact } from "../../ilp/exact.js";
import { Formulated } from "../../ilp/formulate.js";
import { type Session, withSession } from "../../ilp/solvers/solver.js";
import type { Operator, Search } from "../operator.js";
import { type Pace, WHOLE } from "../tuning.js";

const modelOf = ({ problem, engine }: Search): Formulated =>
  new Formulated(problem, engine.formulationFor(problem), { cuts: true });

/** Gives the exact bound of the relaxation, and its solution as the guide. Then it dives from there, once. */
export class Relaxation implements Operator {
  readonly pace: Pace;
  private open?: { session: Session; formulated: Formulated; exact: Exact };
  private isFinished = false;

  constructor(private readonly search: Search) {
    this.pace = search.paceOf("relaxation");
  }

  applies(): boolean {
    const { engine, problem, deadline } = this.search;
    return !this.isFinished && engine.canRelax(problem, deadline);
  }

  async run(deadline: Deadline): Promise<void> {
    const { search } = this;
    if (!this.open) {
      const formulated = modelOf(search);
      const session = (await search.engine.mainSolver()).open(formulated.model);
      this.open = { session, formulated, exact: new Exact(session, formulated, search.incumbent) };
    }
    const { exact, formulated } = this.open;
    exact.relax(deadline);
    if (!exact.relaxed) return;
    search.relaxed = { shares: formulated.shares(exact.relaxed), pool: formulated.pool(exact.relaxed) };
    exact.dive(deadline.share(WHOLE.diveShare));
    this.isFinished = true;
    this.close();
  }

  close(): void {
    this.open?.session.close();
    this.open = undefined;
  }
}

export class Branching implements Operator {
  pace: Pace;

  constructor(private readonly search: Search) {
    this.pace = search.paceOf("branching");
  }

  applies(): boolean {
    const { relaxed, incumbent, deadline, problem, engine } = this.search;
    // With no plan in hand, nothing else may be able to tell that there is none.
    if (!incumbent.best) return !incumbent.exhausted && engine.canRelax(problem, deadline);
    // It mostly raises the bound, and is slow to give the turn back, so it waits while the others find cheaper plans.
    return (
      !incumbent.exhausted && relaxed !== undefined && incumbent.secondsSinceCheaper > WHOLE.wait * this.pace.seconds
    );
  }

  /** Its work is lost when it stops, so it stops only once it has stalled. */
  async run(turn: Deadline): Promise<void> {
    const { search } = this;
    const { incumbent } = search;
    const formulated = modelOf(search);
    const seconds = turn.left;
    let until = turn;
    let gap = incumbent.cost - incumbent.bound;
    const hasStalled = (): boolean => {
      if (incumbent.cost - incumbent.bound < (1 - WHOLE.progress) * gap)
        [gap, until] = [incumbent.cost - incumbent.bound, search.deadline.within(WHOLE.overtime * seconds)];
      // With less than a turn to come, nothing else could do more.
      return until.passed && search.deadline.left > seconds;
    };
    withSession(await search.engine.mainSolver(), formulated.model, (session) =>
      new Exact(session, formulated, incumbent).branch(search.deadline, hasStalled),
    );
    this.pace = { ...this.pace, seconds: this.pace.seconds * WHOLE.growth };
  }
}
