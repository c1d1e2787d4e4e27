/** Understands one table: its shape, and the column of each field. It refuses nothing; `issuesOf` says what is wanting. */
import type { Issue } from "../../schedule/error.js";
import { list } from "../../schedule/words.js";
import { SIDES, type Side, saysCancelled } from "../cells/marks.js";
import type { Given } from "../options.js";
import type { Table } from "../rows/table.js";
import { findCalendar } from "./calendar.js";
import type { Column } from "./column.js";
import { findShape } from "./shape.js";
import { Sheet } from "./sheet.js";
import { findTimes, holdsTimes } from "./times.js";

const USUAL = { arrive: "Arrival, STA or ETA", depart: "Departure, STD or ETD" };

export function understand(
  table: Table,
  options: Given,
  { side, several }: { side?: Side; several?: boolean } = {},
): Sheet {
  const sheet = new Sheet(table, options, several);
  findLabel("id", sheet);
  findTimes(sheet);
  findShape(sheet, side);
  findCalendar(sheet);
  findHistory(sheet);
  for (const field of ["quantity", "types", "dropCost"] as const) sheet.take(field);
  if (sheet.shape !== "stays") {
    for (const field of ["tail", "airline", "aircraft"] as const) findLabel(field, sheet);
    sheet.take(
      "aircraft",
      sheet.spare.filter(({ simple }) => simple === "type"),
    );
  }
  return sheet;
}

/** Two columns for a label say the same thing in two ways, so the first will do, but a flight comes before a row's id. */
function findLabel(field: "id" | "tail" | "airline" | "aircraft", sheet: Sheet): void {
  const named = sheet.named(field).sort((a, b) => Number(a.simple === "id") - Number(b.simple === "id"));
  sheet.take(field, named.slice(0, 1));
  const isLabel = (column: Column): boolean =>
    column.says(field) &&
    !(field !== "id" && column.says("id")) &&
    !(["date", "time", "status", "lateness", "direction"] as const).some((hint) => column.says(hint)) &&
    (field === "airline" || column.texts.some((text) => /\d|-|^[A-Z]{5}$/.test(text)));
  const hinted = sheet.spare.filter(isLabel);
  sheet.infer(field, hinted.find(({ side }) => side !== "depart") ?? hinted[0]);
}

/** The columns that tell how the flights went. Among them, "Delay" is lateness and not the time to turn a container. */
function findHistory(sheet: Sheet): void {
  const { spare, asFlown } = sheet;
  const isRecord = spare.some((column) => ["actual", "estimated"].includes(column.basis) && holdsTimes(column, sheet));
  sheet.take(
    "delay",
    sheet.named("delay").filter(({ simple }) => !isRecord || simple.startsWith("turnaround")),
  );
  for (const column of sheet.spare.filter((each) => each.says("lateness") && each.holds("numbers"))) {
    if (column.side || /^\w+( min\w*)?$/.test(column.words)) asFlown.lateness[column.side ?? "time"] ??= column;
  }
  const isStatus = (column: Column): boolean =>
    column.says("status") && sheet.body.slice(0, 20_000).some((row) => saysCancelled(String(column.cellOf(row))));
  sheet.infer("cancelled", spare.find((column) => column.says("cancelled")) ?? spare.find(isStatus));

  // The US on-time statistics date an arrival by the day that it took off.
  const isDatedArrivals = sheet.shape === "movements" && sheet.side === "arrive" && !sheet.has("depart");
  if (isDatedArrivals && (sheet.has("departDate") || sheet.fields.get("arriveDate")?.side === undefined))
    sheet.infer(
      "elapsed",
      spare.find((column) => column.says("elapsed") && column.basis === "scheduled" && column.holds("numbers")),
    );
}

/** Whether the table says what each row is, and when. */
export function isReadable(sheet: Sheet): boolean {
  if (SIDES.every((side) => sheet.has(side))) return true;
  const hasRoute = sheet.has("origin") && sheet.has("destination");
  return sheet.has("time")
    ? Boolean(sheet.side) || sheet.has("direction") || hasRoute
    : sheet.has("direction") && sheet.times.length > 0;
}

/** What stands in the way of reading a table. `isHalf` allows it to have only arrivals or only departures. */
export function issuesOf(sheet: Sheet, isHalf: boolean): Issue[] {
  if (isReadable(sheet) || (isHalf && sheet.side && sheet.has(sheet.side))) return sheet.questions();
  const loose = sheet.columns.filter(
    (column) => holdsTimes(column, sheet) && !SIDES.some((side) => sheet.fields.get(side) === column),
  );
  const found =
    loose.length > 0
      ? `. There are times in column ${list(
          loose.map(({ letters }) => letters),
          { most: 6 },
        )}`
      : "";
  const halves =
    sheet.times.length === 1 && loose.length < 2 && (sheet.side ? loose.length === 0 : true)
      ? ". If each row is one movement, name its A/D column with --column direction=HEADER, or give the arrivals and the departures as two files"
      : "";
  const lacking = SIDES.filter((side) => !sheet.has(side) && !sheet.options.columns[side]);
  const questions = sheet.has("time") ? [] : sheet.questions();
  return [
    ...questions,
    ...lacking.map((side) =>
      sheet.lack(
        side,
        `Head it ${USUAL[side]}, or name it with --column ${side}=HEADER (or its letter)${found}${halves}`,
      ),
    ),
  ];
}
