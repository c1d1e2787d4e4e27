/**
 * The pool as a function of the delay. The peak always falls on an arrival, and the load there is the arrivals so
 * far less the departures at least one delay earlier. So for each arrival time, one search among the departures gives
 * the least delay at which its load beats the pool so far. A heap of those delays yields the steps in order; a stale
 * entry is only ever too early, and is put back when it surfaces.
 */
import FlatQueue from "flatqueue";
import * as v from "valibot";
import { DAY } from "../schedule/calendar.js";
import { refuse } from "../schedule/error.js";
import { demand, duration, record } from "../schedule/shape.js";
import { SIZE_LIMITS } from "../schedule/size-limits.js";
import type { Duration, Schedule } from "../schedule/types.js";
import { type ValidSchedule, validate } from "../schedule/validate.js";
import { numeral } from "../schedule/words.js";
import { exact } from "./profile.js";
import { Tally } from "./tally.js";

export interface CurveOptions {
  /** The longest delay to cover. @default "1d" */
  readonly max?: Duration;
}

/** `containers` are needed from this `delay`, in minutes, until the next step's. */
export interface CurveStep {
  readonly delay: number;
  readonly containers: number;
}

const optionsShape = record("the curve options", { max: v.optional(duration, DAY) });

/** The smallest pool for every delay from 0 to `max`, one entry per step. A visit with its own delay keeps it. */
export function delayCurve(schedule: Schedule, options: CurveOptions = {}): CurveStep[] {
  const { max } = demand(optionsShape, options, "options");
  return new DelayResponse(validate(schedule)).curve(max);
}

export class DelayResponse {
  private readonly times: readonly number[];
  /** For each of `times`: the arrivals so far, less the finished holds of visits with their own delay. */
  private readonly taken: readonly number[];
  private readonly departures: Tally;

  constructor({ period, arrivals, firstArrival, stay, quantity, ownDelay }: ValidSchedule) {
    const ends = new Float64Array(arrivals.length);
    const all = new Int32Array(arrivals.length);
    const own = new Int32Array(arrivals.length);
    for (let visit = 0; visit < stay.length; visit++) {
      for (let i = firstArrival[visit]; i < firstArrival[visit + 1]; i++) {
        ends[i] = arrivals[i] + stay[visit] + Math.max(0, ownDelay[visit]);
        all[i] = quantity[visit];
        own[i] = ownDelay[visit] >= 0 ? quantity[visit] : 0;
      }
    }
    const starts = new Tally(arrivals, all, period);
    const ownEnds = new Tally(ends, own, period);
    this.times = starts.times;
    this.taken = starts.times.map((time) => starts.upTo(time) - ownEnds.upTo(time));
    this.departures = new Tally(
      ends,
      all.map((amount, i) => amount - own[i]),
      period,
    );
  }

  /** The least delay at which more than `pool` containers are needed; Infinity if there is none. */
  outgrows(pool: number): number {
    return this.times.reduce((least, _, index) => Math.min(least, this.outgrowsAt(index, pool)), Infinity);
  }

  poolAt(delay: number): number {
    return this.times.reduce((peak, _, index) => Math.max(peak, this.loadAt(index, delay)), 0);
  }

  curve(max: number): CurveStep[] {
    let pool = this.poolAt(0);
    const steps = [{ delay: 0, containers: pool }];
    const queue = new FlatQueue<number>();
    const enqueue = (index: number): void => {
      const delay = this.outgrowsAt(index, pool);
      if (delay <= max) queue.push(index, delay);
    };
    for (let index = 0; index < this.times.length; index++) enqueue(index);
    while (queue.length > 0) {
      const delay = queue.peekValue() as number;
      const index = queue.pop() as number;
      const load = this.loadAt(index, delay);
      if (load > pool) {
        pool = load;
        if (steps[steps.length - 1].delay === delay) steps.pop();
        if (steps.push({ delay, containers: pool }) > SIZE_LIMITS.curveSteps) {
          refuse(
            "options.max",
            `the curve has more than ${numeral(SIZE_LIMITS.curveSteps)} steps. Give a shorter max.`,
          );
        }
      }
      enqueue(index);
    }
    return steps;
  }

  private loadAt(index: number, delay: number): number {
    return exact(this.taken[index] - this.departures.upTo(this.times[index] - delay));
  }

  private outgrowsAt(index: number, pool: number): number {
    return Math.max(0, this.times[index] - this.departures.reaches(this.taken[index] - pool) + 1);
  }
}
