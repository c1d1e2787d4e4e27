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
import { LEAST_CHANGE, RELAYOUT } from "../search/tuning.js";
import { checkSize, costUnitOf, problemOf } from "../ways/build.js";
import { Incumbent, type Scored } from "../ways/incumbent.js";
import { DROP, type Problem, type Selection } from "../ways/problem.js";
import type { CostUnit } from "../ways/units.js";
import { assemble, standing } from "./assemble.js";
import { Layout } from "./layout.js";
import { remedyFor } from "./remedy.js";
import { Rotator } from "./rotate.js";
import type { Settings } from "./settings.js";
import { shortageAtAnInstant, tooLongToFix } from "./shortage.js";
import { startFrom } from "./start.js";
import type { Watch } from "./watch.js";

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
  private built?: { readonly from: Layout; readonly plan: Plan };

  constructor(
    private readonly schedule: ValidSchedule,
    private readonly settings: Settings,
    private readonly watch: Watch,
  ) {
    const { rotation, start, gap } = settings;
    this.unit = costUnitOf(schedule);
    const problem = problemOf(schedule, this.unit, rotation === "fixed" ? schedule.period : Infinity);
    const earlier = start && startFrom(start, schedule, problem);
    this.problem = earlier?.problem ?? problem;
    this.incumbent = new Incumbent(this.problem, { gap });
    this.engine = new Engine(settings);
    if (rotation !== "free") this.rotator = new Rotator(this.incumbent, rotation, gap);
    if (earlier) this.unchanged = this.startWith(earlier.selection, start);
    watch.follow(() => {
      const best = this.hasTooManyStops() ? undefined : this.bestPlan();
      return best ? { bound: best.bound, best } : { bound: this.bound };
    });
  }

  /** Serves the rest greedily, and tries the result as it is and within the earlier pool. Returns it as it is. */
  private startWith(selection: Selection, { pool }: Plan): Selection {
    const { incumbent, problem } = this;
    const { deadline } = this.watch;
    const board = greedy(new Board(problem, selection), deadline);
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
      fitInto(earlier, board, incumbent, { patience: patienceAfter(0), deadline, random: seededRandom() });
    return unchanged;
  }

  async search(): Promise<void> {
    const { incumbent, engine, rotator, watch } = this;
    const { fewestMoves } = this.settings;
    const deadline = rotator ? watch.deadline.share(RELAYOUT.freeShare) : watch.deadline;
    const mayChange = this.unchanged !== undefined || this.problem.ways.some(({ shift }) => shift !== 0);
    const reserve = !mayChange ? 0 : fewestMoves ? LEAST_CHANGE.fullReserve : LEAST_CHANGE.reserve;
    await optimise(incumbent, engine, deadline.share(1 - reserve));
    if (incumbent.best?.change) {
      const seconds = fewestMoves
        ? Infinity
        : Math.max(LEAST_CHANGE.seconds, LEAST_CHANGE.shareOfProof * watch.seconds);
      const until = deadline.cappedAt(seconds);
      this.takeBackFreeChanges();
      await leastChange(incumbent, engine, until, this.unchanged);
    }
    if (rotator && this.bestLayout()) await rotator.improve(engine, watch.deadline);
  }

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
    return { ...plan, ...standing(plan.cost, bound), ...(solver && { solver }) };
  }

  async noPlan(): Promise<NoPlan> {
    const { schedule, settings, incumbent } = this;
    const reason = shortageAtAnInstant(schedule, true);
    if (reason) return { status: "infeasible", reason };
    if (incumbent.bound === Infinity) {
      const remedy = await remedyFor(schedule, this.problem, settings, this.watch.deadline);
      const caveat = this.rotator ? ` That is for free rotation, and ${settings.rotation} rotation may need more.` : "";
      return { status: "infeasible", reason: remedy + caveat };
    }
    const within = schedule.limits.length > 0 ? "the limits" : "the stock limits";
    const remedy = `raise a type's max${schedule.limits.length > 0 ? " or a limit" : ""}`;
    return {
      status: "unknown",
      reason: incumbent.best
        ? `There is a plan within ${within} with free rotation, but none with ${settings.rotation} rotation was found, or ruled out. Use a free rotation, or ${remedy}.`
        : incumbent.exhausted
          ? `No plan within ${within} was found, and the numbers are too large for the solver to rule one out. Count in larger units, or ${remedy}.`
          : `No plan within ${within} was found, or ruled out, in ${settings.timeLimit} s. Allow more time, or ${remedy}.`,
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

  private bestLayout(): Layout | undefined {
    const { incumbent, rotator } = this;
    if (incumbent.best !== this.laidOut?.from) this.takeBackFreeChanges();
    const { best } = incumbent;
    if (best && best !== this.laidOut?.from)
      this.laidOut = {
        from: best,
        layout: rotator?.layOut(best.selection) ?? Layout.of(this.problem, "free", best.selection),
      };
    return rotator?.best ?? this.laidOut?.layout;
  }

  private takeBackFreeChanges(): void {
    const { best } = this.incumbent;
    if (!best?.change) return;
    const board = new Board(this.problem, best.selection);
    settle(board);
    this.incumbent.offer(board.snapshot());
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
