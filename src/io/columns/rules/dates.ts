/** Finds the columns that date a row's times. */
import { list } from "../../../schedule/words.js";
import { SIDES } from "../../cells/marks.js";
import type { Column } from "../column.js";
import { PLAIN_DATE } from "../names.js";
import type { Sheet } from "../sheet.js";
import { startWithDeparture } from "./shape.js";

export function findDates(sheet: Sheet): void {
  const own = `${sheet.first}Date` as const;
  for (const side of SIDES) sheet.take(`${side}Date`);
  if (sheet.shape === "legs") startWithDeparture(sheet, "arriveDate", "departDate");
  // Unix times are in UTC, and a date beside them may well be local.
  if (sheet.times.some((column) => column.holds("unixTimes"))) return void sheet.release("arriveDate", "departDate");
  if (!sheet.has("day"))
    sheet.take(
      own,
      sheet.spare.filter(({ simple }) => PLAIN_DATE.test(simple)),
    );
  const isDeclined = SIDES.some((side) => sheet.options.columns[`${side}Date`] === "");
  if (isDeclined || sheet.has("day") || sheet.timesHaveDates || sheet.hasSeasons || sheet.runsSeveralDays) return;

  // The day on which a flight really went dates its scheduled time only for want of any other.
  const hasOthers = sheet.hasDates || sheet.spareDates.some(({ basis }) => basis !== "actual");
  const fits = ({ basis, side }: Column): boolean =>
    basis !== "actual" || !hasOthers || sheet.fields.get(side ?? sheet.first)?.basis === "actual";
  const dates = (): Column[] =>
    sheet.spareDates.filter((column) => fits(column) && column.values.length >= 0.75 * sheet.sample.length);
  for (const side of SIDES)
    sheet.infer(
      `${side}Date`,
      dates().find((column) => column.side === side),
    );
  sheet.infer(
    own,
    dates().find((column) => column.says("flightDate")),
  );
  if (!sheet.hasDates) findByCells(dates(), sheet);
}

/** Under unknown headers: a date just before each time, or the only date, if it tells a flight's rows apart. */
function findByCells(dates: readonly Column[], sheet: Sheet): void {
  const unknown = dates.filter((column) => column.holds("wholeDays") && !column.says("validity"));
  const [arrive, depart] = SIDES.map((side) =>
    unknown.find(({ index }) => index + 1 === sheet.fields.get(side)?.index),
  );
  if (arrive && depart) {
    sheet.infer("arriveDate", arrive);
    sheet.infer("departDate", depart);
  } else if (dates.length === 1 && unknown.length === 1 && sheet.tellsFlightsApart(unknown[0]))
    sheet.infer(`${sheet.first}Date`, unknown[0]);
  const read = SIDES.flatMap((side) => sheet.fields.get(`${side}Date`)?.name ?? []);
  if (read.length > 0) sheet.notes.push(`The dates were taken from ${list(read)}, going by the cells.`);
}
