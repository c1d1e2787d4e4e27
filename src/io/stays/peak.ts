import { DAY, wrap } from "../../schedule/calendar.js";
import { type Peak, peakOf, profileOf } from "../../sweep/profile.js";
import type { Timetable } from "../timetable.js";

/** What `occupancy` would give, without the cost of writing and validating a schedule. */
export function peakOfStays({ stays, period }: Timetable, delay: number): Peak {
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
  return peakOf(profileOf({ period, start, length, count }));
}
