/** The roles that say what a row is, and whether it counts. */

import { DAY, wrap } from "../../../schedule/calendar.js";
import { parseDirection, parseTick, SIDES } from "../../cells/marks.js";
import { isBlank, remembered, stationOf } from "../../cells/text.js";
import { type Row, textOf } from "../../rows/table.js";
import { SHORTEST_TRIP } from "../../timetable.js";
import { type Column, momentIn } from "../column.js";
import { isCoded } from "../rules/route.js";
import type { Role } from "./fit.js";

export const directions: Role = (sheet, unknown) =>
  unknown
    .filter(
      (column) =>
        sheet.shape === "stays" &&
        column.holdsOnly(parseDirection) &&
        new Set(column.texts.map(parseDirection)).size > 1,
    )
    .map((direction) => ({ about: "direction", columns: { direction }, role: "marks of arrivals and departures" }));

/** Stays at several stations. With --hub, the column that has the hub is read, so there is nothing to try. */
export const stations: Role = (sheet, unknown) => {
  if (sheet.shape === "legs" || sheet.options.hub !== undefined || !sheet.isOpen("station")) return [];
  const isHeaded = (column: Column): boolean => column.says("station") || column.says("airport");
  const mixed = unknown.filter(
    (column) => column.texts.length > 1 && (isCoded(column) || (column.says("station") && column.holdsOnly(/.../))),
  );
  // Two unnamed columns of stations are where a plane comes from and goes to, and so is one that never repeats.
  const fitting = mixed.filter(
    (column) => isHeaded(column) || (mixed.length === 1 && !column.side && column.texts.length < column.values.length),
  );
  return fitting.map((station) => {
    const count = (text: string): number => station.values.filter((cell) => textOf(cell) === text).length;
    const hub = stationOf(station.texts.toSorted((a, b) => count(b) - count(a))[0]);
    return {
      about: "station",
      columns: { station },
      role: `the station, at ${hub} alone,`,
      also: { hub },
      isLikely: isHeaded(station),
    };
  });
};

/** A yes or a no says that a flight is cancelled only to a user who has asked for those to be left out. */
export const cancellations: Role = (sheet, unknown) => {
  const { cancelled = sheet.options.actual ? "skip" : "keep" } = sheet.options;
  return unknown
    .filter(
      (column) =>
        cancelled === "skip" &&
        sheet.isOpen("cancelled") &&
        column.holdsOnly((text) => parseTick(text) !== undefined && !/[2-7]/.test(text)),
    )
    .map((column) => ({
      about: "cancelled",
      columns: { cancelled: column },
      role: "the mark of a cancelled flight",
      isLikely: true,
    }));
};

/** What names a plane that is towed, with a row for each stand: the rows that share a value follow each other at once. */
export const planes: Role = (sheet) => {
  const { fields, options, body } = sheet;
  const field = (["id", "tail"] as const).find((each) => sheet.isOpen(each));
  if (sheet.shape !== "stays" || !field || sheet.has("tail") || options.overlaps === "keep") return [];
  const [arrival, departure] = SIDES.map((side) =>
    remembered((row: Row) => (momentIn(fields.get(side)?.cellOf(row) ?? "")?.seconds ?? Number.NaN) / 60),
  );
  // Rows with names of their own are less likely to be one plane's, so they must meet to the minute.
  const gap = sheet.has("id") ? 0 : SHORTEST_TRIP;
  const namesPlanes = (column: Column): boolean => {
    const groups = new Map<string, Row[]>();
    for (const row of body.slice(0, 2000)) {
      const value = textOf(column.cellOf(row));
      if (!isBlank(value) && !groups.get(value)?.push(row)) groups.set(value, [row]);
    }
    const shared = [...groups.values()].filter(({ length }) => length > 1);
    if (shared.some(({ length }) => length > 200)) return false;
    const follows = (row: Row, group: Row[]): boolean =>
      group.some((other) => other !== row && wrap(arrival(row) - departure(other) + gap, DAY) <= 2 * gap);
    const links = shared.flatMap((group) => group.filter((row) => follows(row, group))).length;
    const byChance = shared.reduce((sum, { length }) => sum + (length * (length - 1) * (2 * gap + 5)) / DAY, 0);
    return links > 3 * byChance && 2 * links >= shared.flat().length - shared.length;
  };
  return sheet.spare
    .slice(0, 40)
    .filter(
      (column) =>
        column.texts.length > 0 && column.mayBe("id") && !column.holds("dates") && column.holdsOnly(/^[^:]+$/),
    )
    .filter(namesPlanes)
    .map((column) => ({
      about: "overlaps",
      columns: { [field]: column },
      role: "the name of a plane whose rows follow each other at once,",
      also: options.overlaps ? {} : { overlaps: "join" },
    }));
};
