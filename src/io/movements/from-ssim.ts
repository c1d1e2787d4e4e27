/** From SSIM legs to what they list at the hub, in its local time; or for a network, to their departures in UTC. */
import { DAY, wrap } from "../../schedule/calendar.js";
import { refuse, ScheduleError } from "../../schedule/error.js";
import { formatOffset } from "../../schedule/time.js";
import { numeral, plural } from "../../schedule/words.js";
import { Seasons } from "../dates/seasons.js";
import type { Reading } from "../reading.js";
import type { SsimLeg } from "../records/ssim.js";
import type { Recurring } from "../timetable.js";
import { Stations } from "./hub.js";
import { isSurfaceEquipment, type Leg, type Listings } from "./traffic.js";

/** One end of a leg that is at the hub. */
interface End extends Recurring {
  readonly source: SsimLeg;
  readonly arriving: boolean;
  readonly utc: number;
  readonly offset: number;
}

export function listingsOfSsim(all: readonly SsimLeg[], reading: Reading): Listings {
  if (all.length === 0) refuse(reading.options.name, "this SSIM file has no flight legs (records of type 3).");
  const stations = new Stations("leg");
  for (const { origin, destination } of all) stations.add(origin, destination);
  const hub = reading.options.isNetwork ? undefined : stations.hub(reading);
  const legs = hub ? all.filter(({ origin, destination }) => origin === hub || destination === hub) : all;
  const unplaced = legs.find(
    ({ season, validityIssues }) => validityIssues.length > 0 && !Number.isFinite(season.to - season.from),
  );
  if (unplaced && reading.options.week === undefined) throw new ScheduleError(unplaced.validityIssues);

  const seasons = new Seasons(
    all.map(({ season }) => season),
    reading,
  );
  const ends = legs.flatMap((source) => endsOf(source, hub));
  const offsets = new Map<number, number>();
  const flown = new Set<SsimLeg>();
  for (const [index, dates] of seasons.tally(ends, ({ utc, offset }) => utc + offset).entries()) {
    if (dates === 0) continue;
    const { source, offset } = ends[index];
    offsets.set(offset, (offsets.get(offset) ?? 0) + dates);
    flown.add(source);
  }
  // One offset for all keeps stays their true length when the hub's clocks change.
  const [offset = 0] = [...offsets].sort((a, b) => b[1] - a[1])[0] ?? [];

  const idle = legs.length - flown.size;
  const outcome = idle > 0 ? `: ${numeral(flown.size)} fly and ${numeral(idle)} do not fly` : ", and all fly";
  const when = seasons.week ? `in ${seasons.week.label}, taken as repeating` : "within their periods";
  const which = hub
    ? `${numeral(legs.length)} of ${plural(all.length, "leg")} touch ${hub}`
    : `Read ${plural(all.length, "leg")}`;
  reading.note(`${which}${outcome} ${when}.`);
  account([...flown], seasons, reading);
  if (offsets.size > 1)
    reading.note(`${hub} changes its clocks in this time; all times are shown at UTC${formatOffset(offset)}.`);

  const legOf = legMaker(legs, hub);
  const listings = ends.map(({ source, arriving, utc }) => ({
    leg: legOf(source),
    arriving,
    time: utc + offset,
    days: source.days,
    season: source.season,
  }));
  return { hub, listings, calendar: "dates", seasons };
}

function endsOf(source: SsimLeg, hub: string | undefined): End[] {
  const { days, season } = source;
  if (!hub) return [{ source, days, season, arriving: false, utc: source.depart, offset: 0 }];
  const ends: End[] = [];
  if (source.destination === hub)
    ends.push({ source, days, season, arriving: true, utc: source.arrive, offset: source.arriveOffset });
  if (source.origin === hub)
    ends.push({ source, days, season, arriving: false, utc: source.depart, offset: source.departOffset });
  return ends;
}

function account(flown: readonly SsimLeg[], seasons: Seasons, reading: Reading): void {
  const isOutside = ({ season, season: { from, to, within = season } }: SsimLeg): boolean =>
    (from > -Infinity && from < within.from) || (to < Infinity && to > within.to);
  reading.count(
    flown.filter(isOutside).length,
    "leg",
    "ran outside the carrier's stated validity, and counted all the same",
  );
  reading.count(
    flown.filter(({ dayInferred }) => dayInferred).length,
    "leg",
    "landed on another day with no date variation to say so; the day was taken from the times",
  );
  seasons.account(
    flown.map(({ season }) => season),
    "leg",
  );
}

/** What a leg is depends on the others: on whether its flight goes on from the hub, and on who else sells or flies it. */
function legMaker(legs: readonly SsimLeg[], hub: string | undefined): (source: SsimLeg) => Leg {
  const leaving = new Set(legs.flatMap(({ origin, key }) => (origin === hub ? [key] : [])));
  const route = ({ origin, destination }: SsimLeg, detail: string | number): string =>
    `${origin} ${destination} ${detail}`;
  const slot = (leg: SsimLeg, airline: string): string =>
    route(leg, `${wrap(leg.depart, DAY)} ${wrap(leg.arrive, DAY)} ${airline}`);
  const operators = new Map<string, string>();
  for (const leg of legs.filter(({ sharedWith, flownAs }) => sharedWith === undefined && flownAs.length === 0)) {
    for (const key of [slot(leg, ""), slot(leg, leg.airline), ...leg.soldAs.map((flight) => route(leg, flight))])
      operators.set(key, leg.id);
  }

  return (source) => {
    const { id, airline, aircraft, origin, destination, nextLeg, onwardFlight, sharedWith } = source;
    const byTimes =
      sharedWith === undefined
        ? undefined
        : (operators.get(slot(source, sharedWith)) ?? operators.get(slot(source, "")));
    const onward = leaving.has(nextLeg)
      ? { key: nextLeg, layoverDays: source.transitLayover }
      : onwardFlight === undefined
        ? undefined
        : { key: onwardFlight, layoverDays: source.onwardLayover };
    const length = source.arrive - source.depart;
    return {
      id,
      file: source.file,
      flownAs: source.flownAs[0] ?? operators.get(route(source, id)) ?? byTimes ?? id,
      airline,
      aircraft,
      tail: "",
      origin,
      destination,
      length,
      passage: hub
        ? undefined
        : { span: length, isOneClock: true, offsets: [source.departOffset, source.arriveOffset] },
      farEnd: destination === hub ? origin : destination,
      isTruck: /[UV]/.test(source.serviceType) || isSurfaceEquipment(aircraft),
      keys: [id, source.key],
      onward,
    };
  };
}
