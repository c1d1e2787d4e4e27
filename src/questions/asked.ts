import { ScheduleError } from "../schedule/error.js";
import { EXPRESS_ID } from "../schedule/limits.js";
import type { Limit, Schedule, Visit } from "../schedule/types.js";
import { type ValidSchedule, validate } from "../schedule/validate.js";

/** A schedule that has passed `validate`, in both its forms: questions count on the one, and make variants of the other. */
export interface Asked {
  readonly schedule: Schedule;
  readonly valid: ValidSchedule;
}

/** Where a call has more than one schedule, the paths of its faults start with its `name`. */
export function askedOf(schedule: Schedule, name?: string): Asked {
  const pathOf = (path: string): string => (!name ? path : path === "schedule" ? name : `${name}.${path}`);
  return { schedule, valid: validateAs(schedule, pathOf) };
}

/** `validate`, with the paths of its faults as the caller knows them. */
export function validateAs(schedule: unknown, pathOf: (path: string) => string): ValidSchedule {
  try {
    return validate(schedule);
  } catch (error) {
    if (!(error instanceof ScheduleError)) throw error;
    throw new ScheduleError(error.issues.map(({ path, message }) => ({ path: pathOf(path), message })));
  }
}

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

export type OpenLimit = Omit<Limit, "max">;

/** The schedule with `limit` in place of any that it stands for; with no `max`, with neither. */
export function withLimit(schedule: Schedule, limit: OpenLimit, max?: number): Schedule {
  const counted = ({ count, types = {}, ways = [] }: OpenLimit): string =>
    JSON.stringify([count, Object.entries(types).sort(), ways.toSorted()]);
  const isReplaced = (old: Limit): boolean =>
    limit.id === undefined ? counted(old) === counted(limit) : old.id === limit.id;
  const others = (schedule.limits ?? []).filter((old) => !isReplaced(old));
  return { ...schedule, limits: max === undefined ? others : [...others, { ...limit, max }] };
}
