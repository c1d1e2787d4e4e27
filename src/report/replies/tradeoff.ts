/** What would each step of a limit save? */
import { ticks } from "d3-array";
import { costsOf, tidy } from "../../plan/costs.js";
import type { Plan } from "../../plan/types.js";
import type { TradeoffStep } from "../../questions/tradeoff.js";
import { ONCE } from "../../schedule/calendar.js";
import { nameOfLimit } from "../../schedule/limits.js";
import type { ValidSchedule } from "../../schedule/validate.js";
import { list, numeral, plural } from "../../schedule/words.js";
import { stepChart } from "../charts.js";
import { describeShift } from "../duties.js";
import type { Html } from "../html.js";
import { countsOnly, money, unitsIn } from "../summary.js";
import type { Reply } from "./reply.js";

export const TRADEOFF = "What would each step save?";
/** More points than this on the chart go without their figures. */
const MOST_LABELLED = 16;

/** `schedule` has the limit that was varied, and no other. */
export function tradeoffReply(schedule: ValidSchedule, steps: readonly TradeoffStep[]): Reply {
  const [limit] = schedule.limits;
  const name = nameOfLimit(limit, schedule.types);
  const isCount = countsOnly(schedule);
  const [first, last] = [steps[0], steps[steps.length - 1]];
  const total = ({ cost }: Plan): string => (isCount ? plural(cost, "container") : `a cost of ${money(cost)}`);
  const within = (max: number): string =>
    limit.count === "moved" ? `${max === 0 ? "no visit" : plural(max, "visit")} moved` : `a limit of ${numeral(max)}`;
  const savedBy = ({ cost }: Plan): number => tidy(first.plan.cost - cost);
  const saved = steps.map(({ plan }) => savedBy(plan));
  const isProved = steps.every(({ proved }) => proved);
  const lowest = first.proved && first.max > 0 ? [`No plan keeps within a ${name} below ${numeral(first.max)}.`] : [];

  const columns: [title: string, cell: (step: TradeoffStep) => string, isShown: boolean][] = [
    [limit.count === "moved" ? "Visits moved" : "Limit", ({ max }) => numeral(max), true],
    ["Containers", ({ plan }) => numeral(plan.containers), true],
    ["Cost", ({ plan }) => money(plan.cost), !isCount],
    ["Saves", ({ plan }) => (plan === first.plan ? "" : money(savedBy(plan))), steps.length > 1],
    ["Proved", ({ proved }) => (proved ? "yes" : "no"), !isProved],
    ["How", ({ plan }) => meansOf(schedule, plan), true],
  ];
  const shown = columns.filter(([, , isShown]) => isShown);
  return {
    title: TRADEOFF,
    answer:
      steps.length > 1
        ? `From ${total(first.plan)} with ${within(first.max)} to ${isCount ? numeral(last.plan.cost) : money(last.plan.cost)} with ${within(last.max)}`
        : `${isProved ? "There is nothing to trade" : "Only one step was found"}: ${total(first.plan)} with ${within(first.max)}`,
    remarks: [
      isProved
        ? `Each step is proved, and a higher ${name} saves no more.`
        : "Not every step is proved: a plan may be bettered, or a step be missing. A longer time limit may settle them.",
      ...lowest,
    ],
    table: {
      rows: [shown.map(([title]) => title), ...steps.map((step) => shown.map(([, cell]) => cell(step)))],
      numbers: [...shown.keys()].slice(0, -1),
    },
    ...(steps.length > 1 && {
      bars: saved,
      chart: savingsChart(steps, saved, `${isCount ? "Containers" : "Cost"} saved by each value of the ${name}`),
    }),
  };
}

/** What a plan moves and leaves behind, or else its pool. */
function meansOf(schedule: ValidSchedule, plan: Plan): string {
  const moved = Array.from(costsOf(schedule, plan).shifts, ([id, by]) => `${id} ${describeShift(by)}`).sort();
  const pool = plan.pool.filter(({ count }) => count > 0).map(({ type, count }) => `${numeral(count)} ${type}`);
  const means = [
    plan.pool.length > 1 && list(pool, { most: 3 }),
    list(moved, { most: 2 }),
    plan.dropped.length > 0 && `${plural(unitsIn(plan.dropped), "unit")} left behind`,
  ];
  return means.filter(Boolean).join("; ") || "as scheduled";
}

function savingsChart(steps: readonly TradeoffStep[], saved: readonly number[], description: string): Html {
  const [from, to] = [steps[0].max, steps[steps.length - 1].max];
  const extent = { from, to: to + Math.ceil((to - from) / 8) };
  const profile = { period: ONCE, times: steps.map(({ max }) => max), loads: saved };
  return stepChart({
    description,
    extent,
    ticks: ticks(from, to, 8)
      .filter(Number.isInteger)
      .map((at) => ({ at, label: numeral(at) })),
    layers: [{ className: "curve", profile }],
    points: steps.map(({ max }, step) => ({
      at: max,
      value: saved[step],
      label: step === 0 || steps.length > MOST_LABELLED ? "" : money(saved[step]),
    })),
    caption: description,
  });
}
