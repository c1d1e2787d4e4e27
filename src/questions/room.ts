/**
 * When one more visit fits. Its own load is a step function of the time since it arrives. Each of those steps must keep
 * clear of the minutes that have too few containers idle for it, and so rules out one stretch of arrivals for each of them.
 */
import * as v from "valibot";
import { DAY, ONCE, WEEK } from "../schedule/calendar.js";
import { DAYS_FORMS, parseDays } from "../schedule/days.js";
import { refuse } from "../schedule/error.js";
import { holdsAsWritten } from "../schedule/holds.js";
import { demand, parsed, positiveDuration, record, whole } from "../schedule/shape.js";
import type { Duration, Schedule, Visit } from "../schedule/types.js";
import { type ValidSchedule, validate } from "../schedule/validate.js";
import { type Profile, peakOf, profileOf } from "../sweep/profile.js";
import { gapsBetween, type Stretch, stepsAbove, unionOf } from "../sweep/stretches.js";

export interface RoomOptions {
  /** From the new visit's arrival to its departure. The schedule's delay comes on top. */
  readonly stay: Duration;
  /** @default 1 */
  readonly quantity?: number;
  /** The pool that it must fit in. @default the peak */
  readonly containers?: number;
  /** In a weekly schedule, the days on which it arrives, at one time of day. @default any one day */
  readonly days?: Visit["days"];
}

export const wantedShape = record("the room options", {
  stay: positiveDuration,
  quantity: v.optional(whole(1), 1),
  containers: v.optional(whole(0)),
  days: v.optional(parsed(parseDays, `a list of days. ${DAYS_FORMS}`)),
});

/** RoomOptions, checked and in minutes. */
export type Wanted = v.InferOutput<typeof wantedShape>;

export const wantedOf = (options: RoomOptions): Wanted => demand(wantedShape, options, "options");

/**
 * The minutes of arrival at which one more visit fits the schedule as written. With `days`, they are given on each of
 * those days. For a schedule that runs once, they cover its days, from the first arrival to the last hold's end.
 */
export function room(schedule: Schedule, options: RoomOptions): Stretch[] {
  const wanted = wantedOf(options);
  return roomIn(validate(schedule), wanted);
}

export function roomIn(schedule: ValidSchedule, { stay, quantity, containers, days }: Wanted): Stretch[] {
  const { period, delay } = schedule;
  if (days && period !== WEEK)
    refuse("options.days", "it needs a weekly schedule. Leave it out, or set the period to week.");
  const profile = profileOf(holdsAsWritten(schedule));
  const peak = peakOf(profile).containers;
  const pool = containers ?? peak;
  const start = Float64Array.from(days ?? [1], (day) => (day - 1) * DAY);
  const own = profileOf({
    period,
    start,
    length: start.map(() => stay + delay),
    count: new Int32Array(start.length).fill(quantity),
  });
  if (Math.max(peak, peakOf(own).containers) > pool) return [];

  const ruledOut = stepsAbove(own, 0).flatMap((step) =>
    stepsAbove(profile, pool - step.load).map(({ at, until }) => ({ at: at - step.until + 1, until: until - step.at })),
  );
  const fitting = gapsBetween(unionOf(ruledOut, period), days ? { at: 0, until: DAY } : wholeOf(profile));
  if (!days) return fitting;
  const onEachDay = [...start].flatMap((day) => fitting.map(({ at, until }) => ({ at: day + at, until: day + until })));
  return unionOf(onEachDay, period);
}

function wholeOf({ period, times }: Profile): Stretch {
  if (period !== ONCE) return { at: 0, until: period };
  const [first, last] = [times[0] ?? 0, times.at(-1) ?? 0].map((time) => Math.floor(time / DAY) * DAY);
  return { at: first, until: last + DAY };
}
