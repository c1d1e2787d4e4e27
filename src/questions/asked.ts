import { EXPRESS_ID } from "../schedule/limits.js";
import type { Schedule, Visit } from "../schedule/types.js";
import { type ValidSchedule, validate } from "../schedule/validate.js";

/** A schedule that has passed `validate`, in both its forms: questions count on the one, and make variants of the other. */
export interface Asked {
  readonly schedule: Schedule;
  readonly valid: ValidSchedule;
}

export const askedOf = (schedule: Schedule): Asked => ({ schedule, valid: validate(schedule) });

/** The visits with their generated ids written in, so that each keeps its name when others are taken out. */
export function namedVisits({ schedule, valid }: Asked): (Visit & { readonly id: string })[] {
  return schedule.visits.map((visit, index) => ({ ...visit, id: valid.ids.names[index] }));
}

/** The schedule with only these visits. A limit may not name a way that no visit has, so it forgets those. */
export function withVisits(schedule: Schedule, visits: readonly Visit[]): Schedule {
  if (!schedule.limits?.some(({ ways }) => ways)) return { ...schedule, visits };
  const known = new Set([EXPRESS_ID, ...visits.flatMap(({ ways = [] }) => ways.map(({ id }) => id))]);
  const limits = schedule.limits
    .map((limit) => (limit.ways ? { ...limit, ways: limit.ways.filter((id) => known.has(id)) } : limit))
    .filter(({ ways }) => ways?.length !== 0);
  return { ...schedule, visits, limits };
}
