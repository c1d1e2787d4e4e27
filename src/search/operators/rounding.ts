import type { Budget } from "../../budget.js";
import { poolNear, rounded } from "../construct.js";
import type { Operator, Search } from "../operator.js";
import { fitInto, patienceAfter } from "../repair.js";

/**
 * Rounds the fractional selection and its pool, and repairs what does not fit. A later turn rounds the pool at random,
 * or from a point on the way to the incumbent's pool, which is known to work.
 */
export class Rounding implements Operator {
  private turns = 0;

  constructor(private readonly search: Search) {}

  applies(): boolean {
    return this.search.lagrangian.rounds > 0;
  }

  run(budget: Budget): void {
    const { problem, incumbent, lagrangian: guide, random } = this.search;
    const board = rounded(problem, guide.shares);
    const effort = { patience: patienceAfter(this.turns), budget: budget.share(0.5), random };
    const safe = incumbent.best?.pool;
    const towards = safe && this.turns % 3 === 1 ? random() : 0;
    const fractional = guide.pool.map((count, type) => count + towards * ((safe?.[type] ?? 0) - count));
    const atRandom = this.turns++ % 3 === 2;
    const pool = poolNear(problem, fractional, (count) => count - (atRandom ? random() : 0.05));
    if (fitInto(pool, board, incumbent, effort) || incumbent.offer(board.snapshot())) return;

    // The types that no limit counts may have all their stock.
    const isCounted = (type: number): boolean => problem.limits.some(({ perContainer }) => perContainer?.[type]);
    const ample = pool.map((count, type) => (isCounted(type) ? count : Infinity));
    fitInto(ample, board, incumbent, { ...effort, budget });
  }
}
