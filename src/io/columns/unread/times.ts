/** The roles that bear on a row's times. */
import { parseDuration } from "../../../schedule/duration.js";
import { opposite, SIDE_NOUNS, SIDES } from "../../cells/marks.js";
import { type Field, FLOWN_FIELDS } from "../../options.js";
import type { Column } from "../column.js";
import { durationParserFor, endOf, holdsZones, showsZones } from "../rules/clocks.js";

import type { Fit, Role } from "./fit.js";

/** A time that the table lacks, or that it was found to have only as estimated or as flown. */
export const times: Role = (sheet, unknown) => {
  const { fields, asFlown, options, isOneOfSeveral } = sheet;
  const timed = unknown.filter(
    (column) =>
      !column.side &&
      column.basis === "plain" &&
      !column.says("notATime") &&
      column.holds("times") &&
      column.holdsOnly(/\d{3}|\d:\d/) &&
      !column.holds("wholeDays"),
  );
  const hasScheduled = Object.keys(asFlown.actual).length > 0;
  return ([...SIDES, "time"] as const).flatMap((field) => {
    const basis = fields.get(field)?.basis;
    const noun = field === "time" ? "time" : SIDE_NOUNS[field];
    const isSecondBest = basis === "actual" || basis === "estimated" || (basis === "plain" && hasScheduled);
    const isMissing = !basis && field !== "time" && sheet.side === opposite(field) && !isOneOfSeveral;
    const wanted: [Field, string, readonly Column[]][] = [];
    if (isSecondBest || isMissing) wanted.push([field, `the scheduled ${noun}`, timed]);
    else if (
      options.actual &&
      basis &&
      !asFlown.actual[field] &&
      !asFlown.lateness[field] &&
      !asFlown.actual.time &&
      !asFlown.lateness.time
    ) {
      wanted.push([FLOWN_FIELDS[field].actual, `the actual ${noun}`, timed]);
      wanted.push([
        FLOWN_FIELDS[field].lateness,
        "minutes late",
        unknown.filter((column) => column.holdsOnly(/^-?\d{1,3}$/)),
      ]);
    }
    return wanted.flatMap(([to, role, columns]) =>
      columns.map((column): Fit => ({ about: "times", columns: { [to]: column }, role })),
    );
  });
};

export const clocks: Role = (sheet, unknown) => {
  if (sheet.shape !== "legs" || sheet.timesHaveDates) return [];
  const zones = sheet.spare.filter((column) => (showsZones(column) || unknown.includes(column)) && holdsZones(column));
  const order = (column: Column): number => (endOf(column) === "depart" ? -1 : Number(endOf(column) === "arrive"));
  const pairs = zones
    .slice(0, 6)
    .flatMap((a, at) => zones.slice(at + 1, 6).map((b) => [a, b].sort((x, y) => order(x) - order(y))));
  // The hub is at both ends, so its offset is in both columns, and few other numbers fall below zero.
  const areZones = ([a, b]: Column[]): boolean =>
    a.texts.some((text) => b.texts.includes(text)) &&
    [a, b].some((column) => showsZones(column) || column.texts.some((text) => /^-/.test(text)));
  return [
    ...pairs
      .filter((pair) => sheet.isOpen("departZone") && sheet.isOpen("arriveZone") && areZones(pair))
      .map(
        ([departZone, arriveZone]): Fit => ({
          about: "clocks",
          columns: { departZone, arriveZone },
          role: "the offsets from UTC",
        }),
      ),
    ...unknown
      .filter(
        (column) => sheet.isOpen("duration") && !column.holdsOnly(/^\d$/) && durationParserFor(column, sheet).fits,
      )
      .map((duration): Fit => ({ about: "clocks", columns: { duration }, role: "each flight's duration" })),
  ];
};

/** Only with their units, since bare numbers may be any amounts. */
export const delays: Role = (sheet, unknown) =>
  unknown
    .filter(
      (column) =>
        sheet.isOpen("delay") &&
        !sheet.options.isNetwork &&
        !column.says("notATime") &&
        column.holdsOnly((text) => /[hm]/i.test(text) && parseDuration(text) !== undefined),
    )
    .map((delay) => ({ about: "delay", columns: { delay }, role: "each visit's own delay" }));
