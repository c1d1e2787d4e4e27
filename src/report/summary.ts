/** What there is to say about a plan, in words and tables that both the terminal and the page show. */
import { type Costs, costsOf, type TypeCosts, tidy } from "../plan/costs.js";
import type { NoPlan, Plan, RotationRule } from "../plan/types.js";
import { usageOf } from "../plan/usage.js";
import { DAY, ONCE, WEEK, wrap } from "../schedule/calendar.js";
import { formatDuration } from "../schedule/duration.js";
import { type Bookings, holdsByType } from "../schedule/holds.js";
import { nameOfLimit } from "../schedule/limits.js";
import { formatTime, type Timeline } from "../schedule/time.js";
import type { ValidSchedule } from "../schedule/validate.js";
import { list, numeral, plural } from "../schedule/words.js";
import { DelayResponse } from "../sweep/curve.js";
import { type Peak, type Profile, peakOf, profileOf } from "../sweep/profile.js";
import { firstChoice } from "../ways/build.js";
import { describeShift, holdsOfPlan } from "./duties.js";
import { type Load, loadOf, peakLine } from "./load.js";

const SMALL_NUMBERS = ["none", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine"];
const inWords = (count: number): string => SMALL_NUMBERS[count] ?? numeral(count);

/** To the cent, or for a small amount to four digits. */
export const money = (amount: number): string =>
  numeral(Number(amount >= 100 ? amount.toFixed(2) : amount.toPrecision(4)));

export function gapOf({ cost, bound }: Pick<Plan, "cost" | "bound">): string {
  return `${cost > 0 ? Math.ceil((1e4 * (cost - bound)) / cost - 1e-9) / 100 : 0}%`;
}

/** ` a week`, or nothing for a schedule that runs once. */
export const eachPeriod = ({ period }: Timeline): string =>
  period === ONCE ? "" : period === DAY ? " a day" : period === WEEK ? " a week" : ` every ${formatDuration(period)}`;

/** `412 visits a week`. */
export const describeVisits = (schedule: ValidSchedule): string =>
  plural(schedule.arrivals.length, "visit") + eachPeriod(schedule);

/** As `describeVisits`, and says so if they do not repeat. */
export const describeSchedule = (schedule: ValidSchedule): string =>
  describeVisits(schedule) + (schedule.period === ONCE ? ", once" : "");

/** What there is to say where there is no plan. */
export function describeNoPlan({ status, reason, bound }: NoPlan, inDoubt: boolean) {
  const isProved = status === "infeasible";
  return {
    answer: isProved ? "No plan exists" : "No plan was found",
    proof: isProved ? `proved infeasible${inDoubt ? " as read" : ""}` : undefined,
    remarks: [reason, ...(bound ? [`Any plan would cost at least ${money(bound)}.`] : [])],
  };
}

/** `for 412 visits a week with a 2h delay`. */
export function scopeOf(
  schedule: ValidSchedule,
  inUse = schedule.types.map((type) => type.delay ?? schedule.delay),
): string {
  const delays = new Set(inUse);
  const [delay] = delays;
  const own = schedule.ownDelay.filter((minutes) => minutes >= 0).length;
  const length = formatDuration(delay);
  const usual =
    delays.size > 1
      ? "each type's own delay"
      : delay === 0
        ? "no delay"
        : `${/^(8|1[18]\D)/.test(length) ? "an" : "a"} ${length} delay`;
  const exceptions = own > 0 ? ` (${numeral(own)} with their own)` : "";
  return `for ${describeVisits(schedule)} with ${own > 0 && own === schedule.stay.length ? "their own delays" : usual + exceptions}`;
}

/** `Limit "floor" on weighted containers: 118 of 120 used.` */
export function limitsUsed(schedule: ValidSchedule, plan: Plan): string[] {
  return usageOf(schedule, plan).map((used, index) => {
    const limit = schedule.limits[index];
    return `L${nameOfLimit(limit, schedule.types).slice(1)}: ${numeral(used)} of ${numeral(limit.max)} used.`;
  });
}

export const unitsIn = (dropped: readonly { quantity: number }[]): number =>
  dropped.reduce((sum, { quantity }) => sum + quantity, 0);

/** `4 units behind (2 each on XF106 and XF122)`. */
export function describeDrops(dropped: Plan["dropped"]): string {
  const byVisit = new Map<string, number>();
  for (const { visit, quantity } of dropped) byVisit.set(visit, (byVisit.get(visit) ?? 0) + quantity);
  const shares = [...byVisit].sort((a, b) => b[1] - a[1]);
  const each = shares[0][1];
  const where = shares.every(([, units]) => units === each)
    ? `${shares.length > 1 ? `${numeral(each)} each ` : ""}on ${list([...byVisit.keys()], { most: 3 })}`
    : list(
        shares.map(([visit, units]) => `${numeral(units)} on ${visit}`),
        { most: 3 },
      );
  return `${plural(unitsIn(dropped), "unit")} behind (${where})`;
}

/** Whether the cost is simply the number of containers. */
export function countsOnly({ types: [type, second], terms }: ValidSchedule): boolean {
  const unpriced = terms.every(
    ({ shift, ways, dropCost }) =>
      !shift?.costPerMinute &&
      !shift?.to?.some(({ price }) => price) &&
      !ways?.some(({ price }) => price) &&
      dropCost === undefined,
  );
  return !second && type.cost === 1 && type.owned === 0 && type.costPerUse === 0 && !type.express && unpriced;
}

export interface Totals extends Pick<Plan, "containers" | "cost"> {
  readonly countsOnly: boolean;
}

/** `2 fewer containers, at a cost 150 higher`. Costs are compared only where both have them. */
export function differenceOf(now: Totals, then: Totals): string {
  const [more, dearer] = [now.containers - then.containers, tidy(now.cost - then.cost)];
  const noun = Math.abs(more) === 1 ? "container" : "containers";
  const count = more === 0 ? "as many containers" : `${numeral(Math.abs(more))} ${more > 0 ? "more" : "fewer"} ${noun}`;
  if (now.countsOnly || then.countsOnly) return count;
  return `${count}, at ${dearer === 0 ? "the same cost" : `a cost ${money(Math.abs(dearer))} ${dearer > 0 ? "higher" : "lower"}`}`;
}

export const answerOf = ({ containers, cost, countsOnly }: Totals): string =>
  plural(containers, "container") + (countsOnly ? "" : ` at a cost of ${money(cost)}`);

/** The proof covers the input and not the reading of its file, so it is "as read" where that is in doubt. */
export function proofOf(plan: Pick<Plan, "status" | "cost" | "bound">, superlative: string, inDoubt: boolean): string {
  if (plan.status === "optimal") return `proved ${superlative}${inDoubt ? " as read" : ""}`;
  return `not proved ${superlative}: at least ${money(plan.bound)}, a gap of ${gapOf(plan)}`;
}

/** A header, then a row for each type in use, then the other costs. Columns that would be all zero are left out. */
export function costTableOf(
  types: readonly TypeCosts[],
  total: number,
  others: readonly (false | [title: string, cost: number])[],
): string[][] {
  const used = types.filter(({ count, owned }) => count + owned > 0 || types.length <= 12);
  const columns: [string, (type: TypeCosts) => number, "always"?][] = [
    ["Containers", (type) => type.count, "always"],
    ["Owned", (type) => type.owned],
    ["Spare", (type) => Math.max(0, type.owned - type.count)],
    ["Stops", (type) => type.stops, "always"],
    ["Pool cost", (type) => type.poolCost],
    ["Use cost", (type) => type.useCost],
    ["Express cost", (type) => type.expressCost],
  ];
  const shown = columns.filter(([, value, always]) => always || used.some(value));
  return [
    ["Type", ...shown.map(([title]) => title), "Cost"],
    ...used.map((type) => [
      type.type,
      ...shown.map(([, value]) => money(value(type))),
      money(type.poolCost + type.useCost + type.expressCost),
    ]),
    ...others.flatMap((other) => (other ? [[other[0], ...shown.map(() => ""), money(other[1])]] : [])),
    ["Total", ...shown.map(([, value]) => money(used.reduce((sum, type) => sum + value(type), 0))), money(total)],
  ];
}

/** A list of what a plan does besides serving its input as written. */
export interface Change {
  readonly title: string;
  readonly items: string[];
}

export class Summary {
  readonly costs: Costs;
  readonly holds: Bookings;
  readonly profile: Profile;
  readonly peak: Peak;
  readonly load: Load;
  readonly countsOnly: boolean;
  /** The schedule in its one kind of container, where the delay alone decides the pool. */
  readonly oneKind?: ValidSchedule;
  readonly rule: RotationRule;

  constructor(
    readonly schedule: ValidSchedule,
    readonly plan: Plan,
    rule?: RotationRule,
  ) {
    this.costs = costsOf(schedule, plan);
    this.load = loadOf(schedule, holdsOfPlan(schedule, plan));
    ({ holds: this.holds, profile: this.profile, peak: this.peak } = this.load);
    const [type, second] = schedule.types;
    const hasWays = schedule.terms.some(({ ways }) => ways);
    this.countsOnly = countsOnly(schedule);
    if (!second && !hasWays && firstChoice(schedule) < 0) {
      const quantity = schedule.quantity.map((units) => Math.ceil(units / type.capacity));
      this.oneKind = { ...schedule, quantity, delay: type.delay ?? schedule.delay };
    }
    this.rule = schedule.period === ONCE ? "free" : (rule ?? this.evidentRule());
  }

  /** A pool above the peak, with nothing to choose, is the price of a rule. */
  private evidentRule(): RotationRule {
    const { rotations, containers } = this.plan;
    if (firstChoice(this.schedule) >= 0 || containers === this.poolAsWritten()) return "free";
    if (rotations.every((rotation) => rotation.containers === 1)) return "fixed";
    return new Set(rotations.map(({ type }) => type)).size === rotations.length ? "even" : "free";
  }

  get answer(): string {
    return answerOf(this.totals);
  }

  proof(inDoubt: boolean): string {
    const rule = this.rule === "free" ? "" : ` for ${this.rule} rotation`;
    return proofOf(this.plan, (this.countsOnly ? "minimal" : "cheapest") + rule, inDoubt);
  }

  get totals(): Totals {
    return { containers: this.plan.containers, cost: this.plan.cost, countsOnly: this.countsOnly };
  }

  get scope(): string {
    return scopeOf(this.schedule);
  }

  firstLine(inDoubt: boolean): string {
    return `${this.answer} (${this.proof(inDoubt)}) ${this.scope}`;
  }

  /** The lines under the answer. */
  findings(): string[] {
    return [...this.conditions(), ...this.explanations()];
  }

  /** What the answer depends on: the visits that must move, and the load that is left behind. */
  conditions(): string[] {
    const { dropped } = this.plan;
    const moved = this.moves();
    const which = moved.length > 1 ? `${plural(moved.length, "visit")}: ${list(moved, { most: 2 })}` : moved[0];
    return [
      ...(moved.length > 0 ? [`This plan moves ${which}.`] : []),
      ...(dropped.length > 0 ? [`This plan leaves ${describeDrops(dropped)}.`] : []),
    ];
  }

  explanations(): string[] {
    return [...peakLine(this.load, this.plan.containers), ...this.remarks()];
  }

  private moves(): string[] {
    return Array.from(this.costs.shifts, ([id, shift]) => `${id} ${describeShift(shift)}`).sort();
  }

  /** What is used of each limit, what the rule costs, what moving saves, and how the delay bears on the pool. */
  private remarks(): string[] {
    const { plan, rule, oneKind } = this;
    const { terms } = this.schedule;
    const remarks = limitsUsed(this.schedule, plan);
    if (rule !== "free" && firstChoice(this.schedule) < 0) {
      const free = this.poolAsWritten();
      const price =
        plan.containers === free ? "no more than free" : `${inWords(plan.containers - free)} more than free`;
      remarks.push(
        `Rotation: ${rule} ${plan.status === "optimal" ? "needs" : "uses"} ${numeral(plan.containers)}, ${price}.`,
      );
    }
    if (this.countsOnly && !oneKind && rule === "free" && terms.every(({ ways }) => !ways)) {
      const unmoved = this.poolAsWritten();
      remarks.push(
        `With no visit moved it takes ${numeral(unmoved)}, so moving saves ${inWords(Math.max(0, unmoved - plan.containers))}.`,
      );
    }
    if (oneKind && plan.containers > 0) remarks.push(...this.margins(oneKind));
    return remarks;
  }

  private poolAsWritten(): number {
    return holdsByType(this.schedule).reduce((sum, holds) => sum + peakOf(profileOf(holds)).containers, 0);
  }

  private margins(schedule: ValidSchedule): string[] {
    const { delay } = schedule;
    const pool = this.peak.containers;
    const response = new DelayResponse(schedule);
    const [reached, outgrown] = [response.outgrows(pool - 1), response.outgrows(pool)];
    const free = this.plan.containers === pool && this.rule === "free" ? "" : " with free rotation";
    const saved = reached > 0 ? pool - response.poolAt(reached - 1) : 0;
    const shorter =
      reached > 0
        ? `A delay of ${formatDuration(reached - 1)} (${formatDuration(delay - reached + 1)} shorter) would save ${inWords(saved)}${free}.`
        : `No shorter delay would save one${free}.`;
    const longer =
      outgrown === Infinity
        ? "No longer delay would need another."
        : outgrown === delay + 1
          ? `Any longer delay needs another${free}.`
          : `The delay can grow to ${formatDuration(outgrown - 1)} (${formatDuration(outgrown - 1 - delay)} longer) before another is needed${free}.`;
    return delay > 0 ? [shorter, longer] : [longer];
  }

  costTable(): string[][] {
    const { costs, plan } = this;
    return costTableOf(costs.types, plan.cost, [
      costs.shiftCost > 0 && ["Moving visits", costs.shiftCost],
      plan.dropped.length > 0 && ["Left unserved", costs.dropCost],
    ]);
  }

  /** The visits moved, expressed and dropped, and the own ways taken: a title and its items, for each that there are. */
  changes(): Change[] {
    const { plan, schedule } = this;
    const moved = this.moves();
    const stops = plan.rotations.flatMap((rotation) =>
      rotation.stops.filter((stop) => stop.express || stop.way !== undefined),
    );
    const express = stops
      .filter((stop) => stop.express)
      .map(({ visit, start }) => ({ visit, at: wrap(start, schedule.period) }));
    express.sort((a, b) => a.at - b.at || schedule.ids.indexOf(a.visit) - schedule.ids.indexOf(b.visit));
    const arrivals = tally(express.map(({ visit, at }) => `${visit} at ${formatTime(at, schedule)}`));
    const ways = tally(stops.flatMap(({ way }) => way ?? []));
    const dropped = plan.dropped.map(
      ({ visit, start, quantity }) => `${visit} at ${formatTime(start, schedule)} (${plural(quantity, "unit")})`,
    );
    return [
      { title: `Moved ${plural(moved.length, "visit")}`, items: moved },
      {
        title: `Express turnaround on ${plural(express.length, "stop")}`,
        items: arrivals.map(([arrival, count]) => (count > 1 ? `${arrival} (${plural(count, "container")})` : arrival)),
      },
      {
        title: "Ways taken",
        items: ways.sort((a, b) => b[1] - a[1]).map(([way, count]) => `${way} (${plural(count, "stop")})`),
      },
      { title: `Dropped ${plural(unitsIn(plan.dropped), "unit")}`, items: dropped },
    ].filter(({ items }) => items.length > 0);
  }
}

/** Each distinct text with how often it comes, in order of first coming. */
function tally(texts: readonly string[]): [string, number][] {
  const counts = new Map<string, number>();
  for (const text of texts) counts.set(text, (counts.get(text) ?? 0) + 1);
  return [...counts];
}
