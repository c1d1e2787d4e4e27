/** The relaxation gives the bound. It is rounded at once, for a plan, and then with more care, by diving. */
import { fits } from "../../ilp/solvers/index.js";
import { provedBy, withSession } from "../../ilp/solvers/solver.js";
import type { Operator } from "../../search/operator.js";
import { Dive } from "./dive.js";
import { rounded } from "./loads.js";
import type { PartSearch } from "./search.js";

/** The share of the budget that the dive may take. */
const SHARE_FOR_DIVING = 0.25;
/** On these models an interior point method is the quicker past this size, and its work grows as the 1.5th power of the nonzeros. */
const ROWS_FOR_THE_SIMPLEX = 5000;
const WORK_FOR_A_NONZERO = 1.5e-7;

export class Relaxation implements Operator {
  private hasRun = false;

  constructor(private readonly search: PartSearch) {}

  applies(): boolean {
    const { isOpen, incumbent, whole, budget } = this.search;
    if (this.hasRun || !isOpen) return false;
    const { size } = whole.model;
    const work = WORK_FOR_A_NONZERO * size.nonzeros ** 1.5;
    return fits("highs", size) && (!incumbent.scored || work < budget.expected / 2);
  }

  /** Half a relaxation is of no use, so this goes on past its turn. */
  async run(): Promise<void> {
    const { incumbent, engine, budget, whole } = this.search;
    this.hasRun = true;
    withSession(await engine.mainSolver(), whole.model, (session) => {
      const relaxed = session.relax(budget, { interior: whole.model.size.rows > ROWS_FOR_THE_SIMPLEX });
      incumbent.raise(provedBy(session, relaxed));
      if (relaxed.status !== "optimal") return;
      this.offer(relaxed.values);
      if (!incumbent.done) this.offer(new Dive(session, whole, budget.share(SHARE_FOR_DIVING)).from(relaxed).values);
    });
  }

  private offer(values: ArrayLike<number>): void {
    const { search } = this;
    search.incumbent.consider(search.whole.decode(values), search.budget);
    search.mend(
      rounded(
        search.part,
        search.whole.decode(values, (value) => value),
      ),
    );
  }
}
