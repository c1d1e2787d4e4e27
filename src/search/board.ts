/** A selection being worked on: its load in every clique, and where that passes a type's cap, or a limit is passed. */
import type { Budget } from "../budget.js";
import { type Cliques, cliquesOf } from "../ways/cliques.js";
import {
  copyOf,
  DROP,
  emptySelection,
  type Need,
  needCount,
  type Problem,
  type Selection,
  typicalWeight,
  waysOf,
} from "../ways/problem.js";
import { atNoExtraCost } from "../ways/selection.js";

/** The work of looking at a way, and at each of its cliques or limits. */
const STEPS = { way: 50, clique: 3 };

/** Lists of small whole numbers, each number in one list at most, with removal in constant time. */
class Lists {
  readonly lists: number[][];
  private readonly position: Int32Array;

  constructor(count: number, numbers: number) {
    this.lists = Array.from({ length: count }, () => []);
    this.position = new Int32Array(numbers);
  }

  insert(list: number, item: number): void {
    this.position[item] = this.lists[list].push(item) - 1;
  }

  remove(list: number, item: number): void {
    const last = this.lists[list].pop() as number;
    if (last === item) return;
    this.lists[list][this.position[item]] = last;
    this.position[last] = this.position[item];
  }
}

export class Board {
  readonly cliques: Cliques;
  readonly selection: Selection;
  readonly load: Float64Array;
  readonly caps: Float64Array;
  /** How much an overload in each clique counts. The repair raises it where one persists. */
  readonly weight: Float64Array;
  /** For each limit: what the ways and timings use of it, and how much a unit over it counts. */
  readonly spent: Float64Array;
  readonly limitWeight: Float64Array;
  /** The weighted sum of all overloads. Only its changes have meaning. */
  penalty = 0;
  /** Work done that no budget has been charged for. */
  private steps = 0;
  private readonly covered: Float64Array;
  private readonly used: Lists;
  private readonly over: Lists;
  private readonly limitUnits: number[];

  constructor(
    readonly problem: Problem,
    selection?: Selection,
  ) {
    const { stocks, ways } = problem;
    this.cliques = cliquesOf(problem);
    this.selection = emptySelection(problem);
    this.load = new Float64Array(this.cliques.times.length);
    this.caps = new Float64Array(stocks.length).fill(Infinity);
    this.weight = new Float64Array(this.load.length).fill(1);
    this.covered = new Float64Array(needCount(problem));
    this.used = new Lists(stocks.length, ways.length);
    this.over = new Lists(1, this.load.length);
    this.spent = new Float64Array(problem.limits.length);
    this.limitWeight = new Float64Array(problem.limits.length).fill(1);
    this.limitUnits = problem.limits.map(typicalWeight);
    if (selection) this.restore(selection);
  }

  /** Charges a budget for all that has been done on the board since the last time. */
  bill(budget: Budget): void {
    budget.spend(this.steps);
    this.steps = 0;
  }

  /** The cliques whose load is past their type's cap. */
  get overloaded(): readonly number[] {
    return this.over.lists[0];
  }

  /** The first limit that the ways and timings pass, or -1. */
  get passedLimit(): number {
    return this.spent.length === 0 ? -1 : this.problem.limits.findIndex(({ max }, limit) => this.spent[limit] > max);
  }

  /** By how many typical uses a limit would be passed, with `more` of it spent. */
  overLimit(limit: number, more = 0): number {
    return Math.max(0, this.spent[limit] + more - this.problem.limits[limit].max) / this.limitUnits[limit];
  }

  waysInUse(type: number): readonly number[] {
    return this.used.lists[type];
  }

  shortfall(need: Need): number {
    return need.quantity - this.covered[need.index];
  }

  snapshot(): Selection {
    return copyOf(this.selection);
  }

  restore({ uses, timing }: Selection): void {
    this.steps += STEPS.clique * uses.length;
    for (let way = 0; way < uses.length; way++) this.add(way, uses[way] - this.selection.uses[way]);
    for (let job = 0; job < timing.length; job++) this.setTiming(job, timing[job]);
  }

  /** Takes a job off the board, and leaves it unserved. */
  clear(job: number): void {
    const [from, to] = waysOf(this.problem.jobs[job]);
    for (let way = from; way < to; way++) this.add(way, -this.selection.uses[way]);
    this.setTiming(job, 0);
  }

  /** Uses a way `count` more times, or fewer if negative. */
  add(way: number, count: number): void {
    if (count === 0) return;
    this.countWork(way);
    const { type, need, covers } = this.problem.ways[way];
    const before = this.selection.uses[way];
    this.selection.uses[way] += count;
    this.covered[need.index] += count * covers;
    for (let limit = 0; limit < this.spent.length; limit++)
      this.spend(limit, count * (this.problem.limits[limit].perUse?.[way] ?? 0));
    if (type === DROP) return;
    if (before === 0) this.used.insert(type, way);
    else if (before + count === 0) this.used.remove(type, way);

    const { first, from, span, laps } = this.cliques;
    const end = from[way] + span[way];
    const high = first[type + 1];
    this.raise(type, from[way], Math.min(end, high), count);
    if (end > high) this.raise(type, first[type], first[type] + end - high, count);
    if (laps[way] > 0) this.raise(type, first[type], high, count * laps[way]);
  }

  private countWork(way: number): void {
    const { span, laps } = this.cliques;
    this.steps += STEPS.way + STEPS.clique * ((laps[way] > 0 ? this.load.length : span[way]) + this.spent.length);
  }

  private setTiming(job: number, timing: number): void {
    const moves = Math.sign(timing) - Math.sign(this.selection.timing[job]);
    this.selection.timing[job] = timing;
    for (let limit = 0; limit < this.spent.length; limit++)
      this.spend(limit, moves * this.problem.limits[limit].perMove);
  }

  private spend(limit: number, amount: number): void {
    this.penalty += this.limitWeight[limit] * (this.overLimit(limit, amount) - this.overLimit(limit));
    this.spent[limit] += amount;
  }

  private raise(type: number, low: number, high: number, amount: number): void {
    const { load } = this;
    const cap = this.caps[type];
    for (let clique = low; clique < high; clique++) {
      const before = load[clique] - cap;
      load[clique] += amount;
      if (before > 0 || before + amount > 0) this.noteExcess(clique, before, before + amount);
    }
  }

  private noteExcess(clique: number, before: number, after: number): void {
    this.penalty += this.weight[clique] * (Math.max(0, after) - Math.max(0, before));
    if (before <= 0 && after > 0) this.over.insert(0, clique);
    else if (before > 0 && after <= 0) this.over.remove(0, clique);
  }

  setCap(type: number, cap: number): void {
    const { first } = this.cliques;
    if (cap === this.caps[type]) return;
    for (let clique = first[type]; clique < first[type + 1]; clique++) {
      this.noteExcess(clique, this.load[clique] - this.caps[type], this.load[clique] - cap);
    }
    this.caps[type] = cap;
  }

  /** Caps each type at `pool`, or at more where more costs nothing, but never past its max or a limit. */
  capAt(pool: readonly number[]): void {
    for (const [type, cap] of atNoExtraCost(this.problem, pool).entries()) this.setCap(type, cap);
  }

  /** The peak load of each type. */
  pool(): number[] {
    const pool = this.problem.stocks.map(() => 0);
    const { typeOf } = this.cliques;
    this.steps += STEPS.clique * typeOf.length;
    for (let clique = 0; clique < typeOf.length; clique++) {
      if (this.load[clique] > pool[typeOf[clique]]) pool[typeOf[clique]] = this.load[clique];
    }
    return pool;
  }

  /** The highest load among the cliques of a way, if it were used `count` more times. */
  peakWith(way: number, count: number): number {
    this.countWork(way);
    const { first, from, span, laps } = this.cliques;
    const { type } = this.problem.ways[way];
    const high = first[type + 1];
    const size = high - first[type];
    let peak = 0;
    for (let step = 0, steps = laps[way] > 0 ? size : span[way], clique = from[way]; step < steps; step++, clique++) {
      if (clique === high) clique -= size;
      const load = this.load[clique] + count * (laps[way] + (step < span[way] ? 1 : 0));
      if (load > peak) peak = load;
    }
    return peak;
  }

  /** How much `penalty` would change if a way were used `count` more times, or fewer. Stops adding up once past `limit`. */
  penaltyWith(way: number, count: number, limit: number): number {
    this.countWork(way);
    const { type } = this.problem.ways[way];
    let rise = this.limitPenaltyWith(way, count);
    if (type === DROP) return rise;
    const { first, from, span, laps } = this.cliques;
    const high = first[type + 1];
    const wrapped = Math.max(0, from[way] + span[way] - high);
    const end = from[way] + span[way] - wrapped;
    const cap = this.caps[type];
    const always = count * laps[way];
    rise += this.riseOver(from[way], end, cap, always + count, limit - rise);
    if (wrapped > 0) rise += this.riseOver(first[type], first[type] + wrapped, cap, always + count, limit - rise);
    if (always === 0) return rise;
    rise += this.riseOver(first[type] + wrapped, from[way], cap, always, limit - rise);
    return rise + this.riseOver(end, high, cap, always, limit - rise);
  }

  private riseOver(low: number, high: number, cap: number, amount: number, limit: number): number {
    const { load, weight } = this;
    const quiet = cap - Math.max(0, amount);
    let rise = 0;
    for (let clique = low; clique < high; clique++) {
      if (load[clique] <= quiet) continue;
      const before = load[clique] - cap;
      rise += weight[clique] * (Math.max(0, before + amount) - Math.max(0, before));
      if (rise > limit) break;
    }
    return rise;
  }

  /** The part of `penaltyWith` that comes from the limits. */
  limitPenaltyWith(way: number, count: number): number {
    let rise = 0;
    for (let limit = 0; limit < this.spent.length; limit++) {
      const more = count * (this.problem.limits[limit].perUse?.[way] ?? 0);
      if (more !== 0) rise += this.limitWeight[limit] * (this.overLimit(limit, more) - this.overLimit(limit));
    }
    return rise;
  }

  liesIn(way: number, clique: number): boolean {
    this.steps += STEPS.clique;
    const { first, typeOf, from, span, laps } = this.cliques;
    const ahead = clique - from[way];
    return (ahead < 0 ? ahead + first[typeOf[clique] + 1] - first[typeOf[clique]] : ahead) < span[way] || laps[way] > 0;
  }

  /** Moves a job to another timing, served in the same ways. */
  retime(job: number, timing: number): void {
    const timings = this.problem.jobs[job];
    const { needs } = timings[this.selection.timing[job]];
    const offset = timings[timing].needs[0].from - needs[0].from;
    for (let way = needs[0].from; way < needs[needs.length - 1].to; way++) {
      const uses = this.selection.uses[way];
      this.add(way, -uses);
      this.add(way + offset, uses);
    }
    this.setTiming(job, timing);
  }
}
