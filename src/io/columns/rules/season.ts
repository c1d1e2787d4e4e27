/** Finds the dates between which each row runs. */
import { parseDate } from "../../cells/moment.js";
import type { Column } from "../column.js";
import type { Sheet } from "../sheet.js";

/** Two columns of dates are a season if their headers say so, or if they lie weeks apart in rows that must recur. */
export function findSeason(sheet: Sheet): void {
  const ranges = sheet.spare.find((column) => column.holds("dateRanges"));
  // The end of a season is often left open, in one way or another.
  const open = sheet.spare.filter(
    (column) => column.says("validity") && column.says("validTo") && !column.holds("dates"),
  );
  const dates = sheet.spareDates.filter(({ side }) => !side);
  const from = dates.find((column) => column.says("validFrom") && !column.says("validTo"));
  const to = [...dates, ...open].find((column) => column.says("validTo"));
  if (sheet.hasSeasons || (from && to && [from, to].some((column) => column.says("validity")))) take(from, to, sheet);
  else if (ranges) take(ranges, ranges, sheet);
  else if (from && to) weighEnds(from, to, true, sheet);
  else if (dates.length > 1) weighEnds(dates[0], dates[1], false, sheet);
}

/** `areHeaded` is whether the headers say something like "From" and "To". */
function weighEnds(from: Column, to: Column, areHeaded: boolean, sheet: Sheet): void {
  // "Start Date" and "End Date" are also the names of a stay's own dates.
  const areOwnDates = sheet.named("arriveDate").includes(from);
  const isLong = liesWeeksApart(from, to, sheet);
  const mustRecur = sheet.has("days") || sheet.shape !== "stays";
  const isSeason =
    areHeaded && !areOwnDates
      ? isLong || sheet.has("days")
      : (isLong && mustRecur) || (areHeaded && sheet.runsSeveralDays);
  if (isSeason) take(from, to, sheet);
  else if (isLong && areOwnDates && sheet.times.every(({ side }) => side)) {
    sheet.suspicions.push({
      about: "dates",
      assumed: `columns ${from.name} and ${to.name} were read as the dates of one long stay.`,
      otherwise: "As the first and last days of a daily flight",
      instead: { columns: { validFrom: sheet.choiceOf(from), validTo: sheet.choiceOf(to) } },
    });
  }
}

function take(from: Column | undefined, to: Column | undefined, sheet: Sheet): void {
  sheet.infer("validFrom", from);
  sheet.infer("validTo", to);
}

/** Whether a good part of the rows span a week or more, in every order of day and month that fits them. */
export function liesWeeksApart(from: Column, to: Column, { sample }: Sheet): boolean {
  const gapsByOrder = (["dmy", "mdy"] as const).map((order) =>
    sample.flatMap((row) => {
      const [start, end] = [from, to].map((column) => parseDate(column.cellOf(row), order));
      return start === undefined || end === undefined ? [] : [end - start];
    }),
  );
  const most = Math.max(...gapsByOrder.map(({ length }) => length));
  const fitting = gapsByOrder.filter(
    (gaps) => gaps.length === most && gaps.filter((gap) => gap < 0).length <= most / 10,
  );
  return most > 0 && fitting.length > 0 && fitting.every((gaps) => gaps.filter((gap) => gap >= 6).length >= most / 4);
}
