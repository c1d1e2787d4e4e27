/**
 * Local search for a selection within the caps. Each step takes an overloaded clique and makes the best move of a hold
 * out of it. Where no move helps, the clique's weight rises until one does, so that the search pushes the overload
 * elsewhere instead of sticking. Prices count too, but matter less as the weights grow.
 */
import type { Deadline } from "../deadline.js";
import { DROP, type Problem } from "../ways/problem.js";
import type { Board } from "./board.js";
import { pick } from "./random.js";

/** The most holds of one clique that a step looks at. */
const SAMPLE = 12;
/** For how many steps a need keeps away from the way that it left. */
const TABU = 3;
/** The weights fade by half after this many steps for each clique, so that old trouble spots are tried again. */
const MEMORY = 6;

export class Repair {
  private step = 0;
  private readonly tabuUntil: Int32Array;
  /** The penalty that one unit of price is worth. */
  private readonly exchange: number;
  /** The best move of this step: from `out` to `count` uses of `into`, or with `timing`, of the whole job. */
  private readonly move = { change: 0, out: -1, into: -1, count: 0, timing: -1 };

  constructor(
    private readonly board: Board,
    private readonly random: () => number,
  ) {
    this.tabuUntil = new Int32Array(board.problem.ways.length);
    this.exchange = 1 / typicalPrice(board.problem);
  }

  /** Returns whether every cap is kept. Gives up after `patience` steps with no new low in the overloaded cliques. */
  run(patience: number, deadline: Deadline): boolean {
    const { board } = this;
    const memory = Math.max(3000, MEMORY * board.weight.length);
    let fewest = Infinity;
    for (let idle = 0; board.overloaded.length > 0; idle++) {
      if (idle > patience || (++this.step % 64 === 0 && deadline.passed)) return false;
      if (this.step % memory === 0) board.weight.set(board.weight.map((weight) => (1 + weight) / 2));
      this.relieve(pick(board.overloaded, this.random));
      if (board.overloaded.length < fewest) [fewest, idle] = [board.overloaded.length, 0];
    }
    return true;
  }

  private relieve(clique: number): void {
    const { board, move } = this;
    const inUse = board.waysInUse(board.cliques.typeOf[clique]);
    const holders: number[] = [];
    for (
      let k = 0, i = Math.floor(this.random() * inUse.length);
      k < inUse.length && holders.length < SAMPLE;
      k++, i++
    ) {
      if (i === inUse.length) i = 0;
      if (board.liesIn(inUse[i], clique)) holders.push(inUse[i]);
    }
    move.change = Infinity;
    for (const way of holders) {
      this.weighSwaps(way);
      this.weighRetimings(way);
    }
    if (move.change > -0.5) board.weight[clique]++;
    if (move.change > 0.5) return;

    if (move.timing >= 0) board.retime(board.problem.ways[move.out].need.job, move.timing);
    else {
      board.add(move.out, -1);
      board.add(move.into, move.count);
    }
    this.tabuUntil[move.out] = this.step + TABU;
  }

  private weighSwaps(out: number): void {
    const { board, move } = this;
    const { ways } = board.problem;
    const { need, price } = ways[out];
    if (need.to - need.from === 1) return;
    const before = board.penalty;
    board.add(out, -1);
    const relief = board.penalty - before;
    const shortfall = Math.max(0, board.shortfall(need));
    for (let into = need.from; into < need.to; into++) {
      const way = ways[into];
      if (into === out || this.tabuUntil[into] > this.step || (way.type !== DROP && board.caps[way.type] === 0))
        continue;
      const count = Math.ceil(shortfall / way.covers);
      const rest = relief + (count * way.price - price) * this.exchange + this.noise();
      if (rest >= move.change) continue;
      this.consider(rest + board.penaltyWith(into, count, move.change - rest), out, into, count, -1);
    }
    board.add(out, 1);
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
      if (timing === current || this.tabuUntil[into] > this.step) continue;
      board.retime(job, timing);
      const dearer = (timings[timing].price - timings[current].price) * this.exchange;
      this.consider(board.penalty - before + dearer + this.noise(), out, into, 0, timing);
    }
    if (board.selection.timing[job] !== current) board.retime(job, current);
  }

  /** Breaks ties at random. */
  private noise(): number {
    return this.random() * 0.01;
  }

  private consider(change: number, out: number, into: number, count: number, timing: number): void {
    const { move } = this;
    if (change >= move.change) return;
    move.change = change;
    move.out = out;
    move.into = into;
    move.count = count;
    move.timing = timing;
  }
}

/** The mean of the prices above zero, or 1. */
function typicalPrice({ ways, jobs }: Problem): number {
  let sum = 0;
  let count = 0;
  const include = ({ price }: { price: number }): void => {
    sum += price;
    if (price > 0) count++;
  };
  ways.forEach(include);
  for (const job of jobs) job.forEach(include);
  return count > 0 ? sum / count : 1;
}
