import type { Budget } from "../budget.js";
import type { Engine } from "../ilp/engine.js";
import type { Incumbent } from "../ways/incumbent.js";
import type { Problem } from "../ways/problem.js";
import { Lagrangian } from "./lagrangian/lagrangian.js";
import { seededRandom } from "./random.js";

/**
 * One way of closing the gap. It offers selections to the incumbent or raises its bound, and the loop sees for itself
 * which of the two it did. To add one, write it in `operators/` and list it in the index there.
 */
export interface Operator {
  /** Whether it has anything to try as things stand. */
  applies(): boolean;
  /** Takes one turn, going on from where the last ended. */
  run(turn: Budget): void | Promise<void>;
}

/** What the operators share. */
export class Search {
  readonly problem: Problem;
  readonly random: () => number;
  /** Its fractional selection guides the other operators. */
  readonly lagrangian: Lagrangian;
  /** Whether a solver has raised the bound, which the Lagrangian can then hardly pass. */
  hasSolversBound = false;

  constructor(
    readonly incumbent: Incumbent,
    readonly engine: Engine,
    /** That of the whole search. */
    readonly budget: Budget,
    /** Runs a search like this one on another problem. */
    readonly optimise?: (incumbent: Incumbent, budget: Budget) => Promise<void>,
  ) {
    this.problem = incumbent.problem;
    this.random = seededRandom(engine.means.seed);
    this.lagrangian = new Lagrangian(this.problem);
  }

  goesOn(turn: Budget): boolean {
    return !this.incumbent.done && !turn.isSpent;
  }
}
