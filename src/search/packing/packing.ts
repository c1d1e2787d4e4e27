/**
 * Holds packed into containers, with some load left unserved. A pass empties each container in turn and refills it with
 * the heaviest chain that it has room for, from its own holds and the unserved ones, by the recurrence for weighted
 * intervals. A hold weighs what it would serve, less its price.
 * Holds that cross the cut of a circle stay as they are, and the next pass cuts it elsewhere.
 */
import type { Budget } from "../../budget.js";
import { ONCE } from "../../schedule/calendar.js";
import {
  DROP,
  dearestPrice,
  emptySelection,
  type Need,
  needCount,
  type Problem,
  type Selection,
} from "../../ways/problem.js";
import { shuffled } from "../random.js";
import { Chain } from "./chain.js";
import { type Lane, Line } from "./lanes.js";

/** The noise on a hold's weight, as a share of one step of it. */
const JITTER = 0.01;
/** The work of dealing out, or weighing, one hold. */
const STEPS_EACH = 100;

export class Packing {
  private timing: Int32Array = new Int32Array(0);
  /** For each type: a way for each use, and the ways of the needs that are short, or lately were. */
  private held: number[][] = [];
  private waiting: number[][] = [];
  private readonly isWaiting: Uint8Array;
  /** The needs of the timings that are taken. */
  private needs: Need[] = [];
  /** For each need: what is still to cover, below 0 with room to spare; its weight for each unit; its way to drop, or -1. */
  private readonly short: Float64Array;
  private readonly weight: Float64Array;
  private readonly drop: Int32Array;
  private readonly spent: Float64Array;
  /** What a weight starts at and grows by, where the load may not be dropped. */
  private readonly step: number;
  private readonly needOf: Int32Array;
  private readonly typeOf: Int32Array;
  private readonly covers: Int32Array;
  private readonly prices: Float64Array;
  private readonly chain = new Chain();

  constructor(
    private readonly problem: Problem,
    private readonly random: () => number,
    private readonly budget: Budget,
  ) {
    const { ways } = problem;
    const needs = needCount(problem);
    this.step = dearestPrice(problem);
    this.short = new Float64Array(needs);
    this.weight = new Float64Array(needs);
    this.drop = new Int32Array(needs).fill(-1);
    this.spent = new Float64Array(problem.limits.length);
    this.isWaiting = new Uint8Array(ways.length);
    [this.needOf, this.typeOf, this.covers] = [0, 1, 2].map(() => new Int32Array(ways.length));
    this.prices = new Float64Array(ways.length);
    ways.forEach(({ type, need, covers, price }, way) => {
      if (type === DROP) this.drop[need.index] = way;
      [this.needOf[way], this.typeOf[way], this.covers[way], this.prices[way]] = [need.index, type, covers, price];
    });
  }

  /** Starts from a selection, whose timings it keeps. */
  load({ uses, timing }: Selection): void {
    const { jobs, stocks, limits } = this.problem;
    this.timing = timing.slice();
    this.held = stocks.map(() => []);
    this.waiting = stocks.map(() => []);
    this.isWaiting.fill(0);
    this.needs = jobs.flatMap((job, index) => job[timing[index]].needs);
    const moved = timing.filter(Boolean).length;
    this.spent.set(limits.map(({ perMove }) => perMove * moved));
    for (const { index, quantity, from, to } of this.needs) {
      this.short[index] = quantity;
      this.weight[index] = this.drop[index] < 0 ? this.step : this.prices[this.drop[index]];
      for (let way = from; way < to; way++) {
        if (this.typeOf[way] === DROP) continue;
        for (let use = 0; use < uses[way]; use++) this.held[this.typeOf[way]].push(way);
        this.count(way, uses[way]);
      }
      this.wait(from);
    }
  }

  /** What is held, with the rest dropped where it may be. */
  selection(): Selection {
    const selection = { ...emptySelection(this.problem), timing: this.timing.slice() };
    for (const ways of this.held) for (const way of ways) selection.uses[way]++;
    for (const { index } of this.needs)
      if (this.drop[index] >= 0) selection.uses[this.drop[index]] = Math.max(0, this.short[index]);
    return selection;
  }

  /** Re-packs every container of the pool, and raises the weights. Returns how many needs are short and may not be. */
  pass(pool: readonly number[]): number {
    const { short, weight, drop } = this;
    for (const type of shuffled(pool.keys(), this.random))
      if (pool[type] > 0 && this.waitingFor(type).length > 0) this.fill(type, pool[type]);
    this.budget.spend(STEPS_EACH * pool.length + 2 * this.needs.length);
    let unserved = 0;
    for (const { index } of this.needs) {
      if (short[index] <= 0 || drop[index] >= 0) continue;
      weight[index] += this.step;
      unserved++;
    }
    return unserved;
  }

  /** Lets go of the holds of a type that do not fit in `count` containers. */
  fit(type: number, count: number): void {
    for (const { ways } of this.lanesOf(type, count, this.lineOf(type)))
      for (const way of ways) this.held[type].push(way);
  }

  /** Re-packs the `count` containers of one type. */
  fill(type: number, count: number): void {
    const line = this.lineOf(type);
    // One container on a line needs no dealing out.
    if (count === 1 && this.problem.period === ONCE) {
      this.held[type] = this.refilled(type, line, { ways: this.held[type], from: 0, to: line.size });
      return;
    }
    for (const [index, lane] of this.lanesOf(type, count, line).entries())
      for (const way of index > 0 && this.budget.isSpent ? lane.ways : this.refilled(type, line, lane))
        this.held[type].push(way);
  }

  /** The weight of what would go unserved without a type. */
  weightServedBy(type: number): number {
    let total = 0;
    for (const way of this.held[type]) total += this.worth(way, this.covers[way]);
    return total;
  }

  /** The weight that one more container of a type could serve. */
  gainOfAnother(type: number): number {
    if (this.waitingFor(type).length === 0) return 0;
    const line = this.lineOf(type);
    return this.heaviestChain(type, line, { ways: [], from: 0, to: line.size });
  }

  private lineOf(type: number): Line {
    return new Line(this.problem, type, this.random);
  }

  /** Leaves in `held` only the holds that cross the cut. */
  private lanesOf(type: number, count: number, line: Line): Lane[] {
    this.budget.spend(STEPS_EACH * this.held[type].length);
    const { lanes, crossing, unplaced } = line.deal(this.held[type], count);
    this.held[type] = crossing;
    for (const way of unplaced) {
      this.count(way, -1);
      this.wait(way);
    }
    return lanes;
  }

  private refilled(type: number, line: Line, lane: Lane): number[] {
    const { limits } = this.problem;
    for (const way of lane.ways) this.count(way, -1);
    this.heaviestChain(type, line, lane);
    const taken = this.chain.chosen().filter((way) => {
      // Two ways of one need may both be in the chain, and the chain knows nothing of the limits.
      if (this.short[this.needOf[way]] <= 0) return false;
      if (limits.some(({ perUse, max }, limit) => this.spent[limit] + (perUse?.[way] ?? 0) > max)) return false;
      this.count(way, 1);
      return true;
    });
    for (const way of lane.ways) this.wait(way);
    return taken;
  }

  /** The weight of the heaviest chain for an emptied container. */
  private heaviestChain(type: number, line: Line, { ways, from, to }: Lane): number {
    const { chain, short, needOf } = this;
    const waiting = this.waiting[type];
    chain.clear();
    for (let k = 0; k < ways.length + waiting.length; k++) {
      const way = k < ways.length ? ways[k] : waiting[k - ways.length];
      if (short[needOf[way]] <= 0) continue;
      const start = line.startOf(way);
      const end = line.endOf(way);
      if (start >= from && end <= to)
        chain.add(way, start, end, this.worth(way, 0) + JITTER * this.step * this.random());
    }
    const weight = chain.solve();
    this.budget.spend(STEPS_EACH * (1 + ways.length + waiting.length) + 2 * chain.steps);
    return weight;
  }

  /** What one use of a way would be worth, were its need short of `more` than it is. */
  private worth(way: number, more: number): number {
    const need = this.needOf[way];
    return this.weight[need] * Math.max(0, Math.min(this.covers[way], this.short[need] + more)) - this.prices[way];
  }

  /** The ways of a type whose needs are short. */
  private waitingFor(type: number): number[] {
    const waiting = this.waiting[type];
    let size = 0;
    for (const way of waiting) {
      if (this.short[this.needOf[way]] > 0) waiting[size++] = way;
      else this.isWaiting[way] = 0;
    }
    waiting.length = size;
    return waiting;
  }

  /** If a way's need is short, offers all its ways to their types. */
  private wait(way: number): void {
    if (this.short[this.needOf[way]] <= 0) return;
    const { from, to } = this.problem.ways[way].need;
    for (let other = from; other < to; other++) {
      if (this.isWaiting[other] || this.typeOf[other] === DROP) continue;
      this.isWaiting[other] = 1;
      this.waiting[this.typeOf[other]].push(other);
    }
  }

  /** Counts `uses` more of a way, or fewer, in its need and in the limits. */
  private count(way: number, uses: number): void {
    const { limits } = this.problem;
    this.short[this.needOf[way]] -= uses * this.covers[way];
    for (let limit = 0; limit < limits.length; limit++) this.spent[limit] += uses * (limits[limit].perUse?.[way] ?? 0);
  }
}
