/** How one schedule's visits differ from another's. Values are compared by what they mean, not by how they are written. */
import { DAY, WEEK, wrap } from "../schedule/calendar.js";
import { parseDuration } from "../schedule/duration.js";
import type { Schedule } from "../schedule/types.js";
import { type Asked, askedOf } from "./asked.js";

export interface Changes {
  /** Ids in the later schedule, in its order. */
  readonly added: string[];
  /** Ids in the earlier schedule, in its order. */
  readonly removed: string[];
  /** `fields` are a visit's own, such as `"arrive"`. `was` is its earlier id, where a generated one has changed. */
  readonly changed: { visit: string; fields: string[]; was?: string }[];
}

/** The visits added, removed and changed. The schedules' own terms, such as the delay and the types, are not compared. */
export function changes(before: Schedule, after: Schedule): Changes {
  return changesOf(askedOf(before, "before"), askedOf(after, "after"));
}

export function changesOf(before: Asked, after: Asked): Changes {
  const [olds, news] = [before.valid.ids.names, after.valid.ids.names];
  const earlier = match(before, after);
  const kept = new Set(earlier);
  return {
    added: news.filter((_, visit) => earlier[visit] < 0),
    removed: olds.filter((_, visit) => !kept.has(visit)),
    changed: news.flatMap((visit, index) => {
      const old = earlier[index];
      const fields = old < 0 ? [] : differences(before, old, after, index);
      return fields.length > 0 ? { visit, fields, ...(olds[old] !== visit && { was: olds[old] }) } : [];
    }),
  };
}

/**
 * For each later visit, the earlier one that it is, or -1. An id that only tells a visit's place, such as `XF10#2` or
 * `row 7`, changes when one above it goes. So among such visits, those that are alike are matched before any others.
 */
function match(before: Asked, after: Asked): Int32Array {
  const earlier = new Int32Array(after.valid.stay.length).fill(-1);
  const isTaken = new Uint8Array(before.valid.stay.length);
  const familyOf = ({ schedule }: Asked, visit: number): string =>
    (schedule.visits[visit].id ?? "").replace(/^row \d+|#\d+$/g, "");
  const alike = (asked: Asked, visit: number): string =>
    JSON.stringify([familyOf(asked, visit), arrivalsOf(asked, visit), asked.valid.stay[visit], termsOf(asked, visit)]);
  const sameDay = (asked: Asked, visit: number): string =>
    JSON.stringify([familyOf(asked, visit), arrivalsOf(asked, visit).map((time) => Math.floor(time / DAY))]);
  for (const keyOf of [alike, sameDay, familyOf]) {
    const waiting = new Map<string, number[]>();
    for (let old = isTaken.length - 1; old >= 0; old--) {
      if (isTaken[old]) continue;
      const key = keyOf(before, old);
      if (!waiting.get(key)?.push(old)) waiting.set(key, [old]);
    }
    for (let visit = 0; visit < earlier.length; visit++) {
      if (earlier[visit] >= 0) continue;
      earlier[visit] = waiting.get(keyOf(after, visit))?.pop() ?? -1;
      if (earlier[visit] >= 0) isTaken[earlier[visit]] = 1;
    }
  }
  return earlier;
}

const arrivalsOf = ({ valid: { arrivals, firstArrival } }: Asked, visit: number): number[] =>
  [...arrivals.subarray(firstArrival[visit], firstArrival[visit + 1])].sort((a, b) => a - b);

function differences(before: Asked, old: number, after: Asked, visit: number): string[] {
  // Where either lists its days, the times are those of the day.
  const byDays = Boolean(before.schedule.visits[old].days ?? after.schedule.visits[visit].days);
  const cycle = byDays ? DAY : Math.min(before.valid.period, after.valid.period);
  const fieldsOf = (asked: Asked, index: number): Record<string, unknown> => {
    const { period, stay } = asked.valid;
    const arrivals = arrivalsOf(asked, index);
    const days = period === DAY ? EVERY_DAY : arrivals.map((time) => Math.floor(time / DAY));
    return {
      arrive: wrap(arrivals[0], cycle),
      depart: wrap(arrivals[0] + stay[index], cycle),
      days: byDays && days,
      ...termsOf(asked, index),
    };
  };
  const [then, now] = [fieldsOf(before, old), fieldsOf(after, visit)];
  const isTurnsLater = Math.abs(before.valid.stay[old] - after.valid.stay[visit]) >= cycle;
  return Object.keys(now).filter(
    (field) => JSON.stringify(then[field]) !== JSON.stringify(now[field]) || (field === "depart" && isTurnsLater),
  );
}

const EVERY_DAY = Array.from({ length: WEEK / DAY }, (_, day) => day);

/** All that a visit says of itself but its times, in one form. */
function termsOf({ schedule, valid }: Asked, visit: number): Record<string, unknown> {
  const { types, ways, shift, dropCost } = schedule.visits[visit];
  return {
    quantity: valid.quantity[visit],
    delay: valid.ownDelay[visit],
    types: types && [...new Set(types)].sort(),
    ways: ways
      ?.map((way) => JSON.stringify([way.id, way.type, parseDuration(way.delay), way.covers, way.price]))
      .sort(),
    shift: shift && valid.terms[visit].shift,
    dropCost,
  };
}
