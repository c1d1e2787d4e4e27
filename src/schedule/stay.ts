/** From a visit's two times, in whatever forms they were written, to when it arrives and how long it stays. */
import { DAY, ONCE, SINCE_MONDAY, WEEK, wrap } from "./calendar.js";
import type { Moment } from "./time.js";

export interface Times {
  readonly arrive: Moment;
  readonly depart: Moment;
  readonly days?: readonly number[];
}

/** A field of the visit, and the rest of a sentence that starts with its value. */
export interface Objection {
  readonly field: "arrive" | "depart" | "days";
  readonly complaint: string;
}

/** What messages call a thing with two times: a visit, or a flight, whose departure comes first. */
export interface Nouns {
  readonly thing: string;
  readonly start: string;
  readonly length: string;
}

export const VISIT: Nouns = { thing: "visit", start: "arrival", length: "stay" };

export const isDated = ({ form }: Moment): boolean => form === "date" || form === "instant";

/** The arrival within the period; for a visit with `days`, the arrival on a Monday. */
export function arrivalOf(arrive: Moment, period: number): number {
  // Periods start on a Monday.
  return wrap(isDated(arrive) && period !== ONCE ? arrive.minutes + SINCE_MONDAY : arrive.minutes, period);
}

/** The stay in minutes, or why the times do not give one. */
export function stayOf(times: Times, period: number, nouns = VISIT): number | Objection {
  const objection = objectionToForms(times, period, nouns);
  if (objection) return objection;
  const { arrive, depart } = times;
  const arrivalDay = Math.floor(arrive.minutes / DAY) - (arrive.daysLater ?? 0);
  const onArrivalDay = depart.form === "clock" && arrive.form !== "clock";
  const stay = depart.minutes + (onArrivalDay ? arrivalDay * DAY : 0) - arrive.minutes;
  if (stay > 0) return stay;
  const cycle = cycleOf(times, period);
  if (stay === 0 || wrap(stay, cycle) === 0) {
    const example = depart.form === "number" ? "a larger number of minutes" : 'the days later, like "22:10+1"';
    const complaint = `equals the ${nouns.start}, which could mean no ${nouns.length} or a full turn of the clock. For a long ${nouns.length} give ${example}`;
    return { field: "depart", complaint };
  }
  if (cycle !== ONCE) return wrap(stay, cycle);
  return {
    field: "depart",
    complaint: `is before the ${nouns.start} and does not come round again. Give a later time`,
  };
}

/** How long until the departure time comes round again. */
function cycleOf({ arrive, depart, days }: Times, period: number): number {
  if (isDated(depart) || depart.daysLater !== undefined) return ONCE;
  if (depart.form === "weekday") return WEEK;
  if (depart.form === "number") return days ? DAY : period;
  return period < DAY && arrive.minutes < period ? period : DAY;
}

function objectionToForms({ arrive, depart, days }: Times, period: number, nouns: Nouns): Objection | undefined {
  if (days && period !== WEEK) return { field: "days", complaint: 'needs a weekly schedule. Set period to "week"' };
  if (days && arrive.form !== "clock" && (arrive.form !== "number" || arrive.minutes >= DAY)) {
    return { field: "arrive", complaint: 'names a day, and so does days. Give a time of day, like "22:10"' };
  }
  if (!days && period === WEEK && arrive.form === "clock") {
    return { field: "arrive", complaint: 'has no day in a weekly schedule. Write "Mon 22:10", or add days: "daily"' };
  }
  if (arrive.form === "weekday" && period !== WEEK) {
    return { field: "arrive", complaint: 'names a weekday, which needs a weekly schedule. Set period to "week"' };
  }
  const undated = !isDated(arrive) && !isDated(depart);
  const comparable = depart.form === "weekday" ? period === WEEK && !days && undated : undated;
  if (comparable || depart.form === arrive.form || (depart.form === "clock" && arrive.form !== "instant")) return;
  return { field: "depart", complaint: `cannot be compared with the ${nouns.start}. Write both in the same form` };
}
