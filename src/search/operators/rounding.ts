import type { Deadline } from "../../deadline.js";
import { poolNear, rounded } from "../construct.js";
import type { Operator, Search } from "../operator.js";
import { fitInto, patienceAfter } from "../repair.js";
import { type Pace, ROUNDING } from "../tuning.js";

/** Rounds the fractional selection and its pool, and repairs what does not fit. */
export class Rounding implements Operator {
  readonly pace: Pace;
  private turns = 0;

  constructor(private readonly search: Search) {
    this.pace = search.paceOf("rounding");
  }

  applies(): boolean {
    return this.search.lagrangian.rounds > 0;
  }

  run(deadline: Deadline): void {
    const { problem, incumbent, guide, random } = this.search;
    const board = rounded(problem, guide.shares);
    const effort = { patience: patienceAfter(this.turns++), deadline, random };
    const roundedUp = poolNear(
      problem,
      guide.pool,
      (count) => count - (this.turns % 2 === 1 ? ROUNDING.slack : random()),
    );
    if (
      fitInto(roundedUp, board, incumbent, { ...effort, deadline: deadline.share(0.5) }) ||
      incumbent.offer(board.snapshot())
    )
      return;
    const isLimited = (type: number): boolean => problem.limits.some(({ perContainer }) => perContainer?.[type]);
    const ample = poolNear(problem, guide.pool, (count, type) =>
      isLimited(type) ? 1 + count * (1 + ROUNDING.spare) : Infinity,
    );
    fitInto(ample, board, incumbent, effort);
  }
}
