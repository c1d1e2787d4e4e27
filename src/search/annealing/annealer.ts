/**
 * Simulated annealing within a pool that is held still. A step takes one job out and serves it again in the cheapest
 * ways that have room, with noise on their prices.
 *
 * At its true prices a job would never give up a container, since the job that could make better use of it is not part
 * of the step. So each use is also charged most of its Lagrangian tolls, which are what its room is worth to the
 * others. The discount on the tolls grows as the noise falls, and the last sweeps charge none, to fill what is left.
 */
import { cheapestCover, type Knapsack, knapsacksOf, stateArray } from "../../ways/knapsack.js";
import { lotOf, type Need, type Problem, type Selection, waysOf } from "../../ways/problem.js";
import { ANNEAL } from "../tuning.js";
import { Room } from "./room.js";

const NOISES = 4096;

export class Annealer {
  readonly room: Room;
  private readonly knapsacks: readonly (Knapsack | undefined)[];
  private readonly prices: Float64Array;
  /** For each way, the part of a lot that one use is. The noise is on lots. */
  private readonly perLot: Float64Array;
  /** What a use of each way costs in this step; Infinity where it has no room. */
  private readonly costs: Float64Array;
  private readonly toGo = stateArray();
  /** Exponential noise with a mean of 0, read from a random place on. */
  private readonly noises: Float64Array;
  private nextNoise = 0;
  private heat = 0;
  private charged = 0;
  /** The ways that the job in hand had, each followed by its uses. */
  private readonly had: number[] = [];

  constructor(
    private readonly problem: Problem,
    selection: Selection,
    caps: readonly number[],
    private readonly charges: { readonly perUse: Float64Array; readonly perMove: number },
    private readonly random: () => number,
  ) {
    this.room = new Room(problem, selection, caps);
    this.knapsacks = knapsacksOf(problem);
    this.prices = Float64Array.from(problem.ways, ({ price }) => price);
    this.perLot = Float64Array.from(problem.ways, (way) => 1 / lotOf(problem, way));
    this.costs = new Float64Array(problem.ways.length);
    this.noises = new Float64Array(NOISES).map(() => -Math.log(1 - random()) - 1);
  }

  /** Anneals these jobs, and puts them back as they were if that leaves them dearer. Returns what it saved. */
  anneal(jobs: readonly number[], sweeps: number, goesOn: () => boolean): number {
    const { room, problem, charges } = this;
    const { uses, timing } = room.selection;
    const before = jobs.map((job) => ({ job, timing: timing[job], uses: uses.slice(...waysOf(problem.jobs[job])) }));
    let [paid, worth, count] = [0, 0, 0];
    for (const job of jobs) {
      paid += problem.jobs[job][timing[job]].price;
      const [from, to] = waysOf(problem.jobs[job]);
      for (let way = from; way < to; way++) {
        if (uses[way] === 0) continue;
        paid += uses[way] * this.prices[way];
        const cost = (this.prices[way] + charges.perUse[way]) / this.perLot[way];
        // Weighted by cost, so that the many uses that are free do not cool it.
        worth += Math.sqrt(cost) * cost;
        count += Math.sqrt(cost);
      }
    }
    if (paid === 0 || count === 0) return 0;

    const { price } = room;
    const between = ([first, last]: number[], sweep: number): number => first * (last / first) ** (sweep / sweeps);
    for (let sweep = 0; sweep < sweeps + 2; sweep++) {
      if (sweep < sweeps && !goesOn()) sweep = sweeps;
      this.heat = sweep < sweeps ? (between(ANNEAL.heat, sweep) * worth) / count : 0;
      this.charged = sweep < sweeps ? 1 - between(ANNEAL.discount, sweep) : 0;
      for (const job of jobs) this.step(job);
    }
    if (room.price <= price) return price - room.price;
    for (const old of before) {
      const [from] = waysOf(problem.jobs[old.job]);
      for (let k = 0; k < old.uses.length; k++) room.add(from + k, old.uses[k] - uses[from + k]);
      room.setTiming(old.job, old.timing);
    }
    return 0;
  }

  private step(job: number): void {
    const { room, had, prices, charged } = this;
    const { uses } = room.selection;
    const timings = this.problem.jobs[job];
    const old = room.selection.timing[job];
    const next = timings.length > 1 ? Math.floor(this.random() * timings.length) : 0;
    this.nextNoise = Math.floor(this.random() * NOISES);
    had.length = 0;
    let rise =
      timings[next].price - timings[old].price + charged * this.charges.perMove * (Math.sign(next) - Math.sign(old));
    for (const { from, to } of timings[old].needs) {
      for (let way = from; way < to; way++) {
        if (uses[way] === 0) continue;
        had.push(way, uses[way]);
        rise -= uses[way] * (prices[way] + charged * this.charges.perUse[way]);
        room.add(way, -uses[way]);
      }
    }
    room.setTiming(job, next);
    for (const need of timings[next].needs) rise += rise === Infinity ? 0 : this.serve(need);
    // The noise has already judged new ways for the same timing. A new timing has to pass the Metropolis test.
    const allowed = next === old && this.heat > 0 ? Number.MAX_VALUE : this.heat * (this.noise() + 1);
    if (rise <= allowed && room.keepsLimits()) return;

    for (const { from, to } of timings[next].needs) for (let way = from; way < to; way++) room.add(way, -uses[way]);
    for (let k = 0; k < had.length; k += 2) room.add(had[k], had[k + 1]);
    room.setTiming(job, old);
  }

  /** Returns what the ways that it took cost, without the noise, or Infinity if there is no room. */
  private serve(need: Need): number {
    const { room, costs, prices, charged } = this;
    const { perUse } = this.charges;
    const { from, to } = need;
    for (let way = from; way < to; way++)
      costs[way] = room.fits(way, 1)
        ? prices[way] + charged * perUse[way] + this.heat * this.noise() * this.perLot[way]
        : Infinity;
    const graph = this.knapsacks[need.index];
    if (!(graph ? this.serveExactly(need, graph) : this.serveGreedily(need))) return Infinity;
    let cost = 0;
    for (let way = from; way < to; way++) cost += room.selection.uses[way] * (prices[way] + charged * perUse[way]);
    return cost;
  }

  private serveExactly({ from, to }: Need, graph: Knapsack): boolean {
    const { room, costs, toGo } = this;
    const { states, next, uses } = graph;
    cheapestCover(graph, costs, from, toGo);
    for (let state = 0; state < states; ) {
      if (toGo[state] === Infinity) return false;
      let way = from;
      let step = state * (to - from);
      while (uses[step] * costs[way] + toGo[next[step]] !== toGo[state]) [way, step] = [way + 1, step + 1];
      if (room.fits(way, uses[step])) {
        room.add(way, uses[step]);
        state = next[step];
      } else {
        costs[way] = Infinity;
        cheapestCover(graph, costs, from, toGo);
      }
    }
    return true;
  }

  private serveGreedily({ from, to, quantity }: Need): boolean {
    const { room, costs } = this;
    const { ways } = this.problem;
    for (let left = quantity; left > 0; ) {
      let best = -1;
      let least = Infinity;
      for (let way = from; way < to; way++) {
        const rate = left === 1 ? costs[way] : costs[way] / Math.min(left, ways[way].covers);
        if (rate < least) [best, least] = [way, rate];
      }
      if (best < 0) return false;
      const wanted = Math.max(1, Math.floor(left / ways[best].covers));
      const count = quantity === 1 ? 1 : room.roomFor(best, wanted);
      if (count < wanted) costs[best] = Infinity;
      room.add(best, count);
      left -= count * ways[best].covers;
    }
    return true;
  }

  private noise(): number {
    return this.noises[this.nextNoise++ % NOISES];
  }
}
