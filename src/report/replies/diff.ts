/** What changed between two schedules, and did it touch the peak? */
import type { NoPlan, Plan, RotationRule } from "../../plan/types.js";
import type { Changes } from "../../questions/changes.js";
import { DAY, ONCE, WEEK } from "../../schedule/calendar.js";
import { WEEKDAYS } from "../../schedule/days.js";
import { formatClock, formatSpan } from "../../schedule/time.js";
import type { ValidSchedule } from "../../schedule/validate.js";
import { list, numeral, plural } from "../../schedule/words.js";
import { holdersAt, type Profile } from "../../sweep/profile.js";
import { stepsAbove, touching } from "../../sweep/stretches.js";
import { type Load, loadAsWritten, peakLine } from "../load.js";
import { describeNoPlan, describeVisits, differenceOf, Summary } from "../summary.js";
import type { Reply } from "./reply.js";

/** One of the two schedules, with what solving it gave. */
export interface Side {
  readonly schedule: ValidSchedule;
  readonly result: Plan | NoPlan;
  readonly summary?: Summary;
  readonly load: Load;
  /** Whether the reading of its file is in doubt. */
  readonly inDoubt?: boolean;
}

export function sideOf(schedule: ValidSchedule, result: Plan | NoPlan, rule?: RotationRule): Side {
  const summary = "rotations" in result ? new Summary(schedule, result, rule) : undefined;
  return { schedule, result, summary, load: summary?.load ?? loadAsWritten(schedule) };
}

const firstLineOf = ({ summary, result, schedule, inDoubt = false }: Side): string =>
  summary?.firstLine(inDoubt) ?? `${describeNoPlan(result as NoPlan, false).answer} for ${describeVisits(schedule)}`;

/** By id, the visits that hold containers at any minute of the peak, and how many. */
function atPeakOf({ holds, profile, peak, schedule }: Load): Map<string, number> {
  const touches = touching(stepsAbove(profile, Math.max(0, peak.containers - 1)), holds.period);
  const held = holdersAt(holds, peak.at);
  // The peak may be reached again, by other visits.
  const byArrival = new Map<string, number>();
  for (const [hold, visit] of holds.visit.entries()) {
    if (!touches(holds.start[hold], holds.length[hold])) continue;
    const key = `${visit} ${holds.start[hold]}`;
    byArrival.set(key, (byArrival.get(key) ?? 0) + holds.count[hold]);
    held.set(visit, Math.max(held.get(visit) ?? 0, byArrival.get(key) as number));
  }
  return new Map(Array.from(held, ([visit, count]) => [schedule.ids.names[visit], count]));
}

/** A visit that differs, and what it holds at each schedule's peak. */
export interface AtPeak {
  readonly visit: string;
  readonly before: number;
  readonly after: number;
}

interface Row extends AtPeak {
  readonly change: "added" | "removed" | "retimed" | "changed";
  readonly details: string;
}

const TIMES = ["arrive", "depart", "days"];

export function diffReply(before: Side, after: Side, changes: Changes): Reply & { atPeak: AtPeak[] } {
  const rows = rowsOf(before, after, changes);
  const atPeak = rows.filter((row) => row.before + row.after > 0);
  const counts = (["added", "removed", "retimed", "changed"] as const).flatMap((change) => {
    const count = rows.filter((row) => row.change === change).length;
    return count > 0 ? `${numeral(count)} ${change === "changed" ? "otherwise changed" : change}` : [];
  });
  const named = atPeak.map((row) => `${row.visit} (${numeral(Math.max(row.before, row.after))})`);
  const earlier = onTimeLineOf(before.load, after.load);
  const held = (count: number): string => (count > 0 ? numeral(count) : "");
  const header = ["Flight", "Change", "Details", "At the peak before", "At the peak after"];
  const peakOf = ({ load }: Side, when: string): string[] =>
    peakLine(load, -1).map((line) => line.replace("Peak", `Peak ${when}`));
  return {
    title: "What changed?",
    answer: answerOf(before, after),
    remarks: [
      `Before: ${firstLineOf(before)}`,
      `After: ${firstLineOf(after)}`,
      rows.length === 0 ? "No flight differs." : `Flights: ${list(counts)}.`,
      ...(rows.length === 0
        ? []
        : [
            named.length > 0
              ? `Of those, at either peak: ${list(named, { most: 5 })}.`
              : "None of those is at either peak.",
          ]),
      ...peakOf(before, "before"),
      ...peakOf(after, "after"),
      ...(earlier ? [] : ["The two do not share a time line, so only the later load is drawn."]),
    ],
    table:
      rows.length > 0
        ? {
            rows: [
              header,
              ...rows.map((row) => [row.visit, row.change, row.details, held(row.before), held(row.after)]),
            ],
            numbers: [3, 4],
          }
        : undefined,
    load: { ...after.load, before: earlier },
    atPeak: atPeak.map(({ visit, before, after }) => ({ visit, before, after })),
  };
}

function answerOf({ summary: then }: Side, { summary: now }: Side): string {
  if (!then || !now) return `From ${then?.answer ?? "no plan"} to ${now?.answer ?? "no plan"}`;
  const caveat = [then, now].every(({ plan }) => plan.status === "optimal") ? "" : " (not proved)";
  if (then.answer === now.answer) return `${now.answer}, as before${caveat}`;
  const more = now.plan.containers - then.plan.containers;
  if (then.countsOnly && now.countsOnly)
    return `From ${then.answer} to ${numeral(now.plan.containers)}: ${numeral(Math.abs(more))} ${more > 0 ? "more" : "fewer"}${caveat}`;
  return `From ${then.answer} to ${now.answer}: ${differenceOf(now.totals, then.totals)}${caveat}`;
}

/** Those that hold most at either peak come first. */
function rowsOf(before: Side, after: Side, { added, removed, changed }: Changes): Row[] {
  const [then, now] = [atPeakOf(before.load), atPeakOf(after.load)];
  const row = (change: Row["change"], old: string | undefined, id: string | undefined, details: string): Row => ({
    visit: id ?? (old as string),
    change,
    details,
    before: then.get(old ?? "") ?? 0,
    after: now.get(id ?? "") ?? 0,
  });
  const quantityOf = ({ schedule: { quantity, ids } }: Side, id: string): number => quantity[ids.indexOf(id)];
  const whole = (side: Side, id: string): string => `${timesOf(side, id)}, ${plural(quantityOf(side, id), "unit")}`;
  return [
    ...added.map((id) => row("added", undefined, id, whole(after, id))),
    ...removed.map((id) => row("removed", id, undefined, whole(before, id))),
    ...changed.map(({ visit, was = visit, fields }) => {
      const isRetimed = fields.some((field) => TIMES.includes(field));
      const details = fields
        .filter((field) => !TIMES.includes(field))
        .map((field) =>
          field === "quantity"
            ? `${numeral(quantityOf(before, was))} → ${plural(quantityOf(after, visit), "unit")}`
            : `its ${field === "dropCost" ? "drop cost" : field}`,
        );
      if (isRetimed) details.unshift(`${timesOf(before, was)} → ${timesOf(after, visit)}`);
      return row(isRetimed ? "retimed" : "changed", was, visit, details.join("; "));
    }),
  ].sort((a, b) => Math.max(b.before, b.after) - Math.max(a.before, a.after));
}

/** `Tue 22:10–Wed 01:30`, or `22:10–01:30+1 Mon Wed Fri`. */
function timesOf({ schedule }: Side, id: string): string {
  const visit = schedule.ids.indexOf(id);
  const arrivals = [...schedule.arrivals.subarray(schedule.firstArrival[visit], schedule.firstArrival[visit + 1])];
  const [arrive, depart] = [arrivals[0], arrivals[0] + schedule.stay[visit]];
  const later = Math.floor(depart / DAY) - Math.floor(arrive / DAY);
  const clocks = `${formatClock(arrive)}–${formatClock(depart)}${later > 0 ? `+${later}` : ""}`;
  if (schedule.period === DAY) return clocks;
  if (schedule.period !== WEEK) return formatSpan(arrive, depart, { ...schedule, period: ONCE });
  const days = arrivals.sort((a, b) => a - b).map((time) => WEEKDAYS[Math.floor(time / DAY)]);
  return `${clocks} ${days.length === 7 ? "daily" : days.join(" ")}`;
}

/** The earlier load over the later period, if the two can be laid over each other. A day repeats to fill a week. */
function onTimeLineOf({ profile, schedule }: Load, later: Load): Profile | undefined {
  const { period, dates } = later.schedule;
  if (period === profile.period)
    return period !== ONCE || (dates === "none") === (schedule.dates === "none") ? profile : undefined;
  if (period !== WEEK || profile.period !== DAY) return undefined;
  return {
    period,
    times: WEEKDAYS.flatMap((_, day) => profile.times.map((time) => day * DAY + time)),
    loads: WEEKDAYS.flatMap(() => profile.loads),
  };
}
