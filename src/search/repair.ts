/**
 * Local search with constraint weighting, for a selection within the caps and limits. Each step takes an overloaded
 * clique, or a limit that is passed, and makes the best move of a hold out of it. Where no move helps, the clique's weight
 * rises until one does, so that the search pushes the overload elsewhere instead of sticking. Prices count too, but matter
 * less as the weights grow.
 */
import type { Budget } from "../budget.js";
import type { Incumbent, Scored } from "../ways/incumbent.js";
import { DROP, lotOf, type Problem, waysOf } from "../ways/problem.js";
import type { Board } from "./board.js";
import { portionOf } from "./construct.js";
import { pick } from "./random.js";
import { settle } from "./settle.js";

export interface Effort {
  /** Steps without progress before giving up. */
  readonly patience: number;
  readonly budget: Budget;
  readonly random: () => number;
  /** Whether the ways and timings must come to no higher price than they start at. @default false */
  readonly thrifty?: boolean;
}

/** A move that changes the penalty by less than this, either way, neither helps nor harms. */
const LEVEL = 0.5;

/** The most holds of one clique that a step looks at. */
const SAMPLE = 12;
/** The most that is added to a move's penalty to break ties. */
const NOISE = 0.01;
/** For how many steps a need keeps away from the way that it left. */
const TABU = 3;
/** The weights fade by half after this many steps for each clique, so that old trouble spots are tried again. */
const MEMORY = { each: 6, least: 3000 };

export const patienceAfter = (failures: number): number => 1000 * 1.5 ** failures;

/** Repairs the board to fit `pool`, and offers the result. The board is left where the search ended. */
export function fitInto(
  pool: readonly number[],
  board: Board,
  incumbent: Incumbent,
  effort: Effort,
): Scored | undefined {
  board.capAt(pool);
  if (!new Repair(board, effort.random, effort.thrifty ? 0 : Infinity).run(effort.patience, effort.budget))
    return undefined;
  settle(board, effort.budget);
  return incumbent.offer(board.snapshot(), effort.budget);
}

class Repair {
  private step = 0;
  private readonly tabuUntil: Int32Array;
  /** The penalty that one unit of price is worth. */
  private readonly exchange: number;
  /** The best move of this step: from `taken` uses of `out` to `count` uses of `into`, or with `timing`, of the whole job. */
  private readonly move = { change: 0, dearer: 0, out: -1, taken: 0, into: -1, count: 0, timing: -1 };

  constructor(
    private readonly board: Board,
    private readonly random: () => number,
    /** How much dearer the selection may still become. */
    private allowance: number,
  ) {
    this.tabuUntil = new Int32Array(board.problem.ways.length);
    this.exchange = 1 / typicalPrice(board.problem);
  }

  /** Returns whether every cap and limit is kept. Gives up after `patience` steps with no new low in what is not. */
  run(patience: number, budget: Budget): boolean {
    const { board } = this;
    const memory = Math.max(MEMORY.least, MEMORY.each * board.weight.length);
    let fewest = Infinity;
    for (let idle = 0; ; idle++) {
      const { overloaded, passedLimit } = board;
      if (overloaded.length === 0 && passedLimit < 0) return true;
      const faults = overloaded.length + (passedLimit < 0 ? 0 : board.overLimit(passedLimit));
      if (faults < fewest) [fewest, idle] = [faults, 0];
      board.bill(budget);
      if (idle > patience || (++this.step % 64 === 0 && budget.isSpent)) return false;
      if (this.step % memory === 0)
        for (const weights of [board.weight, board.limitWeight]) weights.set(weights.map((weight) => (1 + weight) / 2));
      if (passedLimit >= 0 && (overloaded.length === 0 || this.step % 2 === 0)) {
        if (!this.relieve(this.spenders(passedLimit), board.overLimit(passedLimit))) board.limitWeight[passedLimit]++;
      } else {
        const clique = pick(overloaded, this.random);
        const excess = board.load[clique] - board.caps[board.cliques.typeOf[clique]];
        if (!this.relieve(this.holders(clique), excess)) board.weight[clique]++;
      }
    }
  }

  /** A sample of the ways in use that lie in a clique. */
  private holders(clique: number): number[] {
    const { board } = this;
    const inUse = board.waysInUse(board.cliques.typeOf[clique]);
    const holders: number[] = [];
    let at = Math.floor(this.random() * inUse.length);
    for (let k = 0; k < inUse.length && holders.length < SAMPLE; k++, at++) {
      if (at === inUse.length) at = 0;
      if (board.liesIn(inUse[at], clique)) holders.push(inUse[at]);
    }
    return holders;
  }

  /** A sample of the ways in use that count towards a limit, by themselves or by their timing. */
  private spenders(limit: number): number[] {
    const { jobs, limits } = this.board.problem;
    const { uses, timing } = this.board.selection;
    const { perUse, perMove } = limits[limit];
    const spenders: number[] = [];
    let job = Math.floor(this.random() * jobs.length);
    for (let k = 0; k < jobs.length && spenders.length < SAMPLE; k++, job = (job + 1) % jobs.length) {
      const [from, to] = waysOf(jobs[job]);
      for (let way = from; way < to; way++)
        if (uses[way] > 0 && (perUse?.[way] || perMove * timing[job])) spenders.push(way);
    }
    return spenders;
  }

  /** Makes the best move of one of these ways, unless it does harm. Returns whether it helped. */
  private relieve(ways: readonly number[], excess: number): boolean {
    const { board, move } = this;
    // Anything worse is cut short as it is weighed.
    move.change = LEVEL;
    for (const way of ways) {
      this.weighSwaps(way, Math.min(board.selection.uses[way], portionOf(excess)));
      this.weighRetimings(way);
    }
    if (move.change === LEVEL) return false;
    if (move.timing >= 0) board.retime(board.problem.ways[move.out].need.job, move.timing);
    else {
      board.add(move.out, -move.taken);
      board.add(move.into, move.count);
    }
    this.allowance -= move.dearer;
    this.tabuUntil[move.out] = this.step + TABU;
    return move.change <= -LEVEL;
  }

  private weighSwaps(out: number, taken: number): void {
    const { board, move } = this;
    const { ways } = board.problem;
    const { need, price, type, covers } = ways[out];
    if (need.to - need.from === 1) return;
    const relief = board.penaltyWith(out, -taken, Infinity);
    const shortfall = Math.max(0, board.shortfall(need) + taken * covers);
    let isOut = false;
    for (let into = need.from; into < need.to; into++) {
      const way = ways[into];
      if (into === out || this.tabuUntil[into] > this.step || (way.type !== DROP && board.caps[way.type] === 0))
        continue;
      const count = Math.ceil(shortfall / way.covers);
      const dearer = count * way.price - taken * price;
      const rest = relief + dearer * this.exchange;
      if (rest >= move.change || dearer > this.allowance) continue;
      // The way is really taken off the board only where the two could share a clique or a limit.
      if (!isOut && (way.type === type || board.spent.length > 0)) {
        board.add(out, -taken);
        isOut = true;
      }
      const change = rest + board.penaltyWith(into, count, move.change - rest);
      if (!this.choose(change, dearer, out, -1)) continue;
      move.taken = taken;
      move.into = into;
      move.count = count;
    }
    if (isOut) board.add(out, taken);
  }

  private weighRetimings(out: number): void {
    const { board } = this;
    const { job } = board.problem.ways[out].need;
    const timings = board.problem.jobs[job];
    if (timings.length === 1) return;
    const current = board.selection.timing[job];
    const before = board.penalty;
    for (let timing = 0; timing < timings.length; timing++) {
      const into = out + timings[timing].needs[0].from - timings[current].needs[0].from;
      const dearer = timings[timing].price - timings[current].price;
      if (timing === current || this.tabuUntil[into] > this.step || dearer > this.allowance) continue;
      board.retime(job, timing);
      this.choose(board.penalty - before + dearer * this.exchange, dearer, out, timing);
    }
    if (board.selection.timing[job] !== current) board.retime(job, current);
  }

  /** Returns whether this is the best move so far. Ties are broken at random. */
  private choose(change: number, dearer: number, out: number, timing: number): boolean {
    const { move } = this;
    if (change >= move.change) return false;
    const noisy = change + this.random() * NOISE;
    if (noisy >= move.change) return false;
    move.change = noisy;
    move.dearer = dearer;
    move.out = out;
    move.timing = timing;
    return true;
  }
}

/** The mean of the prices above zero, or 1. */
function typicalPrice({ ways, jobs }: Problem): number {
  let sum = 0;
  let count = 0;
  const include = (price: number): void => {
    sum += price;
    if (price > 0) count++;
  };
  for (const way of ways) include(way.price && way.price * lotOf({ ways }, way));
  for (const job of jobs) for (const { price } of job) include(price);
  return count > 0 ? sum / count : 1;
}
