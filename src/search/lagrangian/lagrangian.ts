/**
 * A bound and a fractional selection without a solver, for models of any size.
 *
 * Put a multiplier on each clique and each limit. Let every job take its cheapest ways, those charges included, and
 * every type buy containers while the multipliers of its cliques add up to more than one costs. That total is a lower
 * bound for any multipliers at all (it is the Lagrangian dual), so nothing depends on how well they are chosen. They
 * are found by a primal-dual iteration with multiplicative steps, in which one round is linear in ways plus cliques.
 * The iteration swings round the best multipliers, so their running mean is tried as well.
 */
import { cliquesOf } from "../../ways/cliques.js";
import { knapsacksOf } from "../../ways/knapsack.js";
import { mostUses, type Problem } from "../../ways/problem.js";
import { MovingMultipliers, type Multipliers } from "./multipliers.js";
import { Shares } from "./shares.js";
import { Spans } from "./spans.js";

/** The two parts of the bound nearly cancel, so it allows this share of their size for rounding. */
const ROUNDING_ERROR = 1e-11;
/** Every step is this pace, scaled. It slows after so many rounds with no higher bound, a sign of overshooting. */
const PACE = { start: 6, slowing: 0.7, least: 0.5, patience: 100 };
/** The running mean gives a round this weight over the number of rounds, and is tried every so many. */
const MEAN = { weight: 4, every: 25 };
const STEPS_EACH = 20;

export class Lagrangian {
  /** The best bound of any round so far. */
  bound = 0;
  rounds = 0;
  /** The work of one round. */
  readonly steps: number;

  private readonly spans: Spans;
  private readonly jobs: Shares;
  private readonly current: MovingMultipliers;
  private readonly mean: Multipliers;
  private readonly load: Float64Array;
  private readonly prices: Float64Array;
  private readonly costs: Float64Array;
  private readonly stepOfMultipliers: number;
  private pace = PACE.start;
  private lastGain = 0;

  constructor(private readonly problem: Problem) {
    const { ways, stocks, limits } = problem;
    this.spans = new Spans(problem);
    this.jobs = new Shares(problem);
    this.load = new Float64Array(cliquesOf(problem).times.length);
    this.prices = new Float64Array(ways.length);
    this.costs = new Float64Array(ways.length);
    for (let way = 0; way < ways.length; way++) {
      this.prices[way] = ways[way].price;
      this.costs[way] = mostUses(ways[way]);
    }
    this.spans.count(this.costs, this.load);
    const most = this.pool.map((peak, type) => Math.min(stocks[type].max, Math.max(peak, stocks[type].owned)));

    this.jobs.move(this.prices, 0, 0);
    this.spans.count(this.shares, this.load);
    this.current = new MovingMultipliers(problem, this.load, this.pool, most);
    this.mean = { ofCliques: new Float64Array(this.load.length), ofLimits: new Float64Array(limits.length) };
    const knapsacks = knapsacksOf(problem);
    // Knapsacks make the load jump.
    this.stepOfMultipliers = knapsacks.some(Boolean) ? 1 / 2 : 1;
    const inKnapsacks = knapsacks.reduce((sum, graph) => sum + (graph?.next.length ?? 0), 0);
    this.steps = STEPS_EACH * (ways.length + this.load.length + inKnapsacks) + 2 * ways.length * limits.length;
  }

  /** The fractional use of each way. */
  get shares(): Float64Array {
    return this.jobs.uses;
  }

  /** The peak load of each type under the shares. */
  get pool(): number[] {
    return this.spans.peaks(this.load);
  }

  /** Those of the cliques. */
  get multipliers(): Float64Array {
    return this.current.ofCliques;
  }

  round(): void {
    const { current, mean, shares } = this;
    const used = this.problem.limits.map(
      ({ perUse, perMove }) => perMove * this.jobs.moved + (perUse ? dot(perUse, shares) : 0),
    );
    current.move(this.load, used, this.pace * this.stepOfMultipliers);
    const weight = Math.min(1, MEAN.weight / ++this.rounds);
    blend(mean.ofCliques, current.ofCliques, weight);
    blend(mean.ofLimits, current.ofLimits, weight);

    const before = this.bound;
    if (this.rounds % MEAN.every === 0) this.tryBound(mean, 0);
    this.tryBound(current, this.pace / current.worth);
    if (this.bound > before) this.lastGain = this.rounds;
    else if (this.rounds > this.lastGain + PACE.patience)
      [this.pace, this.lastGain] = [Math.max(PACE.least, this.pace * PACE.slowing), this.rounds];
    this.spans.count(shares, this.load);
  }

  /** Takes the bound that these multipliers give, and moves the shares a `step` in answer to them. */
  private tryBound(multipliers: Multipliers, step: number): void {
    const ofJobs = this.jobs.move(this.costs, this.charge(multipliers), step);
    const { value, size } = this.current.partOfBound(multipliers);
    const bound = ofJobs + value - ROUNDING_ERROR * (ofJobs + size);
    if (bound > this.bound) this.bound = bound;
  }

  /** Sets `costs`, and returns the charge for a move. */
  private charge({ ofCliques, ofLimits }: Multipliers): number {
    const { costs } = this;
    this.spans.charge(ofCliques, this.prices, costs);
    return this.problem.limits.reduce((sum, { perUse, perMove }, limit) => {
      if (perUse) for (let way = 0; way < costs.length; way++) costs[way] += ofLimits[limit] * perUse[way];
      return sum + ofLimits[limit] * perMove;
    }, 0);
  }
}

function dot(weights: Int32Array, values: Float64Array): number {
  let sum = 0;
  for (let at = 0; at < values.length; at++) sum += weights[at] * values[at];
  return sum;
}

function blend(mean: Float64Array, latest: Float64Array, weight: number): void {
  for (let at = 0; at < mean.length; at++) mean[at] += weight * (latest[at] - mean[at]);
}
