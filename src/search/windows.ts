/**
 * Sets of jobs to decide again together: those of a window of time, with one window after another round the period.
 * Jobs on which the selection and the relaxation agree may be passed over, as in relaxation-induced neighbourhood
 * search (RINS), so that a window of the same size reaches further.
 */
import { wrap } from "../schedule/calendar.js";
import { orderBy } from "../sweep/order.js";
import { waysOf } from "../ways/problem.js";
import type { Search } from "./operator.js";
import { pick } from "./random.js";
import { WINDOWS } from "./tuning.js";

export class Windows {
  /** A job for each of its days, in order of the middle of its hold. */
  private readonly order: Int32Array;
  private cursor = 0;

  /** One of the `chances` is picked for each window, for taking in a job on which the two agree. */
  constructor(
    private readonly search: Search,
    private readonly chances: readonly number[],
  ) {
    const { jobs, ways, period } = search.problem;
    const needs = jobs.flatMap((job) => job[0].needs);
    const middles = needs.map(({ from }) => wrap(ways[from].start + Math.floor(ways[from].length / 2), period));
    this.order = orderBy(middles).map((need) => needs[need].job);
  }

  /** The next jobs that have a choice, until `isFull` says that they and their ways are enough. */
  next(uses: Int32Array, isFull: (jobs: number, ways: number) => boolean): number[] {
    const { order, search } = this;
    const { problem, random, guide } = search;
    const { shares } = guide;
    const agreeing = pick(this.chances, random);
    const chosen = new Set<number>();
    let passed = 0;
    for (let ways = 0; passed < order.length && !isFull(chosen.size, ways); passed++) {
      const job = order[(this.cursor + passed) % order.length];
      const [from, to] = waysOf(problem.jobs[job]);
      let differs = random() < agreeing;
      for (let way = from; way < to && !differs; way++) differs = Math.abs(shares[way] - uses[way]) > WINDOWS.agreement;
      if (!differs || chosen.has(job) || to - from === problem.jobs[job][0].needs.length) continue;
      chosen.add(job);
      ways += to - from;
    }
    this.cursor = (this.cursor + Math.ceil(passed * WINDOWS.advance)) % order.length;
    return [...chosen];
  }
}
