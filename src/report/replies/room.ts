/** When could a new flight arrive? */
import { roomIn, type Wanted } from "../../questions/room.js";
import { DAY, ONCE } from "../../schedule/calendar.js";
import { WEEKDAYS } from "../../schedule/days.js";
import { formatDuration } from "../../schedule/duration.js";
import { formatSpan, formatTime, type Timeline } from "../../schedule/time.js";
import type { ValidSchedule } from "../../schedule/validate.js";
import { list, numeral, plural } from "../../schedule/words.js";
import { joinedOverTheEnd, type Stretch } from "../../sweep/stretches.js";
import { loadAsWritten, typesSetAside } from "../load.js";
import { eachPeriod } from "../summary.js";
import type { Reply } from "./reply.js";

export function roomReply(schedule: ValidSchedule, wanted: Wanted, room: readonly Stretch[]): Reply {
  const { stay, quantity, days } = wanted;
  const written = loadAsWritten(schedule);
  const peak = written.peak.containers;
  const containers = wanted.containers ?? peak;
  const label = `${wanted.containers === undefined ? "Pool" : "We have"} ${numeral(containers)}`;
  const on = !days ? "" : days.length === 7 ? " every day" : ` on ${list(days.map((day) => WEEKDAYS[day - 1]))}`;
  const flight = `A flight of ${plural(quantity, "unit")} that stays ${formatDuration(stay)}${on}`;
  const pool = plural(containers, "container");
  const common = { title: "When is there room?", load: { ...written, pool: { containers, label }, room } };
  if (room.length === 0) {
    const remarks = peak > containers ? [`The schedule needs ${numeral(peak)} without it.`] : [];
    const enough = leastPool(schedule, wanted, peak);
    return {
      ...common,
      answer: `${flight} fits nowhere in ${pool}`,
      remarks: [...typesSetAside(schedule), ...remarks, `It would fit in ${numeral(enough)}.`],
    };
  }

  // On given days, the times of day are the same on each.
  const timeline: Timeline = days ? { period: DAY, dates: schedule.dates } : schedule;
  const windows = joinedOverTheEnd(
    days ? withinDay(room, days[0]) : room,
    days && days.length < 7 ? ONCE : timeline.period,
  );
  const minutes = windows.reduce((sum, { at, until }) => sum + until - at, 0);
  if (minutes === timeline.period)
    return { ...common, answer: `${flight} fits in ${pool} at any time`, remarks: typesSetAside(schedule) };
  const rows = windows.map(({ at, until }) => [
    formatTime(at, timeline),
    formatTime(until - 1, timeline),
    formatDuration(until - at),
  ]);
  const spans = windows.map(({ at, until }) =>
    until - at > 1 ? formatSpan(at, until - 1, timeline) : `at ${formatTime(at, timeline)}`,
  );
  const when = spans.length > 2 ? `in one of ${plural(spans.length, "window")}` : list(spans, { last: "or" });
  return {
    ...common,
    answer: `${flight} fits in ${pool} if it arrives ${when}`,
    remarks: [
      ...typesSetAside(schedule),
      `That is ${formatDuration(minutes)}${eachPeriod(timeline) || " in all"}, for one new flight${schedule.delay > 0 ? ` with the delay of ${formatDuration(schedule.delay)}` : ""}.`,
      ...(schedule.period === ONCE ? ["After the last window there is always room."] : []),
    ],
    table: { rows: [["Arriving from", "To", "Length"], ...rows], numbers: [2] },
  };
}

function withinDay(room: readonly Stretch[], day: number): Stretch[] {
  const from = (day - 1) * DAY;
  return room
    .map(({ at, until }) => ({ at: Math.max(0, at - from), until: Math.min(DAY, until - from) }))
    .filter(({ at, until }) => at < until);
}

/** The smallest pool in which the visit fits at some time. */
function leastPool(schedule: ValidSchedule, wanted: Wanted, peak: number): number {
  const fits = (containers: number): boolean => roomIn(schedule, { ...wanted, containers }).length > 0;
  let [tooFew, enough] = [peak - 1, peak + wanted.quantity];
  while (!fits(enough)) enough += enough - tooFew;
  while (enough - tooFew > 1) {
    const middle = Math.floor((tooFew + enough) / 2);
    if (fits(middle)) enough = middle;
    else tooFew = middle;
  }
  return enough;
}
