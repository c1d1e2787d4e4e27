/** Fits what a file lists into the period that it repeats in, without ever stacking one day on another. */
import { DAY, isoDate, ONCE, WEEK, weekdayOf } from "../../schedule/calendar.js";
import { formatDuration } from "../../schedule/duration.js";
import { refuse } from "../../schedule/error.js";
import { SIZE_LIMITS } from "../../schedule/size-limits.js";
import { tooManyVisits } from "../../schedule/validate.js";
import { numeral, plural, quote } from "../../schedule/words.js";
import type { Reading } from "../reading.js";
import type { Span } from "../records/timing.js";
import { type Calendar, isDated } from "../timetable.js";

/** The minutes of the week, Monday to Sunday, that contains `day`. */
export function weekOf(day: number): { from: number; to: number; label: string } {
  const monday = day - weekdayOf(day);
  return {
    from: monday * DAY,
    to: monday * DAY + WEEK,
    label: `the week of ${isoDate(monday)} to ${isoDate(monday + 6)}`,
  };
}

/** The period of a file: the one asked for, or else the one that its calendar implies. */
export function periodOf(calendar: Calendar, { options: { period, week } }: Reading): number {
  if (week === undefined) return period ?? (calendar === "daily" ? DAY : calendar === "weekly" ? WEEK : ONCE);
  if (!isDated(calendar)) refuse("--week", "the file has no dates to pick a week from. Leave --week out.");
  if ((period ?? WEEK) !== WEEK) refuse("--period", "--week makes the period a week. Leave one of them out.");
  return WEEK;
}

/** The dated items in the week that was asked for, if one was. Refuses to fold a longer span into one period. */
export function withinPeriod<T>(
  items: readonly T[],
  timeOf: (item: T) => number,
  noun: string,
  period: number,
  reading: Reading,
): readonly T[] {
  const { options } = reading;
  if (items.length === 0) return items;
  const earliest = items.reduce((least, item) => Math.min(least, timeOf(item)), Infinity);
  const latest = items.reduce((most, item) => Math.max(most, timeOf(item)), -Infinity);
  const [first, last] = [earliest, latest].map((time) => isoDate(Math.floor(time / DAY)));
  if (options.week === undefined) {
    if (latest - earliest < period) return items;
    refuse(
      "--period",
      `the ${noun}s run from ${first} to ${last}, so a period of ${formatDuration(period)} would stack them on each other. Leave --period out, or take one week with --week ${first}.`,
    );
  }
  const { from, to, label } = weekOf(options.week);
  const kept = items.filter((item) => timeOf(item) >= from && timeOf(item) < to);
  if (kept.length === 0) refuse("--week", `no ${noun} falls in ${label}. They run from ${first} to ${last}.`);
  if (kept.length < items.length)
    reading.note(`Took ${label} as repeating: ${numeral(kept.length)} of ${plural(items.length, noun)}.`);
  return kept;
}

/** Undated stays or flights on the days that `period` calls for. */
export function refitted<T extends Span & { readonly id: string }>(
  stays: readonly T[],
  calendar: Calendar,
  period: number,
  reading: Reading,
): readonly T[] {
  const visits = stays.reduce(
    (sum, { days }) => sum + (period === DAY ? 1 : (days?.length ?? (period === WEEK ? 7 : 1))),
    0,
  );
  if (visits > SIZE_LIMITS.visits) tooManyVisits(reading.options.name, numeral(visits));
  if (calendar === "daily" && period === WEEK) {
    reading.note("The file gives no days, so every row was taken on all seven.");
    const days = [1, 2, 3, 4, 5, 6, 7];
    return stays.map((stay) => ({ ...stay, days }));
  }
  if (calendar !== "weekly" || period === WEEK) return stays;
  if (period === ONCE) {
    const onDay = (stay: T, lag: number): T => ({
      ...stay,
      arrive: stay.arrive + lag,
      depart: stay.depart + lag,
      days: undefined,
    });
    return stays.flatMap((stay) => (stay.days ?? []).map((day) => onDay(stay, (day - 1) * DAY)));
  }
  const odd = stays.find(({ days }) => period !== DAY || days?.length !== 7);
  if (odd)
    refuse(
      "--period",
      `${quote(odd.id)} runs by the week, which a period of ${formatDuration(period)} would stack or stretch. Leave --period out.`,
    );
  return stays.map((stay) => ({ ...stay, days: undefined }));
}
