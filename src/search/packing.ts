/**
 * Holds packed into containers, with some load left unserved. A pass empties each container in turn and refills it with
 * the heaviest chain that it has room for, from its own holds and the unserved ones, by the recurrence for weighted
 * intervals. A hold weighs what it would serve, less its price.
 *
 * A circle is cut at a new clique for each pass. The holds that cross the cut stay as they are, and block the start of
 * one container and the end of one, not always the same, since rotation is free. What lies between is a line.
 */
import type { Deadline } from "../deadline.js";
import { ONCE } from "../schedule/calendar.js";
import { type Cliques, cliquesOf } from "../ways/cliques.js";
import {
  DROP,
  dearestPrice,
  emptySelection,
  type Need,
  needCount,
  type Problem,
  type Selection,
} from "../ways/problem.js";
import { shuffled } from "./random.js";
import { REPACK } from "./tuning.js";

/** One container: its holds, in order, which lie between two cliques counted from the cut. */
interface Lane {
  ways: number[];
  readonly from: number;
  to: number;
}

export class Packing {
  private readonly cliques: Cliques;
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
  /** The clique at which the type in hand is cut, and how many it has. */
  private cut = 0;
  private size = 0;
  /** For the recurrence: the holds in order of end; and for the first k, the heaviest chain and where it came from. */
  private readonly items: number[] = [];
  private readonly ends: number[] = [];
  private readonly heaviest: number[] = [0];
  private readonly before: number[] = [];

  constructor(
    private readonly problem: Problem,
    private readonly random: () => number,
  ) {
    const { ways } = problem;
    const needs = needCount(problem);
    this.cliques = cliquesOf(problem);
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
  pass(pool: readonly number[], deadline: Deadline): number {
    const { short, weight, drop } = this;
    for (const type of shuffled(pool.keys(), this.random))
      if (pool[type] > 0 && this.waitingFor(type).length > 0) this.fill(type, pool[type], deadline);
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
    this.cutAnew(type);
    for (const { ways } of this.layOut(type, count)) for (const way of ways) this.held[type].push(way);
  }

  /** Re-packs the `count` containers of one type. */
  fill(type: number, count: number, deadline: Deadline): void {
    this.cutAnew(type);
    // One container on a line needs no laying out.
    if (count === 1 && this.problem.period === ONCE) {
      this.held[type] = this.refilled(type, { ways: this.held[type], from: 0, to: this.size });
      return;
    }
    for (const [index, lane] of this.layOut(type, count).entries())
      for (const way of index > 0 && deadline.passed ? lane.ways : this.refilled(type, lane)) this.held[type].push(way);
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
    this.cutAnew(type);
    return this.chain(type, { ways: [], from: 0, to: this.size });
  }

  private cutAnew(type: number): void {
    const { first } = this.cliques;
    this.size = first[type + 1] - first[type];
    this.cut = first[type] + (this.problem.period === ONCE ? 0 : Math.floor(this.random() * this.size));
  }

  private startOf(way: number): number {
    const position = this.cliques.from[way] - this.cut;
    return position < 0 ? position + this.size : position;
  }

  /** Deals a type's holds out at random to `count` containers, and leaves in `held` only those that cross the cut. */
  private layOut(type: number, count: number): Lane[] {
    const { span, laps } = this.cliques;
    const { size } = this;
    const holds = this.held[type].sort((a, b) => this.startOf(a) - this.startOf(b));
    const overhang = (way: number): number => Math.max(0, this.startOf(way) + span[way] - size);
    const lanes: Lane[] = [];
    const placed: number[] = [];
    let left = count;
    for (const way of holds) {
      const taken = laps[way] + Math.sign(overhang(way));
      if (taken > left) this.release(way);
      else {
        left -= taken;
        placed.push(way);
        if (overhang(way) > 0) lanes.push({ ways: [], from: overhang(way), to: size });
      }
    }
    for (let lane = Math.min(left, holds.length + 1); lane > 0; lane--) lanes.push({ ways: [], from: 0, to: size });

    const idleFrom = lanes.map(({ from }) => from);
    this.held[type] = [];
    for (const way of placed) {
      const start = this.startOf(way);
      let lane = Math.floor(this.random() * lanes.length);
      let tried = 0;
      for (; tried < lanes.length && idleFrom[lane] > start; tried++) lane = (lane + 1) % lanes.length;
      if (span[way] === 0) this.held[type].push(way);
      else if (tried === lanes.length) this.release(way);
      else if (laps[way] > 0 || overhang(way) > 0) {
        this.held[type].push(way);
        [lanes[lane].to, idleFrom[lane]] = [start, size];
      } else {
        lanes[lane].ways.push(way);
        idleFrom[lane] = start + span[way];
      }
    }
    return lanes;
  }

  private refilled(type: number, lane: Lane): number[] {
    const { items, before, spent } = this;
    const { limits } = this.problem;
    for (const way of lane.ways) this.count(way, -1);
    this.chain(type, lane);
    const chosen: number[] = [];
    for (let k = items.length; k > 0; k = before[k] < 0 ? k - 1 : before[k]) {
      const way = items[k - 1];
      if (before[k] < 0 || this.short[this.needOf[way]] <= 0) continue;
      if (limits.length > 0 && limits.some(({ perUse, max }, limit) => spent[limit] + (perUse?.[way] ?? 0) > max))
        continue;
      chosen.push(way);
      this.count(way, 1);
    }
    for (const way of lane.ways) this.wait(way);
    return chosen.reverse();
  }

  /** The weight of the heaviest chain for an emptied container. `before` then leads back through it. */
  private chain(type: number, { ways, from, to }: Lane): number {
    const { items, ends, heaviest, before, short, needOf } = this;
    const { span, laps } = this.cliques;
    let size = 0;
    const waiting = this.waiting[type];
    for (let k = 0; k < ways.length + waiting.length; k++) {
      const way = k < ways.length ? ways[k] : waiting[k - ways.length];
      const start = this.startOf(way);
      const end = start + span[way];
      if (short[needOf[way]] <= 0 || start < from || end > to || laps[way] > 0) continue;
      let at = size++;
      for (; at > 0 && ends[at - 1] > end; at--) {
        items[at] = items[at - 1];
        ends[at] = ends[at - 1];
      }
      items[at] = way;
      ends[at] = end;
    }
    items.length = size;
    for (let k = 0; k < size; k++) {
      const start = ends[k] - span[items[k]];
      let earlier = k;
      while (earlier > 0 && ends[earlier - 1] > start) earlier--;
      const total = heaviest[earlier] + this.worth(items[k], 0) + REPACK.jitter * this.step * this.random();
      heaviest[k + 1] = Math.max(total, heaviest[k]);
      before[k + 1] = total > heaviest[k] ? earlier : -1;
    }
    return heaviest[size];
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

  private release(way: number): void {
    this.count(way, -1);
    this.wait(way);
  }

  /** Counts `uses` more of a way, or fewer, in its need and in the limits. */
  private count(way: number, uses: number): void {
    const { limits } = this.problem;
    this.short[this.needOf[way]] -= uses * this.covers[way];
    for (let limit = 0; limit < limits.length; limit++) this.spent[limit] += uses * (limits[limit].perUse?.[way] ?? 0);
  }
}
