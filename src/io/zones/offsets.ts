/** Offsets from UTC, by the time zone rules that come with the JavaScript engine. */
import { WEEK } from "../../schedule/calendar.js";
import { parseOffset } from "../../schedule/time.js";
import { remembered } from "../cells/text.js";

/** The minutes by which a place is ahead of UTC, at a minute from 1970 in UTC. */
export type Zone = (time: number) => number;

/** Mid-January and mid-July of 2026, which stand in for the date of a row that has none. */
export const WINTER_AND_SUMMER = [29_473_920, 29_734_560];

/** The zone with a name such as `Asia/Tokyo`, if the engine knows it. */
export const zoneNamed = remembered((timeZone: string): Zone | undefined => {
  let format: Intl.DateTimeFormat;
  try {
    format = new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "longOffset" });
  } catch {
    return undefined;
  }
  const exact = remembered(
    (time: number) => parseOffset(/[+-]\d\d:\d\d/.exec(format.format(time * 60_000))?.[0] ?? "Z") ?? 0,
  );
  // Asking is slow, and clocks do not change twice in a week.
  return (time) => {
    const from = Math.floor(time / WEEK) * WEEK;
    const offset = exact(from);
    return offset === exact(from + WEEK) ? offset : exact(Math.floor(time / 30) * 30);
  };
});

/** The offset of a zone when its own clock shows `time`. */
export const offsetAtLocal = (zone: Zone, time: number): number => zone(time - zone(time));
