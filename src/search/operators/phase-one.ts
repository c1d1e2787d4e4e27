/**
 * Finds a first selection where limits make that hard, as phase one of the simplex method does: by minimising what is
 * used of one limit, under the others, until it is kept. That is a problem with one limit fewer, for the whole search.
 */
import type { Deadline } from "../../deadline.js";
import { Incumbent } from "../../ways/incumbent.js";
import { copyOf, leastOf } from "../../ways/problem.js";
import type { Operator, Search } from "../operator.js";
import type { Pace } from "../tuning.js";

export class PhaseOne implements Operator {
  readonly pace: Pace;
  private usage?: Incumbent;

  constructor(private readonly search: Search) {
    this.pace = search.paceOf("phaseOne");
  }

  applies(): boolean {
    const { incumbent, problem } = this.search;
    return !incumbent.best && problem.limits.length > 0;
  }

  async run(deadline: Deadline): Promise<void> {
    const { incumbent, problem } = this.search;
    // A limit on the pool is the hardest for the repair to keep, so it is the one to minimise.
    const limit = problem.limits.find(({ perContainer }) => perContainer) ?? problem.limits[0];
    const others = problem.limits.filter((other) => other !== limit);
    this.usage ??= new Incumbent(leastOf(limit, problem, others), {
      threshold: limit.max,
      onBetter: ({ selection }) => incumbent.offer(copyOf(selection)),
    });
    await this.search.optimise(this.usage, deadline);
    if (this.usage.bound > limit.max) incumbent.raise(Infinity);
  }
}
