import { holdsAsWritten } from "../schedule/holds.js";
import type { Schedule } from "../schedule/types.js";
import { validate } from "../schedule/validate.js";
import { holdersAt, peakOf, profileOf } from "./profile.js";

export interface Occupancy {
  /** The peak: the most containers held at once, and so the smallest pool. */
  readonly containers: number;
  /** The minute at which the peak is first reached. */
  readonly at: number;
  /** The minute at which that stretch ends; past the period if it wraps. */
  readonly until: number;
  /** The visits that hold containers at `at`, the largest first. They are the proof that no smaller pool will do. */
  readonly visits: readonly string[];
  /** How many containers each of `visits` holds then. */
  readonly held: readonly number[];
  /** The step function: `containers` are held from `at` until the next entry. */
  readonly profile: readonly { readonly at: number; readonly containers: number }[];
}

/** How many containers are held over the period, for the schedule as written: one kind of container, no shifts. */
export function occupancy(schedule: Schedule): Occupancy {
  const valid = validate(schedule);
  const holds = holdsAsWritten(valid);
  const profile = profileOf(holds);
  const peak = peakOf(profile);
  const holders = holdersAt(holds, peak.at);
  return {
    ...peak,
    visits: Array.from(holders.keys(), (visit) => valid.ids.names[visit]),
    held: [...holders.values()],
    profile: profile.times.map((at, step) => ({ at, containers: profile.loads[step] })),
  };
}
