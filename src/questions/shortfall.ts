/**
 * Where a pool is too small, and the least load to leave behind. Only the holds that touch a short stretch matter. If
 * some minute is in none of them, they lie on a line, where it is never worse to leave behind the unit that would be
 * free last. If they ring the whole period, it is cut where they are fewest: the line without those that cross the cut
 * gives a bound, leaving all of those behind as well gives an answer, and the solver closes the gap.
 */
import FlatQueue from "flatqueue";
import type { Plan } from "../plan/types.js";
import { ONCE, wrap } from "../schedule/calendar.js";
import { writePeriod } from "../schedule/duration.js";
import { type Bookings, holdsAsWritten } from "../schedule/holds.js";
import { demand, whole } from "../schedule/shape.js";
import type { Schedule } from "../schedule/types.js";
import { type ValidSchedule, validate } from "../schedule/validate.js";
import { DelayResponse } from "../sweep/curve.js";
import { peakOf, profileOf, repeatsAt } from "../sweep/profile.js";
import { type Stretch, stepsAbove, touching } from "../sweep/stretches.js";
import { AS_COUNTED, type QuestionOptions, Series } from "./series.js";

export interface Shortfall {
  /** The pool that was asked about. */
  readonly containers: number;
  /** The peak. */
  readonly needed: number;
  /** Where the pool is short, and by how many: in order, within the period. Empty if it is enough. */
  readonly stretches: readonly (Stretch & { readonly short: number })[];
  /** Units to leave unserved, so that the pool is enough. They are the fewest if they add up to `bound`. */
  readonly dropped: Plan["dropped"];
  /** No fewer units would do. */
  readonly bound: number;
  /** The longest delay with which the pool would do, in minutes. Present only where it is short and one would. */
  readonly delay?: number;
}

/** Whether `containers` are enough for the schedule as written: one kind of container, no shifts. */
export async function shortfall(
  schedule: Schedule,
  containers: number,
  options: QuestionOptions = {},
): Promise<Shortfall> {
  const series = new Series(options);
  return shortfallOf(validate(schedule), demand(whole(0), containers, "containers"), series);
}

/** `left` is how many solves of the series may be needed, this question's included. */
export async function shortfallOf(
  schedule: ValidSchedule,
  containers: number,
  series: Series,
  left = 1,
): Promise<Shortfall> {
  const { period } = schedule;
  const holds = holdsAsWritten(schedule);
  const profile = profileOf(holds);
  const needed = peakOf(profile).containers;
  const stretches = stepsAbove(profile, containers).map(({ load, ...when }) => ({ ...when, short: load - containers }));
  const touches = touching(stretches, period);
  const involved = [...holds.start.keys()].filter((hold) => touches(holds.start[hold], holds.length[hold]));
  const { units, bound } = await fewestDrops(holds, involved, containers, series, left);
  const dropped = involved
    .filter((hold) => units[hold] > 0)
    .map((hold) => ({ visit: schedule.ids.names[holds.visit[hold]], start: holds.start[hold], quantity: units[hold] }));
  const delay = needed > containers ? new DelayResponse(schedule).outgrows(containers) - 1 : -1;
  return { containers, needed, stretches, dropped, bound, ...(delay >= 0 && { delay }) };
}

interface Drops {
  /** By hold. */
  readonly units: Int32Array;
  readonly bound: number;
}

const totalOf = ({ units }: Drops): number => units.reduce((sum, each) => sum + each, 0);

async function fewestDrops(
  holds: Bookings,
  involved: readonly number[],
  containers: number,
  series: Series,
  left: number,
): Promise<Drops> {
  const { period, start, length, count } = holds;
  // With no containers everything is left behind, wherever the cut is.
  if (period === ONCE || containers === 0) return dropOnALine(holds, involved, containers, 0);
  const weights = new Int32Array(count.length);
  for (const hold of involved) weights[hold] = count[hold];
  const { times, loads } = profileOf({ ...holds, count: weights });
  const cut = times[loads.indexOf(loads.reduce((a, b) => Math.min(a, b)))];
  const crosses = (hold: number): boolean => repeatsAt(cut, start[hold], length[hold], period) > 0;
  const quick = dropOnALine(
    holds,
    involved.filter((hold) => !crosses(hold)),
    containers,
    cut,
  );
  for (const hold of involved.filter(crosses)) quick.units[hold] = count[hold];
  if (totalOf(quick) === quick.bound) return quick;

  const solved = await dropOnACircle(holds, involved, containers, series, left);
  const { units } = totalOf(solved) <= totalOf(quick) ? solved : quick;
  return { units, bound: Math.max(quick.bound, solved.bound) };
}

function dropOnALine(holds: Bookings, involved: readonly number[], containers: number, cut: number): Drops {
  const { period, start, length, count } = holds;
  const startOf = (hold: number): number => wrap(start[hold] - cut, period);
  const units = new Int32Array(start.length);
  const [endingFirst, endingLast] = [new FlatQueue<number>(), new FlatQueue<number>()];
  let [load, bound] = [0, 0];
  for (const hold of involved.toSorted((a, b) => startOf(a) - startOf(b))) {
    while ((endingFirst.peekValue() ?? Infinity) <= startOf(hold)) {
      const ended = endingFirst.pop() as number;
      load -= count[ended] - units[ended];
    }
    endingFirst.push(hold, startOf(hold) + length[hold]);
    endingLast.push(hold, -(startOf(hold) + length[hold]));
    load += count[hold];
    while (load > containers) {
      const last = endingLast.peek() as number;
      const taken = Math.min(load - containers, count[last] - units[last]);
      units[last] += taken;
      load -= taken;
      bound += taken;
      if (units[last] === count[last]) endingLast.pop();
    }
  }
  return { units, bound };
}

async function dropOnACircle(
  { period, start, length, count }: Bookings,
  involved: readonly number[],
  containers: number,
  series: Series,
  left: number,
): Promise<Drops> {
  const visits = involved.map((hold) => ({
    id: String(hold),
    arrive: start[hold],
    depart: start[hold] + 1,
    delay: length[hold] - 1,
    quantity: count[hold],
    dropCost: 1,
  }));
  const types = [{ id: "container", cost: 0, max: containers }];
  const result = await series.solve({ period: writePeriod(period), types, visits }, left, AS_COUNTED);
  const units = new Int32Array(start.length);
  if ("dropped" in result) for (const { visit, quantity } of result.dropped) units[Number(visit)] = quantity;
  else for (const hold of involved) units[hold] = count[hold];
  return { units, bound: Math.ceil(result.bound ?? 0) };
}
