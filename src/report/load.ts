/** The containers in use over time, with whatever a question marks on them. The terminal and the pages draw this. */
import { wrap } from "../schedule/calendar.js";
import { type Bookings, holdsAsWritten } from "../schedule/holds.js";
import { formatSpan } from "../schedule/time.js";
import type { ValidSchedule } from "../schedule/validate.js";
import { list, numeral } from "../schedule/words.js";
import { holdersAt, type Peak, type Profile, peakOf, profileOf } from "../sweep/profile.js";
import type { Stretch } from "../sweep/stretches.js";

export interface Load {
  readonly schedule: ValidSchedule;
  readonly holds: Bookings;
  readonly profile: Profile;
  readonly peak: Peak;
  /** How it was counted, where that is not as a plan would have it. */
  readonly note?: string;
  /** A line across, shaded where the load is above it. */
  readonly pool?: { readonly containers: number; readonly label: string };
  /** The minutes at which a new visit could arrive. */
  readonly room?: readonly Stretch[];
  /** An earlier load, on the same time line. */
  readonly before?: Profile;
}

export function loadOf(schedule: ValidSchedule, holds: Bookings): Load {
  const profile = profileOf(holds);
  return { schedule, holds, profile, peak: peakOf(profile) };
}

/** Whether the types or ways could make a visit's holds other than those written. */
export function isReshaped({ types: [type, second], terms }: ValidSchedule): boolean {
  return Boolean(
    second || type.capacity > 1 || type.delay !== undefined || type.express || terms.some(({ ways }) => ways),
  );
}

/** For an answer that takes the schedule as written. */
export const typesSetAside = (schedule: ValidSchedule): string[] =>
  isReshaped(schedule) ? ["This counts one kind of container, one for each unit, and sets the types aside."] : [];

export function loadAsWritten(schedule: ValidSchedule): Load {
  const note = isReshaped(schedule)
    ? "As scheduled: one kind of container, one for each unit, and nothing moved or left behind."
    : schedule.terms.some(({ shift, dropCost }) => shift || dropCost !== undefined)
      ? "As scheduled, with nothing moved or left behind."
      : undefined;
  return { ...loadOf(schedule, holdsAsWritten(schedule)), note };
}

/** Where there is no plan: the load as written, against the stock if that is one plain number. */
export function loadWithNoPlan(schedule: ValidSchedule): Load {
  const [{ max }] = schedule.types;
  const isCapped = max < Infinity && !isReshaped(schedule);
  return {
    ...loadAsWritten(schedule),
    ...(isCapped && { pool: { containers: max, label: `At most ${numeral(max)}` } }),
  };
}

/** `XF10 (6), XF12 (4) and 8 more`. The numbers are left out where each visit holds one. */
export function holdersLine({ holds, schedule }: Load, time: number, most: number): string {
  const holders = [...holdersAt(holds, time)];
  const named = holders.map(
    ([visit, held]) => schedule.ids.names[visit] + (holders[0][1] > 1 ? ` (${numeral(held)})` : ""),
  );
  return list(named, { most });
}

/** It gives the count too, unless that is the `pool` that has just been named. */
export function peakLine(load: Load, pool: number): string[] {
  const { peak, schedule, holds } = load;
  if (peak.containers === 0) return [];
  const inUse = peak.containers === pool ? "" : `, ${numeral(peak.containers)} in use`;
  // The peak may outlast its first holders, and the line names only those.
  const { period, start, length } = holds;
  let { until } = peak;
  for (let hold = 0; hold < start.length; hold++) {
    const age = wrap(peak.at - start[hold], period);
    if (age >= 0 && age < length[hold]) until = Math.min(until, peak.at + length[hold] - age);
  }
  return [`Peak: ${formatSpan(peak.at, until, schedule)}${inUse}, held by ${holdersLine(load, peak.at, 3)}`];
}
