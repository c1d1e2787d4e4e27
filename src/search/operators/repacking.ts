/**
 * Looks for a selection with a smaller pool by re-packing: keep the pool, let load go unserved, and weight what stays
 * unserved until some container takes it. When all is served, the least useful container is taken away. Where that
 * stalls, the least useful one is traded for one of the type that could serve most of what is left.
 */
import type { Budget } from "../../budget.js";
import { DROP, mostUses, type Need, type Selection } from "../../ways/problem.js";
import { atNoExtraCost, headroom, stockCost } from "../../ways/selection.js";
import { Board } from "../board.js";
import { greedy, poolNear } from "../construct.js";
import type { Operator, Search } from "../operator.js";
import { Packing } from "../packing/packing.js";
import { settle } from "../settle.js";

/** It keeps each use of a way apart, so it leaves larger pools alone. */
const MOST_USES = 200_000;
/** Passes with no new low in unserved load before it looks for a trade; and passes before it forces one, and starts afresh. */
const PASSES = { trade: 2, force: 1000, restart: 20_000 };
/** The noise on how useful a container is, as a share of it. */
const NOISE = 0.1;

export class Repacking implements Operator {
  private packing?: Packing;
  /** Containers of each type. */
  private pool: number[] = [];
  /** A selection with all served, not yet offered. While one pool after another works at once, only the last is. */
  private served?: Selection;
  /** What the incumbent cost when this last looked. */
  private known = Infinity;
  private fewest = Infinity;
  private idle = 0;
  private passes = 0;
  private uses?: number;

  constructor(private readonly search: Search) {}

  /** The most holds that it could have to keep. */
  private countUses(): number {
    const { jobs, ways } = this.search.problem;
    const mostOf = ({ from, to }: Need): number => {
      let most = 0;
      for (let way = from; way < to; way++) if (ways[way].type !== DROP) most = Math.max(most, mostUses(ways[way]));
      return most;
    };
    return jobs.reduce((sum, [{ needs }]) => sum + needs.length * mostOf(needs[0]), 0);
  }

  applies(): boolean {
    const { best } = this.search.incumbent;
    const canShrink = !best || this.search.problem.stocks.some((stock, type) => stockCost(stock, best.pool[type]) > 0);
    if (!canShrink) return false;
    this.uses ??= this.countUses();
    return this.uses <= MOST_USES;
  }

  run(budget: Budget): void {
    const { search } = this;
    const isPriced = search.problem.ways.some(({ price }) => price > 0);
    const packing = this.packing && search.incumbent.cost === this.known ? this.packing : this.restart(budget);
    while (search.goesOn(budget)) {
      const unserved = packing.pass(this.pool);
      if (unserved === 0) {
        this.served = packing.selection();
        if (!this.takeOneAway(packing) || isPriced) this.offer(budget);
      } else if (++this.passes === PASSES.restart) this.restart(budget);
      else if (this.passes % PASSES.force === 0) this.trade(packing, true);
      else if (unserved < this.fewest) [this.fewest, this.idle] = [unserved, 0];
      else if (++this.idle >= PASSES.trade) this.trade(packing, false);
    }
    this.offer(budget);
  }

  /** If its prices or a limit make the selection no better, the search goes back to the incumbent. */
  private offer(budget: Budget): void {
    const { incumbent, problem } = this.search;
    if (!this.served) return;
    const board = new Board(problem, this.served);
    this.served = undefined;
    if (board.passedLimit < 0) settle(board, budget);
    incumbent.offer(board.snapshot());
    if (incumbent.cost < this.known) this.known = incumbent.cost;
    else this.restart(budget);
  }

  private restart(budget: Budget): Packing {
    const { incumbent, problem, random } = this.search;
    const { best } = incumbent;
    const start = best ?? greedy(new Board(problem), budget);
    const packing = this.packing ?? new Packing(problem, random, this.search.budget);
    [this.packing, this.known] = [packing, incumbent.cost];
    packing.load(start.selection);
    // With no plan yet, every type that has an end to its stock is given all of it.
    const wanted = (count: number, type: number): number =>
      best || problem.stocks[type].max === Infinity ? count : MOST_USES;
    this.pool = atNoExtraCost(problem, poolNear(problem, start instanceof Board ? start.pool() : start.pool, wanted));
    if (best) this.takeOneAway(packing);
    else for (const [type, count] of this.pool.entries()) packing.fit(type, count);
    return packing;
  }

  private takeOneAway(packing: Packing): boolean {
    const type = this.leastUseful(packing);
    if (type >= 0) packing.fit(type, --this.pool[type]);
    [this.fewest, this.idle, this.passes] = [Infinity, 0, 0];
    return type >= 0;
  }

  /** Unless it is `forced`, only where the new container could serve more weight than the old one does. */
  private trade(packing: Packing, forced: boolean): void {
    const { problem } = this.search;
    const { stocks } = problem;
    this.idle = 0;
    const out = this.leastUseful(packing);
    if (out < 0) return;
    let [best, top] = [out, forced ? 0 : packing.weightServedBy(out) / this.pool[out]];
    this.pool[out]--;
    if (forced) packing.fit(out, this.pool[out]);
    for (const [type, { cost }] of stocks.entries()) {
      if (type === out || cost > stocks[out].cost || headroom(problem, this.pool, type) < 1) continue;
      const gain = packing.gainOfAnother(type);
      if (gain > top) [best, top] = [type, gain];
    }
    this.pool[best]++;
    if (best === out) return;
    packing.fit(out, this.pool[out]);
    packing.fill(best, this.pool[best]);
  }

  /** The type whose containers serve least weight for their cost, among those that are paid for; or -1. */
  private leastUseful(packing: Packing): number {
    const { problem, random } = this.search;
    let [best, least] = [-1, Infinity];
    for (const [type, { cost, owned }] of problem.stocks.entries()) {
      if (cost === 0 || this.pool[type] <= owned) continue;
      const use = (packing.weightServedBy(type) * (1 + NOISE * random())) / (this.pool[type] * cost);
      if (use < least) [best, least] = [type, use];
    }
    return best;
  }
}
