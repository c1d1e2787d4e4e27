/**
 * Even and fixed rotation with choices. The cheapest selection for free rotation bounds the cost, and is laid out
 * first. If the rule makes it dearer, a local search serves one job at a time in another way and lays that out, going
 * on from any result that is no worse, and now and then from one that is.
 */
import type { Budget } from "../budget.js";
import { Engine } from "../ilp/engine.js";
import type { RotationRule } from "../plan/types.js";
import { Board } from "../search/board.js";
import { optimise } from "../search/optimise.js";
import { seededRandom } from "../search/random.js";
import { Incumbent } from "../ways/incumbent.js";
import { DROP, type Problem, type Selection, waysOf } from "../ways/problem.js";
import { costWith, priceOf, trim, usedOfPool } from "../ways/selection.js";
import { Layout } from "./layout.js";

/** The share of what is left of the budget for each step. */
const STEP_SHARE = 0.4;
/** The local search stops after this many steps with no gain. */
const PATIENCE = { forEachWay: 200, most: 20_000 };
/** How often in a sweep of the jobs it takes a step for the worse, and for how many steps it goes on from there. */
const STRAY = { chance: 0.5, steps: 50 };

export class Rotator {
  best?: Layout;
  private readonly problem: Problem;
  private readonly random: () => number;

  constructor(
    private readonly free: Incumbent,
    private readonly rule: RotationRule,
    private readonly gap: number,
    seed: number,
  ) {
    this.problem = free.problem;
    this.random = seededRandom(seed);
  }

  /** Whether the best layout is a plan that costs no more than the bound for free rotation. */
  get isOptimal(): boolean {
    return this.best?.excess === 0 && this.free.meets(this.best.cost);
  }

  private get done(): boolean {
    const { best, free } = this;
    return this.isOptimal || (best?.excess === 0 && best.cost - free.bound <= this.gap * best.cost);
  }

  /** The selection must keep the limits on ways and timings. */
  layOut(selection: Selection): Layout {
    return this.consider(Layout.of(this.problem, this.rule, selection));
  }

  async improve(engine: Engine, budget: Budget): Promise<void> {
    const tighten = async (layout: Layout, until: Budget): Promise<void> => {
      if (!this.done) this.consider(await layout.tightened(engine, until));
    };
    if (this.best) await tighten(this.best, budget.share(STEP_SHARE));
    // Where the rule takes the pool past its stock, choose again within a stock that is that much smaller.
    let { problem } = this;
    for (let last = this.best; last && this.best?.excess && !budget.isSpent; ) {
      problem = leavingRoom(problem, last);
      const within = new Incumbent(problem, { gap: this.gap });
      await optimise(within, new Engine(engine.means), budget.share(STEP_SHARE));
      last = within.best && this.layOut(within.best.selection);
    }
    const before = this.best;
    if (before) this.wander(before, budget.share(1 - STEP_SHARE));
    if (this.best && this.best !== before) await tighten(this.best, budget);
  }

  private consider(layout: Layout): Layout {
    if (!this.best || layout.against(this.best) < 0) this.best = layout;
    return layout;
  }

  private wander(from: Layout, budget: Budget): void {
    const { problem, random } = this;
    const { jobs, ways } = problem;
    const board = new Board(problem, from.selection);
    const patience = Math.min(PATIENCE.most, PATIENCE.forEachWay * ways.length);
    let [current, strayed] = [from, 0];
    for (let idle = 0; idle < patience && !this.done && !budget.isSpent; idle++) {
      const best = this.best as Layout;
      if (strayed > 0 && ++strayed > STRAY.steps) {
        [current, strayed] = [best, 0];
        board.restore(best.selection);
      }
      const touched = this.serveAnew(board, Math.floor(random() * jobs.length));
      const strays = random() * jobs.length < STRAY.chance;
      const selection = board.passedLimit < 0 && (strays || this.couldMatch(board, current)) && board.snapshot();
      const kept = (type: number) => (touched.has(type) ? undefined : current.types[type]);
      const next = selection && trim(problem, selection) && Layout.of(problem, this.rule, selection, kept);
      if (
        next &&
        (strays || next.excess < current.excess || (next.excess === current.excess && next.cost <= current.cost))
      ) {
        current = this.consider(next);
        if (strays) strayed ||= 1;
        if (next.excess < best.excess || (next.excess === best.excess && next.cost < best.cost))
          [idle, strayed] = [0, 0];
      }
      board.restore(current.selection);
      board.bill(budget);
      if (next) budget.spend(next.steps);
    }
  }

  /** Gives a job a timing and ways at random. Returns the types that it had or has. */
  private serveAnew(board: Board, job: number): Set<number> {
    const { jobs, ways } = this.problem;
    const { uses } = board.selection;
    const [from, to] = waysOf(jobs[job]);
    const typesInUse = (): number[] =>
      ways.slice(from, to).flatMap(({ type }, k) => (uses[from + k] > 0 && type !== DROP ? [type] : []));
    const had = typesInUse();
    const below = (limit: number): number => Math.floor(this.random() * limit);
    if (jobs[job].length > 1 && below(2) === 0) board.retime(job, below(jobs[job].length));
    else {
      const { needs } = jobs[job][board.selection.timing[job]];
      const need = needs[below(needs.length)];
      for (let way = need.from; way < need.to; way++) board.add(way, uses[way] > 0 ? -1 - below(uses[way]) : 0);
      while (board.shortfall(need) > 0) {
        const way = need.from + below(need.to - need.from);
        board.add(way, 1 + below(Math.ceil(board.shortfall(need) / ways[way].covers)));
      }
    }
    return new Set([...had, ...typesInUse()]);
  }

  /** A layout needs at least the peaks, so most steps can be turned down without one. */
  private couldMatch(board: Board, current: Layout): boolean {
    const ofPool = costWith(this.problem, board.pool());
    return current.excess > 0 || ofPool + priceOf(this.problem, board.selection).price <= current.cost;
  }
}

/** The problem with each stock and limit that a layout passes cut by as much as the rule added to it. */
function leavingRoom(problem: Problem, { types }: Layout): Problem {
  const pool = types.map(({ containers }) => containers);
  const peaks = types.map(({ peak }) => peak);
  const stocks = problem.stocks.map((stock, type) => {
    if (pool[type] <= stock.max) return stock;
    const max = Math.max(0, stock.max - (pool[type] - peaks[type]));
    return { ...stock, max, owned: Math.min(stock.owned, max) };
  });
  const limits = problem.limits.map((limit) => {
    const used = usedOfPool(limit, pool);
    return used > limit.max ? { ...limit, max: Math.max(0, limit.max - (used - usedOfPool(limit, peaks))) } : limit;
  });
  return { ...problem, stocks, limits };
}
