/** A selection being worked on: its load in every clique, and where that passes a cap set for each type. */
import { type Cliques, cliquesOf } from "../ways/cliques.js";
import { copyOf, DROP, emptySelection, type Need, needCount, type Problem, type Selection } from "../ways/problem.js";
import { mostAtNoExtraCost } from "../ways/selection.js";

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
  /** The weighted sum of all overloads. Only its changes have meaning. */
  penalty = 0;
  private readonly covered: Float64Array;
  private readonly used: Lists;
  private readonly over: Lists;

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
    if (selection) this.restore(selection);
  }

  /** The cliques whose load is past their type's cap. */
  get overloaded(): readonly number[] {
    return this.over.lists[0];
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
    for (let way = 0; way < uses.length; way++) this.add(way, uses[way] - this.selection.uses[way]);
    this.selection.timing.set(timing);
  }

  /** Uses a way `count` more times, or fewer if negative. */
  add(way: number, count: number): void {
    if (count === 0) return;
    const { type, need, covers } = this.problem.ways[way];
    const before = this.selection.uses[way];
    this.selection.uses[way] += count;
    this.covered[need.index] += count * covers;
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

  /** Caps each type at `pool`, or at more where more costs nothing, but never past its max. */
  capAt(pool: readonly number[]): void {
    for (const [type, stock] of this.problem.stocks.entries()) this.setCap(type, mostAtNoExtraCost(stock, pool[type]));
  }

  /** The peak load of each type. */
  pool(): number[] {
    const pool = this.problem.stocks.map(() => 0);
    const { typeOf } = this.cliques;
    for (let clique = 0; clique < typeOf.length; clique++) {
      if (this.load[clique] > pool[typeOf[clique]]) pool[typeOf[clique]] = this.load[clique];
    }
    return pool;
  }

  /** The highest load among the cliques of a way, if it were used `count` more times. */
  peakWith(way: number, count: number): number {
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

  /** How much `penalty` would rise if a way were used `count` more times. Stops adding up once past `limit`. */
  penaltyWith(way: number, count: number, limit: number): number {
    const { type } = this.problem.ways[way];
    if (type === DROP) return 0;
    const { first, from, span, laps } = this.cliques;
    const { load, weight } = this;
    const high = first[type + 1];
    const size = high - first[type];
    const cap = this.caps[type];
    let rise = 0;
    for (let step = 0, steps = laps[way] > 0 ? size : span[way], clique = from[way]; step < steps; step++, clique++) {
      if (clique === high) clique -= size;
      const amount = count * (laps[way] + (step < span[way] ? 1 : 0));
      const excess = load[clique] + amount - cap;
      if (excess <= 0) continue;
      rise += weight[clique] * Math.min(amount, excess);
      if (rise > limit) break;
    }
    return rise;
  }

  liesIn(way: number, clique: number): boolean {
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
    this.selection.timing[job] = timing;
  }
}
