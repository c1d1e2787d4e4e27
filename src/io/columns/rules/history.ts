/** Finds the columns that tell how the flights went. */
import { saysCancelled } from "../../cells/marks.js";
import { textOf } from "../../rows/table.js";
import type { Column } from "../column.js";
import type { Sheet } from "../sheet.js";
import { holdsTimes } from "./times.js";

export function findHistory(sheet: Sheet): void {
  const { spare, asFlown, body } = sheet;
  const isStatus = (column: Column): boolean =>
    column.says("status") && [...new Set(body.map((row) => textOf(column.cellOf(row))))].some(saysCancelled);
  sheet.infer("cancelled", spare.find((column) => column.says("cancelled")) ?? spare.find(isStatus));

  // Beside actual times, "Delay" is lateness, and not the time that it takes to turn a container round.
  const isRecord =
    Object.keys(asFlown.actual).length > 0 ||
    spare.some((column) => ["actual", "estimated"].includes(column.basis) && holdsTimes(column, sheet));
  sheet.take(
    "delay",
    sheet.named("delay").filter(({ simple }) => !isRecord || simple.startsWith("turnaround")),
  );
  for (const column of sheet.spare.filter((each) => each.says("lateness") && each.holds("numbers"))) {
    const isByCause = !column.side && !/^\w+( min\w*)?$/.test(column.words);
    if (!isByCause) asFlown.lateness[column.side ?? "time"] ??= column;
  }

  // The US on-time statistics date an arrival by the day that it took off.
  const isArrivals = sheet.shape === "movements" && sheet.side === "arrive" && !sheet.has("depart");
  if (isArrivals && !sheet.timesHaveDates && sheet.fields.get("arriveDate")?.side === undefined)
    sheet.infer(
      "elapsed",
      spare.find((column) => column.says("elapsed") && column.basis === "scheduled" && column.holds("numbers")),
    );
}
