/**
 * Lowers what ways and timings cost, by annealing one window after another. Its first turn starts afresh from the
 * relaxation, and anneals all the jobs together before that.
 */
import type { Deadline } from "../../deadline.js";
import type { Scored } from "../../ways/incumbent.js";
import { copyOf } from "../../ways/problem.js";
import { atNoExtraCost, costWith } from "../../ways/selection.js";
import { Annealer } from "../annealing/annealer.js";
import type { Board } from "../board.js";
import { poolNear, rounded } from "../construct.js";
import type { Operator, Search } from "../operator.js";
import { fitInto, patienceAfter } from "../repair.js";
import { ANNEAL, type Pace, WINDOWS } from "../tuning.js";
import { Windows } from "../windows.js";

export class Annealing implements Operator {
  readonly pace: Pace;
  private windows?: Windows;

  constructor(private readonly search: Search) {
    this.pace = search.paceOf("anneal");
  }

  applies(): boolean {
    const { incumbent, problem, lagrangian } = this.search;
    const { best } = incumbent;
    return best !== undefined && best.cost > costWith(problem, best.pool) && lagrangian.rounds > 0;
  }

  run(deadline: Deadline): void {
    const { search } = this;
    const { incumbent, problem, guide } = search;
    if (!this.windows) {
      this.windows = new Windows(search, WINDOWS.agreeing.annealing);
      const pool = poolNear(problem, guide.pool, (count) => count - 0.5);
      const start = this.fitted(rounded(problem, guide.shares), pool, deadline.share(0.5)) ?? incumbent.best;
      if (!start) return;
      const annealer = this.annealerFor(start);
      annealer.anneal([...problem.jobs.keys()], ANNEAL.freshSweeps, () => !search.deadline.passed && deadline.left > 0);
      this.sweep(annealer, this.windows, search.deadline.within(this.pace.seconds));
    } else if (incumbent.best) this.sweep(this.annealerFor(incumbent.best), this.windows, deadline);
  }

  private sweep(annealer: Annealer, windows: Windows, deadline: Deadline): void {
    const { search } = this;
    const { selection } = annealer.room;
    const goesOn = (): boolean => search.goesOn(deadline);
    while (goesOn())
      annealer.anneal(
        windows.next(selection.uses, (jobs) => jobs >= ANNEAL.windowJobs),
        ANNEAL.sweeps,
        goesOn,
      );
    search.incumbent.offer(copyOf(selection));
  }

  private fitted(board: Board, pool: readonly number[], deadline: Deadline): Scored | undefined {
    const { incumbent, random } = this.search;
    return fitInto(pool, board, incumbent, { patience: patienceAfter(0), deadline, random });
  }

  private annealerFor({ selection, pool }: Scored): Annealer {
    const { problem, lagrangian, random } = this.search;
    return new Annealer(problem, selection, atNoExtraCost(problem, pool), lagrangian.charges(), random);
  }
}
