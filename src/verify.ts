/**
 * Checks a plan against a schedule. It shares the validated schedule with the solvers and none of their logic: hold
 * lengths, positions in the period and costs are all worked out afresh here, times and counts in whole numbers.
 */
import * as v from "valibot";
import { malformations } from "./plan/malformations.js";
import type { Plan, Rotation, RotationRule, Stop } from "./plan/types.js";
import { demand, oneOf, record } from "./schedule/shape.js";
import { formatTime } from "./schedule/time.js";
import type { Schedule } from "./schedule/types.js";
import { type ValidSchedule, type ValidType, validate } from "./schedule/validate.js";
import { plural, quote } from "./schedule/words.js";

export interface VerifyOptions {
  /** The rule that the rotations must also keep. @default "free" */
  readonly rotation?: RotationRule;
}

export interface Violation {
  readonly kind:
    | "malformed"
    | "unknown-visit"
    | "unknown-type"
    | "wrong-type"
    | "wrong-time"
    | "wrong-shift"
    | "overlap"
    | "open-loop"
    | "unserved"
    | "overserved"
    | "wrong-drop"
    | "over-limit"
    | "totals"
    | "rule";
  /** Where in the plan: `rotations[2].stops[5]`. */
  readonly path: string;
  readonly message: string;
}

export interface Verdict {
  readonly valid: boolean;
  /** All of them, up to the first 10,000. */
  readonly violations: readonly Violation[];
}

const MOST_VIOLATIONS = 10_000;
const optionsShape = record("the verify options", { rotation: v.optional(oneOf("free", "even", "fixed"), "free") });

/** Whether the plan serves the schedule and its totals add up. It does not prove the plan's `bound`. */
export function verify(schedule: Schedule, plan: Plan, options: VerifyOptions = {}): Verdict {
  const { rotation } = demand(optionsShape, options, "options");
  return verifyAgainst(validate(schedule), plan, rotation);
}

export function verifyAgainst(schedule: ValidSchedule, plan: Plan, rule: RotationRule): Verdict {
  const audit = new Audit(schedule);
  malformations(plan, (path, message) => audit.flag("malformed", path, message));
  if (audit.violations.length === 0) {
    for (const [index, rotation] of plan.rotations.entries()) audit.rotation(rotation, index, rule);
    audit.drops(plan);
    audit.coverage();
    audit.totals(plan);
  }
  return { valid: audit.violations.length === 0, violations: audit.violations };
}

class Audit {
  readonly violations: Violation[] = [];
  private readonly types: Map<
    string,
    { type: ValidType; index: number; count: number; stops: number; express: number }
  >;
  /** Per arrival: the units that its containers take, the smallest of those containers, and the units dropped. */
  private readonly carried: Float64Array;
  private readonly smallest: Int32Array;
  private readonly dropped: Float64Array;
  /** Per visit; NaN until a stop says. */
  private readonly shifts: Float64Array;
  private readonly repeats: boolean;

  constructor(private readonly schedule: ValidSchedule) {
    this.types = new Map(
      schedule.types.map((type, index) => [type.id, { type, index, count: 0, stops: 0, express: 0 }]),
    );
    this.carried = new Float64Array(schedule.arrivals.length);
    this.smallest = new Int32Array(schedule.arrivals.length);
    this.dropped = new Float64Array(schedule.arrivals.length);
    this.shifts = new Float64Array(schedule.stay.length).fill(Number.NaN);
    this.repeats = Number.isFinite(schedule.period);
  }

  flag(kind: Violation["kind"], path: string, message: string): void {
    if (this.violations.length < MOST_VIOLATIONS) this.violations.push({ kind, path, message });
  }

  rotation({ type, containers, stops }: Rotation, index: number, rule: RotationRule): void {
    const path = `rotations[${index}]`;
    const used = this.types.get(type);
    if (!used) {
      this.flag("unknown-type", `${path}.type`, `${quote(type)} is not a type of the schedule.`);
      return;
    }
    if (rule === "even" && used.count > 0) {
      this.flag("rule", path, `this is a second loop of ${quote(type)}; an even rotation has one.`);
    }
    if (containers > 1 && !this.repeats) {
      this.flag(
        "open-loop",
        path,
        `it has ${containers} containers; in a schedule that runs once, a rotation has one.`,
      );
    } else if (containers > 1 && rule === "fixed") {
      this.flag("rule", path, `the loop lasts ${containers} periods; in a fixed rotation every loop lasts one.`);
    }
    used.count += containers;
    used.stops += stops.length;

    let position = 0;
    const flagStop = (kind: Violation["kind"], complaint: string): void =>
      this.flag(kind, `${path}.stops[${position}]`, `${quote(stops[position].visit)} ${complaint}.`);
    for (; position < stops.length; position++) {
      const stop = stops[position];
      if (stop.express) used.express++;
      this.stop(stop, used.index, flagStop);
      const before = position > 0 ? stops[position - 1] : undefined;
      if (before && stop.start < before.end) {
        flagStop(
          "overlap",
          `starts at ${stop.start}, before ${quote(before.visit)} frees the container at ${before.end}`,
        );
      }
    }
    const { end } = stops[stops.length - 1];
    const again = stops[0].start + containers * this.schedule.period;
    if (end > again) {
      this.flag("open-loop", path, `the loop does not close: it ends at ${end}, but must start again at ${again}.`);
    }
  }

  private stop(stop: Stop, typeIndex: number, flag: (kind: Violation["kind"], complaint: string) => void): void {
    const { ids, terms, stay, ownDelay, delay, types } = this.schedule;
    const visit = ids.indexOf(stop.visit);
    if (visit < 0) {
      flag("unknown-visit", "is not a visit of the schedule");
      return;
    }
    const type = types[typeIndex];
    if (!terms[visit].fits.includes(typeIndex)) flag("wrong-type", `does not fit type ${quote(type.id)}`);
    if (stop.express && !type.express) flag("wrong-type", `is express, which ${quote(type.id)} does not offer`);

    const shift = stop.shift ?? 0;
    const window = terms[visit].shift;
    if (shift !== 0 && (!window || shift < -window.earlier || shift > window.later || shift % window.step !== 0)) {
      const allowed = window ? `${-window.earlier} to ${window.later} in steps of ${window.step}` : "none";
      flag("wrong-shift", `has a shift of ${shift}; it is allowed ${allowed}`);
    }
    if (Number.isNaN(this.shifts[visit])) this.shifts[visit] = shift;
    else if (this.shifts[visit] !== shift) {
      flag("wrong-shift", `has a shift of ${shift} here and ${this.shifts[visit]} elsewhere; a visit moves whole`);
    }

    const usual = ownDelay[visit] >= 0 ? ownDelay[visit] : (type.delay ?? delay);
    const end = stop.start + stay[visit] + (stop.express && type.express ? type.express.delay : usual);
    if (stop.end !== end) flag("wrong-time", `ends at ${stop.end}, but its stay and delay run until ${end}`);
    const arrival = this.arrivalAt(visit, stop.start - shift);
    if (arrival < 0) {
      flag(
        "wrong-time",
        `starts at ${stop.start} (${formatTime(stop.start, this.schedule)}), which is not its arrival`,
      );
      return;
    }
    this.smallest[arrival] = Math.min(this.smallest[arrival] || type.capacity, type.capacity);
    this.carried[arrival] += type.capacity;
  }

  /** The index of the visit's arrival that falls at `time` in some period, or -1. */
  private arrivalAt(visit: number, time: number): number {
    const { arrivals, firstArrival, period } = this.schedule;
    for (let arrival = firstArrival[visit]; arrival < firstArrival[visit + 1]; arrival++) {
      const apart = time - arrivals[arrival];
      if (apart === 0 || (this.repeats && Math.round(apart / period) * period === apart)) return arrival;
    }
    return -1;
  }

  drops({ dropped }: Plan): void {
    const { ids, terms } = this.schedule;
    dropped.forEach(({ visit: id, start, quantity }, index) => {
      const path = `dropped[${index}]`;
      const visit = ids.indexOf(id);
      const arrival = visit < 0 ? -1 : this.arrivalAt(visit, start);
      if (visit < 0) this.flag("unknown-visit", path, `${quote(id)} is not a visit of the schedule.`);
      else if (arrival < 0) this.flag("wrong-drop", path, `${quote(id)} is not scheduled to arrive at ${start}.`);
      else {
        this.dropped[arrival] += quantity;
        if (terms[visit].dropCost !== undefined) return;
        this.flag("wrong-drop", path, `${quote(id)} has no dropCost, so it must be served.`);
      }
    });
  }

  coverage(): void {
    const { ids, arrivals, firstArrival, quantity } = this.schedule;
    for (let visit = 0; visit < quantity.length && this.violations.length < MOST_VIOLATIONS; visit++) {
      for (let arrival = firstArrival[visit]; arrival < firstArrival[visit + 1]; arrival++) {
        const spare = this.carried[arrival] + this.dropped[arrival] - quantity[visit];
        if (spare === 0 || (spare > 0 && spare < this.smallest[arrival])) continue;
        const who = `${quote(ids.names[visit])} at ${formatTime(arrivals[arrival], this.schedule)}`;
        const load = plural(quantity[visit], "unit");
        if (spare < 0) this.flag("unserved", "rotations", `${who} is unserved: no container for ${-spare} of ${load}.`);
        else this.flag("overserved", "rotations", `${who} is served or dropped ${spare} more than its ${load}.`);
      }
    }
  }

  totals(plan: Plan): void {
    const claimed = new Map<string, number>();
    plan.pool.forEach(({ type, count }, index) => {
      if (!this.types.has(type))
        this.flag("unknown-type", `pool[${index}]`, `${quote(type)} is not a type of the schedule.`);
      if (claimed.has(type)) this.flag("totals", `pool[${index}]`, `${quote(type)} is listed twice.`);
      claimed.set(type, count);
    });
    for (const [id, { type, count }] of this.types) {
      const listed = claimed.get(id) ?? 0;
      if (listed !== count)
        this.flag("totals", "pool", `it lists ${listed} of ${quote(id)}, but the rotations use ${count}.`);
      if (count > type.max) this.flag("over-limit", "pool", `${count} of ${quote(id)} is past its max of ${type.max}.`);
    }
    const containers = plan.rotations.reduce((sum, rotation) => sum + rotation.containers, 0);
    if (plan.containers !== containers) {
      this.flag("totals", "containers", `it says ${plan.containers}, but the rotations use ${containers}.`);
    }
    const cost = this.cost();
    if (!sameCost(plan.cost, cost)) this.flag("totals", "cost", `it says ${plan.cost}, but the plan costs ${cost}.`);
    if (sameCost(plan.bound, plan.cost)) return;
    if (plan.bound > plan.cost)
      this.flag("totals", "bound", `${plan.bound} is above the plan's own cost, ${plan.cost}.`);
    else if (plan.status === "optimal") {
      this.flag("totals", "status", `it says "optimal", but the bound ${plan.bound} is below the cost ${plan.cost}.`);
    }
  }

  private cost(): number {
    const { terms, firstArrival } = this.schedule;
    let cost = 0;
    for (const { type, count, stops, express } of this.types.values()) {
      cost += type.cost * Math.max(0, count - type.owned) + type.costPerUse * stops;
      cost += (type.express?.costPerUse ?? 0) * express;
    }
    for (let visit = 0; visit < terms.length; visit++) {
      const { shift, dropCost = 0 } = terms[visit];
      const moving = Math.abs(this.shifts[visit] || 0) * (shift?.costPerMinute ?? 0);
      for (let arrival = firstArrival[visit]; arrival < firstArrival[visit + 1]; arrival++) {
        cost += moving + dropCost * this.dropped[arrival];
      }
    }
    return cost;
  }
}

/** Whole costs must match exactly; decimal ones to nine digits, since their sum depends on the order of adding. */
function sameCost(a: number, b: number): boolean {
  if (Number.isSafeInteger(a) && Number.isSafeInteger(b)) return a === b;
  return Math.abs(a - b) <= 1e-9 * Math.max(a, b);
}
