/** The path for a schedule with nothing to choose: count each type with the sweep, and lay out its rotations. */

import { costsOf } from "../plan/costs.js";
import { checkStopCount } from "../plan/size.js";
import type { NoPlan, Plan, Rotation, RotationRule } from "../plan/types.js";
import { usageOf } from "../plan/usage.js";
import { linkEvenly } from "../rotation/even.js";
import { type Links, linkFreely, walkFromPeak } from "../rotation/free.js";
import { rotationsOf, singly, stopCount } from "../rotation/loops.js";
import { holdsByType } from "../schedule/holds.js";
import { pastLimit } from "../schedule/limits.js";
import type { ValidSchedule } from "../schedule/validate.js";
import { numeral, plural, quote } from "../schedule/words.js";
import { peakOf, profileOf } from "../sweep/profile.js";
import { stockCost } from "../ways/selection.js";
import { assemble, type Proof } from "./assemble.js";
import { FixedRotation } from "./fix.js";
import type { Settings } from "./settings.js";
import { shortageAtAnInstant, tooLongToFix } from "./shortage.js";
import type { Watch } from "./watch.js";

/** One type's rotations, and the fewest containers that any could have under the same rule. */
interface Rotated {
  readonly rotations: Rotation[];
  readonly least: number;
}

const containersOf = ({ rotations }: Pick<Rotated, "rotations">): number =>
  rotations.reduce((sum, { containers }) => sum + containers, 0);

export async function solveByCounting(
  schedule: ValidSchedule,
  settings: Settings,
  watch: Watch,
): Promise<Plan | NoPlan> {
  const bookings = holdsByType(schedule);
  checkStopCount(bookings.reduce((sum, holds) => sum + stopCount(holds), 0));
  const swept = bookings.map((holds) => peakOf(profileOf(holds)));
  const peaks = swept.map(({ containers }) => containers);
  const { rotation: rule } = settings;
  const overLimit = peaks.some((peak, type) => peak > schedule.types[type].max);
  const reason = (overLimit && shortageAtAnInstant(schedule, false)) || (rule === "fixed" && tooLongToFix(schedule));
  if (reason) return { status: "infeasible", reason };

  const holds = bookings.map(singly);
  const rotate = (type: number, links: Links): Rotation[] => rotationsOf(holds[type], links, type, schedule);
  let how: Pick<Proof, "method" | "solver"> = { method: "sweep" };
  if (settings.method === "ilp") how = await confirmByIlp(schedule, peaks, settings, watch);

  if (rule !== "fixed") {
    const link = rule === "even" ? linkEvenly : linkFreely;
    const rotated = holds.map((ofType, type) => {
      const rotations = rotate(type, link(walkFromPeak(ofType, swept[type])));
      return { rotations, least: rule === "even" ? containersOf({ rotations }) : peaks[type] };
    });
    return conclude(schedule, rotated, how, rule);
  }

  const fixed = holds.map((ofType, type) => new FixedRotation(ofType, peaks[type]));
  const rotatedOf = (type: number): Rotated => ({
    rotations: rotate(type, fixed[type].links()),
    least: fixed[type].least,
  });
  const best = (): Plan | NoPlan =>
    conclude(
      schedule,
      fixed.map((_, type) => rotatedOf(type)),
      how,
      rule,
    );
  watch.follow(() => {
    const result = best();
    return "rotations" in result ? { bound: result.bound, best: result } : { bound: result.bound ?? 0 };
  });
  for (const [type, rotation] of fixed.entries()) {
    if (settings.method === "sweep" || containersOf(rotatedOf(type)) === peaks[type]) continue;
    how = { method: "ilp", solver: how.solver };
    const { Engine, optimise } = await import("./beyond-counting.js");
    const engine = new Engine(settings);
    const until = watch.budget.share(1 / (fixed.length - type));
    if (!until.isSpent) await rotation.improve((incumbent) => optimise(incumbent, engine, until), settings.gap);
    how = { method: "ilp", solver: engine.solverName ?? how.solver };
  }
  return best();
}

/** Has a solver reach the counts by itself. If time runs out first, the answer is the sweep's, and says so. */
async function confirmByIlp(
  schedule: ValidSchedule,
  peaks: number[],
  settings: Settings,
  watch: Watch,
): Promise<Pick<Proof, "method" | "solver">> {
  const { countByIlp, Engine } = await import("./beyond-counting.js");
  const engine = new Engine(settings);
  const counts = await countByIlp(schedule, engine, watch.budget);
  if (!counts) return { method: "sweep" };
  const type = counts.findIndex((count, index) => count !== peaks[index]);
  if (type < 0) return { method: "ilp", solver: engine.solverName };
  throw new Error(
    `The ILP and the sweep disagree on type ${quote(schedule.types[type].id)}: ${engine.solverName} counts ${counts[type]} and the sweep ${peaks[type]}. This is a bug in freight-pool or in the solver.`,
  );
}

function conclude(
  schedule: ValidSchedule,
  rotated: readonly Rotated[],
  how: Pick<Proof, "method" | "solver">,
  rule: RotationRule,
): Plan | NoPlan {
  const { types } = schedule;
  const work = { rotations: rotated.flatMap(({ rotations }) => rotations), dropped: [] };
  const inDoubt = types.reduce(
    (sum, type, index) => sum + stockCost(type, containersOf(rotated[index])) - stockCost(type, rotated[index].least),
    0,
  );
  const bound = (): number => costsOf(schedule, work).total - inDoubt;

  const short = types.findIndex(({ max }, type) => rotated[type].least > max);
  const over = short >= 0 ? short : types.findIndex(({ max }, type) => containersOf(rotated[type]) > max);
  if (over < 0)
    return (
      pastALimit(schedule, rotated, work, bound) ??
      assemble(schedule, work, { ...how, bound: inDoubt > 0 ? bound() : "met" }, rule)
    );
  const limit = `of type ${quote(types[over].id)}, against a limit of ${numeral(types[over].max)}`;
  if (short >= 0) {
    return {
      status: "infeasible",
      reason: `With ${rule} rotation the visits need at least ${plural(rotated[over].least, "container")} ${limit}.`,
    };
  }
  const found = plural(containersOf(rotated[over]), "container");
  return {
    status: "unknown",
    reason: `The best ${rule} rotation found has ${found} ${limit}; a smaller one is not ruled out.`,
    bound: bound(),
  };
}

/** With nothing to choose, what a plan uses of a limit is the least that would do, unless a smaller pool is not ruled out. */
function pastALimit(
  schedule: ValidSchedule,
  rotated: readonly Rotated[],
  work: Pick<Plan, "rotations" | "dropped">,
  bound: () => number,
): NoPlan | undefined {
  let isProved = false;
  const passed = usageOf(schedule, work).flatMap((used, index) => {
    const limit = schedule.limits[index];
    if (used <= limit.max) return [];
    const least =
      limit.count === "containers"
        ? rotated.reduce((sum, { least }, type) => sum + limit.weights[type] * least, 0)
        : used;
    isProved ||= least > limit.max;
    return [pastLimit(limit, schedule.types, used, least === used)];
  });
  if (passed.length === 0) return undefined;
  const reason = `No plan ${isProved ? "keeps" : "was found"} within the limits: ${passed.join("; and ")}.`;
  return isProved ? { status: "infeasible", reason } : { status: "unknown", reason, bound: bound() };
}
