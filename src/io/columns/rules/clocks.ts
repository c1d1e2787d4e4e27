/** Finds the columns that relate a flight's two clocks: its duration, and the offsets from UTC at its ends. */
import { DAY, HOUR, wrap } from "../../../schedule/calendar.js";
import { parseLateness } from "../../cells/lateness.js";
import { SIDES, type Side } from "../../cells/marks.js";
import { zoneParserFor } from "../../cells/zones.js";
import { type Cell, textOf } from "../../rows/table.js";
import { type Column, momentIn } from "../column.js";
import type { Sheet } from "../sheet.js";

/** Minutes, or undefined for a cell that gives none. */
export type DurationParser = (cell: Cell) => number | undefined;

const inUnits =
  (unit: number): DurationParser =>
  (cell) => {
    const minutes = parseLateness(cell, unit) ?? 0;
    return minutes > 0 ? minutes : undefined;
  };

const UNITS: readonly [said: RegExp, parse: DurationParser][] = [
  [/\b(m|mins?|minutes?)$/, inUnits(1)],
  [/\bhhmm$/, (cell) => (/^\d{3,4}$/.test(textOf(cell)) ? inUnits(1)(textOf(cell).replace(/..$/, ":$&")) : undefined)],
  [/\b(h|hrs?|hours?)$/, inUnits(HOUR)],
  [/\b(s|secs?|seconds?)$/, inUnits(1 / 60)],
  [/\bdays?$/, inUnits(DAY)],
];

/**
 * Bare numbers are in the header's unit, or else in the first that `fits`. Zones are whole quarters of an hour apart,
 * so a duration fits if it differs from the time between a row's two times by as much.
 */
export function durationParserFor(
  column: Column,
  { sample, fields, times }: Sheet,
): { parse: DurationParser; fits: boolean } {
  const rows = sample.filter((row) => /\d/.test(textOf(column.cellOf(row))));
  const fits = (parse: DurationParser): boolean => {
    const fitting = rows.filter((row) => {
      const minutes = parse(column.cellOf(row)) ?? 0;
      if (times.length < 2) return minutes >= 15;
      const [to, from] = SIDES.map((side) => momentIn(fields.get(side)?.cellOf(row) ?? "")?.seconds);
      const isWhole = to === undefined || from === undefined || wrap((to - from) / 60 - minutes + 1, 15) <= 2;
      return minutes >= 15 && minutes <= 2 * DAY && isWhole;
    });
    return rows.length > 0 && fitting.length >= 0.75 * rows.length;
  };
  const said = UNITS.filter(([unit]) => unit.test(column.words));
  const isPadded = column.texts.some((text) => /^0\d{3}$/.test(text));
  const parsers = (said.length > 0 ? said : UNITS.slice(Number(isPadded))).map(([, parse]) => parse);
  const parse = parsers.find(fits);
  return { parse: parse ?? parsers[0], fits: parse !== undefined };
}

/** The scheduled length of a row, under a header that says so. */
export const durationIn = (sheet: Sheet): Column | undefined =>
  sheet.spare.find(
    (column) =>
      column.says("duration") &&
      (column.basis === "scheduled" || column.basis === "plain") &&
      !(sheet.shape === "legs" && /ground|stay|dwell/.test(column.words)) &&
      durationParserFor(column, sheet).fits,
  );

/** Whether only an offset from UTC or a zone would be written so. */
export const showsZones = (column: Column): boolean =>
  column.says("zone") || column.holdsOnly(/^([+−-]\d\d:?\d\d|(utc|gmt)\b.*|z|\w+\/.+)$/i);

export const holdsZones = (column: Column): boolean => column.holdsOnly(zoneParserFor(column.texts));

/** The end of a flight that a header speaks of. */
export const endOf = (column: Column): Side | undefined =>
  column.side ?? (column.says("destination") ? "arrive" : column.says("origin") ? "depart" : undefined);

export function findClocks(sheet: Sheet): void {
  if (sheet.shape !== "legs") return;
  if (sheet.has("elapsed") && sheet.isOpen("duration")) sheet.infer("duration", sheet.fields.get("elapsed"));
  sheet.infer("duration", durationIn(sheet));
  const zones = sheet.spare.filter((column) => showsZones(column) && holdsZones(column));
  const [arrive, depart] = SIDES.map(
    (side) => sheet.fields.get(`${side}Zone`) ?? zones.find((column) => endOf(column) === side),
  );
  if (!arrive || !depart) return;
  sheet.infer("departZone", depart);
  sheet.infer("arriveZone", arrive);
}
