/** First selections. They cover every need, but may pass a type's max or a limit: the repair deals with that. */
import type { Budget } from "../budget.js";
import { DROP, lotOf, mostUses, type Need, type Problem } from "../ways/problem.js";
import { headroom, stockCost, usedOfPool } from "../ways/selection.js";
import { Board } from "./board.js";

/** Even with its budget spent, the greedy has this much work. After that it serves each need in its first way. */
const GRACE = 0.3;

/** How much of an amount to move in one step: a single one while there are few, and so a large amount in few steps. */
export const portionOf = (amount: number): number => Math.ceil(amount / 8);

/** Serves what the board leaves unserved, jobs with no choice first and then by time, in the way that adds least to the cost. */
export function greedy(board: Board, budget: Budget): Board {
  const { problem } = board;
  const { jobs, ways, stocks } = problem;
  const pool = board.pool();

  const cover = (need: Need, hurry: boolean): void => {
    while (board.shortfall(need) > 0) {
      const shortfall = board.shortfall(need);
      let best = { way: -1, count: 0, peak: 0, excess: Infinity, cost: Infinity };
      for (let way = need.from; way < (hurry ? need.from + 1 : need.to); way++) {
        const { type, covers, price } = ways[way];
        const count = hurry ? Math.ceil(shortfall / covers) : portionOf(shortfall / covers);
        const peak = type === DROP ? 0 : board.peakWith(way, count);
        const more = type === DROP ? 0 : Math.max(0, peak - pool[type]);
        const over =
          type === DROP ? 0 : Math.max(0, peak - stocks[type].max, more && more - headroom(problem, pool, type));
        const excess = over + board.limitPenaltyWith(way, count);
        const growth = more && stockCost(stocks[type], peak) - stockCost(stocks[type], pool[type]);
        const cost = (growth + price * count) / Math.min(shortfall, covers * count);
        if (excess < best.excess || (excess === best.excess && cost < best.cost))
          best = { way, count, peak, excess, cost };
      }
      board.add(best.way, best.count);
      const { type } = ways[best.way];
      if (type !== DROP) pool[type] = Math.max(pool[type], best.peak);
    }
  };

  const needs = jobs.flatMap((job, index) => job[board.selection.timing[index]].needs);
  const hasChoice = ({ from, to }: Need): number => Number(to - from > 1);
  needs.sort((a, b) => hasChoice(a) - hasChoice(b) || a.arrival - b.arrival);
  let hurry = false;
  const graceEnds = budget.work + GRACE;
  for (const need of needs) {
    hurry ||= budget.work > graceEnds && budget.isSpent;
    cover(need, hurry);
    board.bill(budget);
  }
  return board;
}

/** Rounds fractional uses: each job takes its likeliest timing, and each need its likeliest ways. */
export function rounded(problem: Problem, shares: Float64Array): Board {
  const { jobs, ways } = problem;
  const board = new Board(problem);
  const { uses } = board.selection;
  const served = ({ from, to }: Need): number => {
    let total = 0;
    for (let way = from; way < to; way++) total += shares[way] * ways[way].covers;
    return total;
  };
  jobs.forEach((job, index) => {
    const taken = job.length > 1 ? job.map(({ needs }) => served(needs[0])) : [1];
    const timing = taken.reduce((best, share, other) => (share > taken[best] ? other : best), 0);
    if (timing > 0) board.retime(index, timing);
    for (const need of job[timing].needs) {
      const scale = job.length > 1 ? need.quantity / served(need) : 1;
      for (let way = need.from; way < need.to; way++)
        board.add(way, Math.min(mostUses(ways[way]), Math.max(0, Math.floor(shares[way] * scale + 1e-6) || 0)));
      for (let step = need.from; board.shortfall(need) > 0; step++) {
        let best = need.from;
        for (let way = best + 1; way < need.to; way++) {
          if (shares[way] * scale - uses[way] > shares[best] * scale - uses[best]) best = way;
        }
        // What is dropped is dropped at one go, and so is the rest served once each way has had its chance.
        board.add(
          best,
          step < need.to && lotOf(problem, ways[best]) === 1 ? 1 : Math.ceil(board.shortfall(need) / ways[best].covers),
        );
      }
    }
  });
  return board;
}

/** A whole pool near a fractional one: `wanted` of each count, rounded up, and then cut down to the stocks and limits. */
export function poolNear(
  problem: Problem,
  guide: readonly number[],
  wanted: (count: number, type: number) => number,
): number[] {
  const pool = guide.map((count, type) =>
    Math.max(0, Math.min(problem.stocks[type].max, Math.ceil(wanted(count, type)))),
  );
  for (const limit of problem.limits) {
    const counted = [...pool.keys()].filter((type) => limit.perContainer?.[type]);
    for (let excess = usedOfPool(limit, pool) - limit.max; excess > 0; excess = usedOfPool(limit, pool) - limit.max) {
      const type = counted
        .filter((type) => pool[type] > 0)
        .reduce((a, b) => (pool[b] - guide[b] > pool[a] - guide[a] ? b : a));
      const weight = limit.perContainer?.[type] ?? 1;
      pool[type] -= Math.min(pool[type], Math.ceil(excess / weight / counted.length));
    }
  }
  return pool;
}
