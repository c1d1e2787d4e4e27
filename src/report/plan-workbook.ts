/** The plan as a workbook of three sheets: the summary, the duties and the moves. */
import writeXlsxFile, { type Cell, type Row } from "write-excel-file/universal";
import { DAY, ONCE, WEEK, wrap } from "../schedule/calendar.js";
import { refuse } from "../schedule/error.js";
import type { Timeline } from "../schedule/time.js";
import { numeral, printable } from "../schedule/words.js";
import type { Source } from "./page.js";
import { planTable } from "./plan-table.js";
import type { Summary } from "./summary.js";

/** What a spreadsheet can hold. */
const MOST = { rows: 2 ** 20 - 1, characters: 32_767 };
/** Spreadsheets count days. These are their numbers for 1970-01-01, and for a day that all of them call a Monday. */
const SERIAL = { epoch: 25_569, monday: 65 };

type Value = string | number | { readonly value: number; readonly format: string };

export async function planWorkbook(summary: Summary, source: Source): Promise<Blob> {
  const { schedule, plan } = summary;
  const stops = summary.holds.start.length;
  if (stops > MOST.rows)
    refuse(
      "--plan",
      `${numeral(stops)} stops is past the ${numeral(MOST.rows)} rows of a sheet. Save the plan as CSV.`,
    );
  const duties = planTable(schedule, plan, (time) => timeCell(time, schedule));
  return writeXlsxFile(
    [
      { sheet: "Summary", data: summaryRows(summary, source), columns: Array(8).fill({ width: 16 }) },
      tableSheet("Duties", duties),
      tableSheet("Moves", movesTable(summary)),
    ],
    { fontFamily: "Calibri", fontSize: 11 },
  ).toBlob();
}

function summaryRows(summary: Summary, { title, doubts, warnings }: Source): Row[] {
  const { plan } = summary;
  const line = (text: string): Row => [cellOf(text)];
  const [titles, ...costs] = summary.costTable();
  const amount = (text: string): Value => text && Number(text.replaceAll(",", ""));
  return [
    header([summary.firstLine(doubts.length > 0)]),
    ...doubts.map(({ message }) => line(`Check: ${message}`)),
    ...summary.findings().map(line),
    [],
    ["Schedule", title].map(cellOf),
    ["Containers", plan.containers].map(cellOf),
    ["Cost", plan.cost].map(cellOf),
    ["Lower bound", plan.bound].map(cellOf),
    [],
    header(titles),
    ...costs.map(([type, ...amounts]) => [type, ...amounts.map(amount)].map(cellOf)),
    ...summary.changes().flatMap(({ title, items }) => [[], header([title]), ...items.slice(0, 10_000).map(line)]),
    ...(warnings.length > 0 ? [[], header(["Notes on the input"]), ...warnings.map(line)] : []),
  ];
}

/** A row for each arrival of each visit that is moved, in order of time. */
function movesTable({ schedule, costs }: Summary): Value[][] {
  const { ids, arrivals, firstArrival, stay, period } = schedule;
  const moves = [...costs.shifts].flatMap(([id, shift]) => {
    const visit = ids.indexOf(id);
    const own = arrivals.subarray(firstArrival[visit], firstArrival[visit + 1]);
    return Array.from(own, (arrive) => ({ id, shift, arrive, length: stay[visit] }));
  });
  const rows = moves
    .sort((a, b) => a.arrive - b.arrive)
    .map(({ id, shift, arrive, length }) => {
      const moved = wrap(arrive + shift, period);
      return [id, shift, ...[arrive, arrive + length, moved, moved + length].map((time) => timeCell(time, schedule))];
    });
  return [["visit", "minutes moved", "old arrival", "old departure", "new arrival", "new departure"], ...rows];
}

/** A real time, which sorts and subtracts. Only its format says whether it has a date, a weekday or neither. */
function timeCell(time: number, { period, dates }: Timeline): Value {
  const days = time / DAY;
  const clock = dates === "UTC" ? 'hh:mm "UTC"' : "hh:mm";
  if (period === WEEK) return { value: SERIAL.monday + days, format: `ddd ${clock}` };
  if (period === ONCE && dates !== "none") return { value: SERIAL.epoch + days, format: `yyyy-mm-dd ${clock}` };
  // A spreadsheet cannot show a time before its start, as when a visit is moved earlier than minute 0.
  return time < 0 ? `${time} min` : { value: days, format: period === DAY ? clock : "[h]:mm" };
}

function tableSheet(sheet: string, [titles, ...rows]: readonly Value[][]) {
  return {
    sheet,
    data: [header(titles as string[]), ...rows.map((row) => row.map(cellOf))],
    columns: titles.map((title, at) => ({
      width: Math.max(String(title).length + 3, typeof rows[0]?.[at] === "number" ? 0 : 20),
    })),
    stickyRowsCount: 1,
  };
}

const header = (titles: readonly string[]): Row =>
  titles.map((title) => ({ value: asText(title), fontWeight: "bold" }));

/** Text is stored as text, so that a spreadsheet never takes it for a formula. */
function cellOf(value: Value): Cell {
  if (typeof value === "object") return { ...value, type: Number, align: "left" };
  return typeof value === "number" ? value : value === "" ? null : asText(value);
}

/** A workbook reads `_x0041_` as `A`, unless its underscore is itself written in that way. */
const asText = (text: string): string =>
  printable(text)
    .replace(/_(?=x[\da-f]{4}_)/gi, "_x005F_")
    .slice(0, MOST.characters);
