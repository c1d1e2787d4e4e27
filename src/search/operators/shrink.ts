/** Searches over pools: take a container away, or trade it for one that costs no more, and repair what no longer fits. */
import type { Budget } from "../../budget.js";
import type { Scored } from "../../ways/incumbent.js";
import { costWith, headroom } from "../../ways/selection.js";
import { Board } from "../board.js";
import { poolNear } from "../construct.js";
import type { Operator, Search } from "../operator.js";
import { fitInto, patienceAfter } from "../repair.js";

/** The noise, in containers, in picking a type: at first, and after how many failures it has grown by one. */
const NOISE = { first: 0.2, failures: 20 };

export class Shrink implements Operator {
  private board?: Board;
  private current?: Scored;
  /** Attempts since the last saving. Each is more patient, and strays further from the guide, than the one before. */
  private failures = 0;

  constructor(private readonly search: Search) {}

  applies(): boolean {
    const { incumbent, problem, lagrangian } = this.search;
    if (lagrangian.rounds === 0) return false;
    return problem.stocks.some(({ cost, owned }, type) => cost > 0 && (incumbent.best?.pool[type] ?? 0) > owned);
  }

  run(budget: Budget): void {
    const { search } = this;
    const { incumbent, random, lagrangian: guide } = search;
    this.board ??= new Board(search.problem);
    const { pool: fractional } = guide;
    while (incumbent.best && search.goesOn(budget)) {
      if (!this.current || incumbent.cost < this.current.cost) [this.current, this.failures] = [incumbent.best, 0];
      const pool = this.smallerPool(this.current.pool, fractional);
      if (!pool) return;
      this.board.restore(this.current.selection);
      this.board.weight.fill(1);
      const result = fitInto(pool, this.board, incumbent, { patience: patienceAfter(this.failures), budget, random });
      if (result && result.cost < this.current.cost) continue;
      if (result?.cost === this.current.cost) this.current = result;
      this.failures++;
    }
  }

  /**
   * Halfway to the `guide`, a relaxation's pool, for as long as that works. After that, types above the guide are taken
   * from first, and types below it are added to.
   */
  private smallerPool(from: readonly number[], guide: readonly number[]): number[] | undefined {
    const { problem, random } = this.search;
    const { stocks } = problem;
    const halfway = from.map((count, type) => count + Math.trunc((guide[type] - count) / 2));
    if (this.failures === 0 && costWith(problem, halfway) < costWith(problem, from))
      return poolNear(problem, guide, (_, type) => halfway[type]);

    const pool = [...from];
    const noise = NOISE.first + Math.min(1, this.failures / NOISE.failures);
    const likeliest = (allowed: (type: number) => boolean, sign: number): number => {
      let [best, top] = [-1, -Infinity];
      for (let type = 0; type < stocks.length; type++) {
        const merit = sign * (pool[type] - guide[type]) + noise * random();
        if (merit > top && allowed(type)) [best, top] = [type, merit];
      }
      return best;
    };

    const fewer = likeliest((type) => stocks[type].cost > 0 && pool[type] > stocks[type].owned, 1);
    if (fewer < 0) return undefined;
    pool[fewer]--;
    if (this.failures % 2 === 0) return pool;
    const affordable = (type: number): boolean =>
      stocks[type].cost <= stocks[fewer].cost && headroom(problem, pool, type) > 0;
    const more = likeliest((type) => type !== fewer && affordable(type), -1);
    if (more >= 0)
      pool[more] += Math.min(headroom(problem, pool, more), Math.max(0, stocks[more].owned - pool[more]) + 1);
    return pool;
  }
}
