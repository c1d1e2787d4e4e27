/** Decides what a row stands for, by its times, its marks of direction and its stations. */
import { opposite, parseDirection, SIDE_NOUNS, SIDES, type Side } from "../../cells/marks.js";
import type { Field } from "../../options.js";
import { textOf } from "../../rows/table.js";
import type { Column } from "../column.js";
import type { Sheet } from "../sheet.js";
import { durationIn } from "./clocks.js";
import { findRoute, legShare, turningPointOf } from "./route.js";
import { findStation } from "./station.js";
import { holdsTimes } from "./times.js";

/** `side` is given for a table that is known to be the arrivals, or the departures, of a pair. */
export function findShape(sheet: Sheet, side: Side | undefined): void {
  if (side === undefined) completeTimes(sheet);
  if (side === undefined && lastsItsDuration(sheet)) return;
  const sides = SIDES.filter((field) => sheet.has(field));
  const hasTwoTimes = sides.length === 2 && !fillsOneTime(sheet);
  findDirection(sheet, hasTwoTimes);
  const isSided = side !== undefined || sheet.has("direction");
  findRoute(sheet, { hasTwoTimes, mayBeStays: hasTwoTimes && !isSided });

  if (hasTwoTimes && sheet.hasRoute) sheet.shape = "legs";
  else if (!hasTwoTimes || isSided) sheet.shape = "movements";
  if (!sheet.has("direction")) sheet.side = side ?? (sides.length === 1 ? sides[0] : undefined);

  if (sheet.shape === "legs") startWithDeparture(sheet, "arrive", "depart");
  if (sheet.shape === "stays") sheet.release("origin", "destination");
  if (sheet.shape !== "legs") findStation(sheet);
  // A choice for the other side's time was meant for the other table.
  if (sheet.shape === "movements" && sheet.side && hasTwoTimes && sheet.isChosen(opposite(sheet.side)))
    sheet.fields.delete(opposite(sheet.side));
}

/** A stay starts with its arrival, but a flight with its departure. */
export function startWithDeparture(sheet: Sheet, arrive: Field, depart: Field): void {
  const [start, end] = [sheet.fields.get(arrive), sheet.fields.get(depart)];
  if (!start?.simple.startsWith("start") || sheet.isChosen(arrive) || sheet.isChosen(depart)) return;
  sheet.fields.set(depart, start);
  if (end) sheet.fields.set(arrive, end);
  else sheet.fields.delete(arrive);
}

/** In a list of flights both to and from a station, the one other column of times beside a named one is its other end. */
function completeTimes(sheet: Sheet): void {
  const missing = SIDES.filter((side) => !sheet.has(side));
  if (missing.length !== 1) return;
  const others = sheet.spare.filter((column) => holdsTimes(column, sheet));
  const [other] = others;
  if (others.length !== 1 || other.side || other.basis !== "plain" || !other.mayBe() || !sheet.isOpen(missing[0]))
    return;
  findDirection(sheet, false);
  if (sheet.has("direction") || !isNetwork(sheet)) return void sheet.release("direction", "origin", "destination");
  sheet.infer(missing[0], other);
  sheet.notes.push(`The ${SIDE_NOUNS[missing[0]]}s were taken from ${other.name}, the only other column of times.`);
}

/** Finds the route, and whether some station is both left and reached. */
function isNetwork(sheet: Sheet): boolean {
  findRoute(sheet, { hasTwoTimes: true, mayBeStays: false });
  return sheet.hasRoute && turningPointOf(sheet, sheet.fields.get("origin"), sheet.fields.get("destination")).share > 0;
}

/** A flight may have a duration in place of its arrival, and a stay in place of its departure. */
function lastsItsDuration(sheet: Sheet): boolean {
  const { options, isOneOfSeveral, times } = sheet;
  if (times.length !== 1 || sheet.has("time") || sheet.rivals.size > 0 || options.actual) return false;
  // A network has no other way to end its flights, so there a header is enough, and bad cells are faults.
  const headed = options.isNetwork ? sheet.spare.find((column) => column.says("duration")) : undefined;
  const duration =
    sheet.fields.get("duration") ?? (sheet.isOpen("duration") ? (durationIn(sheet) ?? headed) : undefined);
  if (!duration) return false;
  findDirection(sheet, false);
  const isFlights = (isNetwork(sheet) || (options.isNetwork === true && sheet.hasRoute)) && sheet.has("depart");
  const isStays =
    sheet.has("arrive") &&
    (sheet.has("duration") ||
      (!isOneOfSeveral &&
        options.defaultStay === undefined &&
        !/elapsed|bl|fl|trav|jour|trip/.test(duration.words) &&
        (!sheet.has("origin") || /ground|stay|dwell/.test(duration.words))));
  const lasts = !sheet.has("direction") && (isFlights || isStays);
  if (!(lasts && isFlights)) sheet.release("direction", "origin", "destination");
  if (!lasts) return false;
  sheet.infer("duration", duration);
  sheet.shape = isFlights ? "legs" : "stays";
  if (isStays) findStation(sheet);
  sheet.notes.push(`Each ${isFlights ? "flight" : "stay"} lasts as long as ${duration.name} says.`);
  return true;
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
