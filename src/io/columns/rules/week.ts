/** Finds the days of the week where each has a column of ticks. */

import { WEEKDAYS } from "../../../schedule/days.js";
import { list } from "../../../schedule/words.js";
import { parseTick } from "../../cells/marks.js";
import { remembered } from "../../cells/text.js";
import { daysNamedBy, daysParserFor, furtherWeeks, USUAL_WEEKS, type Week } from "../../cells/weekdays.js";
import { MOST_SAMPLED } from "../assignment.js";
import type { Column } from "../column.js";
import type { DayColumn, Sheet } from "../sheet.js";

/** A working week, at the least. */
const FEWEST = 5;

/** A column may be ticked with its header's own start. */
const tickIn = ({ title }: Column, text: string): boolean | undefined =>
  (text !== "" && title.toLowerCase().startsWith(text.toLowerCase())) || parseTick(text);

const marksIn = (column: Column): string[] => column.texts.filter((text) => tickIn(column, text) !== false);

/** Reads a week's ticks. Besides the usual ones, a day's name is a tick, and so is any mark that is the week's only one. */
export function tickParserFor(week: readonly DayColumn[]): (day: DayColumn, text: string) => boolean | undefined {
  const marks = new Set(week.flatMap(({ column }) => marksIn(column)));
  const daysIn = remembered(daysParserFor([...marks]));
  return ({ column, day }, text) =>
    tickIn(column, text) ??
    ((marks.size === 1 && marks.has(text)) || daysIn(text)?.join() === String(day) || undefined);
}

/** A yes and a no in any language, or one of them. An empty column will do too, since a day may have no flights. */
function holdsTicks(column: Column): boolean {
  const marks = new Set(marksIn(column).map((text) => text.toLowerCase()));
  return (
    [...marks].every((text) => /^(\d(\.0+)?|\D{1,10})$/.test(text)) && marks.size <= ([...marks].some(Number) ? 1 : 2)
  );
}

const mayBeDay = (column: Column): boolean =>
  (column.title !== "" || column.texts.length > 0) && column.mayBe("origin", "destination") && holdsTicks(column);

/** Five to seven neighbouring columns that could be days, from `first` on. */
function runFrom(first: Column, sheet: Sheet): Column[] | undefined {
  if (!mayBeDay(first)) return undefined;
  const { columns, spare, fields } = sheet;
  const next = columns.slice(first.index, first.index + 7);
  const end = next.findIndex(
    (column) => !(mayBeDay(column) && (column === fields.get("days") || spare.includes(column))),
  );
  const run = end < 0 ? next : next.slice(0, end);
  const ticked = run.map(marksIn).filter(({ length }) => length > 0);
  // Columns that only happen to have few values do not share them.
  const areAlike =
    new Set(ticked.flat()).size <= 3 ||
    ticked.every(([mark, other]) => !other && (mark.length < 3 || daysParserFor([mark])(mark)));
  return run.length >= FEWEST && ticked.length > 1 && areAlike ? run : undefined;
}

/** The first such run among the spare columns. */
export function firstRunIn(sheet: Sheet): Column[] | undefined {
  const first = sheet.spare.find((column) => column.index < MOST_SAMPLED && runFrom(column, sheet));
  return first && runFrom(first, sheet);
}

/** The columns that their headers make a week, or else those from the one that the user chose, which is then Monday. */
export function findWeek(sheet: Sheet): readonly DayColumn[] | undefined {
  const chosen = sheet.fields.get("days");
  const free = new Set([...sheet.spare, ...(chosen ? [chosen] : [])].filter(({ index }) => index < MOST_SAMPLED));
  const mayHaveOne = (): boolean =>
    (chosen ? runFrom(chosen, sheet) : firstRunIn(sheet)) !== undefined ||
    (sheet.spareDates.length === 0 &&
      [...free].filter((column) => column.mayBe() && /^\D{1,12}$/.test(column.words)).length >= 7);
  const usual = inOrder(USUAL_WEEKS, free, sheet);
  const isPlain = usual?.every(({ isOdd }) => !isOdd);
  const week =
    (!isPlain && mayHaveOne() ? inOrder([...USUAL_WEEKS, ...furtherWeeks()], free, sheet) : usual) ?? scattered(free);
  if (!chosen || week?.some(({ column }) => column === chosen)) return week;
  return runFrom(chosen, sheet)?.map((column, at) => ({ column, day: at + 1 }));
}

/** Neighbours that name days in order, from any first day. A few may have any header, if all hold ticks. */
function inOrder(weeks: readonly Week[], free: ReadonlySet<Column>, { columns }: Sheet): DayColumn[] | undefined {
  let best: { merit: number; days?: DayColumn[] } = { merit: 0 };
  for (const week of weeks) {
    const named = new Map([...free].map((column) => [column, daysNamedBy(column.words, week)]));
    if ([...named.values()].filter(({ length }) => length > 0).length < FEWEST - 1) continue;
    for (const { index } of free) {
      for (let first = 0; first < 7; first++) {
        const days = columns.slice(index, index + 7).map((column, at) => {
          const day = ((first + at) % 7) + 1;
          return { column, day, isOdd: !named.get(column)?.includes(day) };
        });
        for (; days.length >= FEWEST; days.pop()) {
          const odd = days.filter(({ isOdd }) => isOdd);
          const fits = (each: DayColumn): boolean =>
            free.has(each.column) && (!isAtEnd(each, days) || mayBeDay(each.column));
          if (odd.length > days.length - (FEWEST - 1) || (odd.length > 1 && days.length < 7) || !odd.every(fits))
            continue;
          if (days.length - odd.length < 7 && !days.every(({ column }) => holdsTicks(column))) continue;
          // Weeks start on a Monday, or else on a Sunday, which settles the end at which an odd header is.
          const merit = 100 * (days.length - odd.length) + 10 * days.length + (first === 0 ? 2 : Number(first === 6));
          if (merit > best.merit) best = { merit, days: [...days] };
        }
      }
    }
  }
  return best.days;
}

/** Only some of the days, or out of order. Each must then be named beyond question. */
function scattered(free: ReadonlySet<Column>): DayColumn[] | undefined {
  const ticks = [...free].filter(
    (column) =>
      /^\p{L}{3,}$/u.test(column.words) &&
      holdsTicks(column) &&
      column.texts.every((text) => tickIn(column, text) !== undefined),
  );
  const found = USUAL_WEEKS.map((week) =>
    ticks.flatMap((column) => daysNamedBy(column.words, week).map((day) => ({ column, day }))),
  );
  const [most] = found
    .filter((days) =>
      (["day", "column"] as const).every((key) => new Set(days.map((each) => each[key])).size === days.length),
    )
    .sort((a, b) => b.length - a.length);
  // Two abbreviations such as Seg and Dom may well be something else.
  return most?.length > (most === found[0] ? 1 : 2) ? most : undefined;
}

const isAtEnd = (day: DayColumn, week: readonly DayColumn[]): boolean => day === week[0] || day === week.at(-1);

/** An odd header between named days, or beside the other six, can only be the missing day. Any other may be something else. */
export function accountForWeek(week: readonly DayColumn[], sheet: Sheet): void {
  const odd = week.filter(({ isOdd }) => isOdd);
  const isBeside = ({ index }: Column): boolean => week.some(({ column }) => Math.abs(column.index - index) === 1);
  const stray = sheet.spare.find(
    (column) => isBeside(column) && mayBeDay(column) && column.texts.some((text) => tickIn(column, text)),
  );
  if (stray && week.length < 7)
    sheet.suspicions.push({
      about: "days",
      assumed: `column ${stray.name} has ticks beside those of the days, and was not read. If it is a day, head it like Wed.`,
    });
  if (odd.length === 0) return;
  const ticks = odd.map(({ column, day }) => `${column.name} for ${WEEKDAYS[day - 1]}`);
  const said = `ticks were taken from ${list(ticks)}, going by the headers beside them.`;
  if (week.length - odd.length === 6 || !odd.some((day) => isAtEnd(day, week))) sheet.notes.push(`The ${said}`);
  else
    sheet.suspicions.push({
      about: "days",
      assumed: `the ${said} If that is wrong, move such a column away from the days.`,
    });
}
