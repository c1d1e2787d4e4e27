/**
 * The least cost as a function of one limit. It never rises with the limit, so a plan holds for every value from what it
 * uses upwards, and a bound for every value from where it was proved downwards. A value is settled where the two meet.
 * The lowest values that are not are solved first, since those are what a planner asks about.
 */
import type { NoPlan, Plan } from "../plan/types.js";
import { usageOf } from "../plan/usage.js";
import { limitShape } from "../schedule/schema.js";
import { demand, isRecord } from "../schedule/shape.js";
import { SIZE_LIMITS } from "../schedule/size-limits.js";
import type { Schedule } from "../schedule/types.js";
import { type ValidSchedule, validate } from "../schedule/validate.js";
import { type OpenLimit, validateAs, withLimit } from "./asked.js";
import { type QuestionOptions, Series } from "./series.js";

export interface TradeoffStep {
  readonly max: number;
  readonly plan: Plan;
  /** Whether no plan costs less from this value up to the next step's, and none costs as little below it. */
  readonly proved: boolean;
}

/**
 * The values of a limit at which the cost falls, rising from the least that has a plan. It takes the place of the
 * schedule's limit with that id or, if it has no id, of any that counts the same. Empty if no plan was found at all.
 */
export async function tradeoff(
  schedule: Schedule,
  limit: OpenLimit,
  options: QuestionOptions = {},
): Promise<TradeoffStep[]> {
  const found = await tradeoffOf(schedule, limit, new Series(options));
  return "reason" in found ? [] : found;
}

export async function tradeoffOf(
  schedule: Schedule,
  limit: OpenLimit,
  series: Series,
): Promise<TradeoffStep[] | NoPlan> {
  const measured = withOnly(schedule, limit);
  const unlimited = await series.solve(withLimit(schedule, limit), 3);
  if (!("rotations" in unlimited)) return unlimited;
  const frontier = new Frontier((plan) => usageOf(measured, plan)[0]);
  frontier.add(Infinity, unlimited);
  for (let gaps = frontier.gaps(), isNew = true; gaps.length > 0 && !series.isSpent; gaps = frontier.gaps()) {
    const [{ from, to }] = gaps;
    // Just under a step, a solve finds the next one down. After a solve that found none, halving gets on quicker.
    const max = Math.min(2 * from, isNew ? to : Math.floor((from + to) / 2), SIZE_LIMITS.amount);
    const left = gaps.reduce((sum, gap) => sum + gap.to - gap.from + 1, 0);
    isNew = frontier.add(max, await series.solve(withLimit(schedule, limit, max), left));
  }
  return frontier.steps();
}

/** The schedule with no limit but this one, which is checked on the way. */
export function withOnly(schedule: Schedule, limit: OpenLimit): ValidSchedule {
  validate(schedule);
  const only = isRecord(limit) ? { ...limit, max: 0 } : limit;
  demand(limitShape, only, "limit");
  return validateAs({ ...schedule, limits: [only] }, (path) => path.replace("limits[0]", "limit"));
}

/** All that the solves so far have shown. */
class Frontier {
  /** Each uses more than the last, and costs less. */
  private plans: { readonly max: number; readonly plan: Plan }[] = [];
  /** For each value that was solved: no plan within it costs less than this. */
  private readonly bounds = new Map<number, number>();

  constructor(private readonly usage: (plan: Plan) => number) {}

  /** Returns whether it is a plan of a cost not seen before. */
  add(max: number, result: Plan | NoPlan): boolean {
    this.bounds.set(max, result.status === "infeasible" ? Infinity : (result.bound ?? 0));
    if (!("rotations" in result)) return false;
    const isNew = this.plans.every(({ plan }) => plan.cost !== result.cost);
    const all = [...this.plans, { max: this.usage(result), plan: result }];
    all.sort((a, b) => a.max - b.max || a.plan.cost - b.plan.cost);
    this.plans = [];
    for (const each of all) if (each.plan.cost < (this.plans.at(-1)?.plan.cost ?? Infinity)) this.plans.push(each);
    return isNew;
  }

  /**
   * The runs of values that are worth solving, rising. Under each plan, those are the values above the last one solved:
   * a solve that found nothing cheaper than the plan before, proved or not, speaks for the lower values too.
   */
  gaps(): { from: number; to: number }[] {
    const solved = [...this.bounds.keys()];
    return this.plans.flatMap(({ max }, step) => {
      const before = this.plans[step - 1];
      const from =
        1 + solved.reduce((last, each) => (each < max ? Math.max(last, each) : last), (before?.max ?? 0) - 1);
      const to = Math.min(max - 1, SIZE_LIMITS.amount);
      return from <= to && this.boundAt(to) < (before?.plan.cost ?? Infinity) ? { from, to } : [];
    });
  }

  steps(): TradeoffStep[] {
    return this.plans.map(({ max, plan }, step) => {
      const bound = Math.min(plan.cost, this.boundAt(max));
      const last = (this.plans[step + 1]?.max ?? Infinity) - 1;
      const isLeast = max === 0 || this.boundAt(max - 1) > (step === 0 ? Number.MAX_VALUE : plan.cost);
      return {
        max,
        plan: { ...plan, bound, status: bound === plan.cost ? "optimal" : "feasible" },
        proved: isLeast && this.boundAt(last) >= plan.cost,
      };
    });
  }

  private boundAt(max: number): number {
    return [...this.bounds].reduce((best, [solved, bound]) => (solved >= max ? Math.max(best, bound) : best), 0);
  }
}
