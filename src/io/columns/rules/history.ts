/** Finds the columns that tell how the flights went. */
import { parseLateness } from "../../cells/lateness.js";
import { SIDES, saysCancelled } from "../../cells/marks.js";
import { remembered, wordsOf } from "../../cells/text.js";
import { FLOWN_FIELDS } from "../../options.js";
import { type Cell, textOf } from "../../rows/table.js";
import { MOST_SAMPLED } from "../assignment.js";
import type { Column } from "../column.js";
import { HINTS } from "../hints.js";
import type { Sheet } from "../sheet.js";
import { holdsTimes } from "./times.js";

export function findHistory(sheet: Sheet): void {
  const { spare, asFlown } = sheet;
  sheet.infer("cancelled", spare.find((column) => column.says("cancelled")) ?? statusIn(sheet));
  findActual(sheet);

  // Beside actual times, "Delay" is lateness, and not the time that it takes to turn a container round.
  const isRecord =
    sheet.options.actual ||
    Object.keys(asFlown.actual).length > 0 ||
    spare.some((column) => ["actual", "estimated"].includes(column.basis) && holdsTimes(column, sheet));
  sheet.take(
    "delay",
    sheet.named("delay").filter(({ simple }) => !isRecord || simple.startsWith("turnaround")),
  );
  findLateness(sheet);
  if (sheet.options.actual) takeAsFlown(sheet);
  else if (Object.values(FLOWN_FIELDS).some(({ actual, lateness }) => sheet.has(actual) || sheet.has(lateness)))
    sheet.notes.push("The actual times and delays named with --column are read only with --actual.");

  // The US on-time statistics date an arrival by the day that it took off, and give a cancelled flight no elapsed time.
  const elapsed = (basis: Column["basis"]): Column | undefined =>
    spare.find((column) => column.says("elapsed") && column.basis === basis && column.holds("numbers"));
  const isArrivals = sheet.shape === "movements" && sheet.side === "arrive" && !sheet.has("depart");
  if (isArrivals && !sheet.timesHaveDates && sheet.fields.get("arriveDate")?.side === undefined)
    sheet.infer("elapsed", elapsed("scheduled"));
  if (sheet.isOpen("cancelled")) asFlown.elapsed = elapsed("actual");
}

/** A column that calls some flight cancelled. Under a header that is not a status's, it must have few values, and start by saying so. */
function statusIn({ spare, body, options }: Sheet): Column | undefined {
  const headed = spare.filter((column) => column.says("status"));
  const isWords = (column: Column): boolean =>
    column.index < MOST_SAMPLED &&
    (column.mayBe() || column.says("remark")) &&
    column.texts.length <= 40 &&
    !column.texts.some((text) => /^\d/.test(text)) &&
    !column.holds("stations");
  const cancels = (column: Column): boolean => {
    const isHeaded = headed.includes(column);
    const wordsIn = (cell: Cell): string => (isHeaded ? textOf(cell) : textOf(cell).split(" ", 2).join(" "));
    const says = remembered((cell: Cell) => saysCancelled(wordsIn(cell)));
    return body.some((row) => column.cellOf(row) !== "" && says(column.cellOf(row)));
  };
  const found = [...headed, ...spare.filter((column) => !headed.includes(column) && isWords(column))].find(cancels);
  // Where all are flying, there is still a column to skip by.
  const isFlying = (column: Column): boolean => column.holdsOnly((text) => HINTS.flying.test(wordsOf(text)));
  return found ?? (options.cancelled === "skip" ? headed.find(isFlying) : undefined);
}

/** The side that a header names, or else that of the time just before it, as in STA, Actual, STD, Actual. */
function sideOf(column: Column, { fields, asFlown, shape }: Sheet): keyof typeof FLOWN_FIELDS {
  const follows = SIDES.find((side) =>
    [fields.get(side), asFlown.actual[side]].some((time) => time?.index === column.index - 1),
  );
  return column.side ?? (shape === "movements" ? undefined : follows) ?? "time";
}

function findActual(sheet: Sheet): void {
  const { actual, date } = sheet.asFlown;
  for (const column of sheet.spare.filter((each) => each.basis === "actual" && !each.says("runway"))) {
    if (column.says("date") && !column.says("time") && column.holds("wholeDays"))
      date[column.side ?? "time"] ??= column;
    else if (!column.side && holdsTimes(column, sheet)) actual[sideOf(column, sheet)] ??= column;
  }
}

/** Under such a header one good cell is enough, and the others are faults. But 0 and 1 under "Late" are no and yes. */
function holdsMinutes({ values, texts, words }: Column): boolean {
  const isMark =
    /\b(delayed|late)$/.test(words) && !/\bmin/.test(words) && texts.every((text) => /^[01](\.0+)?$/.test(text));
  return !isMark && values.some((cell) => parseLateness(cell) !== undefined);
}

/** Of two for one side, that which also shows early flights is the whole of it. */
function findLateness(sheet: Sheet): void {
  const hasEarly = ({ texts }: Column): number => Number(texts.some((text) => /^-\d/.test(text)));
  const columns = sheet.spare.filter(
    (column) => column.says("lateness") && !column.says("aboutLateness") && holdsMinutes(column),
  );
  const unsided = columns.filter(
    ({ side, words }) => !side && /^((total|flight) )?\w+( (in )?(m|min\w*|h|hours?|s|sec\w*))?$/.test(words),
  );
  for (const column of columns.sort((a, b) => hasEarly(b) - hasEarly(a))) {
    if (column.side) sheet.asFlown.lateness[column.side] ??= column;
    else if (unsided.includes(column))
      sheet.asFlown.lateness[unsided.length > 1 ? sideOf(column, sheet) : "time"] ??= column;
  }
}

/** The columns become fields, now that they are to be read. The user's choices replace what was found. */
function takeAsFlown(sheet: Sheet): void {
  for (const side of [...SIDES, "time"] as const) {
    for (const kind of ["actual", "lateness"] as const) {
      const field = FLOWN_FIELDS[side][kind];
      const found = sheet.asFlown[kind][side];
      if (found && sheet.spare.includes(found)) sheet.infer(field, found);
      sheet.asFlown[kind][side] = sheet.fields.get(field);
    }
  }
}
