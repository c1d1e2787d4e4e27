/** The pool's side of the Lagrangian: the multipliers, which rise where the load passes the pool or a limit is passed. */
import { cliquesOf } from "../../ways/cliques.js";
import { dearestPrice, type Problem, typicalWeight } from "../../ways/problem.js";
import { stockCost, usedOfPool } from "../../ways/selection.js";
import { LAGRANGIAN } from "../tuning.js";

/** Lagrangian multipliers: a toll on each clique, and a fine on each unit of each limit. None is negative. */
export interface Multipliers {
  readonly tolls: Float64Array;
  readonly fines: Float64Array;
}

export class Tolls implements Multipliers {
  readonly tolls: Float64Array;
  readonly fines: Float64Array;
  /** The size that a type's tolls are expected to reach. */
  private readonly scale: number;

  private readonly first: Int32Array;
  private readonly logTolls: Float64Array;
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
    this.tolls = new Float64Array(load.length);
    this.logTolls = load.map((_, clique) => -Math.log(first[typeOf[clique] + 1] - first[typeOf[clique]]));
    this.lastLoad = load.slice();
    this.steps = pool.map((peak) => 1 / (peak + LAGRANGIAN.stepDamping));
    this.weights = problem.limits.map(typicalWeight);
    this.fines = Float64Array.from(
      this.weights,
      (weight) => (this.scale * Math.exp(-LAGRANGIAN.logRange / 4)) / weight,
    );
    this.lastUsed = Float64Array.from(problem.limits, ({ max }) => max);
  }

  /** What a container is worth now, its fines included. The shares' step is measured against it. */
  get worth(): number {
    const { stocks, limits } = this.problem;
    if (limits.length === 0) return this.scale;
    return this.scale + stocks.reduce((sum, _, type) => sum + fineOn(this.problem, this, type), 0) / stocks.length;
  }

  /** `used` is what the shares use of each limit. */
  move(load: Float64Array, used: readonly number[], pace: number): void {
    const pool = this.steps.map((step, type) => this.moveTolls(type, load, pace * step));
    this.lastLoad.set(load);
    this.problem.limits.forEach((limit, index) => {
      const weight = this.weights[index];
      // The pool answers a fine at once, so it has no swing to damp, and needs a shorter step.
      const excess = limit.perContainer
        ? (usedOfPool(limit, pool) - limit.max) / 2
        : 2 * used[index] - this.lastUsed[index] - limit.max;
      const rise = (pace * excess) / (limit.max + LAGRANGIAN.stepDamping * weight);
      const level = Math.log((this.fines[index] * weight) / this.scale) + within(LAGRANGIAN.mostRise, rise);
      this.fines[index] = (this.scale / weight) * Math.exp(within(LAGRANGIAN.logRange, level));
      this.lastUsed[index] = used[index];
    });
  }

  /** Returns the pool that the tolls were set against. */
  private moveTolls(type: number, load: Float64Array, step: number): number {
    const { lastLoad, logTolls, tolls } = this;
    const { logRange, negligible } = LAGRANGIAN;
    const low = this.first[type];
    const high = this.first[type + 1];
    if (low === high) return 0;
    let top = -Infinity;
    for (let clique = low; clique < high; clique++) {
      // Stepping on where the load is heading damps the swing between tolls and shares.
      logTolls[clique] += step * (2 * load[clique] - lastLoad[clique]);
      if (logTolls[clique] > top) top = logTolls[clique];
    }
    let sum = 0;
    for (let clique = low; clique < high; clique++) {
      tolls[clique] = logTolls[clique] < top - negligible ? 0 : Math.exp(logTolls[clique] - top);
      sum += tolls[clique];
    }
    // The pool at which the tolls would add up to what one more container costs, kept within the stock.
    const { cost, owned, max } = this.problem.stocks[type];
    const fine = fineOn(this.problem, this, type);
    const balancedAt = (price: number): number => (top + Math.log((sum * this.scale) / price)) / step;
    const pool = Math.min(max, Math.max(0, balancedAt(cost + fine), Math.min(owned, balancedAt(fine))));
    const fall = Math.max(step * pool, top - logRange);
    const highest = this.scale * Math.exp(top - fall);
    for (let clique = low; clique < high; clique++) {
      logTolls[clique] = Math.max(-logRange, logTolls[clique] - fall);
      tolls[clique] *= highest;
    }
    return pool;
  }

  /** The pool's part of the bound: the least that containers could cost, less the tolls that they earn. */
  partOfBound(multipliers: Multipliers): { value: number; size: number } {
    const { problem, first } = this;
    const { tolls, fines } = multipliers;
    let earned = problem.limits.reduce((sum, { max }, limit) => sum + fines[limit] * max, 0);
    let paid = 0;
    problem.stocks.forEach((stock, type) => {
      let total = 0;
      for (let clique = first[type]; clique < first[type + 1]; clique++) total += tolls[clique];
      const fine = fineOn(problem, multipliers, type);
      const count = total > stock.cost + fine ? this.most[type] : total > fine ? stock.owned : 0;
      paid += stockCost(stock, count) + fine * count;
      earned += total * count;
    });
    return { value: paid - earned, size: paid + earned };
  }
}

const within = (most: number, value: number): number => Math.max(-most, Math.min(most, value));

/** What the limits charge for one container of a type. */
function fineOn({ limits }: Problem, { fines }: Multipliers, type: number): number {
  let fine = 0;
  for (let limit = 0; limit < limits.length; limit++) fine += fines[limit] * (limits[limit].perContainer?.[type] ?? 0);
  return fine;
}

/** The mean cost of a container, or failing that the dearest way's price. */
function worthOfAContainer(problem: Problem): number {
  const costs = problem.stocks.filter(({ cost, owned, max }) => cost > 0 && max > owned).map(({ cost }) => cost);
  if (costs.length > 0) return costs.reduce((a, b) => a + b) / costs.length;
  return dearestPrice(problem);
}
