/**
 * A bound and a fractional selection without a solver, for models of any size.
 *
 * Charge a toll on each clique. Let every job take its cheapest ways, tolls included, and every type buy containers
 * while the tolls on its cliques add up to more than one costs. That total is a lower bound for any tolls at all (it
 * is the Lagrangian dual), so nothing depends on how well they are chosen. They are found by a primal-dual iteration
 * with multiplicative steps: tolls rise where the load passes the pool, and shares move to the ways that are cheap.
 * Running sums over the cliques make one round linear in ways plus cliques, however dense the rows would be.
 */
import { type Cliques, cliquesOf } from "../ways/cliques.js";
import { DROP, dearestPrice, mostUses, type Need, type Problem } from "../ways/problem.js";
import { stockCost } from "../ways/selection.js";

/** Both steps are this pace, scaled. It slows whenever the bound has stopped climbing, which means overshooting. */
const PACE = { start: 6, slowing: 0.7, least: 0.5, patience: 100 };
/** No share or toll falls so low that it cannot come back. */
const LEAST_SHARE = 1e-7;
const LOG_TOLL_RANGE = 20;
/** A toll this far below its type's highest, in logs, is not charged. */
const NEGLIGIBLE = 14;

export class Prices {
  /** The fractional use of each way. */
  readonly shares: Float64Array;
  /** The load of each clique under those shares. */
  private readonly load: Float64Array;
  readonly tolls: Float64Array;
  /** The best bound of any round so far. */
  bound = 0;

  private readonly cliques: Cliques;
  private readonly lastLoad: Float64Array;
  private readonly logTolls: Float64Array;
  /** Each type's cliques laid out twice over, so that a way that wraps is still one range: `[low, high)`. */
  private readonly line: Float64Array;
  private readonly low: Int32Array;
  private readonly high: Int32Array;
  private readonly price: Float64Array;
  private readonly perCover: Float64Array;
  /** The part of its need that each way takes, and its cost for each unit covered. */
  private readonly part: Float64Array;
  private readonly rate: Float64Array;
  private readonly timingPart: number[][];
  /** The needs of the jobs that have one timing, and the other jobs. */
  private readonly untimed: Need[];
  private readonly timed: number[];
  private readonly lapping: number[] = [];
  /** The most of each type that could be of use. */
  private readonly most: number[];
  private readonly tollSteps: number[];
  private readonly scale: number;
  private pace = PACE.start;
  private rounds = 0;
  private lastGain = 0;

  constructor(private readonly problem: Problem) {
    const { ways, jobs, stocks } = problem;
    this.cliques = cliquesOf(problem);
    const { first, from, span, laps, times } = this.cliques;
    const perWay = (): Float64Array => new Float64Array(ways.length);
    const perClique = (): Float64Array => new Float64Array(times.length);
    [this.shares, this.price, this.perCover, this.part, this.rate] = [0, 1, 2, 3, 4].map(perWay);
    [this.load, this.lastLoad, this.tolls, this.logTolls] = [0, 1, 2, 3].map(perClique);
    this.line = new Float64Array(2 * times.length + stocks.length);
    this.low = new Int32Array(ways.length);
    this.high = new Int32Array(ways.length);
    this.untimed = jobs.flatMap((job) => (job.length === 1 ? job[0].needs : []));
    this.timed = [...jobs.keys()].filter((job) => jobs[job].length > 1);
    this.timingPart = jobs.map((job) => job.map(() => 1 / job.length));
    ways.forEach((way, index) => {
      this.price[index] = way.price;
      this.perCover[index] = 1 / way.covers;
      this.part[index] = 1 / (way.need.to - way.need.from);
      this.shares[index] = mostUses(way);
      if (way.type === DROP) return;
      this.low[index] = from[index] + first[way.type] + way.type;
      this.high[index] = this.low[index] + span[index];
      if (laps[index] > 0) this.lapping.push(index);
    });
    this.countLoad();
    this.most = this.pool().map((peak, type) => Math.min(stocks[type].max, Math.max(peak, stocks[type].owned)));

    ways.forEach(({ need }, index) => {
      this.shares[index] = (this.part[index] * need.quantity * this.perCover[index]) / jobs[need.job].length;
    });
    this.countLoad();
    this.lastLoad.set(this.load);
    this.tollSteps = this.pool().map((peak) => 1 / (peak + 9));
    this.scale = worthOfAContainer(problem);
    this.tolls.forEach((_, clique) => {
      const type = this.cliques.typeOf[clique];
      this.logTolls[clique] = -Math.log(first[type + 1] - first[type]);
    });
  }

  /** The peak load of each type under the shares. */
  pool(): number[] {
    const { first } = this.cliques;
    return this.problem.stocks.map((_, type) =>
      this.load.subarray(first[type], first[type + 1]).reduce((a, b) => Math.max(a, b), 0),
    );
  }

  /** What the shares cost, were fractions of a container on sale and no type limited. */
  cost(): number {
    const { stocks, jobs } = this.problem;
    let cost = this.pool().reduce((sum, peak, type) => sum + stockCost(stocks[type], peak), 0);
    for (let way = 0; way < this.shares.length; way++) cost += this.shares[way] * this.price[way];
    for (let job = 0; job < jobs.length; job++) {
      for (let timing = 1; timing < jobs[job].length; timing++)
        cost += this.timingPart[job][timing] * jobs[job][timing].price;
    }
    return cost;
  }

  round(): void {
    let ofTypes = 0;
    for (let type = 0; type < this.most.length; type++) ofTypes += this.moveTolls(type);
    const ofJobs = this.moveShares();
    // The two parts nearly cancel, so the bound allows for their rounding.
    const bound = ofTypes + ofJobs - 1e-11 * (Math.abs(ofTypes) + ofJobs);
    if (bound > this.bound) [this.bound, this.lastGain] = [bound, this.rounds];
    else if (this.rounds > this.lastGain + PACE.patience) {
      [this.pace, this.lastGain] = [Math.max(PACE.least, this.pace * PACE.slowing), this.rounds];
    }
    this.lastLoad.set(this.load);
    this.countLoad();
    this.rounds++;
  }

  /** Returns the type's part of the bound. */
  private moveTolls(type: number): number {
    const { load, lastLoad, logTolls, tolls, line } = this;
    const stock = this.problem.stocks[type];
    const low = this.cliques.first[type];
    const high = this.cliques.first[type + 1];
    const step = this.pace * this.tollSteps[type];
    if (low === high) return 0;
    let top = -Infinity;
    for (let clique = low; clique < high; clique++) {
      // Stepping on where the load is heading damps the swing between tolls and shares.
      logTolls[clique] += step * (2 * load[clique] - lastLoad[clique]);
      if (logTolls[clique] > top) top = logTolls[clique];
    }
    let sum = 0;
    for (let clique = low; clique < high; clique++) {
      tolls[clique] = logTolls[clique] < top - NEGLIGIBLE ? 0 : Math.exp(logTolls[clique] - top);
      sum += tolls[clique];
    }
    // The pool at which the tolls would add up to the cost of a container, kept between its limits.
    const balanced = (top + Math.log((sum * this.scale) / stock.cost)) / step;
    const pool = Math.min(stock.max, Math.max(stock.owned, balanced));
    const fall = Math.max(step * pool, top - LOG_TOLL_RANGE);
    const highest = this.scale * Math.exp(top - fall);
    const offset = 2 * low + type;
    let total = 0;
    line[offset] = 0;
    for (let clique = low; clique < high; clique++) {
      logTolls[clique] -= fall;
      if (logTolls[clique] < -LOG_TOLL_RANGE) logTolls[clique] = -LOG_TOLL_RANGE;
      tolls[clique] *= highest;
      total += tolls[clique];
      line[offset + clique - low + 1] = total;
    }
    for (let k = 1; k <= high - low; k++) line[offset + high - low + k] = total + line[offset + k];
    const bought = total > stock.cost ? this.most[type] : stock.owned;
    return stockCost(stock, bought) - total * bought;
  }

  /** Returns the jobs' part of the bound. */
  private moveShares(): number {
    const { line, low, high, rate, price, perCover } = this;
    const { first, laps } = this.cliques;
    const { jobs, ways } = this.problem;
    for (let way = 0; way < rate.length; way++)
      rate[way] = (price[way] + line[high[way]] - line[low[way]]) * perCover[way];
    for (const way of this.lapping) {
      const { type } = ways[way];
      rate[way] += laps[way] * line[first[type] + first[type + 1] + type] * perCover[way];
    }

    let bound = 0;
    for (let need = 0; need < this.untimed.length; need++) bound += this.moveNeed(this.untimed[need], 1);
    for (const index of this.timed) {
      const job = jobs[index];
      const parts = this.timingPart[index];
      const costs = job.map(({ price, needs }, timing) =>
        needs.reduce((sum, need) => sum + this.moveNeed(need, parts[timing]), price),
      );
      const least = Math.min(...costs);
      const step = this.pace / this.scale / job[0].needs[0].quantity;
      const weights = parts.map((part, timing) =>
        Math.max(LEAST_SHARE, part * Math.exp(step * (least - costs[timing]))),
      );
      const total = weights.reduce((a, b) => a + b);
      this.timingPart[index] = weights.map((weight) => weight / total);
      bound += least;
    }
    return bound;
  }

  /** Returns the least that the need could cost. */
  private moveNeed({ from, to, quantity }: Need, timingPart: number): number {
    const { rate, part, shares, perCover } = this;
    let least = rate[from];
    for (let way = from + 1; way < to; way++) if (rate[way] < least) least = rate[way];
    const step = this.pace / this.scale;
    let total = 0;
    for (let way = from; way < to; way++) {
      // 1 / (1 + x) serves as well as exp(-x) here, and is much quicker.
      part[way] *= perCover[way] / (perCover[way] + step * (rate[way] - least));
      if (part[way] < LEAST_SHARE) part[way] = LEAST_SHARE;
      total += part[way];
    }
    const scale = 1 / total;
    for (let way = from; way < to; way++) {
      part[way] *= scale;
      shares[way] = part[way] * timingPart * quantity * perCover[way];
    }
    return least * quantity;
  }

  private countLoad(): void {
    const { line, low, high, shares, load } = this;
    const { first, laps } = this.cliques;
    const { stocks, ways } = this.problem;
    line.fill(0);
    for (let way = 0; way < shares.length; way++) {
      line[low[way]] += shares[way];
      line[high[way]] -= shares[way];
    }
    const always = stocks.map(() => 0);
    for (const way of this.lapping) always[ways[way].type] += laps[way] * shares[way];
    for (let type = 0; type < stocks.length; type++) {
      const start = first[type];
      const size = first[type + 1] - start;
      let at = 2 * start + type;
      let running = 0;
      for (let k = 0; k < size; k++) {
        running += line[at++];
        load[start + k] = always[type] + running;
      }
      for (let k = 0; k < size; k++) {
        running += line[at++];
        load[start + k] += running;
      }
    }
  }
}

/** The size that tolls are expected to reach: the mean cost of a container, or failing that the dearest way's price. */
function worthOfAContainer(problem: Problem): number {
  const costs = problem.stocks.filter(({ cost, owned, max }) => cost > 0 && max > owned).map(({ cost }) => cost);
  if (costs.length > 0) return costs.reduce((a, b) => a + b) / costs.length;
  return dearestPrice(problem);
}
