/** Puts every flight on one clock: UTC where zones are known and differ, and otherwise the busiest station's. */
import { DAY, HOUR, wrap } from "../../schedule/calendar.js";
import { formatDuration } from "../../schedule/duration.js";
import { ScheduleError } from "../../schedule/error.js";
import { list, plural, quote } from "../../schedule/words.js";
import { Stations } from "../movements/hub.js";
import type { Leg, Movement } from "../movements/traffic.js";
import type { Reading } from "../reading.js";
import type { Passage } from "../records/local-times.js";
import { offsetAtLocal, WINTER_AND_SUMMER } from "../zones/offsets.js";
import { type Clock, clocksOf, medianOf, ZONED } from "./clocks.js";

export interface Flown extends Movement {
  readonly length: number;
  /** Whether nothing but its two times says on which day it lands. */
  readonly isGuessed: boolean;
}

export const passageOf = ({ passage }: Leg): Passage => passage as Passage;

export class OneClock {
  /** The busiest first. */
  readonly stations: readonly string[];
  readonly flights: readonly Flown[];
  private readonly clocks: ReadonlyMap<string, Clock>;
  private readonly reference: number;
  private readonly hasOffsets: boolean;
  /** How often each station had each offset. */
  private readonly seen = new Map<string, Map<number, number>>();

  constructor(
    departures: readonly Movement[],
    private readonly isDated: boolean,
  ) {
    const legs = [...new Set(departures.map(({ leg }) => leg))];
    const stations = new Stations("leg");
    for (const { origin, destination } of legs) stations.add(origin, destination);
    this.stations = stations.ranked.map(([station]) => station);
    const local = legs.filter((leg) => !passageOf(leg).isOneClock);
    const isSummer = local.reduce((sum, leg) => sum + (passageOf(leg).leaning ?? 0), 0) > 0;
    this.reference = isDated ? medianOf(departures.map(({ time }) => time)) : WINTER_AND_SUMMER[Number(isSummer)];
    const clocks = clocksOf(local, local.length > 0 ? this.stations : [], this.reference);
    // Where only the table of airports has spoken, and puts all on one clock, the times stay as they are.
    const offsets = Array.from(clocks.values(), ({ zone, shift }) =>
      WINTER_AND_SUMMER.map((time) => zone(time) + shift),
    );
    const isOne = new Set(offsets.map(String)).size === 1 && !local.some((leg) => passageOf(leg).areStated);
    this.hasOffsets = !(isOne && local.length === legs.length);
    this.clocks = clocks;
    this.flights = departures.map((departure) => this.flown(departure));
  }

  get isUtc(): boolean {
    const isZoned = this.hasOffsets && [...this.clocks.values()].some(({ group }) => group === ZONED);
    return isZoned || this.flights.some(({ leg }) => passageOf(leg).offsets);
  }

  /** The commonest offset of each station from the one clock. */
  get offsets(): Map<string, number> {
    return new Map(
      Array.from(this.seen, ([station, counts]) => [station, [...counts].sort((a, b) => b[1] - a[1])[0][0]]),
    );
  }

  /** Refuses the flights that land no later than they leave. */
  checkLengths(): void {
    const faulty = new Map(this.flights.filter(({ length }) => length <= 0).map(({ leg, length }) => [leg, length]));
    const issues = [...faulty].slice(0, 20).map(([{ id, file, entries, row }, length]) => {
      const when = length === 0 ? "as it leaves" : `${formatDuration(-length)} before it leaves`;
      const complaint = `lands ${when}, once both times are on one clock. Correct them`;
      const remedy = ", or if they are on one already, say --clocks one";
      return entries && row
        ? entries.issue(row, entries.has("arrive") ? "arrive" : "duration", complaint + remedy)
        : { path: file, message: `${quote(id)} ${complaint}.` };
    });
    if (issues.length > 0) throw new ScheduleError(issues);
  }

  /** Says what was done to the times. */
  account(reading: Reading): void {
    const { stations, seen, clocks, isUtc } = this;
    const named = (some: readonly string[]): string => list(some, { most: 5 });
    const differ = [...this.offsets.values()].some((offset) => offset !== 0);
    if (differ) {
      const clock = isUtc ? "UTC" : `that of ${stations[0]}`;
      reading.note(`Local times were put on one clock, ${clock}, and are shown as local again.`);
    }
    const changing = stations.filter((station) => (seen.get(station)?.size ?? 0) > 1);
    if (changing.length > 0)
      reading.note(`The clocks change at ${named(changing)}; each station's times are shown at its commonest offset.`);
    const known = isUtc ? ZONED : clocks.get(stations[0])?.group;
    const guessed = stations.filter((station) => clocks.has(station) && clocks.get(station)?.group !== known);
    if (guessed.length === stations.length - 1 && guessed.length > 0 && !differ)
      reading.note("Nothing gives the stations' time zones, so all times were taken as on one clock.");
    else if (guessed.length > 0)
      reading.note(
        `Nothing gives the time zone of ${plural(guessed.length, "station")} (${named(guessed)}), so a neighbour's clock stood in for it.`,
      );
  }

  private flown({ leg, time }: Movement): Flown {
    const { origin, destination, late } = leg;
    const { span, isOneClock, offsets, isByClock, zones, duration } = passageOf(leg);
    const [from, to] = isOneClock ? [0, 0] : [this.offsetAt(leg, 0, time), this.offsetAt(leg, 1, time + span)];
    this.see(origin, isOneClock ? offsets?.[0] : from);
    this.see(destination, isOneClock ? offsets?.[1] : to);
    const isOpen = isByClock === true && !isOneClock && !zones && duration === undefined;
    const areKnown = this.clocks.get(origin)?.group === this.clocks.get(destination)?.group;
    const due = isOpen && areKnown ? wrap(span - to + from, DAY) : span - to + from;
    const [lateOut, lateIn] = [late?.depart ?? late?.arrive ?? 0, late?.arrive ?? late?.depart ?? 0];
    const length = due > 0 ? Math.max(1, due + lateIn - lateOut) : due;
    const isGuessed = isOpen && (!areKnown || due > 18 * HOUR);
    return { leg, time: time - from + lateOut, length, isGuessed };
  }

  /** At a leg's origin (0) or destination (1), when the clock there shows `time`. */
  private offsetAt(leg: Leg, end: 0 | 1, time: number): number {
    if (!this.hasOffsets) return 0;
    const { zones, areStated } = passageOf(leg);
    const { zone, shift } =
      zones && areStated
        ? { zone: zones[end], shift: 0 }
        : (this.clocks.get(end ? leg.destination : leg.origin) as Clock);
    return (this.isDated ? offsetAtLocal(zone, time) : zone(this.reference)) + shift;
  }

  private see(station: string, offset: number | undefined): void {
    if (offset === undefined) return;
    const counts = this.seen.get(station) ?? new Map<number, number>();
    this.seen.set(station, counts.set(offset, (counts.get(offset) ?? 0) + 1));
  }
}
