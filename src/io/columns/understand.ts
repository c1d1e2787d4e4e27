/** Understands one table: its shape, and the column of each field. It refuses nothing; `issuesOf` says what is wanting. */

import { DAY, wrap } from "../../schedule/calendar.js";
import type { Issue } from "../../schedule/error.js";
import { list } from "../../schedule/words.js";
import { opposite, SIDES, type Side } from "../cells/marks.js";
import { flagsOf } from "../flags.js";
import type { Given } from "../options.js";
import type { Table } from "../rows/table.js";
import { type Column, momentIn } from "./column.js";
import { withGroupsFilled } from "./groups.js";
import { durationIn, findClocks } from "./rules/clocks.js";
import { findDates } from "./rules/dates.js";
import { findDayOffset } from "./rules/day-offset.js";
import { findDateParts, findDays } from "./rules/days.js";
import { findHistory } from "./rules/history.js";
import { findLabel, findPlane } from "./rules/labels.js";
import { findSeason } from "./rules/season.js";
import { findShape } from "./rules/shape.js";
import { findTimes, holdsTimes } from "./rules/times.js";
import { Sheet } from "./sheet.js";
import { suspectUnread } from "./unread/trials.js";

const USUAL = { arrive: "Arrival, STA or ETA", depart: "Departure, STD or ETD" };

/** Each rule takes from the columns that those before it have left, so the surer ones come first. */
export function understand(
  table: Table,
  options: Given,
  { side, several }: { side?: Side; several?: boolean } = {},
): Sheet {
  const sheet = new Sheet(table, options, several);
  for (const field of ["quantity", "types", "dropCost"] as const) sheet.take(field);
  if (options.isNetwork) for (const field of ["positions", "price"] as const) sheet.take(field);
  findLabel("id", sheet);
  findTimes(sheet);
  const filled = withGroupsFilled(sheet);
  if (filled) return understand(filled, options, { side, several });
  findShape(sheet, side);
  findDateParts(sheet);
  findDays(sheet);
  findSeason(sheet);
  findDates(sheet);
  findClocks(sheet);
  findDayOffset(sheet);
  findHistory(sheet);
  findPlane(sheet);
  // Only its length can place the far end of a movement.
  if (options.isNetwork && sheet.shape === "movements")
    sheet.infer("duration", sheet.fields.get("elapsed") ?? durationIn(sheet));

  // A date says all that a season or a guess at the weekdays could.
  if (sheet.hasDates) sheet.release("validFrom", "validTo");
  if (sheet.hasDates && sheet.inferred.has("days")) sheet.release("days");
  suspectUnread(sheet);
  return sheet;
}

/** Whether the table says what each row is, and when. */
export function isReadable(sheet: Sheet): boolean {
  if (SIDES.every((side) => sheet.has(side)) || (sheet.shape !== "movements" && sheet.has("duration"))) return true;
  if (sheet.has("time")) return sheet.side !== undefined || sheet.has("direction") || sheet.hasRoute;
  return sheet.has("direction") && sheet.times.length > 0;
}

/** What stands in the way of reading a table. `isHalf` allows it to have only arrivals or only departures. */
export function issuesOf(sheet: Sheet, isHalf: boolean): Issue[] {
  if ((sheet.has("year") || sheet.has("month")) && !sheet.has("day"))
    return [sheet.lack("day", "A year and a month need one. Name it with --column day=HEADER (or its letter)")];
  const rivals = sheet.rivals.get("time");
  const ends = rivals?.length === 2 && sheet.hasRoute ? flagsForEnds(rivals, sheet) : undefined;
  if (ends) return [sheet.lack("arrive", `Which of two times is the arrival is not guessed. If ${ends}`)];
  if (isReadable(sheet) || (isHalf && sheet.side && sheet.has(sheet.side))) return sheet.questions();
  const remedy = (side: Side): string =>
    `Head it ${USUAL[side]}, or name it with --column ${side}=HEADER (or its letter)${advice(sheet)}`;
  const lacks = SIDES.filter((side) => !sheet.has(side)).map((side) => sheet.lack(side, remedy(side)));
  return sheet.has("time") ? lacks : [...sheet.questions(), ...lacks];
}

/** Which of two unnamed times is the arrival is never guessed, but the user can be shown where they are. */
function advice(sheet: Sheet): string {
  const timed = sheet.columns.filter((column) => holdsTimes(column, sheet) || sheet.times.includes(column));
  const ends = timed.length === 2 ? flagsForEnds(timed, sheet) : undefined;
  if (ends) return `. If ${ends}`;
  if (timed.length > 1)
    return `. There are times in columns ${list(
      timed.map(({ letters }) => letters),
      { most: 6 },
    )}`;
  if (timed.length === 0) return ofCounts(sheet);
  return ". If each row is one movement, name its A/D column with --column direction=HEADER, or give the arrivals and the departures as two files";
}

/**
 * How to name two columns as a row's two ends, in the order that makes most rows short. Nothing if they are so close
 * that they are one time, as scheduled and as flown.
 */
function flagsForEnds([a, b]: readonly Column[], sheet: Sheet): string | undefined {
  const gaps = sheet.sample.flatMap((row) => {
    const [from, to] = [a, b].map((column) => momentIn(column.cellOf(row)));
    if (!from || !to) return [];
    const minutes = (to.seconds - from.seconds) / 60;
    return from.day !== undefined && to.day !== undefined
      ? (to.day - from.day) * DAY + minutes
      : wrap(minutes + DAY / 2, DAY) - DAY / 2;
  });
  const gap = gaps.sort((x, y) => x - y)[gaps.length >> 1] ?? 0;
  if (Math.abs(gap) < 25) return undefined;
  const [start, end] = gap > 0 ? [a, b] : [b, a];
  const named = SIDES.find((side) => sheet.has(side));
  const first = named
    ? sheet.fields.get(named) === start
      ? named
      : opposite(named)
    : sheet.hasRoute || sheet.options.isNetwork
      ? "depart"
      : "arrive";
  const columns = { [first]: sheet.choiceOf(start), [opposite(first)]: sheet.choiceOf(end) };
  return `each row is a ${first === "depart" ? "flight" : "stay"} from ${start.name} to ${end.name}, say ${flagsOf({ columns })}`;
}

/** Numbers under headers such as "Arr Day" and "Dep Day" are times only once the user says what they count. */
function ofCounts({ spare, options }: Sheet): string {
  const unit = ["minutes", "hours", "days"].find((each) =>
    SIDES.every((side) =>
      spare.some(
        (column) => column.side === side && column.words.includes(each.slice(0, 3)) && column.holds("numbers"),
      ),
    ),
  );
  return unit && options.times === undefined ? `. If the times are counts of ${unit}, say --times ${unit}` : "";
}
