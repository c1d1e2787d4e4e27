/** Weighs each suspicion by counting the other reading. Those that could change the answer are the doubts. */
import { ScheduleError } from "../schedule/error.js";
import { list } from "../schedule/words.js";
import { flagsOf } from "./flags.js";
import type { Decision, ReadOptions } from "./options.js";
import type { Suspicion } from "./suspicion.js";

/** A choice that the reader made, where another reading is plausible. */
export interface Doubt {
  /** The decision in doubt, which no other doubt shares. Listing it in the option `accept` keeps the reading. */
  readonly about: Decision;
  /** What was assumed, naming the column or rows; then what the other reading gives, and how to take it. */
  readonly message: string;
  /** The options to add for the other reading. Its `columns` go beside any that were given. */
  readonly instead?: ReadOptions;
  /** The hub's peak or the network's pool under that reading, where it could be counted. */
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

/** What a reading comes to. */
export interface Outcome {
  readonly containers?: number;
  /** The end of a sentence that starts with "it", such as "gives 3". */
  readonly words: string;
}

export interface Scales {
  /** The files' rows and the visits or flights that they make, together. */
  readonly size: number;
  /** What the other readings come to; none if that matters and is not known, and undefined if it does not matter. */
  compare(suspicion: Suspicion): Promise<readonly Outcome[] | undefined>;
}

export async function weigh(suspicions: readonly Suspicion[], { size, compare }: Scales): Promise<Doubt[]> {
  let spent = 0;
  const count: Scales["compare"] = async (suspicion) => {
    const { shortcut, instead, apart, isTrial } = suspicion;
    const effort = EFFORT[shortcut?.redoes ?? "rows"] * size;
    if (!(instead || apart || shortcut) || spent + effort > Math.max(SPARE_SIZE, isTrial ? 0 : size)) return [];
    spent += effort;
    try {
      return await compare(suspicion);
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
    const outcomes = await count(suspicion);
    if (outcomes) doubts.set(suspicion.about, doubtOf(suspicion, outcomes));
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

function doubtOf(suspicion: Suspicion, outcomes: readonly Outcome[]): Doubt {
  const { about, assumed, otherwise = "Otherwise", instead, apart, remedy } = suspicion;
  if (apart) {
    const alone = outcomes.map(({ words }, at) => `${apart[at]} ${words}`);
    return { about, message: `${assumed} ${alone.length > 0 ? `Alone, ${list(alone)}. ` : ""}${otherwise}` };
  }
  const { containers, words = "may give another count" }: Partial<Outcome> = outcomes[0] ?? {};
  const counted = `${assumed} ${otherwise} it ${words}`;
  if (!instead) return { about, message: remedy ? `${counted}. ${remedy}` : assumed };
  const message = `${counted}: ${flagsOf(instead)}`;
  return { about, message, instead, ...(containers !== undefined && { containers }) };
}

/** A doubt's message, and how to be rid of it with the count as it is. */
export const withAcceptance = ({ about, message }: Doubt): string =>
  `${message}${message.endsWith(".") ? " To" : "; to"} keep this reading: --accept ${about}`;
