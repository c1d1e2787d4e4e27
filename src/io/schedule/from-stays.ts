/** The last step for every table and SSIM file: from stays to a Schedule with distinct ids. */
import { DAY, isoDate, wrap } from "../../schedule/calendar.js";
import { writePeriod } from "../../schedule/duration.js";
import { Ids } from "../../schedule/ids.js";
import { SIZE_LIMITS } from "../../schedule/size-limits.js";
import { formatClock, formatOffset } from "../../schedule/time.js";
import type { Schedule, Time, Visit } from "../../schedule/types.js";
import { tooManyVisits } from "../../schedule/validate.js";
import { numeral } from "../../schedule/words.js";
import { remembered } from "../cells/text.js";
import { type Calendar, isDated, type Stay, type Timetable } from "../timetable.js";

export function scheduleOf({ stays, calendar, period, offset }: Timetable): Schedule {
  if (stays.length > SIZE_LIMITS.visits) tooManyVisits("visits", numeral(stays.length));
  const write = timeWriter(calendar, offset);
  const ids = distinctIds(stays);
  const visits = stays.map(({ arrive, depart, days, cargo }, index): Visit => {
    // A weekly arrival after midnight belongs to the next day.
    const lag = days ? Math.floor(arrive / DAY) : 0;
    return {
      id: ids[index],
      arrive: write(arrive - lag * DAY),
      depart: write(depart - lag * DAY),
      ...(days && { days: lag === 0 ? days : days.map((day) => wrap(day - 1 + lag, 7) + 1).sort() }),
      ...cargo,
    };
  });
  return { period: writePeriod(period), visits };
}

function timeWriter(calendar: Calendar, offset = 0): (minutes: number) => Time {
  if (calendar === "minutes") return (minutes) => minutes;
  const zone = calendar !== "UTC dates" ? "" : offset === 0 ? "Z" : formatOffset(offset);
  const dateOf = remembered(isoDate);
  return remembered((minutes: number) => {
    const day = Math.floor(minutes / DAY);
    if (!isDated(calendar)) return formatClock(minutes) + (day === 0 ? "" : `+${day}`);
    return `${dateOf(day)}T${formatClock(minutes)}${zone}`;
  });
}

/** A repeated id becomes `LH8400#2`, `LH8400#3`, steering round any that the file already has. */
function distinctIds(stays: readonly Stay[]): string[] {
  const ids = new Ids(stays.length);
  const firsts = stays.map(({ id }, index) => ids.claim(id, index));
  const uses = new Int32Array(stays.length).fill(1);
  firsts.forEach((first, index) => {
    while (ids.names[index] === "") ids.claim(`${stays[index].id}#${++uses[first]}`, index);
  });
  return ids.names;
}
