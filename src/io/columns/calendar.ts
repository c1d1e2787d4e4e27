/** Finds the columns that say on which days a row runs, and notices those that might and were left unread. */
import { parseDays } from "../../schedule/days.js";
import { numeral } from "../../schedule/words.js";
import { opposite, parseDayOffset, SIDES } from "../cells/marks.js";
import { parseDate } from "../cells/moment.js";
import { isWeekOfTitles } from "../cells/weekdays.js";
import { textOf } from "../rows/table.js";
import { BASES, type Column, momentIn } from "./column.js";
import { PLAIN_DATE } from "./names.js";
import type { Sheet } from "./sheet.js";

const NOUNS = { arrive: "arrival", depart: "departure" };

export function findCalendar(sheet: Sheet): void {
  findDateParts(sheet);
  findDays(sheet);
  findSeason(sheet);
  findDates(sheet);
  findDayOffset(sheet);
  // A date says all that the rest could.
  if (hasDates(sheet))
    sheet.release("validFrom", "validTo", ...(sheet.inferred.has("days") ? (["days"] as const) : []));
  else if (!sheet.has("validFrom") && !sheet.has("validTo")) suspectDates(sheet);
}

/** The seven columns from Monday to Sunday that start with this one, if they do. */
export function weekFrom({ index }: Column, { columns }: Sheet): readonly Column[] | undefined {
  const week = columns.slice(index, index + 7);
  return isWeekOfTitles(week.map(({ title }) => title)) ? week : undefined;
}

const timesHaveDates = ({ times }: Sheet): boolean =>
  times.some((column) => column.holds("dates") || column.values.some((cell) => momentIn(cell)?.day !== undefined));

const hasDates = (sheet: Sheet): boolean =>
  sheet.has("arriveDate") || sheet.has("departDate") || sheet.has("day") || timesHaveDates(sheet);

/** Spare columns of dates, the scheduled first. A number is a date only under a header that says so. */
function spareDates({ spare }: Sheet): Column[] {
  const isHeaded = (column: Column): boolean => column.says("date") || /valid|eff|disc/.test(column.words);
  return spare
    .filter(
      (column) =>
        !column.says("clerical") && (column.holds("dates") || (isHeaded(column) && column.holds("wholeDays"))),
    )
    .sort((a, b) => BASES.indexOf(a.basis) - BASES.indexOf(b.basis));
}

/** `day` = 12 beside a month is not Monday and Tuesday, and neither is a 9 or an 11 by itself. */
function findDateParts(sheet: Sheet): void {
  const find = (part: "year" | "month" | "day", kind: "years" | "months" | "dayNumbers"): Column | undefined =>
    sheet.fields.get(part) ?? sheet.spare.find((column) => column.says(part) && column.holds(kind));
  const [year, month, day] = [find("year", "years"), find("month", "months"), find("day", "dayNumbers")];
  const hasWholeDates =
    timesHaveDates(sheet) ||
    SIDES.some((side) => sheet.has(`${side}Date`)) ||
    spareDates(sheet).some((column) => column.says("flightDate"));
  if (!day || (hasWholeDates && !sheet.has("day"))) return;
  if (
    month ||
    sheet.has("day") ||
    !sheet.named("days").includes(day) ||
    day.texts.some((text) => Number(text) > 7 && !parseDays(text))
  ) {
    // Under a foreign header, 1 to 7 alone are as likely to be weekdays.
    if (!month && !sheet.has("day") && day.texts.every((text) => Number(text) <= 7)) return;
    sheet.infer("year", year);
    sheet.infer("month", month);
    sheet.infer("day", day);
  } else if (day.texts.every((text) => Number(text) > 7)) {
    sheet.suspicions.push({
      assumed: `column ${day.name} was read as days of the week, so that 12 is Monday and Tuesday.`,
      otherwise: "As days of the month",
      instead: { columns: { day: sheet.choiceOf(day), days: "" } },
    });
  }
}

function findDays(sheet: Sheet): void {
  const isBesideMonth = (column: Column): boolean =>
    column.says("day") &&
    column.holds("dayNumbers") &&
    sheet.columns.some((other) => other.says("month") && other.holds("months"));
  const named = sheet.named("days").filter((column) => !column.holds("dates") && !isBesideMonth(column));
  // "Frequency" may be a count of flights, beside the days themselves.
  const days = named.filter((column) => !/^freq/.test(column.simple));
  sheet.take("days", days.length > 0 ? days : named);
  if (!sheet.isOpen("days")) return;

  const isPlainlyDays = ({ texts }: Column): boolean =>
    texts.length > 1 &&
    (texts.some((text) => /^[1._ -][2._ -][3._ -][4._ -][5._ -][6._ -][7._ -]$/.test(text)) ||
      (texts.every((text) => /^\p{L}{3}/u.test(text)) &&
        (texts.length > 2 || texts.every((text) => !/^[A-Z]{3}$/.test(text)) || texts.every(parseDays))));
  const isHinted = (column: Column): boolean =>
    column.says("days") &&
    !column.says("dayOffset") &&
    column.side !== opposite(sheet.first) &&
    (!column.holds("numbers") ||
      /week|wochen|semaine|semana|op|verkehr|班期/.test(column.words) ||
      column.words.split(" ").length === 1);
  const isRead = (column: Column): boolean => (isHinted(column) || isPlainlyDays(column)) && column.holds("weekdays");
  const found = sheet.spare.filter(isRead);
  sheet.infer("days", sheet.spare.find((column) => weekFrom(column, sheet)) ?? found.find(isHinted) ?? found[0]);
}

/** Two columns of dates are a season if their headers say so, or if they lie weeks apart beside days of the week. */
function findSeason(sheet: Sheet): void {
  const isOpenEnded = (column: Column): boolean =>
    /valid|eff|disc/.test(column.words) &&
    column.texts.every((text) => /\d/.test(text)) &&
    column.texts.some((text) => /9999|2999|XXX/i.test(text));
  const dates = [...spareDates(sheet), ...sheet.spare.filter(isOpenEnded)].filter(({ side }) => !side);
  const to = dates.find((column) => column.says("validTo"));
  const from = dates.find((column) => column.says("validFrom") && !column.says("validTo"));
  const isSaid = (column: Column | undefined): boolean =>
    /valid|eff|disc|gultig|period|season|vigen/.test(column?.words ?? "");
  const hasEmptyEnd = sheet.spare.some(
    (column) => column.says("validTo") && isSaid(column) && column.values.length === 0,
  );
  const [start, end] = from && to ? [from, to] : dates.length === 2 ? dates : [from, to];
  const isLong = start !== undefined && end !== undefined && liesWeeksApart(start, end, sheet);
  const recurs = sheet.has("days") || sheet.shape !== "stays";

  if (
    (from && to && (isSaid(from) || isSaid(to))) ||
    (isLong && recurs) ||
    (from && hasEmptyEnd) ||
    sheet.has("validFrom") ||
    sheet.has("validTo")
  ) {
    sheet.infer("validFrom", start);
    sheet.infer("validTo", end);
  } else if (isLong && from && to && sheet.times.every(({ side }) => side)) {
    // From and To around an STA and an STD: the dates of a daily flight, or of one long stay.
    const asNamed = sheet.named("arriveDate").includes(from);
    const season = { validFrom: sheet.choiceOf(from), validTo: sheet.choiceOf(to) };
    if (asNamed) {
      const assumed = `columns ${from.name} and ${to.name} were read as the dates of one long stay.`;
      sheet.suspicions.push({
        assumed,
        otherwise: "As the first and last days of a daily flight",
        instead: { columns: season },
      });
    } else {
      sheet.infer("validFrom", from);
      sheet.infer("validTo", to);
    }
  }
}

function liesWeeksApart(from: Column, to: Column, { sample }: Sheet): boolean {
  return (["dmy", "mdy"] as const).some((order) => {
    const gaps = sample.map(
      (row) => (parseDate(to.cellOf(row), order) ?? Number.NaN) - (parseDate(from.cellOf(row), order) ?? Number.NaN),
    );
    const [long, short] = [gaps.filter((gap) => gap >= 6).length, gaps.filter((gap) => gap < 6).length];
    const isNextDay = (["dmy", "mdy"] as const).some((other) =>
      sample.every(
        (row) => Math.abs((parseDate(to.cellOf(row), other) ?? 9) - (parseDate(from.cellOf(row), other) ?? 0)) <= 2,
      ),
    );
    return long > 0 && long >= short / 3 && !isNextDay && !gaps.some((gap) => gap < 0);
  });
}

function findDates(sheet: Sheet): void {
  for (const side of SIDES) sheet.take(`${side}Date`);
  const own = `${sheet.first}Date` as const;
  if (!sheet.has("day"))
    sheet.take(
      own,
      sheet.spare.filter(({ simple }) => PLAIN_DATE.test(simple)),
    );
  if (sheet.has("day") || timesHaveDates(sheet) || sheet.has("validFrom") || sheet.has("validTo")) return;
  if (SIDES.some((side) => sheet.options.columns[`${side}Date`] === "")) return;
  // Beside several days a week, a date cannot be the row's own.
  if (sheet.fields.get("days")?.texts.some((text) => (parseDays(text)?.length ?? 0) > 1)) return;

  const dates = (): Column[] => spareDates(sheet).filter(({ values }) => values.length >= 0.75 * sheet.sample.length);
  for (const side of SIDES)
    sheet.infer(
      `${side}Date`,
      dates().find((column) => column.side === side),
    );
  sheet.infer(
    own,
    dates().find((column) => column.says("flightDate")),
  );
  if (hasDates(sheet)) return;

  // Under unknown headers: a date just before each time, or the one that tells a flight's rows apart.
  const unknown = dates().filter(
    (column) => column.holds("wholeDays") && !column.says("validFrom") && !column.says("validTo"),
  );
  const beside = SIDES.map((side) => unknown.find(({ index }) => index + 1 === sheet.fields.get(side)?.index));
  if (beside.every(Boolean)) SIDES.forEach((side, at) => void sheet.infer(`${side}Date`, beside[at]));
  else if (unknown.length === 1 && tellsRowsApart(unknown[0], sheet)) sheet.infer(own, unknown[0]);
  const read = SIDES.flatMap((side) => sheet.fields.get(`${side}Date`)?.name ?? []);
  if (read.length > 0) sheet.notes.push(`The dates were taken from ${read.join(" and ")}, going by the cells.`);
}

/** Whether most flights come back in other rows with other values in this column. */
function tellsRowsApart(column: Column, { fields, body }: Sheet): boolean {
  const id = fields.get("id");
  if (!id) return false;
  const rows = body.slice(0, 20_000);
  const distinct = (...columns: Column[]): number =>
    new Set(rows.map((row) => columns.map((each) => textOf(each.cellOf(row))).join("\0"))).size;
  return distinct(id, column) >= 1.5 * distinct(id);
}

/** The days from a row's first time to its second. */
function findDayOffset(sheet: Sheet): void {
  if (sheet.shape === "movements") return;
  const second = opposite(sheet.first);
  if (sheet.has(`${second}Date`) || timesHaveDates(sheet)) return;
  const offsets = sheet.spare.filter(
    (column) => column.side !== sheet.first && column.holds("dayOffsets") && !column.says("utc"),
  );
  const isHeaded = (column: Column): boolean =>
    column.says("dayOffset") || (column.side === second && column.says("sidedDayOffset"));
  const isSigned = ({ texts, index }: Column): boolean =>
    texts.some((text) => /^\(?\+\d/.test(text)) && index - 1 === sheet.fields.get(second)?.index;
  const isLater = (column: Column): boolean[] =>
    sheet.sample.map((row) => (parseDayOffset(textOf(column.cellOf(row))) ?? 0) > 0);
  const overnight = sheet.sample.map((row) => {
    const [from, to] = [sheet.first, second].map((side) => momentIn(sheet.fields.get(side)?.cellOf(row) ?? ""));
    return from !== undefined && to !== undefined && to.seconds < from.seconds;
  });
  // A stay that ends earlier on the clock cannot end on the same day.
  const fits = (column: Column): boolean =>
    isLater(column).every((later, at) => later || !overnight[at] || textOf(column.cellOf(sheet.sample[at])) === "");
  sheet.infer(
    "dayOffset",
    offsets.find((column) => (isHeaded(column) || isSigned(column)) && (sheet.shape === "legs" || fits(column))),
  );

  const likely = offsets.find((column) => {
    const later = isLater(column);
    const isNext =
      column.index - 1 === sheet.fields.get(second)?.index && column.texts.includes("0") && sheet.shape === "legs";
    const marksOvernight =
      overnight.includes(true) && later.includes(false) && later.every((is, at) => is || !overnight[at]);
    return (
      column.holds("numbers") &&
      (isNext || marksOvernight) &&
      fits(column) &&
      later.some((is, at) => is && !overnight[at])
    );
  });
  if (likely && sheet.isOpen("dayOffset") && !/stop|terminal|cancel|divert/.test(likely.words)) {
    sheet.suspicions.push({
      assumed: `column ${likely.name} may count the days to the ${NOUNS[second]}, and was not read.`,
      otherwise: "As a day offset",
      instead: { columns: { dayOffset: sheet.choiceOf(likely) } },
    });
  }
}

/** Rows of different days that are read as one day are stacked, and the pool comes out too large. */
function suspectDates(sheet: Sheet): void {
  if ((["arriveDate", "departDate", "validFrom", "validTo"] as const).some((field) => sheet.isChosen(field))) return;
  const different = (column: Column): number =>
    new Set(sheet.body.map((row) => textOf(column.cellOf(row))).filter(Boolean)).size;
  const dates = spareDates(sheet)
    .filter((column) => column.texts.length > 1)
    .sort((a, b) => a.index - b.index);
  const [column, next] = dates;
  if (column) {
    const assumed = `column ${column.name} holds ${numeral(different(column))} different dates and was not read.`;
    const isSeason = next !== undefined && liesWeeksApart(column, next, sheet);
    const recurs = sheet.fields.get("days")?.texts.some((text) => (parseDays(text)?.length ?? 0) > 1);
    const [otherwise, columns] = isSeason
      ? [
          `As the start of a season that ends in ${next.name}`,
          { validFrom: sheet.choiceOf(column), validTo: sheet.choiceOf(next) },
        ]
      : recurs
        ? ["As the day from which a row runs", { validFrom: sheet.choiceOf(column) }]
        : [
            `As the ${sheet.shape === "movements" ? "movement" : NOUNS[sheet.first]}'s date`,
            { [`${sheet.first}Date`]: sheet.choiceOf(column) },
          ];
    sheet.suspicions.push({ assumed, otherwise, instead: { columns } });
    return;
  }
  const isVague = (text: string): boolean =>
    /^\d\d?[ ./-]?\p{L}{3,9}\.?$|^\p{L}{3,9}\.? \d\d?$|^\d\d?\/\d\d?$|^\d\d?\.\d\d?\.$|\d月\d/u.test(text);
  const vague = sheet.spare.find((other) => {
    const isDates =
      (other.says("flightDate") && !sheet.has("days")) ||
      (other.says("date") && other.texts.every((text) => isVague(text) || /\d{6}/.test(text)));
    return (
      other.texts.length > 1 &&
      !other.says("clerical") &&
      (isDates || other.texts.every((text) => isVague(text) && parseDate(`${text} 2000`) !== undefined))
    );
  });
  if (vague && !(sheet.isChosen("days") && vague.holds("weekdays"))) {
    sheet.suspicions.push({
      assumed: `column ${vague.name} seems to hold ${numeral(different(vague))} different days and was not read, so they are stacked on one. Write its dates like 2026-11-20, or leave it out with --column ${sheet.first}Date=""`,
    });
  }
}
