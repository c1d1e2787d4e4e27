/** Finds the columns that count the days from a row's own day to each of its times. */
import { opposite, parseDayOffset, type Side } from "../../cells/marks.js";
import { type Row, textOf } from "../../rows/table.js";
import { type Column, momentIn } from "../column.js";
import type { Sheet } from "../sheet.js";

export function findDayOffset(sheet: Sheet): void {
  const { first, shape } = sheet;
  const second = opposite(first);
  const isPlain = (column: Column, side: Side): boolean =>
    (column.says("dayOffset") &&
      (column.side ?? (followsTime(column, first, sheet) && offsets.length > 1 ? first : second)) === side) ||
    (side === second && column.side === second && column.says("sidedDayOffset")) ||
    (followsTime(column, side, sheet) && column.texts.some((text) => /^\(?\+\d/.test(text)));
  const offsets = spareOffsets(sheet);
  const [early, late] = [first, second].map((side) =>
    offsets.find((column) => column.side !== opposite(side) && isPlain(column, side)),
  );
  if (shape === "legs") {
    sheet.infer("departOffset", early);
    if (!sheet.has("arriveDate")) sheet.infer("dayOffset", late);
  } else if (late && !sheet.has("departDate") && !sheet.has("departOffset") && fitsClock(late, sheet)) {
    if (early && sheet.isOpen("dayOffset")) sheet.infer("departOffset", late);
    sheet.infer("dayOffset", sheet.has("departOffset") ? early : late);
  }
}

/** The spare columns whose cells could be day offsets, in a table that has a use for them. */
export const spareOffsets = (sheet: Sheet): Column[] =>
  sheet.shape === "movements" || sheet.timesHaveDates
    ? []
    : sheet.spare.filter((column) => !column.says("utc") && !column.says("zone") && column.holds("dayOffsets"));

export const followsTime = ({ index }: Column, side: Side, { fields }: Sheet): boolean =>
  index - 1 === fields.get(side)?.index;

/** The sample's rows that end earlier on the clock than they start. */
export function overnightRows({ sample, fields, first }: Sheet): Row[] {
  return sample.filter((row) => {
    const [from, to] = [first, opposite(first)].map((side) => momentIn(fields.get(side)?.cellOf(row) ?? ""));
    return from !== undefined && to !== undefined && to.seconds < from.seconds;
  });
}

/** Whether no such row is said to end on the same day. Only a flight can. */
export const fitsClock = (column: Column, sheet: Sheet): boolean =>
  overnightRows(sheet).every(
    (row) => column.cellOf(row) === "" || (parseDayOffset(textOf(column.cellOf(row))) ?? 0) > 0,
  );
