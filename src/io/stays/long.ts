/** A stay of days among stays of hours may be a plane that is parked empty, or a departure that the file lacks. */
import { DAY, isoDate, wrap } from "../../schedule/calendar.js";
import { formatDuration } from "../../schedule/duration.js";
import { list, plural } from "../../schedule/words.js";
import { repeatsAt } from "../../sweep/profile.js";
import type { Reading } from "../reading.js";
import type { Suspicion } from "../suspicion.js";
import { isDated, type Stay, type Timetable } from "../timetable.js";
import { peakOfStays } from "./peak.js";

const LONG = 2 * DAY;

const lengthOf = ({ arrive, depart }: Stay): number => depart - arrive;

export const cutTo = (longest: number, timetable: Timetable): Timetable => ({
  ...timetable,
  stays: timetable.stays.map((stay) => (lengthOf(stay) > longest ? { ...stay, depart: stay.arrive + longest } : stay)),
});

/** Which stays are at the peak depends on the delay, so this is asked anew for each. */
export function suspectLongStays(timetable: Timetable, delay: number, reading: Reading): Suspicion[] {
  const { stays, period, calendar } = timetable;
  const other = { about: "long-stays", instead: { maxStay: "1d" } } as const;
  const long = reading.leavesOpen(other) ? stays.filter((stay) => lengthOf(stay) >= LONG) : [];
  if (long.length === 0) return [];
  const usual = Float64Array.from(stays, lengthOf).sort()[(stays.length - 1) >> 1];
  if (usual >= DAY) return [];

  const { at } = peakOfStays(timetable, delay);
  const isAtPeak = (stay: Stay): boolean =>
    (stay.days ?? [1]).some(
      (day) => repeatsAt(at, wrap(stay.arrive + (day - 1) * DAY, period), lengthOf(stay) + delay, period) > 0,
    );
  const held = long.filter(isAtPeak).sort((a, b) => lengthOf(b) - lengthOf(a));
  if (held.length === 0) return [];
  const named = held.map((stay) => {
    const since = isDated(calendar) ? ` from ${isoDate(Math.floor(stay.arrive / DAY))}` : "";
    return `${stay.id} for ${plural(Math.round(lengthOf(stay) / DAY), "day")}${since}`;
  });
  return [
    {
      ...other,
      assumed: `the peak is held by ${list(named, { most: 2 })}, while half the stays last ${formatDuration(usual)} or less.`,
      otherwise: "With no stay over a day",
      shortcut: { redoes: "stays", timetable: () => cutTo(DAY, timetable) },
    },
  ];
}
