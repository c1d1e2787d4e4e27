/**
 * Finds a first selection where limits make that hard, as phase one of the simplex method does. It takes a limit that is
 * passed, and has the search minimise what is used of it until it is kept, under those that are kept already.
 */
import type { Budget } from "../../budget.js";
import { Incumbent } from "../../ways/incumbent.js";
import { type Ceiling, copyOf, leastOf, type Selection } from "../../ways/problem.js";
import { usedOfPool, usedOfWays } from "../../ways/selection.js";
import { Board } from "../board.js";
import { greedy } from "../construct.js";
import type { Operator, Search } from "../operator.js";

interface Stage {
  readonly limit: Ceiling;
  /** Its cost is what is used of the limit. */
  readonly usage: Incumbent;
}

export class PhaseOne implements Operator {
  private stage?: Stage;

  constructor(private readonly search: Search) {}

  applies(): boolean {
    const { incumbent, problem, optimise } = this.search;
    return !incumbent.best && problem.limits.length > 0 && optimise !== undefined;
  }

  async run(turn: Budget): Promise<void> {
    const { incumbent, problem, optimise } = this.search;
    if (!this.stage) {
      const board = greedy(new Board(problem), turn);
      this.stage = this.stageFrom(board.selection, board.pool());
    }
    while (!incumbent.best && this.search.goesOn(turn)) {
      const { limit, usage }: Stage = this.stage;
      await optimise?.(usage, turn);
      if (usage.bound > limit.max) incumbent.raise(Infinity);
      if (!usage.best || usage.cost > limit.max) return;
      if (!incumbent.offer(copyOf(usage.best.selection), turn))
        this.stage = this.stageFrom(usage.best.selection, usage.best.pool);
    }
  }

  private stageFrom(selection: Selection, pool: readonly number[]): Stage {
    const { problem, budget } = this.search;
    const isKept = (limit: Ceiling): boolean => usedOfPool(limit, pool) + usedOfWays(limit, selection) <= limit.max;
    // A limit on the pool is the hardest for the repair to keep, so those are taken in turn, and the rest left to it.
    const passed = problem.limits.filter((one) => !isKept(one));
    const limit = passed.find(({ perContainer }) => perContainer) ?? passed[0] ?? problem.limits[0];
    const kept = problem.limits.filter((one) => one !== limit && (!one.perContainer || isKept(one)));
    const usage = new Incumbent(leastOf(limit, problem, kept), { threshold: limit.max });
    usage.offer(copyOf(selection), budget);
    return { limit, usage };
  }
}
