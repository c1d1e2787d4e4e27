/** Sums between ways and cliques in linear time, however dense the rows would be, by running totals over the cliques. */
import { type Cliques, cliquesOf } from "../../ways/cliques.js";
import { DROP, type Problem } from "../../ways/problem.js";

export class Spans {
  private readonly cliques: Cliques;
  /** Each type's cliques laid out twice over, so that a way that wraps is still one range: `[low, high)`. */
  private readonly line: Float64Array;
  private readonly low: Int32Array;
  private readonly high: Int32Array;
  private readonly lapping: number[] = [];

  constructor(private readonly problem: Problem) {
    const { ways, stocks } = problem;
    this.cliques = cliquesOf(problem);
    const { first, from, span, laps, times } = this.cliques;
    this.line = new Float64Array(2 * times.length + stocks.length);
    this.low = new Int32Array(ways.length);
    this.high = new Int32Array(ways.length);
    for (let way = 0; way < ways.length; way++) {
      const { type } = ways[way];
      if (type === DROP) continue;
      this.low[way] = from[way] + first[type] + type;
      this.high[way] = this.low[way] + span[way];
      if (laps[way] > 0) this.lapping.push(way);
    }
  }

  /** Sets each way's cost to its price plus the multipliers of the cliques that it lies in. */
  charge(multipliers: Float64Array, prices: Float64Array, costs: Float64Array): void {
    const { first, laps } = this.cliques;
    for (let type = 0; type < first.length - 1; type++) this.addUpMultipliers(type, multipliers);
    this.chargeRanges(prices, costs);
    for (const way of this.lapping) {
      const { type } = this.problem.ways[way];
      costs[way] += laps[way] * this.line[first[type] + first[type + 1] + type];
    }
  }

  /** Sets each clique's load to the sum of the shares of the ways that lie in it. */
  count(shares: Float64Array, load: Float64Array): void {
    const { stocks, ways } = this.problem;
    this.markRanges(shares);
    const always = new Float64Array(stocks.length);
    for (const way of this.lapping) always[ways[way].type] += this.cliques.laps[way] * shares[way];
    for (let type = 0; type < stocks.length; type++) this.addUpLoad(type, always[type], load);
  }

  // Each hot loop has a function to itself, which the engine compiles sooner and only once.

  private addUpMultipliers(type: number, multipliers: Float64Array): void {
    const { line } = this;
    const low = this.cliques.first[type];
    const high = this.cliques.first[type + 1];
    let at = 2 * low + type;
    line[at] = 0;
    for (let lap = 0; lap < 2; lap++)
      for (let clique = low; clique < high; clique++, at++) line[at + 1] = line[at] + multipliers[clique];
  }

  private chargeRanges(prices: Float64Array, costs: Float64Array): void {
    const { line, low, high } = this;
    for (let way = 0; way < costs.length; way++) costs[way] = prices[way] + (line[high[way]] - line[low[way]]);
  }

  private markRanges(shares: Float64Array): void {
    const { line, low, high } = this;
    line.fill(0);
    for (let way = 0; way < shares.length; way++) {
      if (low[way] === high[way]) continue;
      line[low[way]] += shares[way];
      line[high[way]] -= shares[way];
    }
  }

  private addUpLoad(type: number, always: number, load: Float64Array): void {
    const { line } = this;
    const low = this.cliques.first[type];
    const size = this.cliques.first[type + 1] - low;
    let running = 0;
    for (let step = 0, at = 2 * low + type; step < 2 * size; step++, at++) {
      running += line[at];
      if (step < size) load[low + step] = always + running;
      else load[low + step - size] += running;
    }
  }

  /** The highest load of each type. */
  peaks(load: Float64Array): number[] {
    const { typeOf } = this.cliques;
    const peaks = this.problem.stocks.map(() => 0);
    for (let clique = 0; clique < load.length; clique++)
      if (load[clique] > peaks[typeOf[clique]]) peaks[typeOf[clique]] = load[clique];
    return peaks;
  }
}
