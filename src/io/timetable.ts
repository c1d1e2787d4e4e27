/** What tables and SSIM files both come to, just before they are written as a Schedule. */
import type { Flight } from "../network/types.js";
import type { Visit } from "../schedule/types.js";

/** What a file's times count from: midnight, midnight of each listed weekday, the file's own start, or 1970. */
export type Calendar = "daily" | "weekly" | "minutes" | "dates" | "UTC dates";

export const isDated = (calendar: Calendar): boolean => calendar.endsWith("dates");

/** The dates between which something runs, as day numbers. An open end is infinite. */
export interface Season {
  readonly from: number;
  readonly to: number;
  /** 2 is fortnightly. @default 1 */
  readonly everyWeeks?: number;
  /** What closes an open end, where the file says. */
  readonly within?: Season;
}

/** When something recurs. Its times then count from the midnight that starts each day on which it runs. */
export interface Recurring {
  /** Monday = 1. */
  readonly days?: readonly number[];
  readonly season?: Season;
}

/** A hub's has no positions and no price, and a network's has no delay. */
export type Cargo = Pick<Visit, "quantity" | "delay" | "types" | "dropCost"> & Pick<Flight, "positions" | "price">;

/** No plane leaves and comes back within these minutes, though a tow may take as long. */
export const SHORTEST_TRIP = 15;

/** What shows that two stays or movements are one. Each is `""` where the file does not say. */
export interface Identity {
  readonly file: string;
  readonly flight: string;
  readonly tail: string;
}

export interface Stay extends Recurring, Identity {
  readonly id: string;
  readonly arrive: number;
  readonly depart: number;
  readonly cargo?: Cargo;
  /** Its type of aircraft, until that has been turned into a load. */
  readonly aircraft?: string;
  /** Where the flight that starts it comes from and goes to. */
  readonly route?: { readonly origin: string; readonly destination: string };
}

/** Stays that fit their period: none has a season, and they have days only in a week. */
export interface Timetable {
  readonly stays: readonly Stay[];
  readonly calendar: Calendar;
  readonly period: number;
  /** With "UTC dates": the minutes by which the clock of its times is ahead of UTC. */
  readonly offset?: number;
  /** Of a network's: the minutes by which each station's clock is ahead of its times. */
  readonly offsets?: ReadonlyMap<string, number>;
}
