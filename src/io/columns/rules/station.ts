/** A table may list the stays or the movements of several stations, of which the hub is one. */
import { stationOf } from "../../cells/text.js";
import { textOf } from "../../rows/table.js";
import type { Column } from "../column.js";
import type { Sheet } from "../sheet.js";

export function findStation(sheet: Sheet): void {
  const { hub } = sheet.options;
  const places = sheet.spare.filter((column) => column.holds("stations") && !column.holds("directions"));
  const headed = sheet.spare.filter((column) => column.says("station") || column.says("airport"));
  // On a board of movements, the only column of places is where they come from and go to.
  const needsFarEnd = sheet.shape === "movements" && !sheet.has("origin") && !sheet.has("destination");
  const isOwn = (column: Column): boolean =>
    (column.says("hub") && column.texts.every(({ length }) => length > 2)) ||
    (places.includes(column) && (!needsFarEnd || places.length > 1));
  const mixed = headed.find((column) => isOwn(column) && column.texts.length > 1);

  if (hub !== undefined) {
    const hasHub = (column: Column): boolean =>
      sheet.body.some((row) => stationOf(textOf(column.cellOf(row))) === stationOf(hub));
    sheet.infer("station", headed.find(hasHub) ?? mixed);
  } else if (mixed && sheet.isOpen("station")) suspectStations(mixed, sheet);

  if (!needsFarEnd) return;
  const isFarEnd = (column: Column): boolean =>
    column !== mixed && (places.includes(column) || column.says("place") || column.says("origin"));
  const candidates = sheet.spare.filter(
    (column) => isFarEnd(column) && !column.holds("times") && column.texts.length > 1,
  );
  if (candidates.length === 1) sheet.infer(sheet.side === "depart" ? "destination" : "origin", candidates[0]);
}

function suspectStations(column: Column, sheet: Sheet): void {
  const count = (text: string): number => column.values.filter((cell) => textOf(cell) === text).length;
  const [busiest] = column.texts.toSorted((a, b) => count(b) - count(a));
  sheet.suspicions.push({
    assumed: `column ${column.name} holds several stations and was not read, so all the rows share one pool.`,
    otherwise: `At ${busiest} alone`,
    instead: { columns: { station: sheet.choiceOf(column) }, hub: busiest },
  });
}
