/** A network's times, shown as each station's own clock has them. */
import type { ValidNetwork } from "../../network/valid.js";
import { DAY, ONCE, wrap } from "../../schedule/calendar.js";
import { formatTime, type Timeline } from "../../schedule/time.js";
import type { Leg } from "./trips.js";

export class LocalTime {
  /** Whether any station has a clock of its own. */
  readonly differs: boolean;
  /** For times that are local already, which are not to be called UTC. */
  readonly timeline: Timeline;

  constructor(private readonly network: ValidNetwork) {
    const { period, dates, stations } = network;
    this.differs = stations.some(({ utcOffset }) => utcOffset !== 0);
    this.timeline = { period, dates: this.differs && dates === "UTC" ? "wall clock" : dates };
  }

  at(station: number, time: number): number {
    return time + this.network.stations[station].utcOffset;
  }

  /** A period of whole days is counted from the local midnight, so that the departure falls within it. */
  of({ from, to, depart, arrive }: Pick<Leg, "from" | "to" | "depart" | "arrive">): [depart: number, arrive: number] {
    const { period } = this.network;
    const local = this.at(from, depart);
    const moved = period !== ONCE && period % DAY === 0 ? wrap(local, period) - local : 0;
    return [local + moved, this.at(to, arrive) + moved];
  }

  /** A time that `of` gave. A day's clock alone would not say that a trip ends on another day. */
  format(time: number): string {
    const days = this.network.period === DAY ? Math.floor(time / DAY) : 0;
    return formatTime(time, this.timeline) + (days === 0 ? "" : ` ${days > 0 ? "+" : "−"}${Math.abs(days)}`);
  }

  /** For a station's chart, whose minutes are the network's. */
  timelineAt(station: number): Timeline {
    return { ...this.timeline, offset: this.at(station, 0) };
  }
}
