/**
 * Looks for a selection with a smaller pool by re-packing: keep the pool, let load go unserved, and weight what stays
 * unserved until some container takes it. When all is served, the least useful container is taken away. Where that
 * stalls, the least useful one is traded for one of the type that could serve most of what is left.
 */
import type { Deadline } from "../../deadline.js";
import { DROP, mostUses, type Need, type Selection } from "../../ways/problem.js";
import { atNoExtraCost, headroom, stockCost } from "../../ways/selection.js";
import { Board } from "../board.js";
import { greedy, poolNear } from "../construct.js";
import type { Operator, Search } from "../operator.js";
import { Packing } from "../packing/packing.js";
import { settle } from "../settle.js";
import { type Pace, REPACK } from "../tuning.js";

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

  /** It is at its best with one container of each type. Where there are many, passes are slow and the repair does well. */
  get pace(): Pace {
    const each = this.search.containersPerType;
    const { seconds, hope } = this.search.paceOf("repack");
    const size = Math.min(1, this.search.problem.ways.length / REPACK.sparse.ways);
    return { seconds: seconds * Math.sqrt(each), hope: hope / each, leastCredit: (size * REPACK.sparse.credit) / each };
  }

  applies(): boolean {
    const { best } = this.search.incumbent;
    const canShrink = !best || this.search.problem.stocks.some((stock, type) => stockCost(stock, best.pool[type]) > 0);
    if (!canShrink || (best && this.search.containersPerType > REPACK.mostEach)) return false;
    this.uses ??= this.countUses();
    return this.uses <= REPACK.mostUses;
  }

  run(deadline: Deadline): void {
    const { search } = this;
    const isPriced = search.problem.ways.some(({ price }) => price > 0);
    const packing = this.packing && search.incumbent.cost === this.known ? this.packing : this.restart(deadline);
    while (search.goesOn(deadline)) {
      const unserved = packing.pass(this.pool, deadline);
      if (unserved === 0) {
        this.served = packing.selection();
        if (!this.takeOneAway(packing) || isPriced) this.offer(deadline);
      } else if (++this.passes === REPACK.passesToOffer) this.offer(deadline);
      else if (this.passes === REPACK.passesToRestart) this.restart(deadline);
      else if (this.passes % REPACK.passesToForce === 0) this.trade(packing, true);
      else if (unserved < this.fewest) [this.fewest, this.idle] = [unserved, 0];
      else if (++this.idle >= REPACK.passesToTrade) this.trade(packing, false);
    }
    this.offer(deadline);
  }

  /** If its prices or a limit make the selection no better, the search goes back to the incumbent. */
  private offer(deadline: Deadline): void {
    const { incumbent, problem } = this.search;
    if (!this.served) return;
    const board = new Board(problem, this.served);
    this.served = undefined;
    if (board.passedLimit < 0) settle(board, deadline);
    incumbent.offer(board.snapshot());
    if (incumbent.cost < this.known) this.known = incumbent.cost;
    else this.restart(deadline);
  }

  private restart(deadline: Deadline): Packing {
    const { incumbent, problem, random } = this.search;
    const { best } = incumbent;
    const start = best ?? greedy(new Board(problem), deadline);
    const packing = this.packing ?? new Packing(problem, random);
    [this.packing, this.known] = [packing, incumbent.cost];
    packing.load(start.selection);
    // With no plan yet, every type that has an end to its stock is given all of it.
    const wanted = (count: number, type: number): number =>
      best || problem.stocks[type].max === Infinity ? count : REPACK.mostUses;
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
    const { problem, deadline } = this.search;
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
    packing.fill(best, this.pool[best], deadline);
  }

  /** The type whose containers serve least weight for their cost, among those that are paid for; or -1. */
  private leastUseful(packing: Packing): number {
    const { problem, random } = this.search;
    let [best, least] = [-1, Infinity];
    for (const [type, { cost, owned }] of problem.stocks.entries()) {
      if (cost === 0 || this.pool[type] <= owned) continue;
      const use = (packing.weightServedBy(type) * (1 + REPACK.noise * random())) / (this.pool[type] * cost);
      if (use < least) [best, least] = [type, use];
    }
    return best;
  }
}
