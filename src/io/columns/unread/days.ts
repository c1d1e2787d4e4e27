import { list } from "../../../schedule/words.js";
import { opposite, parseDayOffset, SIDE_NOUNS, SIDES, type Side } from "../../cells/marks.js";
import { parseDate } from "../../cells/moment.js";
import { daysParserFor } from "../../cells/weekdays.js";
import { textOf } from "../../rows/table.js";
import type { Column } from "../column.js";
import { fitsClock, followsTime, overnightRows, spareOffsets } from "../rules/day-offset.js";
import { isCoded } from "../rules/route.js";

import type { Fit, Role } from "./fit.js";

/** A slip or two must not hide a column of days, while most columns of small numbers have some that are no days. */
const NEARLY_ALL = 0.95;

/** Small numbers under a header such as "No", or under a sign, only count things. */
const mayBeDays = (column: Column): boolean => !column.says("count") && (column.words !== "" || column.title === "");

export const weekdays: Role = (sheet, unknown) => {
  if (sheet.hasDates || !sheet.isOpen("days")) return [];
  const fits = (column: Column): boolean =>
    column.holds("numbers")
      ? mayBeDays(column) && column.holdsOnly(/^(1?2?3?4?5?6?7?|[01]{7})$/, NEARLY_ALL) && !column.says("dayOffset")
      : !isCoded(column) &&
        column.holdsOnly(
          daysParserFor(column.texts, column.texts.length > 2 && column.holdsOnly(/^\P{N}{1,40}$/u)),
          NEARLY_ALL,
        );
  return unknown.filter(fits).map((days) => ({ about: "days", columns: { days }, role: "days of the week" }));
};

/** The date of the time that has none of its own, and the parts that a day of the month lacks. */
export const furtherDates: Role = (sheet, unknown) => {
  if (!sheet.hasDates || sheet.timesHaveDates) return [];
  const isNear = (column: Column, dated: Column | undefined): boolean =>
    !dated ||
    (["dmy", "mdy"] as const).some((order) =>
      sheet.sample.every((row) => {
        const [a, b] = [column, dated].map((each) => parseDate(each.cellOf(row), order));
        return a === undefined || b === undefined || Math.abs(a - b) <= (sheet.shape === "stays" ? 400 : 2);
      }),
    );
  const dayOfEach = SIDES.filter((side) => sheet.isOpen(`${side}Date`) && !(sheet.has("day") && side === sheet.first));
  const dates = (sheet.shape === "movements" && sheet.times.length < 2 ? [] : dayOfEach).flatMap((side) =>
    sheet.spareDates
      .filter(
        (column) =>
          column.mayBe() && !column.says("validity") && column.basis !== "actual" && column.side !== opposite(side),
      )
      .filter((column) => column.holds("wholeDays") && isNear(column, sheet.fields.get(`${opposite(side)}Date`)))
      .map(
        (column): Fit => ({
          about: "dates",
          columns: { [`${side}Date`]: column },
          role: `the ${SIDE_NOUNS[side]}'s date`,
        }),
      ),
  );
  const parts = (sheet.has("day") ? (["month", "year"] as const) : []).flatMap((part) =>
    unknown
      .filter(
        (column) =>
          sheet.isOpen(part) &&
          (part === "year" ? column.holdsOnly(/^20\d\d$/) : mayBeDays(column) && column.holds("months")),
      )
      .map((column): Fit => ({ about: "dates", columns: { [part]: column }, role: `the ${part}` })),
  );
  return [...dates, ...parts];
};

/** "Dep Day" beside an arrival's day that has lost its header, or the other way round. */
export const dayOfEachTime: Role = (sheet, unknown) => {
  const isDay = (column: Column): boolean =>
    column.holds("dayCounts") || (column.holds("weekdays") && column.holdsOnly(/^\p{L}+\.?$/u));
  const days = sheet.fields.get("days");
  const named = [...sheet.spare, ...(days ? [days] : [])].find(
    (column) => column.side && column.says("days") && !column.says("dayOffset") && isDay(column),
  );
  const side = named?.side;
  if (!side || sheet.hasDates || sheet.shape === "movements") return [];
  return unknown
    .filter((column) => column !== named && isDay(column) && column.holds("numbers") === named.holds("numbers"))
    .map((column) => ({
      about: "days",
      columns: { [`${opposite(side)}Date`]: column, [`${side}Date`]: named, ...(named === days && { days: "" }) },
      role: "the day of each time",
    }));
};

export const dayOffsets: Role = (sheet, unknown) => {
  const { first, shape, fields, body } = sheet;
  const second = opposite(first);
  const hasOvernights = overnightRows(sheet).length > 0;
  const isBeside = (column: Column): boolean => SIDES.some((side) => followsTime(column, side, sheet));
  const offsets = spareOffsets(sheet).filter(
    (column) =>
      (unknown.includes(column) || column.says("dayOffset")) &&
      mayBeDays(column) &&
      column.holdsOnly((text) => Math.abs(parseDayOffset(text) ?? 9) <= 3) &&
      // Amounts start at 1 and fill their column, and any column may hold a yes or a no.
      (column.holdsOnly(/\d/)
        ? column.texts.some((text) => !/^[1-9]$/.test(text)) ||
          column.values.length < sheet.sample.length ||
          (isBeside(column) && (hasOvernights || column.texts.length === 1))
        : hasOvernights || isBeside(column)) &&
      body.some((row) => parseDayOffset(textOf(column.cellOf(row)))),
  );
  offsets.sort((a, b) => Number(isBeside(b)) - Number(isBeside(a)));
  const read = sheet.offsetFields;
  const isFree = (side: Side): boolean => !read[side] && !(side === second && sheet.has(`${second}Date`));
  const fitsEnd =
    (side: Side) =>
    (column: Column): boolean =>
      isFree(side) && column.side !== opposite(side);
  // A flight over the date line lands earlier on the clock on the same day.
  const late = offsets.filter(
    (column) => isFree(second) && column.side !== first && (shape === "legs" || fitsClock(column, sheet)),
  );
  // On a schedule that is the same every day, a row's own day makes no difference.
  const early =
    sheet.has("days") || sheet.hasDates || sheet.hasSeasons || read[second] ? offsets.filter(fitsEnd(first)) : [];
  const fitOf = (from: Column | undefined, to: Column | undefined): Fit => {
    const known: Column | "" = to ?? (read[second] && fields.get(read[second])) ?? "";
    const columns =
      shape === "legs"
        ? { ...(from && { departOffset: from }), ...(to && { dayOffset: to }) }
        : from
          ? { dayOffset: from, departOffset: known }
          : { dayOffset: to };
    const ends = [...(from ? [first] : []), ...(to || (from && shape === "stays" && known) ? [second] : [])];
    return { about: "offsets", columns, role: `the days to ${list(ends.map((side) => `the ${SIDE_NOUNS[side]}`))}` };
  };
  const pairs = early.flatMap((from) =>
    late.filter((to) => to !== from && fitsEnd(second)(to)).map((to) => fitOf(from, to)),
  );
  return [
    ...pairs.slice(0, 2),
    ...late.map((to) => fitOf(undefined, to)),
    ...early
      .filter((from) => shape === "legs" || read[second] || followsTime(from, first, sheet))
      .map((from) => fitOf(from, undefined)),
  ];
};
