/** Rows of different days that are read as one day are stacked, and the pool comes out too large. This notices it. */
import { list, numeral } from "../../../schedule/words.js";
import { monthOf } from "../../cells/dates.js";
import { SIDE_NOUNS } from "../../cells/marks.js";
import { parseDate } from "../../cells/moment.js";
import { textOf } from "../../rows/table.js";
import type { Suspicion } from "../../suspicion.js";
import type { Column } from "../column.js";
import { GROUP_TITLE } from "../groups.js";
import { liesWeeksApart } from "../rules/season.js";
import type { Sheet } from "../sheet.js";

/** For a table that has been given neither dates nor seasons. */
export function ofUnreadDates(sheet: Sheet): Suspicion[] {
  const isDecided = (["arriveDate", "departDate", "validFrom", "validTo"] as const).some((field) =>
    sheet.isChosen(field),
  );
  if (sheet.hasDates || sheet.hasSeasons || isDecided) return [];
  const found = ofDates(sheet) ?? ofDateParts(sheet) ?? ofOtherPeriods(sheet);
  return found ? [{ about: "dates", ...found }] : [];
}

type Found = Omit<Suspicion, "about"> | undefined;

function holding(column: Column, things: string, { body }: Sheet): string {
  const different = new Set(body.map((row) => textOf(column.cellOf(row))).filter(Boolean));
  return `column ${column.name} holds ${numeral(different.size)} different ${things} and was not read.`;
}

function ofDates(sheet: Sheet): Found {
  const dates = sheet.spareDates.sort((a, b) => a.index - b.index);
  const column = dates.find(({ texts }) => texts.length > 1);
  if (!column) return undefined;
  const assumed = holding(column, "dates", sheet);
  const [start, end] = dates;
  if (end && (liesWeeksApart(start, end, sheet) || start.says("validity") || end.says("validity"))) {
    const columns = { validFrom: sheet.choiceOf(start), validTo: sheet.choiceOf(end) };
    return { assumed, otherwise: `With ${start.name} to ${end.name} as each row's season`, instead: { columns } };
  }
  const choice = sheet.choiceOf(column);
  if (sheet.runsSeveralDays) {
    // A flight's later row may replace its earlier one, which no option can say.
    if (sheet.tellsFlightsApart(column)) return { assumed: `${assumed} ${STACKED}` };
    return { assumed, otherwise: "As the day from which a row runs", instead: { columns: { validFrom: choice } } };
  }
  const whose = sheet.shape === "movements" ? "movement" : SIDE_NOUNS[sheet.first];
  return { assumed, otherwise: `As the ${whose}'s date`, instead: { columns: { [`${sheet.first}Date`]: choice } } };
}

/** A year, a month and a day that are side by side, or of which the headers name the month or the day. */
function ofDateParts(sheet: Sheet): Found {
  const days = sheet.fields.get("days");
  const free = [...sheet.spare, ...(days ? [days] : [])];
  const [years, months, dates] = (["year", "month", "day"] as const).map((part) => {
    const fits = (column: Column): boolean =>
      part === "year" ? column.holdsOnly(/^20\d\d$/) : column.holds(part === "month" ? "months" : "dayNumbers");
    const said = free.filter((column) => column.says(part) && fits(column));
    return (said.length > 0 ? said : sheet.spare.filter((column) => column.mayBe() && fits(column))).slice(0, 20);
  });
  for (const year of [...years, undefined]) {
    for (const month of months) {
      for (const day of dates.filter((column) => column !== month)) {
        const parts = Object.entries({ ...(year && { year }), month, day });
        const places = parts.map(([, { index }]) => index);
        const unnamed = parts.filter(([part, column]) => !column.says(part as "day")).length;
        const areNeighbours = Math.max(...places) - Math.min(...places) < parts.length;
        if (year ? unnamed > 1 && !areNeighbours : unnamed > 1 || !(areNeighbours || month.says("month"))) continue;
        const columns = Object.fromEntries(parts.map(([part, column]) => [part, sheet.choiceOf(column)]));
        return {
          assumed: `columns ${list(parts.map(([, { name }]) => name))} may make a date, and were not read as one.`,
          otherwise: `As ${list(parts.map(([part]) => part))}`,
          instead: { columns: { ...columns, ...(day === days && { days: "" }) } },
        };
      }
    }
  }
  return undefined;
}

/** Weeks, months, seasons, and dates that cannot be placed, such as those with no year. */
function ofOtherPeriods(sheet: Sheet): Found {
  const lacksYear = (text: string): boolean => /\p{L}/u.test(text) && parseDate(`${text} 2000`) !== undefined;
  const namesPeriod = (text: string): boolean => /\d|summer|winter/i.test(text) || monthOf(text) > 0;
  const isPeriod = (column: Column): boolean =>
    (column.says("period") && column.texts.every(namesPeriod)) ||
    (column.says("flightDate") && column.texts.every((text) => /\d/.test(text))) ||
    (column.says("date") && column.texts.every((text) => /^\d{6}$|^\d\d?[./-]\d\d?\.?$|\d月\d/.test(text))) ||
    (column.title === GROUP_TITLE && (column.texts.some(namesPeriod) || sheet.tellsFlightsApart(column))) ||
    column.texts.every(lacksYear);
  const column = sheet.spare.find((each) => each.texts.length > 1 && !each.says("clerical") && isPeriod(each));
  return column && { assumed: `${holding(column, "days or periods", sheet)} ${STACKED}` };
}

const STACKED =
  "All its rows were taken to run together. If they do not, date them in full or give them a first and a last date.";
