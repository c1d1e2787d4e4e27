/** Sets of minutes, as half-open stretches that are in order, apart, and within the period. */
import { ONCE, wrap } from "../schedule/calendar.js";
import { countBelow } from "./order.js";
import type { Profile } from "./profile.js";

export interface Stretch {
  readonly at: number;
  readonly until: number;
}

/** The steps of a profile whose load is above `level`, which is 0 or more. */
export function stepsAbove({ period, times, loads }: Profile, level: number): (Stretch & { load: number })[] {
  const steps = [];
  for (let step = 0; step < loads.length; step++)
    if (loads[step] > level) steps.push({ at: times[step], until: times[step + 1] ?? period, load: loads[step] });
  return steps;
}

/** All the minutes of some stretches, which may overlap, start anywhere and outlast the period. */
export function unionOf(stretches: readonly Stretch[], period: number): Stretch[] {
  const pieces = stretches.flatMap(({ at, until }) => {
    const start = wrap(at, period);
    const end = start + Math.min(until - at, period);
    const first = { at: start, until: Math.min(end, period) };
    return end > period ? [first, { at: 0, until: end - period }] : [first];
  });
  const union: { at: number; until: number }[] = [];
  for (const piece of pieces.sort((a, b) => a.at - b.at)) {
    const last = union.at(-1);
    if (last && piece.at <= last.until) last.until = Math.max(last.until, piece.until);
    else union.push(piece);
  }
  return union;
}

/** The minutes of `whole` that are in none of the stretches. */
export function gapsBetween(stretches: readonly Stretch[], whole: Stretch): Stretch[] {
  return Array.from({ length: stretches.length + 1 }, (_, next) => ({
    at: Math.max(whole.at, stretches[next - 1]?.until ?? -Infinity),
    until: Math.min(whole.until, stretches[next]?.at ?? Infinity),
  })).filter(({ at, until }) => at < until);
}

/** As a person would tell them: one that runs over the period's end is one, and comes last. */
export function joinedOverTheEnd(stretches: readonly Stretch[], period: number): readonly Stretch[] {
  const [first, last] = [stretches[0], stretches[stretches.length - 1]];
  if (stretches.length < 2 || first.at > 0 || last.until < period) return stretches;
  return [...stretches.slice(1, -1), { at: last.at, until: period + first.until }];
}

/** A test of whether a hold, which starts within the period, has a minute in any of the stretches. */
export function touching(stretches: readonly Stretch[], period: number): (start: number, length: number) => boolean {
  const ends = stretches.map(({ until }) => until);
  const nextTime = period === ONCE || stretches.length === 0 ? Infinity : stretches[0].at + period;
  return (start, length) => (stretches[countBelow(ends, start + 1)]?.at ?? nextTime) < start + length;
}
