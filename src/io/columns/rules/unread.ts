/** Rows of different days that are read as one day are stacked, and the pool comes out too large. This notices it. */
import { numeral } from "../../../schedule/words.js";
import { monthOf } from "../../cells/dates.js";
import { SIDE_NOUNS } from "../../cells/marks.js";
import { parseDate } from "../../cells/moment.js";
import { textOf } from "../../rows/table.js";
import type { Suspicion } from "../../suspicion.js";
import type { Column } from "../column.js";
import type { Sheet } from "../sheet.js";
import { liesWeeksApart } from "./season.js";

/** For a table that has been given neither dates nor seasons. */
export function suspectUnreadDays(sheet: Sheet): void {
  if ((["arriveDate", "departDate", "validFrom", "validTo"] as const).some((field) => sheet.isChosen(field))) return;
  const suspicion = ofDates(sheet) ?? ofDateParts(sheet) ?? ofWeekdays(sheet) ?? ofOtherPeriods(sheet);
  if (suspicion) sheet.suspicions.push(suspicion);
}

function holding(column: Column, things: string, { body }: Sheet): string {
  const different = new Set(body.map((row) => textOf(column.cellOf(row))).filter(Boolean));
  return `column ${column.name} holds ${numeral(different.size)} different ${things} and was not read.`;
}

function ofDates(sheet: Sheet): Suspicion | undefined {
  const dates = sheet.spareDates.sort((a, b) => a.index - b.index);
  const column = dates.find(({ texts }) => texts.length > 1);
  if (!column) return undefined;
  const assumed = holding(column, "dates", sheet);
  const [start, end] = dates;
  if (end && liesWeeksApart(start, end, sheet)) {
    const columns = { validFrom: sheet.choiceOf(start), validTo: sheet.choiceOf(end) };
    return { assumed, otherwise: `With ${start.name} to ${end.name} as each row's season`, instead: { columns } };
  }
  const choice = sheet.choiceOf(column);
  if (sheet.runsSeveralDays) {
    // A flight's later row may replace its earlier one, which no option can say.
    if (sheet.tellsFlightsApart(column)) return { assumed: `${assumed} ${stacked(sheet)}` };
    return { assumed, otherwise: "As the day from which a row runs", instead: { columns: { validFrom: choice } } };
  }
  const whose = sheet.shape === "movements" ? "movement" : SIDE_NOUNS[sheet.first];
  return { assumed, otherwise: `As the ${whose}'s date`, instead: { columns: { [`${sheet.first}Date`]: choice } } };
}

/** A year beside a month beside a day, from either end. */
function ofDateParts(sheet: Sheet): Suspicion | undefined {
  const { spare } = sheet;
  const at = (index: number): Column | undefined => spare.find((column) => column.index === index);
  for (const year of spare.filter(({ texts }) => texts.length > 0 && texts.every((text) => /^20\d\d$/.test(text)))) {
    for (const step of [1, -1]) {
      const [month, day] = [at(year.index + step), at(year.index + 2 * step)];
      if (!month?.holds("months") || !day?.holds("dayNumbers")) continue;
      const columns = { year: sheet.choiceOf(year), month: sheet.choiceOf(month), day: sheet.choiceOf(day) };
      const assumed = `columns ${year.name}, ${month.name} and ${day.name} may make a date, and were not read.`;
      return { assumed, otherwise: "As year, month and day", instead: { columns } };
    }
  }
  return undefined;
}

/** Runs of rising digits, of different lengths, such as 135 and 24. */
function ofWeekdays(sheet: Sheet): Suspicion | undefined {
  const isRising = ({ texts }: Column): boolean =>
    texts.every((text) => /^1?2?3?4?5?6?7?$/.test(text)) &&
    texts.some(({ length }) => length > 2) &&
    new Set(texts.map(({ length }) => length)).size > 1;
  const column = sheet.isOpen("days") ? sheet.spare.find((each) => isRising(each) && !each.says("count")) : undefined;
  if (!column) return undefined;
  const instead = { columns: { days: sheet.choiceOf(column) } };
  return { assumed: holding(column, "runs of digits", sheet), otherwise: "As days of the week", instead };
}

/** Weeks, months, seasons, and dates that cannot be placed, such as those with no year. */
function ofOtherPeriods(sheet: Sheet): Suspicion | undefined {
  const lacksYear = (text: string): boolean => /\p{L}/u.test(text) && parseDate(`${text} 2000`) !== undefined;
  const isPeriod = (column: Column): boolean =>
    (column.says("period") && column.texts.every((text) => /\d|summer|winter/i.test(text) || monthOf(text) > 0)) ||
    (column.says("flightDate") && column.texts.every((text) => /\d/.test(text))) ||
    (column.says("date") && column.texts.every((text) => /^\d{6}$|^\d\d?[./-]\d\d?\.?$|\d月\d/.test(text))) ||
    column.texts.every(lacksYear);
  const column = sheet.spare.find((each) => each.texts.length > 1 && !each.says("clerical") && isPeriod(each));
  return column && { assumed: `${holding(column, "days or periods", sheet)} ${stacked(sheet)}` };
}

const stacked = ({ first }: Sheet): string =>
  `All its rows were taken to run together. If they do not, date them in full or give them a first and a last date; if they do, say --column ${first}Date=""`;
