/** Searches over pools: take a container away, or trade it for one that costs no more, and repair what no longer fits. */
import type { Deadline } from "../deadline.js";
import type { Incumbent, Scored } from "../ways/incumbent.js";
import { Board } from "./board.js";
import { Repair } from "./repair.js";
import { settle } from "./settle.js";

/** Repairs the board to fit `pool`, and offers the result. The board is left where the search ended. */
export function fitInto(
  pool: readonly number[],
  board: Board,
  incumbent: Incumbent,
  { patience, deadline, random }: { patience: number; deadline: Deadline; random: () => number },
): Scored | undefined {
  board.capAt(pool);
  if (!new Repair(board, random).run(patience, deadline)) return undefined;
  settle(board, deadline);
  return incumbent.offer(board.snapshot());
}

export class Shrink {
  private readonly board: Board;
  private current?: Scored;
  /** Attempts since the last saving. Each is more patient, and strays further from the guide, than the one before. */
  private failures = 0;

  constructor(
    private readonly incumbent: Incumbent,
    private readonly random: () => number,
  ) {
    this.board = new Board(incumbent.problem);
  }

  /** `guide` is the fractional pool of a relaxation: types above it are taken from first, and types below it added to. */
  run(guide: readonly number[], deadline: Deadline, mostFailures = Infinity): void {
    const { board, incumbent, random } = this;
    while (incumbent.best && this.failures < mostFailures && !incumbent.closed && !deadline.passed) {
      if (!this.current || incumbent.cost < this.current.cost) [this.current, this.failures] = [incumbent.best, 0];
      const pool = this.smallerPool(this.current.pool, guide);
      if (!pool) return;
      board.restore(this.current.selection);
      board.weight.fill(1);
      const patience = Math.min(200_000, 1000 * 1.5 ** this.failures);
      const result = fitInto(pool, board, incumbent, { patience, deadline, random });
      if (result && result.cost < this.current.cost) continue;
      if (result?.cost === this.current.cost) this.current = result;
      this.failures++;
    }
  }

  private smallerPool(from: readonly number[], guide: readonly number[]): number[] | undefined {
    const { stocks } = this.incumbent.problem;
    const pool = [...from];
    const spread = 0.2 + Math.min(1, this.failures / 20);
    const likeliest = (allowed: (type: number) => boolean, sign: number): number => {
      let [best, top] = [-1, -Infinity];
      for (let type = 0; type < stocks.length; type++) {
        const merit = sign * (pool[type] - guide[type]) + spread * this.random();
        if (allowed(type) && merit > top) [best, top] = [type, merit];
      }
      return best;
    };

    const fewer = likeliest((type) => stocks[type].cost > 0 && pool[type] > stocks[type].owned, 1);
    if (fewer < 0) return undefined;
    if (this.failures % 2 === 1) {
      const affordable = (type: number): boolean =>
        stocks[type].cost <= stocks[fewer].cost && pool[type] < stocks[type].max;
      const more = likeliest((type) => type !== fewer && affordable(type), -1);
      if (more >= 0) pool[more] = Math.max(pool[more], stocks[more].owned) + 1;
    }
    pool[fewer] -= Math.max(1, this.failures === 0 ? Math.floor((pool[fewer] - guide[fewer]) / 2) : 0);
    return pool;
  }
}
