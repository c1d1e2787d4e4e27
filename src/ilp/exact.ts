/** One model on one solver: solve the relaxation, dive, and branch only if a gap remains. */
import type { Deadline } from "../deadline.js";
import type { Incumbent } from "../ways/incumbent.js";
import { dive } from "./dive.js";
import type { Formulated } from "./formulate.js";
import { type Outcome, provedBy, type Session } from "./solvers/solver.js";

export class Exact {
  /** The solution of the relaxation, once it is known. */
  relaxed?: ArrayLike<number>;

  constructor(
    private readonly session: Session,
    private readonly formulated: Formulated,
    private readonly incumbent: Incumbent,
  ) {}

  /** May be called again after running out of time, and goes on from where it stopped. */
  relax(deadline: Deadline): void {
    const outcome = this.session.relax(deadline);
    this.take(outcome);
    if (outcome.status === "optimal") this.relaxed = outcome.values;
  }

  dive(deadline: Deadline): void {
    if (!this.relaxed || this.incumbent.done) return;
    const values = dive(this.session, this.formulated, this.relaxed, this.incumbent.cost, deadline);
    if (values) this.offer(values);
  }

  branch(deadline: Deadline, givesUp?: () => boolean): void {
    const { incumbent, formulated, session } = this;
    if (incumbent.done) return;
    const outcome = session.branch(deadline, {
      start: incumbent.best && formulated.encode(incumbent.best.selection, incumbent.best.pool),
      onSolution: (values) => this.offer(values),
      onBound(bound) {
        if (session.proves) incumbent.raise(bound);
        return incumbent.done || Boolean(givesUp?.());
      },
    });
    this.take(outcome);
    if (outcome.status !== "stopped") incumbent.exhausted = true;
  }

  private take(outcome: Outcome): void {
    if (outcome.values) this.offer(outcome.values);
    this.incumbent.raise(provedBy(this.session, outcome));
  }

  private offer(values: ArrayLike<number>): void {
    this.incumbent.offer(this.formulated.decode(values));
  }
}
