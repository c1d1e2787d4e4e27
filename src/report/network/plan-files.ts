/** A network's plan as CSV and as a workbook. Every time is local to the station where it falls. */
import { DAY, wrap } from "../../schedule/calendar.js";
import type { Source } from "../page.js";
import { csvOf, timeTextsOf } from "../plan-csv.js";
import { checkRows, summarySheet, tableSheet, timeCellsOf } from "../plan-workbook.js";
import { type Cell, xlsxOf } from "../xlsx.js";
import type { NetworkSummary } from "./summary.js";
import { droppedRows, emptyRows, rotationRows, stationRows } from "./tables.js";

export const networkPlanCsv = (summary: NetworkSummary): string =>
  csvOf(rotationRows(summary, timeTextsOf(summary.local.timeline)));

export const emptiesCsv = (summary: NetworkSummary): string =>
  csvOf(emptyRows(summary, timeTextsOf(summary.local.timeline)));

export async function networkWorkbook(summary: NetworkSummary, source: Source): Promise<Blob> {
  const { plan, local, network } = summary;
  checkRows(
    plan.rotations.reduce((sum, { stops }) => sum + stops.length, 0),
    "stops",
  );
  const cellOf = timeCellsOf(local.timeline);
  // A day's cell shows only the clock, so a local time that falls on the day before loses nothing by wrapping.
  const when = (time: number): Cell => cellOf(network.period === DAY && time < 0 ? wrap(time, DAY) : time);
  const notes = [summary.stockNote, ...(local.differs ? ["Each time is local to its station."] : [])];
  return xlsxOf([
    summarySheet(summary, source, [{ title: "Reading the sheets", items: notes }]),
    tableSheet("Empties", emptyRows(summary, when)),
    tableSheet("Stations", stationRows(summary)),
    tableSheet("Rotations", rotationRows(summary, when)),
    tableSheet("Dropped", droppedRows(summary, when)),
  ]);
}
