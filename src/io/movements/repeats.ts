/** Counts a flight once where its record is repeated, or where it is also sold under another number. */
import { plural } from "../../schedule/words.js";
import type { Reading } from "../reading.js";
import { idsOf, type Leg, type Movement, nounOf, type Traffic } from "./traffic.js";

type Likeness = "sure" | "probable";

export function withoutRepeats(traffic: Traffic, reading: Reading): Traffic {
  const { repeats } = reading.options;
  reading.use("repeats");
  if (repeats === "keep") return traffic;
  const places = reading.options.isNetwork ? byOrigin(traffic.departures) : [traffic.arrivals, traffic.departures];
  const found = places.flatMap(repeatsAmong);
  const dropped = new Set(
    found.filter(([, likeness]) => likeness === "sure" || repeats === "skip").map(([movement]) => movement),
  );
  const open = found.map(([movement]) => movement).filter((movement) => !dropped.has(movement));
  reading.count(
    dropped.size,
    nounOf(reading),
    `only repeated another or shared its code, and did not count: ${idsOf(dropped)} (--repeats)`,
  );
  if (open.length > 0) {
    reading.suspect({
      about: "repeats",
      assumed: `${plural(open.length, nounOf(reading))} (${idsOf(open)}) had the minute and the route, number or tail of another, as a code-share, a repeated row or a through flight listed both whole and by leg would, and counted as well.`,
      otherwise: "With each counted once",
      instead: { repeats: "skip" },
    });
  }
  const kept = (movements: readonly Movement[]): Movement[] => movements.filter((movement) => !dropped.has(movement));
  return dropped.size === 0
    ? traffic
    : { ...traffic, arrivals: kept(traffic.arrivals), departures: kept(traffic.departures), isThinned: true };
}

function byOrigin(departures: readonly Movement[]): Movement[][] {
  const groups = new Map<string, Movement[]>();
  for (const each of departures) if (!groups.get(each.leg.origin)?.push(each)) groups.set(each.leg.origin, [each]);
  return [...groups.values()];
}

/** Only movements at the same minute can be one. Among those, an operator comes before its code-shares. */
function repeatsAmong(movements: readonly Movement[]): [Movement, Likeness][] {
  const byTime = new Map<number, Movement[]>();
  for (const movement of movements) {
    const crowd = byTime.get(movement.time);
    if (crowd) crowd.push(movement);
    else byTime.set(movement.time, [movement]);
  }
  const found: [Movement, Likeness][] = [];
  for (const crowd of byTime.values()) {
    if (crowd.length === 1) continue;
    const [byFlight, byTail, byRoute] = [0, 1, 2].map(() => new Map<string, Leg>());
    const earlier = (seen: Map<string, Leg>, key: string, leg: Leg): Leg | undefined => {
      const other = seen.get(key);
      if (key !== "" && !other) seen.set(key, leg);
      return other;
    };
    for (const movement of [...crowd.filter(isOperated), ...crowd.filter((each) => !isOperated(each))]) {
      const { leg } = movement;
      const likeness = likenessOf(
        leg,
        earlier(byFlight, leg.flownAs, leg),
        earlier(byTail, leg.tail, leg),
        earlier(byRoute, leg.farEnd, leg),
      );
      if (likeness) found.push([movement, likeness]);
    }
  }
  return found;
}

const isOperated = ({ leg }: Movement): boolean => leg.flownAs === leg.id;

/** How like a leg is to the first at its minute that has its number, that has its tail, and that has its route. */
function likenessOf(leg: Leg, sameFlight?: Leg, samePlane?: Leg, first?: Leg): Likeness | undefined {
  const twin = samePlane ?? (sameFlight?.tail && leg.tail ? undefined : sameFlight);
  // A flight's loads may be listed one a row.
  if (twin && leg.cargo) return JSON.stringify(leg.cargo) === JSON.stringify(twin.cargo) ? "probable" : undefined;
  if (twin) return twin.farEnd === leg.farEnd ? "sure" : "probable";
  return first && mayBeOne(leg, first) ? "probable" : undefined;
}

/** SSIM marks its code-shares. In a table, one is a row that only its airline tells apart, or that has no number. */
function mayBeOne(a: Leg, b: Leg): boolean {
  const timesOf = ({ entries, row }: Leg): string =>
    entries && row ? `${entries.text(row, "depart")} ${entries.text(row, "arrive")}` : "";
  const areToldApart = a.aircraft !== b.aircraft || (a.tail !== "" && b.tail !== "") || timesOf(a) !== timesOf(b);
  return a.row !== undefined && !a.cargo && !areToldApart && (a.airline !== b.airline || a.flownAs === "");
}
