/** The pool's side of the Lagrangian: the multipliers, which rise where the load passes the pool or a limit is passed. */
import { cliquesOf } from "../../ways/cliques.js";
import { dearestPrice, type Problem, typicalWeight } from "../../ways/problem.js";
import { stockCost, usedOfPool } from "../../ways/selection.js";

/** In logs: no multiplier strays further than this from the worth of a container, so that each can come back. */
const RANGE = 20;
/** In logs: a clique's multiplier this far below its type's highest is taken for 0. */
const NEGLIGIBLE = 14;
/** In logs: the most that a limit's multiplier changes in a round. It would overshoot while the first shares pass the limit. */
const MOST_RISE = 0.3;
/** Added to a pool, or a limit, before the step is divided by it, so that small ones do not leap. */
const DAMPING = 9;

/** One for each clique and one for each limit. None is negative. */
export interface Multipliers {
  readonly ofCliques: Float64Array;
  readonly ofLimits: Float64Array;
}

export class MovingMultipliers implements Multipliers {
  readonly ofCliques: Float64Array;
  readonly ofLimits: Float64Array;
  /** The size that a type's multipliers are expected to reach. */
  private readonly scale: number;

  private readonly first: Int32Array;
  private readonly logs: Float64Array;
  private readonly lastLoad: Float64Array;
  private readonly lastUsed: Float64Array;
  private readonly steps: number[];
  private readonly weights: number[];

  /** `load` and `pool` are those of the first shares. `most` is the most of each type that could be of use. */
  constructor(
    private readonly problem: Problem,
    load: Float64Array,
    pool: readonly number[],
    private readonly most: readonly number[],
  ) {
    const { first, typeOf } = cliquesOf(problem);
    this.first = first;
    this.scale = worthOfAContainer(problem);
    this.ofCliques = new Float64Array(load.length);
    this.logs = load.map((_, clique) => -Math.log(first[typeOf[clique] + 1] - first[typeOf[clique]]));
    this.lastLoad = load.slice();
    this.steps = pool.map((peak) => 1 / (peak + DAMPING));
    this.weights = problem.limits.map(typicalWeight);
    this.ofLimits = Float64Array.from(this.weights, (weight) => (this.scale * Math.exp(-RANGE / 4)) / weight);
    this.lastUsed = Float64Array.from(problem.limits, ({ max }) => max);
  }

  /** What a container is worth now, with what the limits charge for it. The shares' step is measured against it. */
  get worth(): number {
    const { stocks, limits } = this.problem;
    if (limits.length === 0) return this.scale;
    return this.scale + stocks.reduce((sum, _, type) => sum + chargeOn(this.problem, this, type), 0) / stocks.length;
  }

  /** `used` is what the shares use of each limit. */
  move(load: Float64Array, used: readonly number[], pace: number): void {
    const pool = this.steps.map((step, type) => this.moveCliques(type, load, pace * step));
    this.lastLoad.set(load);
    this.problem.limits.forEach((limit, index) => {
      const weight = this.weights[index];
      // The pool answers a limit's multiplier at once, so it has no swing to damp, and needs a shorter step.
      const excess = limit.perContainer
        ? (usedOfPool(limit, pool) - limit.max) / 2
        : 2 * used[index] - this.lastUsed[index] - limit.max;
      const rise = (pace * excess) / (limit.max + DAMPING * weight);
      const level = Math.log((this.ofLimits[index] * weight) / this.scale) + within(MOST_RISE, rise);
      this.ofLimits[index] = (this.scale / weight) * Math.exp(within(RANGE, level));
      this.lastUsed[index] = used[index];
    });
  }

  /** Returns the pool that the multipliers were set against. */
  private moveCliques(type: number, load: Float64Array, step: number): number {
    const { lastLoad, logs, ofCliques } = this;
    const low = this.first[type];
    const high = this.first[type + 1];
    if (low === high) return 0;
    let top = -Infinity;
    for (let clique = low; clique < high; clique++) {
      // Stepping on where the load is heading damps the swing between multipliers and shares.
      logs[clique] += step * (2 * load[clique] - lastLoad[clique]);
      if (logs[clique] > top) top = logs[clique];
    }
    let sum = 0;
    for (let clique = low; clique < high; clique++) {
      ofCliques[clique] = logs[clique] < top - NEGLIGIBLE ? 0 : Math.exp(logs[clique] - top);
      sum += ofCliques[clique];
    }
    // The pool at which the multipliers would add up to what one more container costs, kept within the stock.
    const { cost, owned, max } = this.problem.stocks[type];
    const charge = chargeOn(this.problem, this, type);
    const balancedAt = (price: number): number => (top + Math.log((sum * this.scale) / price)) / step;
    const pool = Math.min(max, Math.max(0, balancedAt(cost + charge), Math.min(owned, balancedAt(charge))));
    const fall = Math.max(step * pool, top - RANGE);
    const highest = this.scale * Math.exp(top - fall);
    for (let clique = low; clique < high; clique++) {
      logs[clique] = Math.max(-RANGE, logs[clique] - fall);
      ofCliques[clique] *= highest;
    }
    return pool;
  }

  /** The pool's part of the bound: the least that containers could cost, less what they earn from their cliques. */
  partOfBound(multipliers: Multipliers): { value: number; size: number } {
    const { problem, first } = this;
    const { ofCliques, ofLimits } = multipliers;
    let earned = problem.limits.reduce((sum, { max }, limit) => sum + ofLimits[limit] * max, 0);
    let paid = 0;
    problem.stocks.forEach((stock, type) => {
      let total = 0;
      for (let clique = first[type]; clique < first[type + 1]; clique++) total += ofCliques[clique];
      const charge = chargeOn(problem, multipliers, type);
      const count = total > stock.cost + charge ? this.most[type] : total > charge ? stock.owned : 0;
      paid += stockCost(stock, count) + charge * count;
      earned += total * count;
    });
    return { value: paid - earned, size: paid + earned };
  }
}

const within = (most: number, value: number): number => Math.max(-most, Math.min(most, value));

/** What the limits charge for one container of a type. */
function chargeOn({ limits }: Problem, { ofLimits }: Multipliers, type: number): number {
  let charge = 0;
  for (let limit = 0; limit < limits.length; limit++)
    charge += ofLimits[limit] * (limits[limit].perContainer?.[type] ?? 0);
  return charge;
}

/** The mean cost of a container, or failing that the dearest way's price. */
function worthOfAContainer(problem: Problem): number {
  const costs = problem.stocks.filter(({ cost, owned, max }) => cost > 0 && max > owned).map(({ cost }) => cost);
  if (costs.length > 0) return costs.reduce((a, b) => a + b) / costs.length;
  return dearestPrice(problem);
}
