/** A plane cannot be at the hub twice at once. Rows that say so are usually the parts of one stay, as when it is towed. */
import { DAY, HOUR, ONCE, wrap } from "../../schedule/calendar.js";
import { Ids } from "../../schedule/ids.js";
import { list, plural } from "../../schedule/words.js";
import type { Reading } from "../reading.js";
import { SHORTEST_TRIP, type Stay, type Timetable } from "../timetable.js";

/** Arrivals under one number that are further apart than this are different days' flights, on different planes. */
const ONE_FLIGHT = 12 * HOUR;

/** A stay on one of its days. */
interface Part {
  readonly stay: Stay;
  readonly day?: number;
  readonly start: number;
  readonly end: number;
}

/** Joins such stays if the user asks, and otherwise suspects them. `hasRepeats` is whether twins are already dealt with. */
export function withOverlapsSettled(timetable: Timetable, reading: Reading, hasRepeats: boolean): Timetable {
  const { overlaps } = reading.options;
  reading.use("overlaps");
  if (overlaps === "keep") return timetable;
  const { period } = timetable;
  const chains = groupsOf(timetable.stays).flatMap((group) => chainsIn(group, period, hasRepeats));
  if (chains.length === 0) return timetable;
  const parts = chains.reduce((sum, { length }) => sum + length, 0);
  const names = [...new Set(chains.map(([{ stay }]) => stay.tail || stay.flight))];
  const which = `${plural(parts, "stay")} of ${list(names, { most: 3 })}`;
  if (overlaps === "join") {
    reading.note(`Joined ${which} into ${plural(chains.length, "stay")}.`);
    return joinedUp(timetable, chains);
  }
  reading.suspect({
    about: "overlaps",
    assumed: `${which} overlap or follow at once, as if one plane were at the hub twice, and each counted.`,
    otherwise: "With each plane's joined into one",
    instead: { overlaps: "join" },
    shortcut: { redoes: "stays", timetable: () => joinedUp(timetable, chains) },
  });
  return timetable;
}

/** The stays of each tail that has several, and of each such flight among the stays with no tail. */
function groupsOf(stays: readonly Stay[]): Stay[][] {
  const seen = { tail: new Ids(stays.some(({ tail }) => tail) ? stays.length : 0), flight: new Ids(stays.length) };
  const groups = new Map<number, Stay[]>();
  stays.forEach((stay, index) => {
    const { tail, flight } = stay;
    const first = tail ? seen.tail.claim(tail, index) : flight ? seen.flight.claim(flight, index) : index;
    if (first !== index && !groups.get(first)?.push(stay)) groups.set(first, [stays[first], stay]);
  });
  return [...groups.values()];
}

function chainsIn(group: readonly Stay[], period: number, hasRepeats: boolean): Part[][] {
  const parts: Part[] = [];
  for (const stay of group) {
    for (let turn = 0; turn < (stay.days?.length ?? 1); turn++) {
      const day = stay.days?.[turn];
      const start = wrap(stay.arrive + ((day ?? 1) - 1) * DAY, period);
      parts.push({ stay, day, start, end: start + stay.depart - stay.arrive });
    }
  }
  parts.sort((a, b) => a.start - b.start);
  /** `last` is the part of a chain that ends latest. */
  const continues = (last: Part, { stay, start }: Part): boolean => {
    const apart = start - last.start;
    if (start > last.end + SHORTEST_TRIP) return false;
    // A flight's loads may be listed one a row.
    if (apart === 0) return !stay.cargo && !(hasRepeats && last.stay.depart === stay.depart);
    if (start >= last.end) return apart % DAY !== 0 || stay.depart - stay.arrive !== last.end - last.start;
    return apart % DAY !== 0 && (stay.tail !== "" || apart <= ONE_FLIGHT);
  };

  const chains: Part[][] = [];
  let [from, last] = [0, parts[0]];
  for (let at = 1; at < parts.length; at++) {
    const isNew = !continues(last, parts[at]);
    if (isNew && (at - from > 1 || from === 0)) chains.push(parts.slice(from, at));
    if (isNew) from = at;
    if (isNew || parts[at].end > last.end) last = parts[at];
  }
  const final = parts.slice(from);
  const lapped = period === ONCE ? [] : (chains[0] ?? []).map((part) => later(part, period));
  if (lapped.length > 0 && continues(last, lapped[0])) chains[0] = final.concat(lapped);
  else chains.push(final);
  return chains.filter(({ length }) => length > 1);
}

const later = (part: Part, lag: number): Part => ({ ...part, start: part.start + lag, end: part.end + lag });

/** Each chain becomes its first stay, lasting until its last ends, with the largest load among them. */
function joinedUp(timetable: Timetable, chains: readonly (readonly Part[])[]): Timetable {
  const taken = new Map<Stay, (number | undefined)[]>();
  const wholes = new Map<Stay, Stay[]>();
  const loadOf = ({ stay }: Part): number => stay.cargo?.quantity ?? 1;
  for (const chain of chains) {
    for (const { stay, day } of chain) taken.set(stay, [...(taken.get(stay) ?? []), day]);
    const [{ stay, day, start }] = chain;
    const end = chain.reduce((latest, part) => Math.max(latest, part.end), start);
    const { cargo } = chain.reduce((a, b) => (loadOf(b) > loadOf(a) ? b : a)).stay;
    const depart = stay.arrive + end - start;
    const earlier = wholes.get(stay) ?? [];
    const alike = earlier.find((whole) => whole.depart === depart && whole.cargo === cargo);
    const days = day === undefined ? undefined : [...(alike?.days ?? []), day].sort();
    wholes.set(stay, [...earlier.filter((whole) => whole !== alike), { ...stay, depart, cargo, days }]);
  }
  const stays = timetable.stays.flatMap((stay) => {
    const gone = taken.get(stay);
    if (!gone) return stay;
    const days = stay.days?.filter((day) => !gone.includes(day)) ?? [];
    return [...(wholes.get(stay) ?? []), ...(days.length > 0 ? [{ ...stay, days }] : [])];
  });
  return { ...timetable, stays };
}
