/**
 * Benders decomposition, for a problem whose ways are free: the cheapest whole pool that a relaxation allows.
 *
 * A master problem has only the pool. Its cheapest answer is tried as a floor under the relaxation's pool. If the
 * relaxation buys more, its reduced costs d give a cut that every workable pool p keeps, and this one does not:
 * cost · p ≥ bound + d · (p − bought). Some ten cuts do the work of a hundred nodes of branching. They hold for the
 * problem itself, so they are kept from one relaxation to the next. The master looks in a box round the fractional pool
 * first, where the relaxation is a few pivots away, and then in wider ones. A pool that works only with fractional ways
 * is ruled out by probing, and with it every pool that has no more of any type.
 */
import type { Deadline } from "../deadline.js";
import { isUnpriced, type Problem } from "../ways/problem.js";
import { type Branched, branchAndBound } from "./branch-and-bound.js";
import type { Formulated } from "./formulate.js";
import { Model } from "./model.js";
import type { LinearSession, Solved } from "./solvers/solver.js";

const MOST_TYPES = 12;
const MOST_TRIES = 60;
/** Each cut is loosened by this share of the dearest container, so that rounding cannot make it cut off a pool that works. */
const SLACK = 1e-6;
const TOLERANCE = 1e-5;

/** How many are bought of each type that has a cost. */
type Purchase = readonly number[];

export interface Relaxation {
  readonly session: LinearSession;
  readonly formulated: Formulated;
  readonly relaxed: Solved;
}

export interface Cheapest {
  /** No pool that costs less is workable. */
  readonly bound: number;
  /** A solution of the relaxation with the cheapest whole pool that was found. */
  readonly values?: ArrayLike<number>;
}

export class Benders {
  /** Σ weights · purchase ≥ least. */
  private readonly cuts: { weights: number[]; least: number }[] = [];
  private readonly ruledOut: Purchase[] = [];
  private readonly costs: number[];
  private readonly most: number[];

  private constructor(
    { stocks }: Problem,
    private readonly types: readonly number[],
  ) {
    this.costs = types.map((type) => stocks[type].cost);
    this.most = types.map((type) => stocks[type].max - stocks[type].owned);
  }

  /** Undefined unless the pool is the whole cost, and one container more can never do harm. */
  static for(problem: Problem): Benders | undefined {
    const { stocks, limits } = problem;
    const types = [...stocks.keys()].filter((type) => stocks[type].cost > 0);
    const suits =
      types.length > 0 &&
      types.length <= MOST_TYPES &&
      limits.every(({ perContainer }) => !perContainer) &&
      isUnpriced(problem);
    return suits ? new Benders(problem, types) : undefined;
  }

  /** Looks for the cheapest pool that costs less than the `cutoff`. */
  cheapest({ session, formulated, relaxed }: Relaxation, cutoff: number, until: Deadline): Cheapest {
    if (!session.proves) return { bound: 0 };
    const columns = this.columnsIn(formulated);
    const centre = columns.map((column) => Math.round(relaxed.values[column]));
    const isWhole = centre.every((count, k) => Math.abs(count - relaxed.values[columns[k]]) < TOLERANCE);
    if (isWhole && this.ruledOut.length === 0) return { bound: relaxed.bound, values: relaxed.values };
    let [values, toBeat]: [Cheapest["values"], number] = [undefined, cutoff];
    let goesOn = this.addCut(relaxed, columns);
    for (let tries = 0, radius = 1; goesOn && tries < MOST_TRIES; tries++) {
      const purchase = this.solveMaster(centre, radius, toBeat, until).values;
      if (purchase) {
        const tried = this.relaxFrom(purchase, session, columns, until);
        if (tried && purchase.every((count, k) => tried.values[columns[k]] < count + TOLERANCE))
          [values, toBeat] = [tried.values, purchase.reduce((sum, count, k) => sum + count * this.costs[k], 0)];
        else goesOn = tried !== undefined && this.addCut(tried, columns);
        continue;
      }
      const anywhere = toBeat < Infinity && this.solveMaster(centre, Infinity, toBeat, until);
      if (anywhere && !anywhere.values) return { bound: Math.min(toBeat, anywhere.bound), values };
      radius *= 2;
    }
    return { bound: relaxed.bound, values };
  }

  /** Rules out the whole pool of these values, if within it some fractional column can be rounded neither up nor down. */
  rulesOut(values: ArrayLike<number>, { session, formulated }: Relaxation, until: Deadline): boolean {
    const { integer, upper } = formulated.model;
    const columns = this.columnsIn(formulated);
    const purchase = columns.map((column) => Math.round(values[column]));
    const failsWith = (column: number, low: number, high: number): boolean => {
      session.setBounds(column, low, high);
      const { status } = session.relax(until);
      session.setBounds(column, 0, upper[column]);
      return status === "infeasible";
    };
    const isStuck = (value: number, column: number): boolean =>
      integer[column] &&
      Math.abs(value - Math.round(value)) > TOLERANCE &&
      failsWith(column, Math.ceil(value), upper[column]) &&
      failsWith(column, 0, Math.floor(value));

    const isRuledOut = this.between(purchase, purchase, session, columns, () => Array.from(values).some(isStuck));
    if (isRuledOut) this.ruledOut.push(purchase);
    return isRuledOut;
  }

  private relaxFrom(floor: Purchase, session: LinearSession, columns: number[], until: Deadline): Solved | undefined {
    const outcome = this.between(floor, this.most, session, columns, () => session.relax(until));
    return outcome.status === "optimal" ? outcome : undefined;
  }

  private columnsIn({ poolColumns }: Formulated): number[] {
    return this.types.map((type) => poolColumns[type]);
  }

  /** Does the `work` with the purchase held between two others, and then frees it again. */
  private between<T>(least: Purchase, most: Purchase, session: LinearSession, columns: number[], work: () => T): T {
    for (const [k, column] of columns.entries()) session.setBounds(column, least[k], most[k]);
    const result = work();
    for (const [k, column] of columns.entries()) session.setBounds(column, 0, this.most[k]);
    return result;
  }

  /** Returns false if the solver gives no reduced costs. */
  private addCut({ values, bound, reducedCosts }: Solved, columns: readonly number[]): boolean {
    if (!reducedCosts) return false;
    const unit = Math.max(...this.costs);
    const weights = columns.map((column, k) => (this.costs[k] - reducedCosts[column]) / unit);
    const least = columns.reduce((rest, column) => rest - reducedCosts[column] * values[column], bound) / unit - SLACK;
    const isKnown = this.cuts.some(
      (cut) => cut.least > least - SLACK && cut.weights.every((weight, k) => Math.abs(weight - weights[k]) < 1e-12),
    );
    if (!isKnown) this.cuts.push({ weights, least });
    return true;
  }

  private solveMaster(centre: Purchase, radius: number, cutoff: number, until: Deadline): Branched {
    const master = new Model();
    for (const { least } of this.cuts) master.addRow(() => ["cut"], least, Infinity);
    for (const [k, cost] of this.costs.entries()) {
      const upper = Math.min(this.most[k], centre[k] + radius, Math.floor(cutoff / cost));
      master.addColumn(() => ["buy"], { cost, upper });
      for (const [row, { weights }] of this.cuts.entries()) master.addEntry(row, weights[k]);
    }
    const floor = centre.map((count, k) => Math.max(0, Math.min(master.upper[k], count - radius)));
    return branchAndBound(master, { floor, cutoff, beyond: this.ruledOut }, until);
  }
}
