/** The holds to simulate, from a schedule as written or from a plan, and how many containers each takes for a load. */
import { wayOf } from "../plan/costs.js";
import type { Plan } from "../plan/types.js";
import { wrap } from "../schedule/calendar.js";
import { Faults } from "../schedule/error.js";
import { delayOf } from "../schedule/holds.js";
import type { ValidSchedule } from "../schedule/validate.js";
import { verifyAgainst } from "../verify.js";
import { scramble } from "./chance.js";

/** Containers of one type that serve one arrival with one turnaround. */
interface Part {
  readonly visit: number;
  readonly arrival: number;
  readonly type: number;
  readonly start: number;
  readonly turnaround: number;
  /** Units of load for each container. */
  readonly covers: number;
  /** Containers, when all goes to schedule. */
  count: number;
  /** The units of the arrival that are served. */
  units: number;
  /** The room in all the arrival's containers, and in those that are filled before these. */
  room: number;
  roomBefore: number;
}

/** Takes off the rounding error of a product, so that 50 × 1.1 comes to 55 and not 56. */
const JUST_UNDER = 1 - 2 ** -50;

/** Parts in columns. It is also the sweep's `Holds`, for when all goes to schedule. */
export class VaryingHolds {
  readonly period: number;
  readonly start: Float64Array;
  readonly length: Float64Array;
  readonly count: Int32Array;
  readonly stay: Int32Array;
  readonly visit: Int32Array;
  /** The same for all the holds of one arrival, so that they share its draws. */
  readonly salt: Int32Array;
  private readonly units: Int32Array;
  private readonly covers: Int32Array;
  private readonly room: Float64Array;
  private readonly roomBefore: Float64Array;

  constructor(schedule: ValidSchedule, parts: Iterable<Part>, size: number) {
    this.period = schedule.period;
    this.start = new Float64Array(size);
    this.length = new Float64Array(size);
    this.count = new Int32Array(size);
    this.stay = new Int32Array(size);
    this.visit = new Int32Array(size);
    this.salt = new Int32Array(size);
    this.units = new Int32Array(size);
    this.covers = new Int32Array(size);
    this.room = new Float64Array(size);
    this.roomBefore = new Float64Array(size);
    let hold = 0;
    for (const part of parts) {
      this.start[hold] = part.start;
      this.length[hold] = schedule.stay[part.visit] + part.turnaround;
      this.count[hold] = part.count;
      this.stay[hold] = schedule.stay[part.visit];
      this.visit[hold] = part.visit;
      this.salt[hold] = scramble(part.arrival + 1);
      this.units[hold] = part.units;
      this.covers[hold] = part.covers;
      this.room[hold] = part.room;
      this.roomBefore[hold++] = part.roomBefore;
    }
  }

  /** The load fills the arrival's containers in order, and then as many more of the same mix as it needs. */
  countAt(hold: number, factor: number): number {
    const units = Math.ceil(this.units[hold] * factor * JUST_UNDER);
    const covers = this.covers[hold];
    const room = this.room[hold];
    const count = this.count[hold];
    if (room === count * covers) return covers === 1 ? units : Math.ceil(units / covers);
    const mixes = Math.floor(units / room);
    const left = units - mixes * room - this.roomBefore[hold];
    return mixes * count + Math.min(count, Math.max(0, Math.ceil(left / covers)));
  }
}

/** As `occupancy` sees the schedule: one kind of container that takes one unit, and no shifts. */
export function holdsOfSchedule(schedule: ValidSchedule): VaryingHolds {
  return new VaryingHolds(schedule, partsAsWritten(schedule), schedule.arrivals.length);
}

function* partsAsWritten(schedule: ValidSchedule): Iterable<Part> {
  for (const [visit, units] of schedule.quantity.entries()) {
    const turnaround = delayOf(schedule, visit);
    for (let arrival = schedule.firstArrival[visit]; arrival < schedule.firstArrival[visit + 1]; arrival++) {
      const start = schedule.arrivals[arrival];
      yield { visit, arrival, type: 0, start, turnaround, covers: 1, count: units, units, room: units, roomBefore: 0 };
    }
  }
}

/** The holds of all types together, and of each. Throws if the plan fails `verify`. */
export function holdsOfPlan(schedule: ValidSchedule, plan: Plan): { all: VaryingHolds; byType: VaryingHolds[] } {
  const faults = new Faults();
  for (const { path, message } of verifyAgainst(schedule, plan, "free").violations) {
    faults.add(`options.plan.${path}`, `the plan fails verify: ${message}`);
  }
  faults.throwIfAny();

  const byArrival = partsByArrival(schedule, plan);
  const dropped = new Float64Array(byArrival.length);
  for (const { visit, start, quantity } of plan.dropped) {
    dropped[arrivalAt(schedule, schedule.ids.indexOf(visit), start)] += quantity;
  }
  const byType = schedule.types.map((): Part[] => []);
  for (const parts of byArrival) {
    parts.sort((a, b) => b.covers - a.covers || a.type - b.type || a.turnaround - b.turnaround);
    let room = 0;
    for (const part of parts) {
      part.units = schedule.quantity[part.visit] - dropped[part.arrival];
      part.roomBefore = room;
      room += part.count * part.covers;
      byType[part.type].push(part);
    }
    for (const part of parts) part.room = room;
  }
  const holdsOf = (parts: Part[]): VaryingHolds => new VaryingHolds(schedule, parts, parts.length);
  return { all: holdsOf(byArrival.flat()), byType: byType.map(holdsOf) };
}

function partsByArrival(schedule: ValidSchedule, plan: Plan): Part[][] {
  const typeIndex = new Map(schedule.types.map(({ id }, index) => [id, index]));
  const byArrival = Array.from(schedule.arrivals, (): Part[] => []);
  for (const rotation of plan.rotations) {
    const type = typeIndex.get(rotation.type) as number;
    for (const stop of rotation.stops) {
      const visit = schedule.ids.indexOf(stop.visit);
      const arrival = arrivalAt(schedule, visit, stop.start - (stop.shift ?? 0));
      const start = wrap(stop.start, schedule.period);
      const turnaround = stop.end - stop.start - schedule.stay[visit];
      const covers = wayOf(schedule, stop)?.covers ?? schedule.types[type].capacity;
      const parts = byArrival[arrival];
      const like = parts.find((part) => part.type === type && part.turnaround === turnaround && part.covers === covers);
      if (like) like.count++;
      else parts.push({ visit, arrival, type, start, turnaround, covers, count: 1, units: 0, room: 0, roomBefore: 0 });
    }
  }
  return byArrival;
}

/** The visit's arrival that falls at `time` in some period. A verified plan always has one. */
function arrivalAt({ arrivals, firstArrival, period }: ValidSchedule, visit: number, time: number): number {
  return arrivals.indexOf(wrap(time, period), firstArrival[visit]);
}
