/**
 * The primal network simplex, for a cheapest circulation. The basis is a spanning tree, kept strongly feasible by
 * Cunningham's rule so that it cannot cycle, and entering arcs are found by block search. It starts from artificial arcs
 * to a root, each dearer than any path. All numbers are whole, and small enough to be exact in doubles.
 */
import type { Budget } from "../../budget.js";
import type { Circulation } from "./circulation.js";
import { SpanningTree } from "./spanning-tree.js";

/** Which way the flow on an arc may change. An arc of the tree, or one that is held still, is never priced. */
const [UP, STILL, DOWN] = [1, 0, -1];
const PIVOTS_BETWEEN_LOOKS = 2048;
/** The work of pricing an arc, of moving a node's potential, and of a step round a cycle. */
const STEPS = { arc: 4, node: 4, cycle: 30 };

/** The largest cost with which no potential can leave the whole numbers that a double holds. */
export const dearestCostFor = (nodes: number): number => Math.floor(2 ** 48 / (nodes + 1));

export class NetworkSimplex {
  /** No arc that can take more has `cost + potential[tail] − potential[head]` below zero, once `optimise` is through. */
  readonly potential: Float64Array;
  private readonly arcs: number;
  /** The real arcs are followed by an artificial one for each node. Flow and room count from the lower bound. */
  private readonly tail: Int32Array;
  private readonly head: Int32Array;
  private readonly cost: Float64Array;
  private readonly room: Float64Array;
  private readonly flow: Float64Array;
  private readonly state: Int8Array;
  private readonly tree: SpanningTree;
  /** The arcs that may enter, and where the search of them has got to. */
  private candidates: Int32Array;
  private cursor = 0;
  private readonly artificialCost: number;
  private steps = 0;

  constructor(private readonly problem: Circulation) {
    const { nodes, lower, upper } = problem;
    const arcs = problem.tail.length;
    const all = arcs + nodes;
    const [tail, head, cost] = [new Int32Array(all), new Int32Array(all), new Float64Array(all)];
    tail.set(problem.tail);
    head.set(problem.head);
    cost.set(problem.cost);
    [this.arcs, this.tail, this.head, this.cost] = [arcs, tail, head, cost];
    this.room = new Float64Array(all).fill(Infinity);
    this.flow = new Float64Array(all);
    this.state = new Int8Array(all);
    this.potential = new Float64Array(nodes + 1);
    this.artificialCost = (cost.reduce((a, b) => Math.max(a, Math.abs(b)), 0) + 1) * (nodes + 1);

    const supply = new Float64Array(nodes);
    for (let arc = 0; arc < arcs; arc++) {
      supply[tail[arc]] -= lower[arc];
      supply[head[arc]] += lower[arc];
      this.room[arc] = upper[arc] - lower[arc];
      if (this.room[arc] > 0) this.state[arc] = UP;
    }
    this.tree = new SpanningTree(nodes, arcs);
    for (let node = 0; node < nodes; node++) {
      const [arc, isShort] = [arcs + node, supply[node] < 0];
      tail[arc] = isShort ? nodes : node;
      head[arc] = isShort ? node : nodes;
      this.flow[arc] = Math.abs(supply[node]);
      cost[arc] = isShort ? this.artificialCost : 0;
    }
    this.candidates = this.arcsWithRoom();
    this.setPotentials();
  }

  /** The flow on each arc, if the artificial ones have none. */
  get circulation(): Float64Array | undefined {
    if (this.flow.subarray(this.arcs).some((flow) => flow > 0)) return undefined;
    return this.problem.lower.map((lower, arc) => lower + this.flow[arc]);
  }

  /** Pivots until no arc would gain. Returns false if the budget was spent first. */
  optimise(budget: Budget): boolean {
    for (let pivots = 1, arc = this.entering(); arc >= 0; pivots++, arc = this.entering()) {
      this.pivot(arc);
      if (pivots % PIVOTS_BETWEEN_LOOKS > 0) continue;
      this.bill(budget);
      if (budget.isSpent) return false;
    }
    this.bill(budget);
    return true;
  }

  /** After `optimise`: holds still each arc that could change only at a cost, and takes up other costs for the rest. */
  breakTiesBy(costs: Float64Array): void {
    const { cost, potential, tail, head } = this;
    this.candidates = this.candidates.filter((arc) => cost[arc] + potential[tail[arc]] === potential[head[arc]]);
    this.cursor = 0;
    cost.set(costs);
    this.setPotentials();
  }

  private bill(budget: Budget): void {
    budget.spend(this.steps);
    this.steps = 0;
  }

  /** In strides, so that each block of the search has arcs from all over the graph. */
  private arcsWithRoom(): Int32Array {
    const chosen: number[] = [];
    const stride = Math.ceil(Math.sqrt(this.arcs));
    for (let first = 0; first < stride; first++) {
      for (let arc = first; arc < this.arcs; arc += stride) if (this.room[arc] > 0) chosen.push(arc);
    }
    return Int32Array.from(chosen);
  }

  private setPotentials(): void {
    const { potential, cost, tail } = this;
    const { root, next, parent, arcUp } = this.tree;
    potential[root] = 0;
    for (let node = next[root]; node !== root; node = next[node]) {
      const arc = arcUp[node];
      potential[node] = potential[parent[node]] + (tail[arc] === node ? -cost[arc] : cost[arc]);
    }
  }

  /** The arc that gains most in the next block that has any, or -1. */
  private entering(): number {
    const { candidates, state, cost, potential, tail, head } = this;
    const count = candidates.length;
    const block = Math.ceil(Math.sqrt(count));
    let best = -1;
    let gain = 0;
    let at = this.cursor;
    for (let seen = 0; seen < count && best < 0; ) {
      const end = Math.min(count, at + block);
      seen += end - at;
      this.steps += STEPS.arc * (end - at);
      for (; at < end; at++) {
        const arc = candidates[at];
        const change = state[arc] * (cost[arc] + potential[tail[arc]] - potential[head[arc]]);
        if (change < gain) {
          gain = change;
          best = arc;
        }
      }
      if (at === count) at = 0;
    }
    this.cursor = at;
    return best;
  }

  /** Sends flow from the apex down to `source`, over the entering arc to `sink`, and up again, until an arc blocks. */
  private pivot(entering: number): void {
    const { tail, head, flow, room, state, tree } = this;
    const { parent, arcUp, size } = tree;
    const direction = state[entering];
    const source = direction === UP ? tail[entering] : head[entering];
    const sink = direction === UP ? head[entering] : tail[entering];

    // Of the arcs that block, the last one round the cycle from the apex leaves. Each is known by the node below it.
    let down = source;
    let up = sink;
    let roomDown = Infinity;
    let roomUp = Infinity;
    let blocksDown = -1;
    let blocksUp = -1;
    let length = 0;
    for (; down !== up; length++) {
      if (size[down] < size[up]) {
        const arc = arcUp[down];
        const spare = tail[arc] === down ? flow[arc] : room[arc] - flow[arc];
        if (spare < roomDown) {
          roomDown = spare;
          blocksDown = down;
        }
        down = parent[down];
      } else {
        const arc = arcUp[up];
        const spare = tail[arc] === up ? room[arc] - flow[arc] : flow[arc];
        if (spare <= roomUp) {
          roomUp = spare;
          blocksUp = up;
        }
        up = parent[up];
      }
    }
    this.steps += STEPS.cycle * length;
    const apex = up;
    // A cycle that gains takes flow off some arc, or adds to one with an upper bound, so the amount is finite.
    const amount = Math.min(roomDown, room[entering], roomUp);
    if (amount > 0) {
      flow[entering] += direction * amount;
      this.push(source, apex, -amount);
      this.push(sink, apex, amount);
    }
    if (roomUp === amount) this.exchange(entering, blocksUp, sink, source, apex);
    else if (room[entering] === amount) state[entering] = -direction;
    else this.exchange(entering, blocksDown, source, sink, apex);
  }

  /** Sends flow up the tree. */
  private push(from: number, to: number, amount: number): void {
    const { flow, tail } = this;
    const { parent, arcUp } = this.tree;
    for (let node = from; node !== to; node = parent[node])
      flow[arcUp[node]] += tail[arcUp[node]] === node ? amount : -amount;
  }

  /** The arc above `cut` leaves, and what was below it hangs by the entering arc, from `inner` to `outer`. */
  private exchange(entering: number, cut: number, inner: number, outer: number, apex: number): void {
    const { tree, potential, tail, head, state } = this;
    const leaving = tree.arcUp[cut];
    state[leaving] = this.flow[leaving] === 0 ? UP : DOWN;
    state[entering] = STILL;
    tree.regraft(cut, inner, outer, entering, apex);

    const reduced = this.cost[entering] + potential[tail[entering]] - potential[head[entering]];
    const shift = inner === head[entering] ? reduced : -reduced;
    const inside = tree.size[inner];
    const rest = potential.length - inside;
    // Only differences matter, so the smaller side moves, unless the root would drift far.
    if (rest < inside && Math.abs(potential[tree.root] - shift) <= 2 * this.artificialCost)
      this.shift(tree.next[tree.last[inner]], rest, -shift);
    else this.shift(inner, inside, shift);
  }

  private shift(first: number, count: number, amount: number): void {
    const { potential } = this;
    const { next } = this.tree;
    for (let node = first, left = count; left > 0; left--, node = next[node]) potential[node] += amount;
    this.steps += STEPS.node * count;
  }
}
