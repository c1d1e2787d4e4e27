/** Finds the columns of days: of the month, with their months and years, and of the week. */
import { parseDays } from "../../../schedule/days.js";
import { opposite, SIDES } from "../../cells/marks.js";
import type { Column, Kind } from "../column.js";
import type { Sheet } from "../sheet.js";
import { accountForWeek, findWeek } from "./week.js";

const OTHER_THINGS = ["origin", "destination", "place", "airline", "aside"] as const;

/** `day` = 12 beside a month is not Monday and Tuesday, and neither is a 9 or an 11 by itself. */
export function findDateParts(sheet: Sheet): void {
  const find = (part: "year" | "month" | "day", kind: Kind): Column | undefined =>
    sheet.fields.get(part) ?? sheet.spare.find((column) => column.says(part) && column.holds(kind));
  const [year, month, day] = [find("year", "years"), find("month", "months"), find("day", "dayNumbers")];
  const hasWholeDates = sheet.hasDates || sheet.spareDates.some((column) => column.says("flightDate"));
  if (!day || (hasWholeDates && !sheet.has("day"))) return;

  const pastSeven = day.texts.filter((text) => Number(text) > 7);
  const isSaid = sheet.named("days").includes(day) || /month|dom/.test(day.words);
  if (month || sheet.has("day") || (isSaid && pastSeven.some((text) => !parseDays(text)))) {
    sheet.infer("year", year);
    sheet.infer("month", month);
    sheet.infer("day", day);
  } else if (isSaid && pastSeven.length > 0 && (pastSeven.length === day.texts.length || day.texts.includes("7"))) {
    sheet.suspicions.push({
      about: "days",
      assumed: `column ${day.name} was read as days of the week, so that 12 is Monday and Tuesday.`,
      otherwise: "As days of the month",
      instead: { columns: { day: sheet.choiceOf(day), days: "" } },
    });
  }
}

export function findDays(sheet: Sheet): void {
  const week = findWeek(sheet);
  findColumnOfDays(week?.[0].column, sheet);
  const column = sheet.fields.get("days");
  if (week?.some((day) => day.column === column)) {
    sheet.week = week;
    accountForWeek(week, sheet);
  } else if (column) suspectCount(column, sheet);
}

/** 3 under "Frequency" may be Wednesday, or three flights a week. A flight that has rows with other numbers shows the first. */
function suspectCount(column: Column, sheet: Sheet): void {
  const isSaid = column.says("perWeek") && /week|wk|woch|sema/.test(column.words) && !/\bdays? of\b/.test(column.words);
  const isCount = isSaid
    ? column.holdsOnly(/^[1-4]?\d$/)
    : column.says("perWeek") && column.holdsOnly(/^([1-7]|14|21)$/);
  if (!isCount || sheet.hasDates || (!isSaid && sheet.tellsFlightsApart(column))) return;
  sheet.suspicions.push({
    about: "days",
    assumed: `column ${column.name} was read as days of the week, so that 3 is Wednesday, but may count flights a week.`,
    otherwise: "With every row on every day",
    instead: { columns: { days: "" } },
  });
}

/** `ticks` is the first column of a week of them, if there is one. */
function findColumnOfDays(ticks: Column | undefined, sheet: Sheet): void {
  const hasMonths = sheet.columns.some((column) => column.says("month") && column.holds("months"));
  const isDayOfMonth = (column: Column): boolean => hasMonths && column.says("day") && column.holds("dayNumbers");
  const named = sheet.named("days").filter((column) => !column.holds("dates") && !isDayOfMonth(column));
  // "Frequency" may be a count of flights, beside the days themselves.
  const days = named.filter((column) => !column.says("frequency"));
  const others = sheet.spare.filter((column) => !named.includes(column) && !isDayOfMonth(column));
  const hinted = ticks ?? others.find((column) => saysDays(column, sheet) && column.holds("weekdays"));
  const isCount = days.length === 0 && hinted !== undefined && named.every((column) => column.holds("numbers"));
  sheet.take("days", days.length > 0 || isCount ? days : named);
  if (!sheet.isOpen("days") || (!ticks && findDayOfEachTime(sheet))) return;

  const shown = others.find(
    (column) => !OTHER_THINGS.some((hint) => column.says(hint)) && showsDays(column) && column.holds("weekdays"),
  );
  sheet.infer("days", hinted ?? shown);
}

/** A header that speaks of days. Over bare numbers it must speak of the week, or say nothing else. */
function saysDays(column: Column, sheet: Sheet): boolean {
  if (!column.says("days") || column.says("dayOffset") || column.side === opposite(sheet.first)) return false;
  return !column.holds("numbers") || column.says("weekly") || column.says("day") || column.side === sheet.first;
}

/** Cells that could be nothing else: `1.3.5..`, `1 3 5`, `0101000` or names. Two codes such as SAT and VIE could. */
function showsDays({ texts }: Column): boolean {
  if (texts.length < 2) return false;
  const isPattern = (text: string): boolean =>
    /^[1._ -][2._ -][3._ -][4._ -][5._ -][6._ -][7._ -]$|^[1-7]( +[1-7])+$|^0[01]{6}$/.test(text);
  const isName = (text: string): boolean => /^\p{L}{3}|^\p{Lu}\p{Ll}/u.test(text);
  return (
    texts.some(isPattern) ||
    (texts.every(isName) && (texts.length > 2 || texts.every((text) => parseDays(text) || /\p{Ll}/u.test(text))))
  );
}

/** "Arr Day" and "Dep Day" may name weekdays, or count the days of the schedule. They then stand for the two dates. */
function findDayOfEachTime(sheet: Sheet): boolean {
  const isDay = (column: Column): boolean =>
    column.holds("dayCounts") ||
    (column.holds("weekdays") && !column.holds("numbers") && column.texts.every((text) => /^\p{L}+\.?$/u.test(text)));
  const isOffset = (column: Column): boolean => column.says("dayOffset") && column.holds("dayOffsets");
  const [arrive, depart] = SIDES.map((side) =>
    sheet.spare.find((column) => column.side === side && column.says("days") && isDay(column) && !isOffset(column)),
  );
  const hasOtherDates = sheet.hasDates || sheet.spareDates.some((column) => column.side ?? column.says("flightDate"));
  if (!arrive || !depart || hasOtherDates) return false;
  sheet.infer("arriveDate", arrive);
  sheet.infer("departDate", depart);
  return true;
}
