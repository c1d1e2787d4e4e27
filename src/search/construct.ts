/** First selections. They cover every need, but may pass a type's max: the repair deals with that. */
import type { Deadline } from "../deadline.js";
import { DROP, type Need, type Problem } from "../ways/problem.js";
import { Board } from "./board.js";

/** Up to this many (way, clique) pairs the greedy takes a fraction of a second, so it finishes even past the deadline. */
const QUICK_PAIRS = 50_000_000;

/** Serves each job in turn, those with no choice first and then by time, in the way that adds least to the cost. */
export function greedy(problem: Problem, deadline: Deadline): Board {
  const { jobs, ways, stocks } = problem;
  const board = new Board(problem);
  const pool = stocks.map(({ owned }) => owned);

  const cover = (need: Need, hurry: boolean): void => {
    while (board.shortfall(need) > 0) {
      const shortfall = board.shortfall(need);
      let best = { way: -1, count: 0, peak: 0, excess: Infinity, cost: Infinity };
      for (let way = need.from; way < (hurry ? need.from + 1 : need.to); way++) {
        const { type, covers, price } = ways[way];
        // A large quantity is placed an eighth at a time.
        const count = Math.ceil(shortfall / covers / (hurry ? 1 : 8));
        const peak = type === DROP ? 0 : board.peakWith(way, count);
        const excess = type === DROP ? 0 : Math.max(0, peak - stocks[type].max);
        const growth = type === DROP ? 0 : stocks[type].cost * Math.max(0, peak - pool[type]);
        const cost = (growth + price * count) / Math.min(shortfall, covers * count);
        if (excess < best.excess || (excess === best.excess && cost < best.cost))
          best = { way, count, peak, excess, cost };
      }
      board.add(best.way, best.count);
      const { type } = ways[best.way];
      if (type !== DROP) pool[type] = Math.max(pool[type], best.peak);
    }
  };

  const needs = jobs.flatMap((job) => job[0].needs);
  const hasChoice = ({ from, to }: Need): number => Number(to - from > 1);
  needs.sort((a, b) => hasChoice(a) - hasChoice(b) || a.arrival - b.arrival);
  let hurry = false;
  needs.forEach((need, index) => {
    if (index % 4096 === 4095) hurry = deadline.passed && board.cliques.pairs > QUICK_PAIRS;
    cover(need, hurry);
  });
  return board;
}

/** Rounds fractional uses: each job takes its likeliest timing, and each need its likeliest ways. */
export function rounded(problem: Problem, shares: Float64Array): Board {
  const { jobs, ways } = problem;
  const board = new Board(problem);
  const { uses, timing } = board.selection;
  const served = ({ from, to }: Need): number => {
    let total = 0;
    for (let way = from; way < to; way++) total += shares[way] * ways[way].covers;
    return total;
  };
  jobs.forEach((job, index) => {
    for (let other = 1; other < job.length; other++) {
      if (served(job[other].needs[0]) > served(job[timing[index]].needs[0])) timing[index] = other;
    }
    for (const need of job[timing[index]].needs) {
      const scale = job.length > 1 ? need.quantity / served(need) : 1;
      for (let way = need.from; way < need.to; way++)
        board.add(way, Math.max(0, Math.floor(shares[way] * scale + 1e-6)));
      while (board.shortfall(need) > 0) {
        let best = need.from;
        for (let way = best + 1; way < need.to; way++) {
          if (shares[way] * scale - uses[way] > shares[best] * scale - uses[best]) best = way;
        }
        board.add(best, 1);
      }
    }
  });
  return board;
}
