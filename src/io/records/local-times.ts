/**
 * A flight's two times are usually on two clocks, so they alone do not give the day on which it lands. That takes the
 * lead of the clock where it lands over the clock where it left. In order of trust, the lead comes from the file's own
 * zones; from the table of airports, where that gives plausible lengths; or from the file's durations, which give it
 * only to within whole days. Failing all, the arrival is the next time that the departure's clock shows it.
 */
import { DAY, HOUR, wrap } from "../../schedule/calendar.js";
import { quote } from "../../schedule/words.js";
import type { Side } from "../cells/marks.js";
import { type Conventions, isUnit, parseMoment } from "../cells/moment.js";
import { isBlank, remembered, stationOf } from "../cells/text.js";
import { zoneParserFor } from "../cells/zones.js";
import { type DurationParser, durationParserFor } from "../columns/rules/clocks.js";
import { routeIn } from "../columns/sheet.js";
import { type Row, textOf } from "../rows/table.js";
import { offsetAtLocal, WINTER_AND_SUMMER, type Zone } from "../zones/offsets.js";
import { type Route, roughLead, routeBetween } from "../zones/routes.js";
import type { Entries } from "./entries.js";

/** A stated length may be out by this much: an hour for summer time on an unknown date, and some taxiing. */
const SLACK = 75;
/** The share of the flights to which the table must give plausible lengths. */
const MOST = 0.75;
/**
 * Where the zones of an arrival that is dated by its take-off are unknown, one that took off before this time on the
 * hub's clock is taken to be a night flight from the west, and not a morning flight from the east.
 */
const NIGHT_ENDS = 3 * HOUR;

/** About how long a flight over the date line takes. */
const OVER_THE_PACIFIC = 10 * HOUR;

/** `value`, give or take whole days, as near to `target` as it can be. */
const near = (value: number, target: number): number => value + Math.round((target - value) / DAY) * DAY;

/** `stretch` allows for stops on the way. */
const couldTake = ({ least, most }: Route, length: number, stretch = 1): boolean =>
  length >= least && length <= most * stretch;

/** The lead on a flight that leaves at this local time; in winter and in summer if it has no date. */
function leadsOf(from: Zone, to: Zone, leaves: number | undefined, length: number): number[] {
  if (leaves === undefined) return WINTER_AND_SUMMER.map((time) => to(time) - from(time));
  const offset = offsetAtLocal(from, leaves);
  return [to(leaves - offset + length) - offset];
}

export interface Landing {
  /** On the clock where it lands. */
  readonly lands: number;
  readonly length: number;
}

/** A flight's two times, and what is known of the clocks that they are on. Pairs are of its origin and its destination. */
export interface Passage {
  /** The arrival less the departure, each as it is written. */
  readonly span: number;
  /** Whether only the clocks say on which day it lands. */
  readonly isByClock?: boolean;
  readonly isOneClock?: boolean;
  /** Where that one clock is UTC, the offsets that the file gives. */
  readonly offsets?: readonly (number | undefined)[];
  /** Whether the times are known to be local, so that a flight may land before it left. */
  readonly isLocal?: boolean;
  /** The file's own if `areStated`, and otherwise those of the table of airports, where it is borne out. */
  readonly zones?: readonly Zone[];
  readonly areStated?: boolean;
  /** Above zero if it suits summer's offsets better than winter's, and below if worse. */
  readonly leaning?: number;
  readonly duration?: number;
}

export class LocalTimes {
  /** Undefined where the file does not show it. */
  private readonly clocks?: "local" | "one";
  /** Whether so little bears the table out that one clock is as good a reading. */
  private isThin = false;
  private mayCross = false;
  private readonly durationOf?: DurationParser;
  private readonly zoneOf: (text: string) => Zone | undefined;
  private readonly hasZones: boolean;
  private readonly titledStation?: string;
  private hubOffset?: number;
  private readonly counts = { moved: 0, reclocked: 0, overnight: 0, unplaced: 0 };

  constructor(
    private readonly entries: Entries,
    private readonly conventions: Conventions,
  ) {
    const { sheet, reading } = entries;
    const [duration, ...zones] = (["duration", "departZone", "arriveZone"] as const).map((field) =>
      sheet.fields.get(field),
    );
    this.durationOf = duration && remembered(durationParserFor(duration, sheet).parse);
    this.zoneOf = remembered(zoneParserFor(zones.flatMap((column) => column?.texts ?? [])));
    this.titledStation = sheet.titledStation;
    this.hasZones = zones.every(Boolean);
    if (sheet.shape === "legs" || entries.has("elapsed")) reading.use("clocks");
    const isOne = isUnit(conventions.style) || sheet.times.every((column) => column.says("utc"));
    this.clocks = reading.options.clocks ?? (isOne ? "one" : sheet.shape === "legs" ? this.clocksShown() : undefined);
  }

  /** The minutes that the row says it lasts. */
  duration(row: Row): number | undefined {
    return this.durationOf?.(this.entries.cell(row, "duration"));
  }

  /**
   * When a flight lands. `written` is its arrival by the clock alone, and `isFixed` whether the row gives that its day.
   * Times are minutes from 1970 if `isDated`.
   */
  landing(row: Row, leaves: number, written: number, isFixed: boolean, isDated: boolean): Landing {
    const stated = this.duration(row);
    const span = written - leaves;
    const lead = this.leadOf(row, isDated ? leaves : undefined, span, stated);
    if (isFixed) return { lands: written, length: stated ?? span - (lead ?? 0) };
    const rough = lead === undefined ? roughLead(...this.stationsOf(row)) : 0;
    if (lead === undefined && stated === undefined) {
      // Such times are as often in UTC, and nothing here can show that they are not.
      this.mayCross ||= rough !== 0;
      if (rough === 0 || this.entries.reading.options.clocks !== "local") return { lands: written, length: span };
    }
    const implied = span - (stated ?? OVER_THE_PACIFIC);
    const known = lead ?? near(implied, stated !== undefined && near(implied, 0) === 0 ? 0 : rough);
    const length = stated === undefined ? wrap(span - known, DAY) : near(span - known, stated);
    const lands = leaves + known + length;
    if (lands !== written) this.counts.moved++;
    return { lands, length: stated ?? length };
  }

  /** What the row shows of its clocks. `leaves` is given if it is dated. */
  evidence(row: Row, leaves: number | undefined, span: number): Omit<Passage, "span"> {
    if (this.clocks === "one") return { isOneClock: true };
    const duration = this.duration(row);
    const [stations, stated] = [this.stationsOf(row), this.statedZones(row)];
    const route = routeBetween(...stations);
    const isBorneOut = route && !stated && this.leadOf(row, leaves, span, duration) !== undefined;
    const zones = stated ?? (isBorneOut ? [route.from, route.to] : undefined);
    const isLocal = this.clocks === "local" || roughLead(...stations) !== 0;
    if (!zones) return { isLocal, duration };
    const [winter, summer] = leadsOf(zones[0], zones[1], undefined, 0).map((lead) =>
      duration === undefined
        ? Number(route !== undefined && !couldTake(route, wrap(span - lead, DAY)))
        : Math.abs(near(span - lead - duration, 0)),
    );
    return { isLocal, duration, zones, areStated: stated !== undefined, leaning: Math.sign(winter - summer) };
  }

  /** When a flight with no time of arrival lands. */
  landingAfter(row: Row, leaves: number, length: number, isDated: boolean): Landing {
    const lead = this.leadOf(row, isDated ? leaves : undefined, undefined, length) ?? 0;
    if (lead !== 0) this.counts.moved++;
    this.isThin ||= !this.hasZones;
    return { lands: leaves + length + lead, length };
  }

  /**
   * The days from take-off to landing, for an arrival that is dated by its take-off, as in the US on-time statistics.
   * `clock` is its time from that date's `midnight`.
   */
  daysAloft(row: Row, midnight: number, clock: number, elapsed: number): number {
    const { entries, clocks, counts } = this;
    const { reading } = entries;
    const [origin, destination] = this.stationsOf(row);
    const named = stationOf(entries.text(row, "station")) || destination || this.titledStation;
    const route = clocks === "one" ? undefined : routeBetween(origin, named ?? stationOf(reading.options.hub ?? ""));
    const isKnown = route !== undefined && couldTake(route, elapsed, 2);
    if (isKnown && !named) reading.use("hub");
    const [lead] = isKnown
      ? leadsOf(route.from, route.to, midnight + clock - elapsed, elapsed)
      : [clocks === "one" ? 0 : NIGHT_ENDS];
    const days = -Math.floor((clock - elapsed - lead) / DAY) || 0;
    if (days !== 0) counts.overnight++;
    if (!isKnown && clocks !== "one" && clock >= elapsed && days !== 0) counts.unplaced++;
    return days;
  }

  /** What puts a time at the hub on the clock that it first had, so that a stay keeps its length when that changes. */
  correction(row: Row, side: Side, time: number): number {
    const zone = this.clocks === "one" ? undefined : this.statedZone(row, side);
    if (!zone) return 0;
    const offset = offsetAtLocal(zone, time);
    this.hubOffset ??= offset;
    if (offset !== this.hubOffset) this.counts.reclocked++;
    return this.hubOffset - offset;
  }

  /** Adds the notes about the rows read. */
  finish(): void {
    const { entries, counts, hasZones, durationOf } = this;
    const { reading } = entries;
    const by = hasZones
      ? "the offsets from UTC"
      : durationOf
        ? `${quote(entries.title("duration"))} and any known time zones`
        : "the airports' time zones";
    reading.count(
      counts.moved,
      "flight",
      `had the arrival placed by ${by} (--clocks one takes all times as on one clock)`,
    );
    reading.count(counts.reclocked, "time", "had another offset from UTC than the hub's first, and moved to that one");
    reading.count(
      counts.overnight,
      "arrival",
      'took off on the date given, and landed on another day by their elapsed times (--column elapsed="" keeps the dates as given)',
    );
    reading.count(
      counts.unplaced,
      "arrival",
      "took off soon after midnight on the hub's clock, and for want of both airports' codes counted as night flights from the west (--hub gives the hub's)",
    );
    if (this.mayCross)
      reading.suspect({
        about: "clocks",
        assumed: `the times in ${entries.place} were taken as on one clock, though some flights cross the date line.`,
        otherwise: "With each airport's own",
        instead: { clocks: "local" },
      });
    if (counts.moved > 0 && this.isThin)
      reading.suspect({
        about: "clocks",
        assumed: `the times in ${entries.place} were taken as each airport's own, by a table of time zones, which moves some arrivals.`,
        otherwise: "With all on one clock",
        instead: { clocks: "one" },
      });
  }

  private stationsOf(row: Row): [string, string] {
    const { fields } = this.entries.sheet;
    return routeIn(row, fields.get("origin"), fields.get("destination"));
  }

  private statedZone(row: Row, side: Side): Zone | undefined {
    const { entries } = this;
    if (!entries.has(`${side}Zone`)) return undefined;
    const text = entries.text(row, `${side}Zone`);
    return isBlank(text)
      ? undefined
      : (this.zoneOf(text) ??
          entries.fault(row, `${side}Zone`, "is not an offset from UTC. Write it like +09:00, -8 or Asia/Tokyo"));
  }

  private statedZones(row: Row): [Zone, Zone] | undefined {
    const from = this.hasZones ? this.statedZone(row, "depart") : undefined;
    const to = from && this.statedZone(row, "arrive");
    return from && to ? [from, to] : undefined;
  }

  /** `span` is the arrival's time less the departure's, give or take whole days. */
  private leadOf(row: Row, leaves: number | undefined, span: number | undefined, stated?: number): number | undefined {
    if (this.clocks === "one") return 0;
    const zones = this.statedZones(row);
    if (zones) return leadsOf(...zones, leaves, stated ?? 0)[0];
    const route = this.clocks === "local" || stated !== undefined ? routeBetween(...this.stationsOf(row)) : undefined;
    if (!route) return undefined;
    const leads = leadsOf(route.from, route.to, leaves, stated ?? route.least);
    if (stated === undefined) {
      const lengthBy = (lead: number): number => wrap((span ?? 0) - lead, DAY);
      return (
        leads.find((lead) => couldTake(route, lengthBy(lead))) ??
        leads.find((lead) => couldTake(route, lengthBy(lead), 2))
      );
    }
    if (!couldTake(route, stated, 2)) return undefined;
    const misfit = (lead: number): number => (span === undefined ? 0 : Math.abs(near(span - lead - stated, 0)));
    return leads.find((lead) => misfit(lead) <= Math.min(SLACK, misfit(0)));
  }

  /** Whichever gives more of a sample of the flights a plausible length. */
  private clocksShown(): "local" | "one" | undefined {
    const { entries, conventions, hasZones } = this;
    const fits = { local: 0, one: 0, tried: 0, moved: 0 };
    const routes = new Set<Route>();
    for (const row of entries.sheet.sample) {
      const [leaves, lands] = (["depart", "arrive"] as const).map((side) =>
        parseMoment(entries.cell(row, side), conventions),
      );
      if (leaves?.offset !== undefined) return "one";
      const known = routeBetween(...this.stationsOf(row));
      const [from, to] = hasZones
        ? (["departZone", "arriveZone"] as const).map((field) => this.zoneOf(textOf(entries.cell(row, field))))
        : [known?.from, known?.to];
      if (!leaves || !lands || !from || !to) continue;
      const leads = leadsOf(from, to, undefined, 0);
      // Beside the file's own zones, a route that has others is between other places.
      const route =
        known && leadsOf(known.from, known.to, undefined, 0).some((lead) => Math.abs(lead - leads[0]) <= HOUR)
          ? known
          : undefined;
      const span = wrap((lands.seconds - leaves.seconds) / 60, DAY);
      const stated = this.duration(row);
      const isPlausible = (lead: number): boolean =>
        stated === undefined
          ? !route || couldTake(route, wrap(span - lead, DAY))
          : Math.abs(near(span - lead - stated, 0)) <= SLACK / 2;
      const lead = leads.find(isPlausible);
      fits.tried++;
      fits.one += Number(isPlausible(0));
      if (lead === undefined) continue;
      fits.local++;
      fits.moved += Number(wrap(span - lead, DAY) + lead !== span);
      if (route) routes.add(route);
    }
    const enough = hasZones ? 0 : Math.max(1, MOST * fits.tried);
    if (fits.one > fits.local) return fits.one >= enough ? "one" : undefined;
    if (fits.local >= enough) {
      this.isThin = !hasZones && !this.durationOf && (routes.size < 2 || fits.local === fits.one);
      return "local";
    }
    if (2 * fits.local > fits.tried && fits.moved > 0)
      entries.reading.suspect({
        about: "clocks",
        assumed: `only ${fits.local} of ${fits.tried} flights tried in ${entries.place} have a plausible length by their airports' time zones, so those were not used.`,
        otherwise: "With them",
        instead: { clocks: "local" },
      });
    return undefined;
  }
}
