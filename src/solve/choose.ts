/** The path for a schedule with choices: ways, the optimiser, then free rotations for each type. */
import type { Deadline } from "../deadline.js";
import { Engine } from "../ilp/engine.js";
import { checkStopCount } from "../plan/size.js";
import type { NoPlan, Plan } from "../plan/types.js";
import { linkFreely, walkFromPeak } from "../rotation/free.js";
import { rotationsOf, singly, stopCount } from "../rotation/loops.js";
import type { ValidSchedule } from "../schedule/validate.js";
import { list, numeral, quote } from "../schedule/words.js";
import { Board } from "../search/board.js";
import { fewestMoves } from "../search/fewest-moves.js";
import { optimise } from "../search/optimise.js";
import { settle } from "../search/settle.js";
import { costUnitOf, problemOf } from "../ways/build.js";
import { Incumbent, type Scored } from "../ways/incumbent.js";
import { DROP, type Problem, repriced, type Selection } from "../ways/problem.js";
import { bookingsOf } from "../ways/selection.js";
import { assemble, standing } from "./assemble.js";
import type { Settings } from "./settings.js";
import { shortageAtAnInstant } from "./shortage.js";
import type { Watch } from "./watch.js";

/** The part of the time limit that goes to the cost where visits can move. The rest is for moving them less. */
const SHARE_FOR_COST = 0.85;

export async function solveByChoosing(
  schedule: ValidSchedule,
  settings: Settings,
  watch: Watch,
): Promise<Plan | NoPlan> {
  checkStopCount(fewestStops(schedule));
  const shortage = shortageAtAnInstant(schedule, false);
  if (shortage) return { status: "infeasible", reason: shortage };

  const unit = costUnitOf(schedule);
  const problem = problemOf(schedule, unit);
  const incumbent = new Incumbent(problem);
  const engine = new Engine(settings);
  let built: { from: Scored; plan: Plan } | undefined;
  const bestPlan = (): Plan | undefined => {
    if (incumbent.best?.moved && incumbent.best !== built?.from) takeBackFreeMoves(incumbent, incumbent.best);
    const { best } = incumbent;
    if (!best) return undefined;
    const bound = incumbent.closed ? "met" : unit.toMoney(incumbent.bound);
    const solver = engine.solverName;
    if (best !== built?.from) {
      built = {
        from: best,
        plan: assemble(schedule, workOf(schedule, problem, best.selection), { method: "ilp", solver, bound }, "free"),
      };
    }
    return { ...built.plan, ...standing(built.plan.cost, bound), ...(solver && { solver }) };
  };
  watch.follow(() => {
    const best = bestPlan();
    return best ? { bound: best.bound, best } : { bound: unit.toMoney(incumbent.bound) };
  });

  const canMove = problem.ways.some(({ shift }) => shift !== 0);
  await optimise(incumbent, engine, canMove ? watch.deadline.share(SHARE_FOR_COST) : watch.deadline);
  if (incumbent.best?.moved) {
    takeBackFreeMoves(incumbent, incumbent.best);
    await fewestMoves(incumbent, engine, watch.deadline);
  }
  const plan = bestPlan();
  if (plan) return plan;

  const reason = shortageAtAnInstant(schedule, true);
  if (reason) return { status: "infeasible", reason };
  if (incumbent.closed)
    return { status: "infeasible", reason: await extraStock(schedule, problem, engine, watch.deadline) };
  return {
    status: "unknown",
    reason: `No plan within the stock limits was found, or ruled out, in ${settings.timeLimit} s. Allow more time, or raise a type's max.`,
    bound: unit.toMoney(incumbent.bound),
  };
}

function fewestStops({ terms, types, quantity, firstArrival }: ValidSchedule): number {
  return terms.reduce((sum, { fits, dropCost }, visit) => {
    if (dropCost !== undefined) return sum;
    const largest = fits.reduce((most, type) => Math.max(most, types[type].capacity), 1);
    return sum + Math.ceil(quantity[visit] / largest) * (firstArrival[visit + 1] - firstArrival[visit]);
  }, 0);
}

function takeBackFreeMoves(incumbent: Incumbent, { selection }: Scored): void {
  const board = new Board(incumbent.problem, selection);
  settle(board);
  incumbent.offer(board.snapshot());
}

function workOf(schedule: ValidSchedule, problem: Problem, selection: Selection): Pick<Plan, "rotations" | "dropped"> {
  const { names } = schedule.ids;
  const bookings = bookingsOf(problem, selection);
  checkStopCount(bookings.reduce((sum, holds) => sum + stopCount(holds), 0));
  const rotations = bookings.flatMap((ofType, type) => {
    const holds = singly(ofType);
    return rotationsOf(holds, linkFreely(walkFromPeak(holds)), schedule.types[type].id, names);
  });
  const dropped: Plan["dropped"] = [];
  problem.ways.forEach(({ type, need }, way) => {
    const quantity = selection.uses[way];
    if (type === DROP && quantity > 0) dropped.push({ visit: names[need.job], start: need.arrival, quantity });
  });
  return { rotations, dropped };
}

/** Solves again for the fewest containers beyond the limits, to say what would make a plan possible. */
async function extraStock(
  { types }: ValidSchedule,
  problem: Problem,
  { means }: Engine,
  deadline: Deadline,
): Promise<string> {
  const stocks = types.map(({ max }) =>
    max === Infinity ? { cost: 0, owned: 0, max } : { cost: 1, owned: max, max: Infinity },
  );
  const extra = new Incumbent(repriced(problem, stocks, () => 0, true));
  extra.raise(1);
  await optimise(extra, new Engine(means), deadline);
  const more = types.flatMap(({ id, max }, type) => {
    const count = (extra.best?.pool[type] ?? 0) - max;
    return count > 0 ? [`${numeral(count)} more of type ${quote(id)}`] : [];
  });
  const remedy = extra.closed
    ? "The least extra stock that would do is"
    : "Extra stock that would do, though less might, is";
  return `The stock limits cannot serve every visit, though no one instant shows it. ${remedy} ${list(more)}.`;
}
