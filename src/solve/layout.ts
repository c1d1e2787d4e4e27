/** A selection laid out under an even or a fixed rotation, which may take more containers than its peaks. */
import type { Budget } from "../budget.js";
import type { Engine } from "../ilp/engine.js";
import { checkStopCount } from "../plan/size.js";
import type { RotationRule } from "../plan/types.js";
import { linkEvenly } from "../rotation/even.js";
import { type Links, linkFreely, walkFromPeak } from "../rotation/free.js";
import { singly, stopCount } from "../rotation/loops.js";
import { wrap } from "../schedule/calendar.js";
import type { Bookings } from "../schedule/holds.js";
import { optimise } from "../search/optimise.js";
import { peakOf, profileOf } from "../sweep/profile.js";
import type { Problem, Selection } from "../ways/problem.js";
import { bookingsOf, costWith, priceOf, usedOfPool } from "../ways/selection.js";
import { FixedRotation } from "./fix.js";

/** One type's holds, a container each, and the order in which they are worked. */
export interface Loops {
  readonly holds: Bookings;
  readonly links: Links;
  readonly containers: number;
  readonly peak: number;
}

const STEPS = { type: 20_000, stop: 500 };

export class Layout {
  readonly cost: number;
  readonly change: number;
  /** By how much the pool passes the types' max and the limits. A layout is a plan only if this is 0. */
  readonly excess: number;

  private constructor(
    private readonly problem: Problem,
    private readonly rule: RotationRule,
    readonly selection: Selection,
    readonly types: readonly Loops[],
  ) {
    const { stocks, limits } = problem;
    const pool = types.map(({ containers }) => containers);
    const { price, change } = priceOf(problem, selection);
    this.change = change;
    this.cost = costWith(problem, pool, price);
    this.excess =
      pool.reduce((sum, count, type) => sum + Math.max(0, count - stocks[type].max), 0) +
      limits.reduce((sum, limit) => sum + Math.max(0, usedOfPool(limit, pool) - limit.max), 0);
  }

  /** A fixed rotation is laid out by best fit. `kept` gives the loops of any type whose holds are as they were. */
  static of(
    problem: Problem,
    rule: RotationRule,
    selection: Selection,
    kept?: (type: number) => Loops | undefined,
  ): Layout {
    const bookings = bookingsOf(problem, selection);
    checkStopCount(bookings.reduce((sum, holds) => sum + stopCount(holds), 0));
    const types = bookings.map((ofType, type) => kept?.(type) ?? loopsOf(ofType, rule));
    return new Layout(problem, rule, selection, types);
  }

  /** With an exact search for the smallest fixed rotation of each type that best fit leaves above its peak. */
  async tightened(engine: Engine, budget: Budget): Promise<Layout> {
    const types = [...this.types];
    const loose = [...types.keys()].filter(
      (type) => this.rule === "fixed" && types[type].containers > types[type].peak,
    );
    for (const [done, type] of loose.entries()) {
      const { holds, peak } = types[type];
      const fixed = new FixedRotation(holds, peak);
      const until = budget.share(1 / (loose.length - done));
      if (!until.isSpent) await fixed.improve((incumbent) => optimise(incumbent, engine, until));
      const loops = counted(holds, fixed.links(), peak);
      if (loops.containers < types[type].containers) types[type] = loops;
    }
    return new Layout(this.problem, this.rule, this.selection, types);
  }

  /** The work of laying it out. */
  get steps(): number {
    return this.types.reduce((sum, { links }) => sum + STEPS.type + STEPS.stop * links.length, 0);
  }

  /** Below 0 if this is the better of the two. */
  against(other: Layout): number {
    const dearer = Math.abs(this.cost - other.cost) <= 1e-12 * this.cost ? 0 : this.cost - other.cost;
    return this.excess - other.excess || dearer || this.change - other.change;
  }
}

function loopsOf(bookings: Bookings, rule: RotationRule): Loops {
  const swept = peakOf(profileOf(bookings));
  const peak = swept.containers;
  const holds = singly(bookings);
  if (rule === "fixed") return counted(holds, new FixedRotation(holds, peak).links(), peak);
  const walk = walkFromPeak(holds, swept);
  return rule === "free"
    ? { holds, links: linkFreely(walk), containers: peak, peak }
    : counted(holds, linkEvenly(walk), peak);
}

/** Each container is always in a hold or waiting for the next, so those times add up to a period for each. */
function counted(holds: Bookings, links: Links, peak: number): Loops {
  const { period, start, length } = holds;
  let minutes = 0;
  for (let hold = 0; hold < links.length; hold++)
    minutes += length[hold] + wrap(start[links[hold]] - start[hold] - length[hold], period);
  return { holds, links, containers: Math.round(minutes / period), peak };
}
