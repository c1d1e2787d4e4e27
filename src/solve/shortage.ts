/**
 * Looks for one instant that explains why no plan exists: visits that hold containers then however they are served,
 * and that fit only a set of types whose limits cannot cover them.
 */
import { wrap } from "../schedule/calendar.js";
import { formatDuration } from "../schedule/duration.js";
import { emptyBookings } from "../schedule/holds.js";
import { movesOf } from "../schedule/shifts.js";
import { formatTime } from "../schedule/time.js";
import type { ValidSchedule } from "../schedule/validate.js";
import { list, numeral, plural, quote } from "../schedule/words.js";
import { holdersAt, peakOf, profileOf } from "../sweep/profile.js";
import { offersFor } from "../ways/build.js";

/** A visit that must be served from limited stock. It is held from `arrival + lag` for `length`, whatever its shift. */
interface Claim {
  readonly visit: number;
  /** A bit for each type that fits. */
  readonly fits: bigint;
  readonly lag: number;
  readonly length: number;
  readonly largest: number;
}

/** The most claims to sweep, over all the sets of types tried. */
const EFFORT = 1_000_000;

/** With `thorough`, it also tries unions of the sets that visits fit. */
export function shortageAtAnInstant(schedule: ValidSchedule, thorough: boolean): string | undefined {
  const claims = claimsOf(schedule);
  if (claims.length === 0) return undefined;
  const most = Math.max(8, EFFORT / claims.length);
  const given = [...new Set(claims.map(({ fits }) => fits))];
  const sets = new Set([given.reduce((a, b) => a | b), ...given.slice(0, most)]);
  for (const set of thorough ? sets : []) {
    if (sets.size > most) break;
    for (const other of given) sets.add(set | other);
  }
  // A visit's own way may put more in a container than its type's capacity.
  const roomy = schedule.types.map((type) => ({ ...type }));
  for (const { ways = [] } of schedule.terms)
    for (const { type, covers } of ways) roomy[type].capacity = Math.max(roomy[type].capacity, covers);
  const smallestFirst = [...sets].map((set) => ({
    set,
    types: roomy.filter((_, type) => (set >> BigInt(type)) & 1n),
  }));
  for (const { set, types } of smallestFirst.sort((a, b) => a.types.length - b.types.length)) {
    const reason = shortageOf(
      schedule,
      claims.filter(({ fits }) => (fits | set) === set),
      types,
    );
    if (reason) return reason;
  }
  return undefined;
}

function claimsOf(schedule: ValidSchedule): Claim[] {
  const { types, terms } = schedule;
  if (types.every(({ max }) => max === Infinity)) return [];
  return terms.flatMap(({ fits, shift, dropCost }, visit) => {
    if (dropCost !== undefined || fits.some((type) => types[type].max === Infinity)) return [];
    const moves = movesOf(shift);
    const earlier = moves.reduce((most, { by }) => Math.max(most, -by), 0);
    const later = moves.reduce((most, { by }) => Math.max(most, by), 0);
    const offers = offersFor(schedule, visit);
    const length = offers.reduce((least, offer) => Math.min(least, offer.length), Infinity) - earlier - later;
    const largest = offers.reduce((most, { covers }) => Math.max(most, covers), 0);
    return length > 0
      ? [{ visit, fits: fits.reduce((bits, type) => bits | (1n << BigInt(type)), 0n), lag: later, length, largest }]
      : [];
  });
}

function shortageOf(
  schedule: ValidSchedule,
  claims: readonly Claim[],
  types: ValidSchedule["types"],
): string | undefined {
  const { arrivals, firstArrival, quantity, period, ids } = schedule;
  const size = claims.reduce((sum, { visit }) => sum + firstArrival[visit + 1] - firstArrival[visit], 0);
  const holds = emptyBookings(period, size);
  const units = new Int32Array(size);
  let next = 0;
  let allUnits = 0;
  for (const { visit, lag, length, largest } of claims) {
    for (let arrival = firstArrival[visit]; arrival < firstArrival[visit + 1]; arrival++, next++) {
      holds.start[next] = wrap(arrivals[arrival] + lag, period);
      holds.length[next] = length;
      holds.visit[next] = visit;
      holds.count[next] = Math.ceil(quantity[visit] / largest);
      units[next] = quantity[visit];
      allUnits += quantity[visit] * Math.max(1, Math.ceil(length / period));
    }
  }
  const stock = types.reduce((sum, { max }) => sum + max, 0);
  // With a container for every unit, no instant can be short.
  if (allUnits <= stock) return undefined;

  const kinds = `of type ${list(
    types.map(({ id }) => quote(id)),
    { most: 6, last: "or" },
  )}`;
  const explain = (count: Int32Array, limit: number, lack: (needed: number) => string): string | undefined => {
    const { containers: needed, at } = peakOf(profileOf({ ...holds, count }));
    if (needed <= limit) return undefined;
    const held = [...holdersAt({ ...holds, count }, at)];
    const who = held.map(([visit, each]) => quote(ids.names[visit]) + (held[0][1] > 1 ? ` (${numeral(each)})` : ""));
    return `At ${formatTime(at, schedule)}, ${list(who, { most: 5 })} ${who.length === 1 ? "needs" : "need"} ${lack(needed)}.`;
  };
  const room = types.reduce((sum, { max, capacity }) => sum + max * capacity, 0);
  const ofContainers = explain(
    holds.count,
    stock,
    (needed) => `${plural(needed, "container")} ${kinds}, against a limit of ${numeral(stock)}`,
  );
  // Where each unit takes a container, there is room wherever there are enough of them.
  if (ofContainers || units.every((count, hold) => count === holds.count[hold])) return ofContainers;
  return explain(
    units,
    room,
    (needed) => `room for ${numeral(needed)} units in containers ${kinds}, whose limits give room for ${numeral(room)}`,
  );
}

/** Why there is no fixed rotation, if some visit's every hold is longer than the period. */
export function tooLongToFix(schedule: ValidSchedule): string | undefined {
  const { period, ids, terms } = schedule;
  const who = terms.flatMap((_, visit) => {
    const shortest = offersFor(schedule, visit).reduce((least, { length }) => Math.min(least, length), Infinity);
    return shortest > period ? [`${quote(ids.names[visit])} (${formatDuration(shortest)})`] : [];
  });
  if (who.length === 0) return undefined;
  return `A fixed rotation needs every hold to end before its visit comes again, but the period of ${formatDuration(period)} is shorter than the hold of ${list(who, { most: 5 })}. Use a free or even rotation, or a shorter delay.`;
}
