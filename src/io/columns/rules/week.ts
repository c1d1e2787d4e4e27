/** Finds the days of the week where each has a column of ticks. */
import { WEEKDAYS } from "../../../schedule/days.js";
import { parseTick } from "../../cells/marks.js";
import { daysNamedBy, furtherWeeks, USUAL_WEEKS, type Week } from "../../cells/weekdays.js";
import { MOST_SAMPLED } from "../assignment.js";
import type { Column } from "../column.js";
import type { DayColumn, Sheet } from "../sheet.js";

/** A working week, at the least. */
const FEWEST = 5;

/** A column may be ticked with its day's own initial or name. */
export const tickIn = ({ title }: Column, text: string): boolean | undefined =>
  (text !== "" && title.toLowerCase().startsWith(text.toLowerCase())) || parseTick(text);

/** An empty column will do, since a day may have no flights. Several digits are days or amounts, and not ticks. */
function holdsTicks(column: Column): boolean {
  const ticks = column.texts.filter((text) => tickIn(column, text) !== false);
  const isTick = (text: string): boolean => tickIn(column, text) === true || /^\p{Lu}\p{L}?$/u.test(text);
  return new Set(ticks.map((text) => text.toLowerCase())).size <= (ticks.some(Number) ? 1 : 2) && ticks.every(isTick);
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
  const ticked = run.filter((column) => column.texts.some((text) => tickIn(column, text)));
  return run.length >= FEWEST && ticked.length > 1 ? run : undefined;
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
  const hasRun = (): boolean => (chosen ? runFrom(chosen, sheet) : firstRunIn(sheet)) !== undefined;
  const week =
    inOrder(USUAL_WEEKS, free, sheet) ??
    (hasRun() ? inOrder(furtherWeeks(), free, sheet) : undefined) ??
    scattered(free);
  if (!chosen || week?.some(({ column }) => column === chosen)) return week;
  return runFrom(chosen, sheet)?.map((column, at) => ({ column, day: at + 1 }));
}

/** Neighbours that name days in order, from any first day. One among them may have any header, if it holds ticks. */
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
          if (odd.length > 1 || odd.some(({ column }) => !free.has(column) || !mayBeDay(column))) continue;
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
  const ticks = [...free].filter((column) => /^\p{L}{3}/u.test(column.words) && holdsTicks(column));
  const found = USUAL_WEEKS.map((week) =>
    ticks.flatMap((column) => daysNamedBy(column.words, week).map((day) => ({ column, day }))),
  );
  const [most] = found
    .filter((days) =>
      (["day", "column"] as const).every((key) => new Set(days.map((each) => each[key])).size === days.length),
    )
    .sort((a, b) => b.length - a.length);
  return most?.length > 1 ? most : undefined;
}

/** In a whole week an odd header can only be the missing day. At the end of a shorter one it may be something else. */
export function accountForWeek(week: readonly DayColumn[], sheet: Sheet): void {
  const odd = week.find(({ isOdd }) => isOdd);
  if (!odd) return;
  const said = `${odd.column.name} was read as the ticks for ${WEEKDAYS[odd.day - 1]}, going by its neighbours.`;
  if (week.length === 7 || (odd !== week[0] && odd !== week.at(-1))) sheet.notes.push(`Column ${said}`);
  else sheet.suspicions.push({ about: "days", assumed: `column ${said} If it is not, move it away from them.` });
}
