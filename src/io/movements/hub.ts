/** Which station's visits are wanted. */
import { refuse } from "../../schedule/error.js";
import { list, plural, quote } from "../../schedule/words.js";
import { stationOf } from "../cells/text.js";
import type { Reading } from "../reading.js";

/** How many of a file's legs or rows touch each station. */
export class Stations {
  private readonly counts = new Map<string, number>();

  constructor(private readonly noun: "leg" | "row") {}

  add(station: string, other = ""): void {
    const { counts } = this;
    if (station) counts.set(station, (counts.get(station) ?? 0) + 1);
    if (other && other !== station) counts.set(other, (counts.get(other) ?? 0) + 1);
  }

  /** The only station that there is, if so. */
  get only(): string | undefined {
    return this.counts.size === 1 ? [...this.counts.keys()][0] : undefined;
  }

  get isEmpty(): boolean {
    return this.counts.size === 0;
  }

  /** With their counts, the busiest first. */
  get ranked(): [string, number][] {
    return [...this.counts].sort((a, b) => b[1] - a[1]);
  }

  /** The hub that was asked for, or else the `evident` one. Without one that is here, it refuses and lists the busiest. */
  hub(reading: Reading, evident?: string, advice = ""): string {
    const { hub, name } = reading.options;
    reading.use("hub");
    const { ranked } = this;
    reading.stations = ranked.map(([station]) => station);
    const wanted = hub === undefined ? evident : stationOf(hub);
    if (wanted !== undefined && this.counts.has(wanted)) return wanted;
    const busiest = ranked.slice(0, 8);
    const named = busiest.map(([station, count]) => `${station.slice(0, 30)} (${plural(count, this.noun)})`);
    const stations = `The busiest stations are ${list(named) || "not given"}.${advice}`;
    if (hub !== undefined) refuse("--hub", `no flight in ${name} touches ${quote(hub)}. ${stations}`);
    const what = this.noun === "leg" ? "flights between stations" : "more than one station";
    const whole =
      this.noun === "leg" && !reading.isHistory ? " To size all stations together, use freight network." : "";
    return refuse(
      name,
      `this lists ${what}, so it needs a hub, like --hub ${busiest[0]?.[0].slice(0, 30) ?? "FRA"}. ${stations}${whole}`,
    );
  }
}
