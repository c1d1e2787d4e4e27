import type { Deadline } from "../deadline.js";
import type { Engine } from "../ilp/engine.js";
import type { Incumbent } from "../ways/incumbent.js";
import type { Problem } from "../ways/problem.js";
import { Lagrangian } from "./lagrangian/lagrangian.js";
import { seededRandom } from "./random.js";
import { LOOP, PACES, type Pace } from "./tuning.js";

/**
 * One way of closing the gap. It offers selections to the incumbent or raises its bound, and the loop sees for itself
 * which of the two it did. To add one, write it in `operators/` and list it in the index there.
 */
export interface Operator {
  /** Operators with short turns and high hopes are tried first. */
  readonly pace: Pace;
  /** Whether it has anything to try as things stand. */
  applies(): boolean;
  /** Takes one turn, going on from where the last ended. */
  run(deadline: Deadline): void | Promise<void>;
  close?(): void;
}

/** A fractional selection, from a relaxation. */
export interface Guide {
  readonly shares: Float64Array;
  readonly pool: readonly number[];
}

/** What the operators share. */
export class Search {
  readonly problem: Problem;
  readonly random = seededRandom();
  readonly lagrangian: Lagrangian;
  /** The solution of the whole linear relaxation, once a solver has found it. */
  relaxed?: Guide;

  constructor(
    readonly incumbent: Incumbent,
    readonly engine: Engine,
    /** The end of the whole search. */
    readonly deadline: Deadline,
    /** Runs a search like this one on another problem. */
    readonly optimise: (incumbent: Incumbent, deadline: Deadline) => Promise<void>,
  ) {
    this.problem = incumbent.problem;
    this.lagrangian = new Lagrangian(this.problem);
  }

  get guide(): Guide {
    return this.relaxed ?? this.lagrangian;
  }

  /** About how many containers there are of each type in use: 1 in a roster, and dozens at a hub. */
  get containersPerType(): number {
    const inUse = (this.incumbent.best?.pool ?? this.guide.pool).filter((count) => count > 0);
    return (1 + inUse.reduce((a, b) => a + b, 0)) / (1 + inUse.length);
  }

  paceOf(operator: keyof typeof PACES): Pace {
    const { seconds, perWay, hope } = PACES[operator];
    const ways = this.problem.ways.length;
    return { seconds: seconds * Math.min(1, ways / LOOP.fewWays) + perWay * ways, hope };
  }

  goesOn(deadline: Deadline): boolean {
    return !this.incumbent.done && !deadline.passed;
  }
}
