/** The jobs' side of the Lagrangian: what each could cost at least, and a fractional choice that drifts towards that. */
import { cheapestCover, type Knapsack, knapsacksOf, stateArray } from "../../ways/knapsack.js";
import { lotOf, type Need, type Problem } from "../../ways/problem.js";

/** No share falls so low that it cannot come back. */
const LEAST_SHARE = 1e-7;
/** The choices within a knapsack depend on one another, so they take longer steps and keep larger shares. */
const KNAPSACK = { shareStep: 1.5, leastShare: 3e-4 };

export class Shares {
  /** The fractional use of each way. */
  readonly uses: Float64Array;
  /** The fractional number of jobs that take any timing but their first. */
  moved = 0;

  private readonly covers: Float64Array;
  private readonly lots: Float64Array;
  /** The part of its need that each way takes. A knapsack has a part for each step instead, in `policies`. */
  private readonly part: Float64Array;
  private readonly knapsacks: readonly (Knapsack | undefined)[];
  private readonly policies: (Float64Array | undefined)[];
  /** Where the ways start and end for each need of one unit and one timing. */
  private readonly units: Int32Array;
  /** The other needs of the jobs that have one timing; and the other jobs, with the part that each timing takes. */
  private readonly untimed: Need[] = [];
  private readonly timed: { job: number; parts: Float64Array; costs: Float64Array }[] = [];
  private readonly toGo = stateArray();
  private readonly reached = stateArray();

  constructor(private readonly problem: Problem) {
    const { ways, jobs } = problem;
    this.covers = new Float64Array(ways.length);
    this.lots = new Float64Array(ways.length);
    this.part = new Float64Array(ways.length);
    for (let way = 0; way < ways.length; way++) {
      const { covers, need } = ways[way];
      this.covers[way] = covers;
      this.lots[way] = lotOf(problem, ways[way]);
      this.part[way] = 1 / (need.to - need.from);
    }
    this.knapsacks = knapsacksOf(problem);
    this.policies = this.knapsacks.map(
      (graph) => graph && new Float64Array(graph.next.length).fill(graph.states / graph.next.length),
    );
    const units: number[] = [];
    jobs.forEach(({ length, 0: { needs } }, job) => {
      if (length > 1)
        this.timed.push({ job, parts: new Float64Array(length).fill(1 / length), costs: new Float64Array(length) });
      else if (needs[0].quantity > 1) for (const need of needs) this.untimed.push(need);
      else for (const { from, to } of needs) units.push(from, to);
    });
    this.units = new Int32Array(units);
    this.uses = this.part.slice();
  }

  /**
   * Moves the shares a `step` towards what is cheap, where a use of each way costs `costs` and a move `perMove`.
   * Returns the least that all the jobs could cost.
   */
  move(costs: Float64Array, perMove: number, step: number): number {
    let least = this.moveUnits(costs, step);
    for (let need = 0; need < this.untimed.length; need++) least += this.moveNeed(this.untimed[need], costs, step, 1);
    this.moved = 0;
    for (const { job, parts, costs: ofTimings } of this.timed) {
      const timings = this.problem.jobs[job];
      let cheapest = Infinity;
      for (let timing = 0; timing < timings.length; timing++) {
        let cost = timings[timing].price + (timing > 0 ? perMove : 0);
        for (const need of timings[timing].needs) cost += this.moveNeed(need, costs, step, parts[timing]);
        ofTimings[timing] = cost;
        cheapest = Math.min(cheapest, cost);
      }
      this.moved += 1 - parts[0];
      const [need] = timings[0].needs;
      const isKnapsack = this.knapsacks[need.index] !== undefined;
      const rate = isKnapsack ? step * KNAPSACK.shareStep : step / need.quantity;
      for (let timing = 0; timing < parts.length; timing++)
        parts[timing] *= Math.exp(rate * (cheapest - ofTimings[timing]));
      normalise(parts, 0, parts.length, isKnapsack ? KNAPSACK.leastShare : LEAST_SHARE);
      least += cheapest;
    }
    return least;
  }

  /** As `moveNeed`, for the commonest needs. Away from the peaks all their ways cost alike, and nothing moves. */
  private moveUnits(costs: Float64Array, step: number): number {
    const { units, uses } = this;
    let sum = 0;
    for (let at = 0; at < units.length; at += 2) {
      const from = units[at];
      const to = units[at + 1];
      let least = costs[from];
      let most = least;
      for (let way = from + 1; way < to; way++) {
        least = Math.min(least, costs[way]);
        most = Math.max(most, costs[way]);
      }
      sum += least;
      if (least === most) continue;
      for (let way = from; way < to; way++) uses[way] /= 1 + step * (costs[way] - least);
      normalise(uses, from, to, LEAST_SHARE);
    }
    return sum;
  }

  /** Returns the least that the need could cost. `taken` is the part that its timing takes. */
  private moveNeed(need: Need, costs: Float64Array, step: number, taken: number): number {
    const { from, to, quantity } = need;
    if (quantity > 1 && this.knapsacks[need.index]) return this.moveKnapsack(need, costs, step, taken);
    const { part, uses, covers, lots } = this;
    let least = Infinity;
    for (let way = from; way < to; way++) least = Math.min(least, costs[way] / covers[way]);
    // 1 / (1 + x) serves as well as exp(-x) here, and is much quicker.
    for (let way = from; way < to; way++)
      part[way] /= 1 + step * lots[way] * Math.max(0, costs[way] - least * covers[way]);
    normalise(part, from, to, LEAST_SHARE);
    for (let way = from; way < to; way++) uses[way] = (part[way] * taken * quantity) / covers[way];
    return least * quantity;
  }

  /** Each state of the knapsack splits what reaches it among the ways, as a need of one unit does. */
  private moveKnapsack({ index, from, to }: Need, costs: Float64Array, step: number, taken: number): number {
    const { toGo, reached } = this;
    const graph = this.knapsacks[index] as Knapsack;
    const policy = this.policies[index] as Float64Array;
    const { states, next, uses } = graph;
    const { shareStep, leastShare } = KNAPSACK;
    const ways = to - from;
    const least = cheapestCover(graph, costs, from, toGo);
    for (let way = from; way < to; way++) this.uses[way] = 0;
    for (let state = 0; state <= states; state++) reached[state] = state === 0 ? taken : 0;
    for (let state = 0, first = 0; state < states; state++, first += ways) {
      for (let k = 0, at = first; k < ways; k++, at++)
        policy[at] /= 1 + step * shareStep * (uses[at] * costs[from + k] + toGo[next[at]] - toGo[state]);
      normalise(policy, first, first + ways, leastShare);
      for (let k = 0, at = first; k < ways; k++, at++) {
        const flow = reached[state] * policy[at];
        this.uses[from + k] += flow * uses[at];
        reached[next[at]] += flow;
      }
    }
    return least;
  }
}

/** Lifts the parts to `least`, and makes them add up to 1. */
function normalise(parts: Float64Array, from: number, to: number, least: number): void {
  let total = 0;
  for (let at = from; at < to; at++) {
    if (parts[at] < least) parts[at] = least;
    total += parts[at];
  }
  const scale = 1 / total;
  for (let at = from; at < to; at++) parts[at] *= scale;
}
