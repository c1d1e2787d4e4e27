/** Finds the column that counts the days from a row's first time to its second. */
import { opposite, parseDayOffset, SIDE_NOUNS } from "../../cells/marks.js";
import { type Row, textOf } from "../../rows/table.js";
import { type Column, momentIn } from "../column.js";
import type { Sheet } from "../sheet.js";

export function findDayOffset(sheet: Sheet): void {
  const { first, fields, sample, shape } = sheet;
  const second = opposite(first);
  if (shape === "movements" || sheet.has(`${second}Date`) || sheet.timesHaveDates) return;
  const overnight = sample.filter((row) => {
    const [from, to] = [first, second].map((side) => momentIn(fields.get(side)?.cellOf(row) ?? ""));
    return from !== undefined && to !== undefined && to.seconds < from.seconds;
  });
  const daysIn = (column: Column, row: Row): number => parseDayOffset(textOf(column.cellOf(row))) ?? 0;
  /** Whether no row that ends earlier on the clock is said to end on the same day. Only a flight can. */
  const fitsClock = (column: Column): boolean =>
    overnight.every((row) => daysIn(column, row) > 0 || column.cellOf(row) === "");
  const followsTime = ({ index }: Column): boolean => index - 1 === fields.get(second)?.index;

  const offsets = sheet.spare.filter(
    (column) => column.side !== first && !column.says("utc") && column.holds("dayOffsets"),
  );
  const isPlain = (column: Column): boolean =>
    column.says("dayOffset") ||
    (column.side === second && column.says("sidedDayOffset")) ||
    (followsTime(column) && column.texts.some((text) => /^\(?\+\d/.test(text)));
  sheet.infer(
    "dayOffset",
    offsets.find((column) => isPlain(column) && (shape === "legs" || fitsClock(column))),
  );
  if (!sheet.isOpen("dayOffset")) return;

  // An unknown column of 0s and 1s, that agrees with the clock and says more than the clock does.
  const likely = offsets.find(
    (column) =>
      !column.says("count") &&
      column.texts.includes("0") &&
      (overnight.length > 0 || (followsTime(column) && shape === "legs")) &&
      overnight.every((row) => daysIn(column, row) > 0) &&
      sample.some((row) => daysIn(column, row) > Number(overnight.includes(row))),
  );
  if (!likely) return;
  sheet.suspicions.push({
    assumed: `column ${likely.name} may count the days to the ${SIDE_NOUNS[second]}, and was not read.`,
    otherwise: "As a day offset",
    instead: { columns: { dayOffset: sheet.choiceOf(likely) } },
  });
}
