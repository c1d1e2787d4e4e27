/** The plan as a workbook of three sheets: the summary, the duties and the moves. */
import type { Plan } from "../plan/types.js";
import { DAY, ONCE, WEEK, wrap } from "../schedule/calendar.js";
import { refuse } from "../schedule/error.js";
import type { Timeline } from "../schedule/time.js";
import { numeral } from "../schedule/words.js";
import type { Source } from "./page.js";
import { planTable } from "./plan-table.js";
import type { Change, Summary } from "./summary.js";
import { type Cell, MOST, type Sheet, xlsxOf } from "./xlsx.js";

/** Spreadsheets count days. These are their numbers for 1970-01-01, and for a day that all of them call a Monday. */
const SERIAL = { epoch: 25_569, monday: 65 };
/** Of each kind of change, in the summary. */
const MOST_LISTED = 10_000;

export async function planWorkbook(summary: Summary, source: Source): Promise<Blob> {
  const { schedule, plan } = summary;
  checkRows(summary.holds.start.length, "stops");
  const timeCell = timeCellsOf(schedule);
  return xlsxOf([
    summarySheet(summary, source, summary.changes()),
    tableSheet("Duties", planTable(schedule, plan, timeCell)),
    tableSheet("Moves", movesTable(summary, timeCell)),
  ]);
}

export function checkRows(count: number, what: string): void {
  if (count < MOST.rows) return;
  refuse(
    "--plan",
    `${numeral(count)} ${what} is past the ${numeral(MOST.rows - 1)} rows of a sheet. Save the plan as CSV.`,
  );
}

type Summed = Pick<Summary, "firstLine" | "findings" | "costTable"> & {
  readonly plan: Pick<Plan, "containers" | "cost" | "bound">;
};

export function summarySheet(summary: Summed, { title, doubts, warnings }: Source, changes: readonly Change[]): Sheet {
  const { plan } = summary;
  const line = (text: string): Cell[] => [text];
  const [titles, ...costs] = summary.costTable();
  const amount = (text: string): Cell => text && Number(text.replaceAll(",", ""));
  const listed = (items: readonly string[]): readonly string[] =>
    items.length > MOST_LISTED
      ? [...items.slice(0, MOST_LISTED), `and ${numeral(items.length - MOST_LISTED)} more`]
      : items;
  const rows = [
    header([summary.firstLine(doubts.length > 0)]),
    ...doubts.map(({ message }) => line(`Check: ${message}`)),
    ...summary.findings().map(line),
    [],
    ["Schedule", title],
    ["Containers", plan.containers],
    ["Cost", plan.cost],
    ["Lower bound", plan.bound],
    [],
    header(titles),
    ...costs.map(([type, ...amounts]) => [type, ...amounts.map(amount)]),
    ...changes.flatMap(({ title, items }) => [[], header([title]), ...listed(items).map(line)]),
    ...(warnings.length > 0 ? [[], header(["Notes on the input"]), ...warnings.map(line)] : []),
  ];
  return { name: "Summary", rows, widths: Array(8).fill(16) };
}

/** A row for each arrival of each visit that is moved, in order of time. */
function movesTable({ schedule, costs }: Summary, timeCell: (time: number) => Cell): Cell[][] {
  const { ids, arrivals, firstArrival, stay, period } = schedule;
  const moves = [...costs.shifts].flatMap(([id, shift]) => {
    const visit = ids.indexOf(id);
    const own = arrivals.subarray(firstArrival[visit], firstArrival[visit + 1]);
    return Array.from(own, (arrive) => ({ id, shift, arrive, length: stay[visit] }));
  });
  checkRows(moves.length, "moved arrivals");
  const rows = moves
    .sort((a, b) => a.arrive - b.arrive)
    .map(({ id, shift, arrive, length }) => {
      const moved = wrap(arrive + shift, period);
      return [id, shift, ...[arrive, arrive + length, moved, moved + length].map(timeCell)];
    });
  return [["visit", "minutes moved", "old arrival", "old departure", "new arrival", "new departure"], ...rows];
}

/** Real times, which sort and subtract. Only their format says whether they have a date, a weekday or neither. */
export function timeCellsOf({ period, dates }: Timeline): (time: number) => Cell {
  const clock = dates === "UTC" ? 'hh:mm "UTC"' : "hh:mm";
  const from =
    (day: number, format: string) =>
    (time: number): Cell => ({ value: day + time / DAY, format });
  if (period === WEEK) return from(SERIAL.monday, `ddd ${clock}`);
  if (period === ONCE && dates !== "none") return from(SERIAL.epoch, `yyyy-mm-dd ${clock}`);
  const elapsed = from(0, period === DAY ? clock : "[h]:mm");
  // A spreadsheet cannot show a time before its start, as when a visit is moved earlier than minute 0.
  return (time) => (time < 0 ? `${time} min` : elapsed(time));
}

export function tableSheet(name: string, [first, ...rows]: readonly Cell[][]): Sheet {
  const titles = first as string[];
  const widths = titles.map((title, at) => Math.max(title.length + 3, typeof rows[0]?.[at] === "number" ? 0 : 20));
  return { name, rows: [header(titles), ...rows], widths, hasHeader: true };
}

const header = (titles: readonly string[]): Cell[] => titles.map((heading) => ({ heading }));
