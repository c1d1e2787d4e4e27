/** What the page shows of a schedule that has been read. */
import type { Doubt } from "../../io/doubts.js";
import { flagsOf } from "../../io/flags.js";
import type { FullResult } from "../../io/read.js";
import { describeSchedule } from "../../report/summary.js";
import { WEEK } from "../../schedule/calendar.js";
import { formatTime } from "../../schedule/time.js";
import type { Schedule } from "../../schedule/types.js";
import type { ValidSchedule } from "../../schedule/validate.js";
import { numeral, printable } from "../../schedule/words.js";

const MOST_VISITS = 8;

export interface Facts extends Pick<Schedule, "types" | "shift" | "limits"> {
  /** `190 visits a week`. */
  readonly visits: string;
  readonly format: FullResult["understood"]["format"];
  readonly delay: number;
  readonly mayMove: boolean;
  readonly isWeekly: boolean;
  readonly doubts: readonly Doubt[];
  /** What the user may want to put right, and what a clean file also gives. */
  readonly warnings: readonly string[];
  readonly notes: readonly string[];
  /** The id, arrival, departure and quantity of the first visits. */
  readonly firstVisits: readonly (readonly string[])[];
}

export function factsOf({ schedule, valid, understood, doubts, warnings, notes }: FullResult): Facts {
  const { types, shift, limits } = schedule;
  return {
    visits: describeSchedule(valid),
    format: understood.format,
    delay: valid.delay,
    mayMove: valid.terms.some((terms) => terms.shift),
    isWeekly: valid.period === WEEK,
    types,
    shift,
    limits,
    doubts: doubts.map(withoutFlags),
    warnings: warnings.filter((warning) => !notes.includes(warning)),
    notes,
    firstVisits: firstVisits(valid),
  };
}

/** A button takes the place of the flags that end a doubt. */
function withoutFlags(doubt: Doubt): Doubt {
  const { message, instead } = doubt;
  return instead ? { ...doubt, message: `${message.slice(0, -`: ${flagsOf(instead)}`.length)}.` } : doubt;
}

function firstVisits(schedule: ValidSchedule): string[][] {
  const { ids, arrivals, firstArrival, stay, quantity } = schedule;
  return Array.from(arrivals.subarray(0, MOST_VISITS), (arrive, index) => {
    const visit = firstArrival.findIndex((first) => first > index) - 1;
    const times = [arrive, arrive + stay[visit]].map((time) => formatTime(time, schedule));
    return [printable(ids.names[visit]), ...times, numeral(quantity[visit])];
  });
}
