/** Weighs each suspicion by counting the other reading. Those that could change the peak are the doubts. */
import { ScheduleError } from "../schedule/error.js";
import { list, numeral } from "../schedule/words.js";
import { flagsOf } from "./flags.js";
import type { Decision, ReadOptions } from "./options.js";
import { peakOfStays } from "./stays/peak.js";
import type { Suspicion } from "./suspicion.js";
import type { Timetable } from "./timetable.js";

/** A choice that the reader made, where another reading is plausible. */
export interface Doubt {
  /** The decision in doubt, which no other doubt shares. Listing it in the option `accept` keeps the reading. */
  readonly about: Decision;
  /** What was assumed, naming the column or rows; then what the other reading gives, and how to take it. */
  readonly message: string;
  /** The options to add for the other reading. Its `columns` go beside any that were given. */
  readonly instead?: ReadOptions;
  /** The peak under that reading, where it could be counted. */
  readonly containers?: number;
}

/** About what it costs to redo the reading from each stage on, as a share of the first reading. */
const EFFORT = { rows: 0.55, pairs: 0.18, stays: 0.09 };
/**
 * The other readings may cost as much as the first did, or as a first reading of this size would, which is about a
 * second. Size decides and not the clock, so that every machine has the same doubts.
 */
const SPARE_SIZE = 200_000;

/** A doubt on the left is not raised beside one on the right, which would account for it. */
const CAUSES: Partial<Record<Decision, readonly Decision[]>> = {
  overlaps: ["files", "dates", "days", "station", "route", "direction", "repeats"],
  repeats: ["files"],
  days: ["dates"],
  "long-stays": ["dates", "offsets"],
};

export interface Scales {
  readonly timetable: Timetable;
  readonly delay: number;
  /** The files' rows and the schedule's visits, together. */
  readonly size: number;
  /** The other reading, by its shortcut if it has one; or each of the files that it takes apart. None for a trial that fails. */
  reread(suspicion: Suspicion): Promise<readonly Timetable[]>;
}

export async function weigh(suspicions: readonly Suspicion[], scales: Scales): Promise<Doubt[]> {
  if (suspicions.length === 0) return [];
  const { timetable, delay, size, reread } = scales;
  let peak: number | undefined;
  let spent = 0;
  /** The peaks of the other reading; none if it matters and they are not known, and undefined if it does not matter. */
  const count = async (suspicion: Suspicion): Promise<number[] | undefined> => {
    const { shortcut, instead, apart, isTrial } = suspicion;
    const effort = EFFORT[shortcut?.redoes ?? "rows"] * size;
    if (!(instead || apart) || spent + effort > Math.max(SPARE_SIZE, isTrial ? 0 : size)) return [];
    spent += effort;
    try {
      const peaks = (await reread(suspicion)).map((other) => peakOfStays(other, delay).containers);
      peak ??= peakOfStays(timetable, delay).containers;
      return peaks.every((other) => other === peak) ? undefined : peaks;
    } catch (error) {
      if (error instanceof ScheduleError) return [];
      throw error;
    }
  };

  const doubts = new Map<Decision, Doubt>();
  const isCaused = (about: Decision): boolean => CAUSES[about]?.some((cause) => doubts.has(cause)) ?? false;
  // A column that is already in doubt is not tried in further roles.
  const columnsOf = ({ instead }: Pick<Doubt, "instead">): string[] =>
    Object.values(instead?.columns ?? {}).filter(Boolean);
  const isRaised = (trial: Suspicion): boolean =>
    trial.isTrial === true &&
    [...doubts.values()].flatMap(columnsOf).some((column) => columnsOf(trial).includes(column));
  // The trials come last, so that they take nothing from the allowance of the rest.
  for (const suspicion of suspicions.toSorted((a, b) => Number(a.isTrial ?? 0) - Number(b.isTrial ?? 0))) {
    if (doubts.has(suspicion.about) || isCaused(suspicion.about) || isRaised(suspicion)) continue;
    const peaks = await count(suspicion);
    if (peaks) doubts.set(suspicion.about, doubtOf(suspicion, peaks));
  }
  return [...doubts.values()].filter(({ about }) => !isCaused(about));
}

/** For a reading that has no peak to weigh by. A trial means nothing until it is weighed. */
export function unweighed(suspicions: readonly Suspicion[]): Doubt[] {
  return suspicions
    .filter(({ isTrial }) => !isTrial)
    .filter(({ about }, at, all) => all.findIndex((other) => other.about === about) === at)
    .map((suspicion) => doubtOf(suspicion, []));
}

function doubtOf({ about, assumed, otherwise = "Otherwise", instead, apart }: Suspicion, peaks: number[]): Doubt {
  if (apart) {
    const alone = peaks.map((peak, at) => `${apart[at]} gives ${numeral(peak)}`);
    return { about, message: `${assumed} ${alone.length > 0 ? `Alone, ${list(alone)}. ` : ""}${otherwise}` };
  }
  if (!instead) return { about, message: assumed };
  const [containers] = peaks;
  const outcome = containers === undefined ? "may give another count" : `gives ${numeral(containers)}`;
  const message = `${assumed} ${otherwise} it ${outcome}: ${flagsOf(instead)}`;
  return { about, message, instead, ...(containers !== undefined && { containers }) };
}

/** A doubt's message, and how to be rid of it with the count as it is. */
export const withAcceptance = ({ about, message }: Doubt): string =>
  `${message}${message.endsWith(".") ? " To" : "; to"} keep this reading: --accept ${about}`;
