/**
 * Closes the gap between the best selection and the bound, cheapest means first. A small model goes straight to a
 * solver. A larger one is priced, tried on its core, and only then given to HiGHS whole, in turns with the search.
 */
import type { Deadline } from "../deadline.js";
import type { Engine } from "../ilp/engine.js";
import { Exact } from "../ilp/exact.js";
import { Formulated, leastSize } from "../ilp/formulate.js";
import type { ModelSize } from "../ilp/model.js";
import { isSmall } from "../ilp/solvers/index.js";
import { type Solver, withSession } from "../ilp/solvers/solver.js";
import type { Formulation } from "../plan/types.js";
import type { Incumbent } from "../ways/incumbent.js";
import type { Board } from "./board.js";
import { greedy, rounded } from "./construct.js";
import { Core } from "./core.js";
import { NeighbourhoodSearch } from "./neighbourhoods.js";
import { Prices } from "./prices.js";
import { seededRandom } from "./random.js";
import { fitInto, Shrink } from "./shrink.js";

/** With the search on, the solver has this long on a small model before the search takes a turn. */
const FIRST_TRY_SECONDS = 2;
const PRICE_ROUNDS = 250;
const CORE_ATTEMPTS = 5;

export async function optimise(incumbent: Incumbent, engine: Engine, deadline: Deadline): Promise<void> {
  const { problem } = incumbent;
  const { solver, search } = engine.means;
  const formulation = engine.formulationFor(problem);
  const size = leastSize(problem, formulation);
  // Left to itself, the search takes on models that no solver could.
  if (solver === "javascript-lp-solver" || !search) engine.checkFits(size);

  const run = new Run(incumbent, engine, formulation, size, deadline);
  run.start();
  if (!run.over && (isSmall(size) || !search)) await run.solveDirectly();
  if (!run.over && search) await run.solveInTurns();
}

/** Whether a solver has a fair chance of finishing the relaxation of such a model in the time left. */
export function withinReach(engine: Engine, size: ModelSize, deadline: Deadline): boolean {
  return engine.fits(size) && size.columns < 2000 * (1 + deadline.left);
}

class Run {
  private readonly random = seededRandom();
  private whole?: Formulated;

  constructor(
    private readonly incumbent: Incumbent,
    private readonly engine: Engine,
    private readonly formulation: Formulation,
    private readonly size: ModelSize,
    private readonly deadline: Deadline,
  ) {}

  get over(): boolean {
    return this.incumbent.closed || this.deadline.passed;
  }

  /** A greedy selection, so that there is nearly always one to return. */
  start(): void {
    if (this.incumbent.best) return;
    const board = greedy(this.incumbent.problem, this.deadline);
    if (!this.incumbent.offer(board.snapshot()) && this.engine.means.search) this.fit(board, board.pool(), 200, 0.2);
  }

  async solveDirectly(): Promise<void> {
    const { engine, deadline, incumbent } = this;
    const formulated = this.formulated();
    await engine.run(
      formulated.model,
      engine.means.search ? deadline.share(0.3, FIRST_TRY_SECONDS) : deadline,
      (session, until) => {
        const exact = new Exact(session, formulated, incumbent);
        exact.relax(until);
        exact.dive(until.share(0.5));
        exact.branch(until);
        return incumbent.closed ? "done" : "unfinished";
      },
    );
  }

  private async tryTheCore(core: Core, prices: Prices, shrink: Shrink): Promise<void> {
    const { incumbent, deadline } = this;
    for (let attempt = 0; attempt < CORE_ATTEMPTS && !core.ranOutOfTime && !this.over; attempt++) {
      // What the last attempt learnt is often enough, so fresh prices are bought only every other time.
      const isFresh = attempt % 2 === 0;
      if (isFresh) this.price(prices, deadline.share(0.25));
      const { part, helps, quick } = core.grow();
      // Where the prices have converged, a solver has little to add to their bound, and what is missing is a selection.
      const converged = prices.cost() < incumbent.bound + 1;
      // A quick core is likely to settle everything before the repair of a rounded selection would.
      if (!helps || converged || (isFresh && (attempt > 0 || !quick))) this.fitRounded(prices.shares, prices.pool());
      else if (isFresh) incumbent.offer(rounded(incumbent.problem, prices.shares).snapshot());
      if (converged || !quick) shrink.run(prices.pool(), deadline.share(0.2, 0.5), 8 + 3 * attempt);
      if (!helps || this.over) break;
      core.solve(part, await this.engine.mainSolver(), deadline.share(quick ? 0.4 : 0.12));
    }
  }

  async solveInTurns(): Promise<void> {
    const { incumbent, deadline, random } = this;
    const prices = new Prices(incumbent.problem);
    const shrink = new Shrink(incumbent, random);
    const core = new Core(incumbent, prices, random);
    await this.tryTheCore(core, prices, shrink);
    shrink.run(prices.pool(), deadline.share(0.4, 2), 14);
    if (this.over) return;

    const solver = await this.engine.mainSolver();
    const neighbourhoods = new NeighbourhoodSearch(incumbent, solver, random);
    const search = (seconds: number): void => {
      this.price(prices, deadline.share(0.2, seconds / 2));
      this.fitRounded(prices.shares, prices.pool());
      const { part, helps } = core.grow();
      if (helps && !this.over) core.solve(part, solver, deadline.share(0.5, 3 * seconds));
      shrink.run(prices.pool(), deadline.share(0.6, 2 * seconds));
      neighbourhoods.run(deadline.share(0.5, seconds));
    };
    if (withinReach(this.engine, this.size, deadline)) this.solveWhole(solver, search);
    while (!this.over && deadline.left > 0.05) search(4);
  }

  /** Each turn is longer than the last. Branching starts afresh each time, so its last turn takes all that is left. */
  private solveWhole(solver: Solver, search: (seconds: number) => void): void {
    const { incumbent, deadline } = this;
    const formulated = this.formulated();
    withSession(solver, formulated.model, (session) => {
      const exact = new Exact(session, formulated, incumbent);
      for (let seconds = 1; !this.over && deadline.left > 0.05; seconds *= 4) {
        if (!exact.relaxed) {
          exact.relax(deadline.share(0.3, 4 * seconds));
          if (exact.relaxed && !this.over) {
            this.fitRounded(formulated.shares(exact.relaxed), formulated.pool(exact.relaxed));
            exact.dive(deadline.share(0.2, 4 * seconds));
          }
        }
        if (!this.over) search(seconds / 2);
        if (exact.relaxed) exact.branch(deadline.left < 8 * seconds ? deadline : deadline.within(3 * seconds));
      }
    });
  }

  private price(prices: Prices, until: Deadline): void {
    const { incumbent } = this;
    for (let round = 0; round < PRICE_ROUNDS && !incumbent.closed && !until.passed; round++) {
      prices.round();
      incumbent.raise(prices.bound);
    }
  }

  private fitRounded(shares: Float64Array, pool: readonly number[]): void {
    if (this.over) return;
    const board = rounded(this.incumbent.problem, shares);
    const roundedUp = pool.map((count) => Math.ceil(count - 0.05));
    if (this.fit(board, roundedUp, 1000, 0.1) || this.incumbent.offer(board.snapshot())) return;
    this.fit(
      board,
      this.incumbent.problem.stocks.map(({ max }) => max),
      this.incumbent.best ? 1000 : 20_000,
      0.2,
    );
  }

  private fit(board: Board, pool: readonly number[], patience: number, share: number): boolean {
    const effort = { patience, deadline: this.deadline.share(share), random: this.random };
    return fitInto(pool, board, this.incumbent, effort) !== undefined;
  }

  private formulated(): Formulated {
    this.whole ??= new Formulated(this.incumbent.problem, this.formulation);
    return this.whole;
  }
}
