/** The path for a schedule with choices: ways, the optimiser, then rotations for each type. */
import { Engine } from "../ilp/engine.js";
import { checkStopCount } from "../plan/size.js";
import type { NoPlan, Plan } from "../plan/types.js";
import { rotationsOf } from "../rotation/loops.js";
import { SIZE_LIMITS } from "../schedule/size-limits.js";
import type { ValidSchedule } from "../schedule/validate.js";
import { Board } from "../search/board.js";
import { greedy, poolNear } from "../search/construct.js";
import { leastChange } from "../search/least-change.js";
import { optimise } from "../search/optimise.js";
import { seededRandom } from "../search/random.js";
import { fitInto, patienceAfter } from "../search/repair.js";
import { settle } from "../search/settle.js";
import { checkSize, costUnitOf, problemOf } from "../ways/build.js";
import { Incumbent, type Scored } from "../ways/incumbent.js";
import { copyOf, DROP, type Problem, type Selection } from "../ways/problem.js";
import { trim } from "../ways/selection.js";
import type { CostUnit } from "../ways/units.js";
import { assemble, statusOf } from "./assemble.js";
import { Layout } from "./layout.js";
import { remedyFor } from "./remedy.js";
import { Rotator } from "./rotate.js";
import type { Settings } from "./settings.js";
import { shortageAtAnInstant, tooLongToFix } from "./shortage.js";
import { startFrom } from "./start.js";
import type { Watch } from "./watch.js";

/** Under an even or a fixed rotation, the share of the budget for choosing as if rotation were free. */
const FREE_SHARE = 0.7;
/**
 * Once the cost is settled, changing less has this much work, or this share of what the cost took if that is more. This share
 * of the limits is kept for it: usually, and with `fewestMoves`.
 */
const LEAST_CHANGE = { work: 0.6, shareOfProof: 0.7, reserve: 0.03, fullReserve: 0.15 };

export async function solveByChoosing(
  schedule: ValidSchedule,
  settings: Settings,
  watch: Watch,
): Promise<Plan | NoPlan> {
  checkSize(schedule);
  checkStopCount(fewestStops(schedule));
  const reason = shortageAtAnInstant(schedule, false) || (settings.rotation === "fixed" && tooLongToFix(schedule));
  if (reason) return { status: "infeasible", reason };

  const choosing = new Choosing(schedule, settings, watch);
  await choosing.search();
  return choosing.bestPlan() ?? choosing.noPlan();
}

function fewestStops({ terms, types, quantity, firstArrival }: ValidSchedule): number {
  return terms.reduce((sum, { fits, ways, dropCost }, visit) => {
    if (dropCost !== undefined) return sum;
    const sizes = ways?.map(({ covers }) => covers) ?? fits.map((type) => types[type].capacity);
    const largest = sizes.reduce((a, b) => Math.max(a, b));
    return sum + Math.ceil(quantity[visit] / largest) * (firstArrival[visit + 1] - firstArrival[visit]);
  }, 0);
}

class Choosing {
  private readonly unit: CostUnit;
  private readonly problem: Problem;
  private readonly incumbent: Incumbent;
  private readonly engine: Engine;
  /** Only under an even or a fixed rotation. */
  private readonly rotator?: Rotator;
  /** The earlier plan as far as it fits, with the rest served greedily. */
  private readonly unchanged?: Selection;
  private laidOut?: { readonly from: Scored; readonly layout: Layout };
  private nextLayout = 0;
  private ranOutOfWork = false;
  private built?: { readonly from: Layout; readonly plan: Plan };

  constructor(
    private readonly schedule: ValidSchedule,
    private readonly settings: Settings,
    private readonly watch: Watch,
  ) {
    const { rotation, start, gap, seed } = settings;
    this.unit = costUnitOf(schedule);
    const problem = problemOf(schedule, this.unit, rotation === "fixed" ? schedule.period : Infinity);
    const earlier = start && startFrom(start, schedule, problem);
    this.problem = earlier?.problem ?? problem;
    this.incumbent = new Incumbent(this.problem, { gap, onBetter: (best) => this.layOutOnTheWay(best) });
    this.engine = new Engine(settings);
    if (rotation !== "free") this.rotator = new Rotator(this.incumbent, rotation, gap, seed);
    if (earlier) this.unchanged = this.startWith(earlier.selection, start);
    watch.follow(() => {
      const best = this.hasTooManyStops() ? undefined : this.bestPlan();
      return best ? { bound: best.bound, best } : { bound: this.bound };
    });
  }

  /** Serves the rest greedily, and tries the result as it is and within the earlier pool. Returns it as it is. */
  private startWith(selection: Selection, { pool }: Plan): Selection {
    const { incumbent, problem } = this;
    const { budget } = this.watch;
    const board = greedy(new Board(problem, selection), budget);
    const unchanged = board.snapshot();
    const scored = incumbent.offer(board.snapshot());
    if (scored) this.rotator?.layOut(scored.selection);
    const counts = new Map(pool.map(({ type, count }) => [type, count]));
    const earlier = poolNear(
      problem,
      this.schedule.types.map(({ id }) => counts.get(id) ?? 0),
      (count) => count,
    );
    if (this.settings.search && !scored?.pool.every((count, type) => count <= earlier[type]))
      fitInto(earlier, board, incumbent, {
        patience: patienceAfter(0),
        budget,
        random: seededRandom(this.settings.seed),
      });
    return unchanged;
  }

  async search(): Promise<void> {
    const { incumbent, engine, rotator, watch } = this;
    const { fewestMoves } = this.settings;
    const budget = rotator ? watch.budget.share(FREE_SHARE) : watch.budget;
    const mayChange = this.unchanged !== undefined || this.problem.ways.some(({ shift }) => shift !== 0);
    const reserve = !mayChange ? 0 : fewestMoves ? LEAST_CHANGE.fullReserve : LEAST_CHANGE.reserve;
    const started = budget.work;
    const forTheCost = budget.leaving(reserve);
    await optimise(incumbent, engine, forTheCost);
    this.ranOutOfWork = forTheCost.isOutOfWork;
    if (incumbent.best?.change) {
      const work = Math.max(LEAST_CHANGE.work, LEAST_CHANGE.shareOfProof * (budget.work - started));
      if (incumbent.done) watch.reportNow();
      incumbent.offer(this.settled(incumbent.best));
      await leastChange(incumbent, engine, fewestMoves ? budget : budget.within(work), this.unchanged);
      incumbent.offer(this.settled(incumbent.best));
    }
    if (!rotator || !incumbent.best) return;
    rotator.layOut(incumbent.best.selection);
    await rotator.improve(engine, watch.budget);
  }

  /** This changes nothing that the search can see, so it may be asked for at any time. */
  bestPlan(): Plan | undefined {
    const { incumbent, rotator } = this;
    const layout = this.bestLayout();
    if (!layout || layout.excess > 0) return undefined;
    const bound = (rotator ? rotator.isOptimal : incumbent.closed) ? "met" : this.bound;
    const solver = this.engine.solverName;
    if (layout !== this.built?.from) {
      const plan = assemble(
        this.schedule,
        this.workOf(layout),
        { method: "ilp", solver, bound },
        this.settings.rotation,
      );
      this.built = { from: layout, plan };
    }
    const { plan } = this.built;
    // The keys keep one order, whether or not a solver had run when the plan was built.
    const { containers, method, pool, rotations, dropped } = plan;
    return { ...statusOf(plan.cost, bound), containers, method, ...(solver && { solver }), pool, rotations, dropped };
  }

  async noPlan(): Promise<NoPlan> {
    const { schedule, settings, incumbent } = this;
    const reason = shortageAtAnInstant(schedule, true);
    if (reason) return { status: "infeasible", reason };
    if (incumbent.bound === Infinity) {
      const remedy = await remedyFor(schedule, this.problem, settings, this.watch.budget);
      const caveat = this.rotator ? ` That is for free rotation, and ${settings.rotation} rotation may need more.` : "";
      return { status: "infeasible", reason: remedy + caveat };
    }
    const within = schedule.limits.length > 0 ? "the limits" : "the stock limits";
    const remedy = `raise a type's max${schedule.limits.length > 0 ? " or a limit" : ""}`;
    const { workLimit, timeLimit } = settings;
    const spent =
      workLimit !== undefined && this.ranOutOfWork
        ? `in the work limit of ${workLimit}. Allow more work`
        : `in ${timeLimit} s. Allow more time`;
    return {
      status: "unknown",
      reason: incumbent.best
        ? `There is a plan within ${within} with free rotation, but none with ${settings.rotation} rotation was found, or ruled out. Use a free rotation, or ${remedy}.`
        : incumbent.exhausted
          ? `No plan within ${within} was found, and the numbers are too large for the solver to rule one out. Count in larger units, or ${remedy}.`
          : `No plan within ${within} was found, or ruled out, ${spent}, or ${remedy}.`,
      bound: this.bound,
    };
  }

  private get bound(): number {
    return this.unit.toMoney(this.incumbent.bound);
  }

  /** An early selection may have, where the best does not. */
  private hasTooManyStops(): boolean {
    const { ways } = this.problem;
    const uses = this.incumbent.best?.selection.uses;
    return (
      (uses?.reduce((sum, count, way) => (ways[way].type === DROP ? sum : sum + count), 0) ?? 0) > SIZE_LIMITS.stops
    );
  }

  /** Under a rule a dearer selection may lay out better, so they are tried as they come, for a tenth of the work. */
  private layOutOnTheWay(best: Scored): void {
    const { budget } = this.watch;
    if (!this.rotator || budget.work < this.nextLayout || this.hasTooManyStops()) return;
    const before = budget.work;
    budget.spend(this.rotator.layOut(this.settled(best)).steps);
    this.nextLayout = before + 10 * (budget.work - before);
  }

  private bestLayout(): Layout | undefined {
    const { best } = this.incumbent;
    if (this.rotator) return this.rotator.best;
    if (best && best !== this.laidOut?.from)
      this.laidOut = { from: best, layout: Layout.of(this.problem, "free", this.settled(best)) };
    return this.laidOut?.layout;
  }

  /** A copy of a selection, with every change taken back that costs nothing to. */
  private settled({ selection, change }: Scored): Selection {
    if (change === 0) return copyOf(selection);
    const board = new Board(this.problem, selection);
    settle(board);
    trim(this.problem, board.selection);
    return board.selection;
  }

  private workOf({ types, selection }: Layout): Pick<Plan, "rotations" | "dropped"> {
    const { schedule } = this;
    const dropped: Plan["dropped"] = [];
    this.problem.ways.forEach(({ type, need }, way) => {
      const quantity = selection.uses[way];
      if (type === DROP && quantity > 0)
        dropped.push({ visit: schedule.ids.names[need.job], start: need.arrival, quantity });
    });
    return { rotations: types.flatMap(({ holds, links }, type) => rotationsOf(holds, links, type, schedule)), dropped };
  }
}
