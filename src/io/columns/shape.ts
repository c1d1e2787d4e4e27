/** Decides what a row stands for, by its times, its marks of direction and its stations. */
import { SECONDS_A_DAY } from "../cells/clock.js";
import { opposite, parseDirection, SIDES, type Side } from "../cells/marks.js";
import { stationOf } from "../cells/text.js";
import { textOf } from "../rows/table.js";
import { type Column, momentIn } from "./column.js";
import type { Sheet } from "./sheet.js";

const ENDS = { origin: "depart", destination: "arrive" } as const;

/** `side` is given for a table that is known to be the arrivals, or the departures, of a pair. */
export function findShape(sheet: Sheet, side: Side | undefined): void {
  const sides = SIDES.filter((field) => sheet.has(field));
  const hasTwoTimes = sides.length === 2 && !fillsOneTime(sheet);
  findDirection(sheet, hasTwoTimes);
  findRoute(sheet, hasTwoTimes, side);

  const hasRoute = sheet.has("origin") && sheet.has("destination");
  if (hasTwoTimes && hasRoute) sheet.shape = "legs";
  else if (!hasTwoTimes || side || sheet.has("direction")) sheet.shape = "movements";
  if (!sheet.has("direction")) sheet.side = side ?? (sides.length === 1 ? sides[0] : undefined);

  if (sheet.shape === "stays") sheet.release("origin", "destination");
  if (sheet.shape !== "legs") findStation(sheet);
  if (sheet.shape === "movements" && sheet.side && hasTwoTimes && sheet.isChosen(opposite(sheet.side)))
    sheet.fields.delete(opposite(sheet.side));
}

/** Whether the rows have an arrival or a departure, and none has both. */
function fillsOneTime({ times, sample }: Sheet): boolean {
  const filled = sample.map((row) => times.filter((column) => /\d/.test(textOf(column.cellOf(row)))).length);
  return times.length === 2 && !filled.includes(2) && times.every((column) => column.holds("times"));
}

function findDirection(sheet: Sheet, hasTwoTimes: boolean): void {
  // Beside two times, A and D may as well be terminals, and only the header can tell.
  const isMarked = (column: Column): boolean => {
    if (!column.holds("directions")) return false;
    const marks = new Set(column.texts.map(parseDirection));
    const hasBoth = SIDES.every((side) => marks.has(side));
    if (hasTwoTimes)
      return (
        hasBoth &&
        column.says("direction") &&
        (legShare(sheet) > 0.5 || (sheet.named("origin").length > 0 && sheet.named("destination").length > 0))
      );
    return (
      column.says("direction") ||
      (hasBoth &&
        (sheet.has("time") || sheet.times.length === 2) &&
        !/terminal|gate|pier|concourse|zone|stand/.test(column.words))
    );
  };
  const marked = sheet.spare.filter(isMarked);
  sheet.infer("direction", marked.find((column) => column.says("direction")) ?? marked[0]);
}

/** Named stations are believed. Others must be borne out by the hub, or by rows that make no sense as stays. */
function findRoute(sheet: Sheet, hasTwoTimes: boolean, side: Side | undefined): void {
  for (const field of ["origin", "destination"] as const) {
    const named = sheet.named(field).filter((column) => !column.holds("dates"));
    const coded = named.filter((column) => column.holds("stations"));
    sheet.take(field, coded.length > 0 ? coded : named);
  }
  if ((["origin", "destination"] as const).some((field) => sheet.options.columns[field] === "")) return;
  if (sheet.has("origin") && sheet.has("destination")) return;

  const [origin, destination] = likelyRoute(sheet, hasTwoTimes);
  const adopt = (): void => {
    sheet.infer("origin", origin);
    sheet.infer("destination", destination);
  };
  if (!hasTwoTimes || side) adopt();
  else if (origin && destination) {
    const routes = sheet.sample.map((row) =>
      [origin, destination].map((column) => stationOf(textOf(column.cellOf(row)))),
    );
    // A stay may go back to where it came from, and a leg never does.
    if (routes.filter(([from, to]) => from !== "" && from === to).length > 0.1 * routes.length) return;
    const { hub } = sheet.options;
    const isAtHub =
      hub !== undefined && sheet.body.some((row) => stationOf(textOf(destination.cellOf(row))) === stationOf(hub));
    if (isAtHub || legShare(sheet) >= 0.75) adopt();
    else suspectLegs(sheet, origin, destination, routes);
  } else if ((origin ?? destination) && legShare(sheet, 17) >= 0.9 && !sheet.has("direction")) {
    sheet.suspicions.push({
      assumed: `nearly every row lasts most of a day beside the stations in column ${(origin ?? destination)?.name}, so the rows may be flights and not stays. Give the arrivals and the departures as two files, or confirm the stays with --column origin=""`,
    });
  }
}

function likelyRoute(sheet: Sheet, hasTwoTimes: boolean): (Column | undefined)[] {
  const { spare, fields } = sheet;
  const coded = spare.filter(
    (column) => column.holds("stations") && !column.holds("weekdays") && !column.holds("directions"),
  );
  const worded = spare.filter((column) => column.values.length > 0 && column.texts.every((text) => !/\d/.test(text)));
  const [origin, destination] = (["origin", "destination"] as const).map((field) => {
    const other = field === "origin" ? "destination" : "origin";
    const isNamed = (column: Column): boolean => column.says(field) && !column.says(other);
    const isSided = (column: Column): boolean => hasTwoTimes && column.side === ENDS[field];
    return (
      fields.get(field) ??
      coded.find((column) => isNamed(column) || isSided(column)) ??
      worded.find((column) => isNamed(column) || (column.side === ENDS[field] && column.says("place")))
    );
  });
  if (!hasTwoTimes || (origin && destination)) return [origin, destination];
  // Under unknown headers, the two ends of legs are the columns that have a station in common.
  const unknown = [origin, destination, ...coded].filter(
    (column, at, all): column is Column => column !== undefined && all.indexOf(column) === at,
  );
  const shares = (a: Column, b: Column): boolean => a !== b && a.texts.some((text) => b.texts.includes(text));
  const pair = unknown.length === 2 ? unknown : unknown.filter((a) => unknown.some((b) => shares(a, b)));
  if (pair.length < 2) return [origin ?? (destination ? undefined : (pair[0] ?? unknown[0])), destination];
  const [first, second] = pair;
  return first === destination || second === origin ? [second, first] : [first, second];
}

/** The share of the rows that would last over `hours` as stays, or whose dates would make them end before they start. */
function legShare({ fields, sample }: Sheet, hours = 12): number {
  const [arrive, depart] = SIDES.map((side) => fields.get(side));
  const verdicts = sample.flatMap((row) => {
    const [from, to] = [arrive, depart].map((column) => column && momentIn(column.cellOf(row)));
    if (!from || !to) return [];
    const seconds = to.seconds - from.seconds;
    if (from.day !== undefined && to.day !== undefined) return [(to.day - from.day) * SECONDS_A_DAY + seconds < 0];
    return [to.daysLater === undefined && (seconds + SECONDS_A_DAY) % SECONDS_A_DAY > hours * 3600];
  });
  return verdicts.filter(Boolean).length / Math.max(1, verdicts.length);
}

/** Long flights across time zones can pass for stays. They give themselves away by a station at one end of each. */
function suspectLegs(sheet: Sheet, origin: Column, destination: Column, routes: string[][]): void {
  const touching = (station: string): number => routes.filter((route) => route.includes(station)).length;
  const [hub] = origin.texts
    .map(stationOf)
    .filter((station) => routes.some(([, to]) => to === station))
    .sort((a, b) => touching(b) - touching(a));
  if (hub === undefined || sheet.options.hub !== undefined) return;
  if (legShare(sheet) < 0.3 && (touching(hub) < 0.9 * routes.length || legShare(sheet) === 0)) return;
  sheet.suspicions.push({
    assumed: `columns ${origin.name} and ${destination.name} hold stations and were not read, so each row was taken as a stay.`,
    otherwise: `As flights to and from ${hub}`,
    instead: { columns: { origin: sheet.choiceOf(origin), destination: sheet.choiceOf(destination) }, hub },
  });
}

/** A table may list the stays or the movements of several stations, of which the hub is one. */
function findStation(sheet: Sheet): void {
  const { hub } = sheet.options;
  const places = sheet.spare.filter((column) => column.holds("stations"));
  const own = sheet.spare.find((column) => {
    const isFarEnd =
      sheet.shape === "movements" && places.length < 2 && !sheet.has("origin") && !sheet.has("destination");
    return (
      (column.says("station") && column.holds("stations") && !isFarEnd) ||
      (column.says("airport") && column.holds("stations") && !isFarEnd) ||
      column.words === "hub"
    );
  });
  if (hub !== undefined) {
    const hasHub = (column: Column): boolean =>
      sheet.body.some((row) => stationOf(textOf(column.cellOf(row))) === stationOf(hub));
    const headed = sheet.spare.filter((column) => column.says("station") || column.says("airport"));
    sheet.infer("station", headed.find(hasHub) ?? (own && own.texts.length > 1 ? own : undefined));
  } else if (own && own.texts.length > 1 && sheet.isOpen("station")) {
    const count = (text: string): number => own.values.filter((cell) => textOf(cell) === text).length;
    const [busiest] = own.texts.sort((a, b) => count(b) - count(a));
    sheet.suspicions.push({
      assumed: `column ${own.name} holds several stations and was not read, so all its rows share one pool.`,
      otherwise: `At ${busiest} alone`,
      instead: { columns: { station: sheet.choiceOf(own) }, hub: busiest },
    });
  }
}
