/** Decides what a row stands for, by its times, its marks of direction and its stations. */
import { opposite, parseDirection, SIDES, type Side } from "../../cells/marks.js";
import { textOf } from "../../rows/table.js";
import type { Column } from "../column.js";
import type { Sheet } from "../sheet.js";
import { findRoute, legShare } from "./route.js";
import { findStation } from "./station.js";

/** `side` is given for a table that is known to be the arrivals, or the departures, of a pair. */
export function findShape(sheet: Sheet, side: Side | undefined): void {
  const sides = SIDES.filter((field) => sheet.has(field));
  const hasTwoTimes = sides.length === 2 && !fillsOneTime(sheet);
  findDirection(sheet, hasTwoTimes);
  const isSided = side !== undefined || sheet.has("direction");
  findRoute(sheet, { hasTwoTimes, mayBeStays: hasTwoTimes && !isSided });

  if (hasTwoTimes && sheet.hasRoute) sheet.shape = "legs";
  else if (!hasTwoTimes || isSided) sheet.shape = "movements";
  if (!sheet.has("direction")) sheet.side = side ?? (sides.length === 1 ? sides[0] : undefined);

  if (sheet.shape === "stays") sheet.release("origin", "destination");
  if (sheet.shape !== "legs") findStation(sheet);
  // A choice for the other side's time was meant for the other table.
  if (sheet.shape === "movements" && sheet.side && hasTwoTimes && sheet.isChosen(opposite(sheet.side)))
    sheet.fields.delete(opposite(sheet.side));
}

/** Whether the rows have an arrival or a departure, and none has both. */
function fillsOneTime({ times, sample }: Sheet): boolean {
  const filled = sample.map((row) => times.filter((column) => /\d/.test(textOf(column.cellOf(row)))).length);
  return times.length === 2 && !filled.includes(2) && times.every((column) => column.holds("times"));
}

/** A and D may as well be terminals. So it takes the header's word, or a table that is unreadable without them. */
function findDirection(sheet: Sheet, hasTwoTimes: boolean): void {
  const marked = sheet.spare.filter((column) => !column.says("stand") && column.holds("directions"));
  const hasBoth = ({ texts }: Column): boolean =>
    SIDES.every((side) => texts.some((text) => parseDirection(text) === side));
  const headed = marked.filter((column) => column.says("direction"));
  if (!hasTwoTimes) {
    const needsOne = sheet.has("time") || sheet.times.length === 2;
    sheet.infer("direction", headed[0] ?? (needsOne ? marked.find(hasBoth) : undefined));
  } else if (legShare(sheet, 12) > 0.5 || (sheet.named("origin").length > 0 && sheet.named("destination").length > 0))
    sheet.infer("direction", headed.find(hasBoth));
}
