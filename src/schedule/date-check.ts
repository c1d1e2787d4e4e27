import { ONCE } from "./calendar.js";
import { formatDuration } from "./duration.js";
import type { Faults } from "./error.js";
import { isDated, VISIT } from "./stay.js";
import type { Moment, Timeline } from "./time.js";

/** Dated arrivals must share one clock, and must not be stacked by folding several periods into one. */
export class DateCheck {
  clock: Timeline["dates"] = "none";
  /** That of the first arrival that has one. */
  offset?: number;
  private anyUndated = false;
  private earliest = Infinity;
  private latest = -Infinity;

  constructor(private readonly nouns = VISIT) {}

  /** Takes in an arrival, and says what is wrong with it, if anything. */
  note(arrive: Moment, period: number): string | undefined {
    const { thing } = this.nouns;
    if (!isDated(arrive)) {
      if (period === ONCE && this.clock !== "none")
        return `has no date, while earlier ${thing}s have. Date all or none`;
      this.anyUndated = true;
      return undefined;
    }
    if (period === ONCE && this.anyUndated) return `has a date, while earlier ${thing}s have none. Date all or none`;
    const clock = arrive.form === "instant" ? "UTC" : "wall clock";
    if (this.clock === "none") this.clock = clock;
    if (this.clock !== clock) return "mixes times with and without a UTC offset. Give all an offset, or none";
    this.offset ??= arrive.offset;
    this.earliest = Math.min(this.earliest, arrive.minutes);
    this.latest = Math.max(this.latest, arrive.minutes);
    return undefined;
  }

  checkSpan(period: number, faults: Faults): void {
    const span = this.latest - this.earliest;
    if (span < period) return;
    faults.add(
      "period",
      `the dated ${this.nouns.start}s span ${formatDuration(span)}, so a period of ${formatDuration(period)} would stack them. Set period to "once", or keep one period's ${this.nouns.thing}s.`,
    );
  }
}
