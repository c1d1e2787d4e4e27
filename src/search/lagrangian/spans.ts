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

  /** Sets each way's cost to its price plus the tolls of the cliques that it lies in. */
  charge(tolls: Float64Array, prices: Float64Array, costs: Float64Array): void {
    const { line, low, high } = this;
    const { first, laps } = this.cliques;
    for (let type = 0; type < first.length - 1; type++) {
      const size = first[type + 1] - first[type];
      let at = 2 * first[type] + type;
      let total = 0;
      line[at] = 0;
      for (let clique = first[type]; clique < first[type + 1]; clique++) {
        total += tolls[clique];
        line[++at] = total;
      }
      for (let k = 1; k <= size; k++) line[at + k] = total + line[at - size + k];
    }
    for (let way = 0; way < costs.length; way++) costs[way] = prices[way] + (line[high[way]] - line[low[way]]);
    for (const way of this.lapping) {
      const { type } = this.problem.ways[way];
      costs[way] += laps[way] * line[first[type] + first[type + 1] + type];
    }
  }

  /** Sets each clique's load to the sum of the shares of the ways that lie in it. */
  count(shares: Float64Array, load: Float64Array): void {
    const { line, low, high } = this;
    const { first, laps } = this.cliques;
    const { stocks, ways } = this.problem;
    line.fill(0);
    for (let way = 0; way < shares.length; way++) {
      if (low[way] === high[way]) continue;
      line[low[way]] += shares[way];
      line[high[way]] -= shares[way];
    }
    const always = new Float64Array(stocks.length);
    for (const way of this.lapping) always[ways[way].type] += laps[way] * shares[way];
    for (let type = 0; type < stocks.length; type++) {
      let at = 2 * first[type] + type;
      let running = 0;
      for (let clique = first[type]; clique < first[type + 1]; clique++) {
        running += line[at++];
        load[clique] = always[type] + running;
      }
      for (let clique = first[type]; clique < first[type + 1]; clique++) {
        running += line[at++];
        load[clique] += running;
      }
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
