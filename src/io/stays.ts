/** The last step of every table and SSIM reader: from stays to a Schedule with a period and distinct ids. */
import { DAY, isoDate, ONCE, WEEK, weekdayOf, wrap } from "../schedule/calendar.js";
import { formatDuration, writePeriod } from "../schedule/duration.js";
import { refuse } from "../schedule/error.js";
import { Ids } from "../schedule/ids.js";
import { LIMITS } from "../schedule/limits.js";
import { formatClock } from "../schedule/time.js";
import type { Schedule, Visit } from "../schedule/types.js";
import { tooManyVisits } from "../schedule/validate.js";
import { numeral, plural, quote } from "../schedule/words.js";
import type { Reading } from "./options.js";

/** What a file's times count from: midnight, midnight of each listed weekday, or 1970. */
export type Calendar = "daily" | "weekly" | "dates" | "UTC dates";

export type Cargo = Pick<Visit, "quantity" | "delay" | "types" | "dropCost">;

export interface Stay {
  readonly id: string;
  readonly arrive: number;
  readonly depart: number;
  readonly days?: readonly number[];
  readonly cargo?: Cargo;
}

export const isDated = (calendar: Calendar): boolean => calendar.endsWith("dates");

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
  if (week === undefined) return period ?? (isDated(calendar) ? ONCE : calendar === "weekly" ? WEEK : DAY);
  if (!isDated(calendar)) refuse("--week", "the file has no dates to pick a week from. Leave --week out.");
  if ((period ?? WEEK) !== WEEK) refuse("--period", "--week makes the period a week. Leave one of them out.");
  return WEEK;
}

/** The dated items in the week that was asked for, if one was. Refuses to fold a longer span into one period. */
export function withinPeriod<T>(
  items: T[],
  timeOf: (item: T) => number,
  noun: string,
  period: number,
  { options, warnings }: Reading,
): T[] {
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
    warnings.push(`Took ${label} as repeating: ${numeral(kept.length)} of ${plural(items.length, noun)}.`);
  return kept;
}

/** Undated stays on the days that `period` calls for. */
export function refitted<T extends Pick<Stay, "id" | "arrive" | "depart" | "days">>(
  stays: T[],
  calendar: Calendar,
  period: number,
  { options, warnings }: Reading,
): T[] {
  const visits = stays.reduce(
    (sum, { days }) => sum + (period === DAY ? 1 : (days?.length ?? (period === WEEK ? 7 : 1))),
    0,
  );
  if (visits > LIMITS.visits) tooManyVisits(options.name, numeral(visits));
  if (calendar === "daily" && period === WEEK) {
    warnings.push("The file gives no days, so every row was taken on all seven.");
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

export function scheduleOf(stays: readonly Stay[], calendar: Calendar, period: number): Schedule {
  const write = timeWriter(calendar);
  const ids = distinctIds(stays);
  const visits = stays.map(({ arrive, depart, days, cargo }, index): Visit => {
    // A weekly arrival after midnight belongs to the next day.
    const lag = days ? Math.floor(arrive / DAY) : 0;
    return {
      id: ids[index],
      arrive: write(arrive - lag * DAY),
      depart: write(depart - lag * DAY),
      ...(days && { days: lag === 0 ? days : days.map((day) => wrap(day - 1 + lag, 7) + 1).sort() }),
      ...cargo,
    };
  });
  return { period: writePeriod(period), visits };
}

function timeWriter(calendar: Calendar): (minutes: number) => string {
  const written = new Map<number, string>();
  const write = (minutes: number): string => {
    const day = Math.floor(minutes / DAY);
    if (!isDated(calendar)) return formatClock(minutes) + (day === 0 ? "" : `+${day}`);
    return `${isoDate(day)}T${formatClock(minutes)}${calendar === "UTC dates" ? "Z" : ""}`;
  };
  return (minutes) => {
    if (!written.has(minutes)) written.set(minutes, write(minutes));
    return written.get(minutes) as string;
  };
}

/** A repeated id becomes `LH8400#2`, `LH8400#3`, steering round any that the file already has. */
function distinctIds(stays: readonly Stay[]): string[] {
  const ids = new Ids(stays.length);
  const firsts = stays.map(({ id }, index) => ids.claim(id, index));
  const uses = new Int32Array(stays.length).fill(1);
  firsts.forEach((first, index) => {
    while (ids.names[index] === "") ids.claim(`${stays[index].id}#${++uses[first]}`, index);
  });
  return ids.names;
}
