/** Weighs each suspicion by counting the other reading. Those that could change the peak are the doubts. */
import { DAY, wrap } from "../schedule/calendar.js";
import { ScheduleError } from "../schedule/error.js";
import { numeral } from "../schedule/words.js";
import { peakOf, profileOf } from "../sweep/profile.js";
import { flagsOf } from "./flags.js";
import type { ReadOptions } from "./options.js";
import type { Suspicion } from "./suspicion.js";
import type { Timetable } from "./timetable.js";

/** A choice that the reader made, where another reading is plausible. */
export interface Doubt {
  /** What was assumed, naming the column or rows; then what the other reading gives, and its flags. */
  readonly message: string;
  /** The options to add for the other reading. Its `columns` go beside any that were given. */
  readonly instead?: ReadOptions;
  /** The peak under that reading, where it could be counted. */
  readonly containers?: number;
}

/**
 * About what it costs to redo the reading from each stage on, in hundredths of the first reading. Spending no more than
 * a hundred at most doubles the time. Size decides and not the clock, so that every machine has the same doubts.
 */
const EFFORT = { rows: 55, pairs: 18, stays: 9 };
/** In a file this small, every other reading is counted before the time can be felt. */
const SMALL_FILE = 2000;

export interface Scales {
  readonly timetable: Timetable;
  readonly delay: number;
  /** The files' rows and the schedule's visits, together. */
  readonly size: number;
  /** The other reading, by its shortcut if it has one. */
  reread(suspicion: Suspicion): Promise<Timetable>;
}

export async function weigh(suspicions: readonly Suspicion[], scales: Scales): Promise<Doubt[]> {
  if (suspicions.length === 0) return [];
  const { timetable, delay, size, reread } = scales;
  const peak = peakOfStays(timetable, delay);
  let allowance = size <= SMALL_FILE ? Infinity : 100;
  const count = async (suspicion: Suspicion): Promise<number | undefined> => {
    const { shortcut, instead } = suspicion;
    const effort = EFFORT[shortcut?.redoes ?? "rows"];
    if (!instead || effort > allowance) return undefined;
    allowance -= effort;
    try {
      return peakOfStays(await reread(suspicion), delay);
    } catch (error) {
      if (error instanceof ScheduleError) return undefined;
      throw error;
    }
  };

  // Two files may raise one suspicion, as when both have cancelled rows. They are read again only once for it.
  const counts = new Map<unknown, number | undefined>();
  const countOnce = async (suspicion: Suspicion): Promise<number | undefined> => {
    const key = suspicion.shortcut ?? JSON.stringify(suspicion.instead);
    if (!counts.has(key)) counts.set(key, await count(suspicion));
    return counts.get(key);
  };

  // Of two other readings of one assumption, the first that matters is enough.
  const doubts = new Map<string, Doubt>();
  for (const suspicion of suspicions) {
    if (doubts.has(suspicion.assumed)) continue;
    const containers = await countOnce(suspicion);
    if (containers !== peak) doubts.set(suspicion.assumed, doubtOf(suspicion, containers));
  }
  return [...doubts.values()];
}

/** For a reading that has no peak to weigh by. */
export function unweighed(suspicions: readonly Suspicion[]): Doubt[] {
  const firsts = suspicions.filter(
    ({ assumed }, at) => suspicions.findIndex((other) => other.assumed === assumed) === at,
  );
  return firsts.map((suspicion) => doubtOf(suspicion, undefined));
}

function doubtOf({ assumed, otherwise = "Otherwise", instead }: Suspicion, containers: number | undefined): Doubt {
  if (!instead) return { message: assumed };
  const outcome = containers === undefined ? "may give another count" : `gives ${numeral(containers)}`;
  const message = `${assumed} ${otherwise} it ${outcome}: ${flagsOf(instead)}`;
  return { message, instead, ...(containers !== undefined && { containers }) };
}

/** What `occupancy` would give, without the cost of writing and validating a schedule. */
function peakOfStays({ stays, period }: Timetable, delay: number): number {
  const size = stays.reduce((sum, { days }) => sum + (days?.length ?? 1), 0);
  const [start, length, count] = [new Float64Array(size), new Float64Array(size), new Int32Array(size)];
  let hold = 0;
  for (const { arrive, depart, days, cargo } of stays) {
    for (let turn = 0; turn < (days?.length ?? 1); turn++, hold++) {
      start[hold] = wrap(arrive + (days ? (days[turn] - 1) * DAY : 0), period);
      length[hold] = depart - arrive + Number(cargo?.delay ?? delay);
      count[hold] = cargo?.quantity ?? 1;
    }
  }
  return peakOf(profileOf({ period, start, length, count })).containers;
}
