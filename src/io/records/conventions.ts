/** Settles what no one cell can show: whether the day or the month comes first, and what a bare number means. */
import { ScheduleError } from "../../schedule/error.js";
import { quote } from "../../schedule/words.js";
import { type NumberStyle, parseClock, stylesOf } from "../cells/clock.js";
import { type DateOrder, orderShownBy, splitRange } from "../cells/dates.js";
import { bareNumber, type Conventions, isSerial, parseDate, plain } from "../cells/moment.js";
import { remembered } from "../cells/text.js";
import { splitWeekday } from "../cells/weekdays.js";
import type { Field } from "../options.js";
import type { Reading } from "../reading.js";
import type { Cell, Row } from "../rows/table.js";
import type { Entries } from "./entries.js";

const TIMES: readonly Field[] = ["arrive", "depart", "time", "actualArrive", "actualDepart", "actualTime"];
const DATES: readonly Field[] = ["arriveDate", "departDate", "validFrom", "validTo"];

/** For tables that are read together, and so are taken to be written alike. */
export function conventionsOf(tables: readonly Entries[], reading: Reading): Conventions {
  const { dateOrder, times } = reading.options;
  reading.use("dateOrder", "times");
  return {
    order: dateOrder ?? findOrder(tables, reading),
    style: times && times !== "clock" ? times : findStyle(tables, reading),
  };
}

interface Witness {
  readonly entries: Entries;
  readonly row: Row;
  readonly field: Field;
}

function findOrder(tables: readonly Entries[], reading: Reading): DateOrder {
  const first = new Map<DateOrder | "either", Witness>();
  const ambiguous = new Set<string>();
  for (const entries of tables) {
    for (const field of [...TIMES, ...DATES].filter((each) => entries.has(each))) {
      const orderOf = remembered((cell: string) => {
        const { rest } = splitWeekday(plain(cell));
        const orders = (splitRange(rest) ?? [rest]).map(orderShownBy);
        const order = orders.find((each) => each && each !== "either") ?? orders.find(Boolean);
        // 22.10.00 in a time column is a time.
        return !order || (TIMES.includes(field) && parseClock(rest, false)) ? "" : order;
      });
      for (const row of entries.rows) {
        const cell = entries.cell(row, field);
        const order = typeof cell === "string" && cell.length > 5 && !/^\d{4}/.test(cell) && orderOf(cell);
        if (order && !first.has(order)) first.set(order, { entries, row, field });
        if (order === "either" && ambiguous.size < 1000) ambiguous.add(cell as string);
      }
    }
  }
  const [dmy, mdy, either] = [first.get("dmy"), first.get("mdy"), first.get("either")];
  if (dmy && mdy) {
    const other = `${quote(dmy.entries.text(dmy.row, dmy.field))} in row ${dmy.row.number}`;
    refuseAt(mdy, `has the month first, but ${other} has the day first. Write all dates in one order`);
  }
  if (dmy || mdy || !either) return mdy ? "mdy" : "dmy";

  const { entries, field } = either;
  const stated = /\b(mm?.?dd?|dd?.?mm?|tt.?mm|jj.?mm).?(yy|jj|aa)/i.exec(entries.title(field))?.[1];
  if (stated) return /^m/i.test(stated) ? "mdy" : "dmy";
  // With one date, the order decides only what the day is called.
  const isOneDay = reading.options.isNetwork && new Set(Array.from(ambiguous, (text) => text.split(" ")[0])).size === 1;
  if (isOneDay || entries.sheet.inferred.has(field) || (DATES.includes(field) && entries.sheet.isChosen(field)))
    return guessOrder([...ambiguous], entries.title(field), reading);
  return refuseAt(
    either,
    "could have the day or the month first, as could every date here. Say which with --date-order dmy or --date-order mdy",
  );
}

function refuseAt({ entries, row, field }: Witness, complaint: string): never {
  throw new ScheduleError([entries.issue(row, field, complaint)]);
}

/** A column that only its cells or a doubt led us to must not get its file refused. It takes the order that puts its dates closest. */
function guessOrder(dates: readonly string[], title: string, reading: Reading): DateOrder {
  const spread = (order: DateOrder): number => {
    const days = dates.flatMap((date) => splitRange(date) ?? date).flatMap((date) => parseDate(date, order) ?? []);
    return Math.max(...days) - Math.min(...days);
  };
  const isMonthFirst = spread("mdy") === spread("dmy") ? / [AP]M$/.test(dates[0]) : spread("mdy") < spread("dmy");
  const [part, other] = isMonthFirst ? ["month", "day"] : ["day", "month"];
  const assumed = `the dates in column ${quote(title)} fit both orders, and were read with the ${part} first.`;
  reading.warn(`Dates such as ${quote(dates[0])} were read with the ${part} first (--date-order).`);
  reading.suspect({
    about: "date-order",
    assumed,
    otherwise: `With the ${other} first`,
    instead: { dateOrder: isMonthFirst ? "dmy" : "mdy" },
  });
  return isMonthFirst ? "mdy" : "dmy";
}

/** The one style that fits every bare number in the time columns and the clock times beside them, if just one does. */
function findStyle(tables: readonly Entries[], reading: Reading): NumberStyle | undefined {
  const cells = new Set<Cell>();
  for (const entries of tables) {
    for (const field of TIMES.filter((each) => entries.has(each))) {
      for (const row of entries.rows) {
        const cell = entries.cell(row, field);
        if (typeof cell === "number" || (typeof cell === "string" && !cell.includes(":"))) cells.add(cell);
      }
    }
  }
  let fitting: NumberStyle[] = ["digits", "dotted", "fraction"];
  const shown = new Set<NumberStyle>();
  let hasDecimals = false;
  for (const cell of cells) {
    const number = bareNumber(cell);
    if (number !== undefined && number > 0 && !isSerial(number)) {
      const styles = stylesOf(number);
      if (styles.length > 0) fitting = fitting.filter((style) => styles.includes(style));
      hasDecimals ||= !Number.isInteger(number);
    } else if (typeof cell === "string" && /^\d{3,4}$/.test(cell)) shown.add("digits");
    else if (typeof cell === "string" && /^\d{1,2}\.\d\d$/.test(cell)) shown.add("dotted");
  }
  if (fitting.length > 1) fitting = fitting.filter((style) => shown.has(style));
  if (fitting.length !== 1) return undefined;
  if (fitting[0] === "dotted" && hasDecimals)
    reading.warn("Times such as 22.5 were read as hours and minutes (22:50), not as decimal hours.");
  if (fitting[0] === "digits") suspectMinutes(tables[0], reading);
  return fitting[0];
}

/** Counts of minutes pass for clock times as long as none ends in 60 to 99. */
function suspectMinutes({ sheet: { times } }: Entries, reading: Reading): void {
  const texts = times.flatMap((column) => column.texts);
  if (!texts.every((text) => /^(0|[1-9]\d*)$/.test(text))) return;
  const saysMinutes = times.some(({ words }) => /\bmin(ute)?s?\b/.test(words));
  if (!saysMinutes && !texts.every((text) => Number(text) < 400)) return;
  reading.suspect({
    about: "times",
    assumed: `the numbers in column ${times[0].name} were read as clock times, so that 130 is 01:30.`,
    otherwise: "As counts of minutes",
    instead: { times: "minutes" },
  });
}
