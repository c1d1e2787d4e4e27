/** Turns what runs through a season into one item for each of its dates. Tables and SSIM files share this. */
import { DAY, isoDate, ONCE, weekdayOf } from "../../schedule/calendar.js";
import { refuse } from "../../schedule/error.js";
import { SIZE_LIMITS } from "../../schedule/size-limits.js";
import { numeral } from "../../schedule/words.js";
import type { Reading } from "../reading.js";
import type { Recurring, Season } from "../timetable.js";
import { weekOf } from "./period.js";

/** Days of flight and UTC offsets put a movement at most this many days from its flight's date. */
const REACH = 14;

/** A stay, or a movement. */
type Seasonal = Recurring & { readonly arriving?: boolean };

export class Seasons {
  /** The first and last dates that the file names. If it names no end, a year from its last start. */
  readonly horizon: Season;
  readonly week?: ReturnType<typeof weekOf>;

  constructor(
    seasons: readonly Season[],
    private readonly reading: Reading,
  ) {
    const { week, name } = reading.options;
    const all = seasons.flatMap((season) => (season.within ? [season, season.within] : [season]));
    const ends = all.map(({ to }) => to).filter(Number.isFinite);
    const named = [...all.map(({ from }) => from).filter(Number.isFinite), ...ends];
    if (named.length === 0)
      named.push(week ?? refuse(name, "every period in it is open at both ends. Pick a week with --week DATE."));
    const last = named.reduce((a, b) => Math.max(a, b));
    const first = named.reduce((a, b) => Math.min(a, b));
    const starts = all.some(({ from }) => from === first);
    this.horizon = { from: starts ? first : first - 363, to: ends.includes(last) ? last : last + 363 };
    this.week = week === undefined ? undefined : weekOf(week);
  }

  get dates(): string {
    return `${isoDate(this.horizon.from)} to ${isoDate(this.horizon.to)}`;
  }

  /** The midnights that start an item's dates; with --week, those that put its `time` in that week. */
  private midnightsOf({ season = this.horizon, days }: Recurring, time: number): number[] {
    const { horizon, week } = this;
    const { within = horizon, everyWeeks = 1 } = season;
    const from = Number.isFinite(season.from)
      ? season.from
      : Math.max(horizon.from, within.from <= season.to ? within.from : -Infinity);
    const to = Number.isFinite(season.to) ? season.to : Math.min(horizon.to, within.to >= from ? within.to : Infinity);
    // For one week, an open end is truly open.
    const first = week ? Math.max(season.from, week.from / DAY - REACH) : from;
    const last = week ? Math.min(season.to, week.to / DAY + REACH) : to;
    const midnights: number[] = [];
    for (let day = first; day <= last; day++) {
      if (days && !days.includes(weekdayOf(day) + 1)) continue;
      if (week && (day * DAY + time < week.from || day * DAY + time >= week.to)) continue;
      if (Math.floor((day - from) / 7) % everyWeeks === 0) midnights.push(day * DAY);
    }
    return midnights;
  }

  /** On how many dates each item runs. Refuses too many before anything is made for them. */
  tally<T extends Seasonal>(items: readonly T[], timeOf: (item: T) => number): number[] {
    const totals = { arrivals: 0, departures: 0 };
    return items.map((item) => {
      const { length } = this.midnightsOf(item, timeOf(item));
      const side = item.arriving === false ? "departures" : "arrivals";
      totals[side] += length;
      if (totals[side] <= SIZE_LIMITS.visits) return length;
      return refuse(
        this.reading.options.name,
        `it expands to more than the limit of ${numeral(SIZE_LIMITS.visits)} visits. Take one week with --week DATE.`,
      );
    });
  }

  /** Each item on each of its dates. `noun` is what they are, for the refusal when there are none. */
  expand<T extends Seasonal, U>(
    items: readonly T[],
    noun: string,
    timeOf: (item: T) => number,
    on: (item: T, midnight: number) => U,
  ): U[] {
    const { week, reading, dates } = this;
    if (!this.tally(items, timeOf).some(Boolean))
      refuse(
        week ? "--week" : reading.options.name,
        `no ${noun} runs in ${week?.label ?? "its own period"}. The file's dates run from ${dates}.`,
      );
    return items.flatMap((item) => this.midnightsOf(item, timeOf(item)).map((midnight) => on(item, midnight)));
  }

  /** Says how the seasons of these `noun`s were taken. */
  account(seasons: readonly Season[], noun: string): void {
    const { week, reading, dates } = this;
    const open = seasons.filter(({ from, to }) => !Number.isFinite(to - from)).length;
    if (!week)
      reading.count(
        open,
        noun,
        `had an open-ended period, taken to any validity that the file states, or else within ${dates}`,
      );
  }
}

/**
 * The seasons of a table's rows, if they have to be expanded. Rows that all share one season of a fortnight or more
 * are simply a repeating schedule, unless a week or a single run of it is asked for.
 */
export function seasonsOf(rows: readonly Recurring[], reading: Reading): Seasons | undefined {
  const first = rows.find(({ season }) => season)?.season;
  if (!first) return undefined;
  const { week, period } = reading.options;
  const isShared = rows.every(({ season }) => season?.from === first.from && season.to === first.to);
  if (isShared && first.to - first.from >= 13 && week === undefined && period !== ONCE) {
    reading.note("Every row has the same dates of validity, so the schedule was taken as repeating.");
    return undefined;
  }
  const all = rows.flatMap(({ season }) => season ?? []);
  const seasons = new Seasons(all, reading);
  reading.note(
    seasons.week
      ? `Took ${seasons.week.label} as repeating.`
      : `Each row was taken on its dates of validity, from ${seasons.dates}.`,
  );
  seasons.account(all, "row");
  return seasons;
}
