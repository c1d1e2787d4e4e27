/** Is our stock enough, and if not, what would mend it? */
import type { Mends, Moves } from "../../questions/mends.js";
import { ONCE } from "../../schedule/calendar.js";
import { formatDuration } from "../../schedule/duration.js";
import { formatSpan, formatTime } from "../../schedule/time.js";
import type { ValidSchedule } from "../../schedule/validate.js";
import { list, numeral, plural } from "../../schedule/words.js";
import { DelayResponse } from "../../sweep/curve.js";
import { joinedOverTheEnd, unionOf } from "../../sweep/stretches.js";
import { describeShift } from "../duties.js";
import { loadAsWritten, peakLine, typesSetAside } from "../load.js";
import { describeDrops, eachPeriod, unitsIn } from "../summary.js";
import type { Reply } from "./reply.js";

/** How many stretches, or moves, a sentence names. A list has them all where there are more. */
const NAMED = 3;

export function haveReply(schedule: ValidSchedule, mends: Mends): Reply {
  const { containers, needed, dropped, moves } = mends;
  const load = { ...loadAsWritten(schedule), pool: { containers, label: `We have ${numeral(containers)}` } };
  const title = "Is our stock enough?";
  const stock = `${plural(containers, "container")} ${containers === 1 ? "is" : "are"}`;
  if (needed <= containers) {
    const spare = needed === containers ? "none" : numeral(containers - needed);
    const outgrown = new DelayResponse(schedule).outgrows(containers);
    const margin =
      outgrown === schedule.delay + 1
        ? "Any longer delay needs more."
        : `The delay can grow to ${formatDuration(outgrown - 1)} before more are needed.`;
    const remarks = [
      ...typesSetAside(schedule),
      ...peakLine(load, containers),
      ...(outgrown < Infinity ? [margin] : []),
    ];
    return { title, load, answer: `${stock} enough, with ${spare} spare at the peak`, remarks };
  }

  const stretches = joinedOverTheEnd(unionOf(mends.stretches, schedule.period), schedule.period);
  const spans = stretches.map(({ at, until }) => formatSpan(at, until, schedule));
  const minutes = stretches.reduce((sum, { at, until }) => sum + until - at, 0);
  const when =
    minutes === schedule.period
      ? "at the peak, and short all the time"
      : `for ${formatDuration(minutes)}${schedule.period === ONCE ? " in all" : eachPeriod(schedule)}: ${list(spans, { most: NAMED })}`;
  const moved = moves?.moved.map(({ visit, by }) => `${visit} ${describeShift(by)}`) ?? [];
  const cures = [
    `leave ${describeDrops(dropped)}`,
    ...(moved.length > NAMED
      ? [`move ${plural(moved.length, "visit")}`]
      : moved.length > 0
        ? [`move ${list(moved)}`]
        : []),
    ...(mends.delay === undefined ? [] : [`cut the delay to ${formatDuration(mends.delay)}`]),
  ];
  return {
    title,
    load,
    answer: `${stock} ${numeral(needed - containers)} short${minutes === schedule.period ? "" : ","} ${when}`,
    remarks: [
      ...typesSetAside(schedule),
      cures.length > 1 ? `Any one of these would do: ${cures.join("; ")}` : `It would do to ${cures[0]}`,
      ...(mends.bound < unitsIn(dropped)
        ? [`Time ran out: fewer units might do, but no fewer than ${numeral(mends.bound)}.`]
        : []),
      ...(moves ? OF_MOVES[moves.status] : []),
      ...(mends.delay === undefined && schedule.delay > 0 ? ["No shorter delay would do by itself."] : []),
      ...peakLine(load, containers),
    ],
    lists: [
      { title: "Short", items: spans.length > NAMED + 1 ? spans : [] },
      {
        title: "To leave behind",
        items: dropped
          .toSorted((a, b) => a.start - b.start)
          .map(
            ({ visit, start, quantity }) => `${visit} at ${formatTime(start, schedule)} (${plural(quantity, "unit")})`,
          ),
      },
      { title: "To move", items: moved.length > NAMED ? moved : [] },
    ].filter(({ items }) => items.length > 0),
  };
}

const OF_MOVES: Record<Moves["status"], string[]> = {
  optimal: [],
  feasible: ["Time ran out: moving fewer visits might do."],
  infeasible: ["No moves within the shift would do by themselves."],
  unknown: ["Time ran out before any moves that would do were found, or ruled out."],
};
