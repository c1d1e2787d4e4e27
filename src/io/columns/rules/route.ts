/** Finds the origin and the destination. Beside two times, they turn a table of stays into one of flights. */
import { SECONDS_A_DAY } from "../../cells/clock.js";
import { SIDES } from "../../cells/marks.js";
import { stationOf } from "../../cells/text.js";
import { type Column, momentIn } from "../column.js";
import { routeIn, type Sheet } from "../sheet.js";

const ENDS = ["origin", "destination"] as const;
/** Every two of these columns are compared, so in a very wide table only the first are. */
const MOST_COMPARED = 30;
type Ends = [origin: Column | undefined, destination: Column | undefined];

/** Named stations are believed. Others must be borne out by the hub, or by rows that make no sense as stays. */
export function findRoute(
  sheet: Sheet,
  { hasTwoTimes, mayBeStays }: { hasTwoTimes: boolean; mayBeStays: boolean },
): void {
  for (const field of ENDS) {
    const named = sheet.named(field).filter((column) => !column.holds("dates"));
    const coded = named.filter((column) => column.holds("stations"));
    sheet.take(field, coded.length > 0 ? coded : named);
  }
  if (sheet.hasRoute || ENDS.some((field) => sheet.options.columns[field] === "")) return;

  const hinted = hintedEnds(sheet, hasTwoTimes);
  const [origin, destination] = mayBeStays ? completed(hinted, sheet) : hinted;
  if (!mayBeStays || (origin && destination && areLegs(sheet, origin, destination))) {
    sheet.infer("origin", origin);
    sheet.infer("destination", destination);
  } else if (!(origin && destination)) suspectHalfOfRoute(sheet, origin ?? destination ?? sheet.spare.find(isCoded));
}

/** The share of the rows that would last over `hours` as stays, or whose dates would make them end before they start. */
export function legShare({ fields, sample }: Sheet, hours: number): number {
  const verdicts = sample.flatMap((row) => {
    const [from, to] = SIDES.map((side) => momentIn(fields.get(side)?.cellOf(row) ?? ""));
    if (!from || !to) return [];
    const seconds = to.seconds - from.seconds;
    if (from.day !== undefined && to.day !== undefined) return [(to.day - from.day) * SECONDS_A_DAY + seconds < 0];
    return [to.daysLater === undefined && (seconds + SECONDS_A_DAY) % SECONDS_A_DAY > hours * 3600];
  });
  return verdicts.filter(Boolean).length / Math.max(1, verdicts.length);
}

/** The busiest station among those that rows both leave and reach, and the share of the rows that it is in. */
export function turningPointOf(
  { sample }: Sheet,
  origin?: Column,
  destination?: Column,
): { station?: string; share: number } {
  const routes = sample.map((row) => routeIn(row, origin, destination));
  const turning = routes.map(([from]) => from).filter((station) => station && routes.some(([, to]) => to === station));
  const shares = turning.map((station) => ({
    station,
    share: routes.filter((route) => route.includes(station)).length / routes.length,
  }));
  return shares.sort((a, b) => b.share - a.share)[0] ?? { share: 0 };
}

export const isCoded = (column: Column): boolean =>
  !column.says("aside") && column.holds("stations") && !column.holds("weekdays") && !column.holds("directions");
const isWorded = (column: Column): boolean => !column.says("aside") && column.holdsOnly(/^\D{3,}$/);

/** By a word for the end, such as "Von", or for its side, such as "Dept Sta"; or both in one column, as `JFK-FRA`. */
function hintedEnds({ spare, fields }: Sheet, hasTwoTimes: boolean): Ends {
  const [origin, destination] = ENDS.map((field, at) => {
    const isNamed = (column: Column): boolean => column.says(field) && !column.says(ENDS[1 - at]);
    const isSided = (column: Column): boolean => column.side === SIDES[1 - at];
    return (
      fields.get(field) ??
      spare.find((column) => isCoded(column) && (isNamed(column) || (hasTwoTimes && isSided(column)))) ??
      spare.find((column) => isWorded(column) && (isNamed(column) || (isSided(column) && column.says("place"))))
    );
  });
  const both = origin || destination ? undefined : spare.find((column) => column.holds("routes"));
  return [origin ?? both, destination ?? both];
}

/** Under unknown headers, the ends are the two columns of codes, or else two that have a place in common. */
function completed([origin, destination]: Ends, { spare }: Sheet): Ends {
  if (origin && destination) return [origin, destination];
  const known = [origin ?? destination ?? []].flat();
  const coded = [...new Set([...known, ...spare.filter((column) => isCoded(column) && !column.says("station"))])];
  const places = [
    ...new Set([...coded, ...spare.filter((column) => isWorded(column) && !column.says("station"))]),
  ].slice(0, MOST_COMPARED);
  const shares = (a: Column, b: Column): boolean => a !== b && a.texts.some((text) => b.texts.includes(text));
  const first = coded.length === 2 ? coded[0] : places.find((a) => places.some((b) => shares(a, b)));
  const second = coded.length === 2 ? coded[1] : first && places.find((b) => shares(first, b));
  if (!first || !second) return [origin, destination];
  return first === destination ? [second, first] : [first, second];
}

/** If the rows might be legs but are not plainly so, they are left as stays, with a doubt. */
function areLegs(sheet: Sheet, origin: Column, destination: Column): boolean {
  const routes = sheet.sample.map((row) => routeIn(row, origin, destination));
  // A stay may go back to where it came from, and a leg never does.
  if (routes.filter(([from, to]) => from !== "" && from === to).length > 0.1 * routes.length) return false;
  if (legShare(sheet, 18) >= 0.75) return true;
  const { hub, isNetwork } = sheet.options;
  const long = legShare(sheet, 12);
  // Rows that are short as stays would be flights of most of a day, unless their headers name neither end.
  const namesNeitherEnd = sheet.fields.get("arrive")?.simple.startsWith("start") === true;
  const mayFly = long >= 0.2 || namesNeitherEnd;
  if (isNetwork) return mayFly || turningPointOf(sheet, origin, destination).share >= 0.9;
  if (hub !== undefined) {
    const reachesHub = sheet.body.some((row) => routeIn(row, origin, destination)[1] === stationOf(hub));
    if (!reachesHub || mayFly) return reachesHub;
    suspectRoute(sheet, origin, destination, stationOf(hub));
    return false;
  }

  // Long flights across time zones pass for stays, but for one station that is at either end of most of them.
  const { station: busiest, share } = turningPointOf(sheet, origin, destination);
  if (busiest !== undefined && (namesNeitherEnd || long >= 0.3 || (share >= 0.9 && (long > 0 || routes.length > 3))))
    suspectRoute(sheet, origin, destination, busiest);
  return false;
}

function suspectRoute(sheet: Sheet, origin: Column, destination: Column, hub: string): void {
  const names = origin === destination ? `column ${origin.name}` : `columns ${origin.name} and ${destination.name}`;
  const columns = { origin: sheet.choiceOf(origin), destination: sheet.choiceOf(destination) };
  sheet.suspicions.push({
    about: "route",
    assumed: `the stations in ${names} were not read as routes, so each row was taken as a stay.`,
    otherwise: `As flights to and from ${hub}`,
    instead: { columns, ...(sheet.options.hub === undefined && { hub }) },
  });
}

/** A board of arrivals alone has a time of take-off, a time of landing and one station. */
function suspectHalfOfRoute(sheet: Sheet, stations: Column | undefined): void {
  if (!stations || legShare(sheet, 18) < 0.9) return;
  sheet.suspicions.push({
    about: "route",
    assumed: `nearly every row lasts most of a day beside the stations in column ${stations.name}, so the rows may be flights and not stays. Give the arrivals and the departures as two files.`,
  });
}
