/**
 * Tries every unread column in every role that its cells fit and its header allows. Each fit is a suspicion, and so a
 * doubt wherever it would change the peak. The roles that part the pairing need the movements: see stays/fleets.ts.
 */

import { parseDuration } from "../../../schedule/duration.js";
import { list } from "../../../schedule/words.js";
import {
  opposite,
  parseDayOffset,
  parseDirection,
  parseTick,
  SIDE_NOUNS,
  SIDES,
  type Side,
} from "../../cells/marks.js";
import { parseDate } from "../../cells/moment.js";
import { stationOf } from "../../cells/text.js";
import { daysParserFor } from "../../cells/weekdays.js";
import { type Decision, type Field, FLOWN_FIELDS, type ReadOptions } from "../../options.js";
import { textOf } from "../../rows/table.js";
import type { Suspicion } from "../../suspicion.js";
import type { Column } from "../column.js";
import type { Sheet } from "../sheet.js";
import { durationParserFor, endOf, holdsZones, showsZones } from "./clocks.js";
import { fitsClock, followsTime, overnightRows, spareOffsets } from "./day-offset.js";
import { isCoded } from "./route.js";
import { ofUnreadDates } from "./unread-dates.js";
import { firstRunIn } from "./week.js";

/** Columns in the fields that they might hold. `""` leaves a field unread. */
export interface Fit {
  readonly about: Decision;
  readonly columns: Partial<Record<Field, Column | "">>;
  /** What the columns would be, as in "days of the week". */
  readonly role: string;
  readonly also?: ReadOptions;
  /** Whether more than the cells speaks for it, so that it is a doubt even if it cannot be counted. */
  readonly isLikely?: boolean;
}

/** `unknown` are the spare columns with values, under headers that say nothing. */
type Role = (sheet: Sheet, unknown: readonly Column[]) => Fit[];

/** In a very wide table, only the first fits of a role are tried. */
const MOST_FITS = 12;

export function suspectUnread(sheet: Sheet): void {
  const week = sheet.hasDates || !sheet.isOpen("days") ? undefined : firstRunIn(sheet);
  const unknown = sheet.spare.filter((column) => column.texts.length > 0 && column.mayBe() && !week?.includes(column));
  const fits = ROLES.flatMap((role) => role(sheet, unknown).slice(0, MOST_FITS));
  if (week) {
    const role = `Monday's ticks, with the other days' in the next ${week.length - 1} columns,`;
    fits.unshift({ about: "days", columns: { days: week[0] }, role, isLikely: week.length === 7 });
  }
  sheet.suspicions.push(...ofUnreadDates(sheet), ...fits.map((fit) => suspicionOf(fit, sheet)));
}

export function suspicionOf({ about, columns, role, also, isLikely }: Fit, sheet: Sheet): Suspicion {
  const named = Object.values(columns).flatMap((column) => (column ? column.name : []));
  const choices = Object.entries(columns).map(([field, column]) => [field, column && sheet.choiceOf(column)]);
  return {
    about,
    assumed: named.length > 1 ? `columns ${list(named)} were not read.` : `column ${named[0]} was not read.`,
    otherwise: `As ${role}`,
    instead: { columns: Object.fromEntries(choices), ...also },
    isTrial: !isLikely,
  };
}

/** Small numbers under a header such as "No", or under a sign, only count things. */
const mayBeDays = (column: Column): boolean => !column.says("count") && (column.words !== "" || column.title === "");

const weekdays: Role = (sheet, unknown) => {
  if (sheet.hasDates || !sheet.isOpen("days")) return [];
  const fits = (column: Column): boolean =>
    column.holds("numbers")
      ? mayBeDays(column) && column.holdsOnly(/^(1?2?3?4?5?6?7?|[01]{7})$/) && !column.says("dayOffset")
      : !isCoded(column) &&
        column.holdsOnly(daysParserFor(column.texts, column.texts.length > 2 && column.holdsOnly(/^\P{N}{1,40}$/u)));
  return unknown.filter(fits).map((days) => ({ about: "days", columns: { days }, role: "days of the week" }));
};

/** The date of the time that has none of its own, and the parts that a day of the month lacks. */
const furtherDates: Role = (sheet, unknown) => {
  if (!sheet.hasDates || sheet.timesHaveDates) return [];
  const isNear = (column: Column, dated: Column | undefined): boolean =>
    !dated ||
    (["dmy", "mdy"] as const).some((order) =>
      sheet.sample.every((row) => {
        const [a, b] = [column, dated].map((each) => parseDate(each.cellOf(row), order));
        return a === undefined || b === undefined || Math.abs(a - b) <= (sheet.shape === "stays" ? 400 : 2);
      }),
    );
  const dayOfEach = SIDES.filter((side) => sheet.isOpen(`${side}Date`) && !(sheet.has("day") && side === sheet.first));
  const dates = (sheet.shape === "movements" && sheet.times.length < 2 ? [] : dayOfEach).flatMap((side) =>
    sheet.spareDates
      .filter(
        (column) =>
          column.mayBe() && !column.says("validity") && column.basis !== "actual" && column.side !== opposite(side),
      )
      .filter((column) => column.holds("wholeDays") && isNear(column, sheet.fields.get(`${opposite(side)}Date`)))
      .map(
        (column): Fit => ({
          about: "dates",
          columns: { [`${side}Date`]: column },
          role: `the ${SIDE_NOUNS[side]}'s date`,
        }),
      ),
  );
  const parts = (sheet.has("day") ? (["month", "year"] as const) : []).flatMap((part) =>
    unknown
      .filter(
        (column) =>
          sheet.isOpen(part) &&
          (part === "year" ? column.holdsOnly(/^20\d\d$/) : mayBeDays(column) && column.holds("months")),
      )
      .map((column): Fit => ({ about: "dates", columns: { [part]: column }, role: `the ${part}` })),
  );
  return [...dates, ...parts];
};

/** "Dep Day" beside an arrival's day that has lost its header, or the other way round. */
const dayOfEachTime: Role = (sheet, unknown) => {
  const isDay = (column: Column): boolean =>
    column.holds("dayCounts") || (column.holds("weekdays") && column.holdsOnly(/^\p{L}+\.?$/u));
  const days = sheet.fields.get("days");
  const named = [...sheet.spare, ...(days ? [days] : [])].find(
    (column) => column.side && column.says("days") && !column.says("dayOffset") && isDay(column),
  );
  const side = named?.side;
  if (!side || sheet.hasDates || sheet.shape === "movements") return [];
  return unknown
    .filter((column) => column !== named && isDay(column) && column.holds("numbers") === named.holds("numbers"))
    .map((column) => ({
      about: "days",
      columns: { [`${opposite(side)}Date`]: column, [`${side}Date`]: named, ...(named === days && { days: "" }) },
      role: "the day of each time",
    }));
};

const dayOffsets: Role = (sheet, unknown) => {
  const { first, shape, fields, body } = sheet;
  const second = opposite(first);
  const hasOvernights = overnightRows(sheet).length > 0;
  const isBeside = (column: Column): boolean => SIDES.some((side) => followsTime(column, side, sheet));
  const offsets = spareOffsets(sheet).filter(
    (column) =>
      (unknown.includes(column) || column.says("dayOffset")) &&
      mayBeDays(column) &&
      column.holdsOnly((text) => Math.abs(parseDayOffset(text) ?? 9) <= 3) &&
      // Amounts start at 1 and fill their column, and any column may hold a yes or a no.
      (column.holdsOnly(/\d/)
        ? column.texts.some((text) => !/^[1-9]$/.test(text)) ||
          column.values.length < sheet.sample.length ||
          (isBeside(column) && (hasOvernights || column.texts.length === 1))
        : hasOvernights || isBeside(column)) &&
      body.some((row) => parseDayOffset(textOf(column.cellOf(row)))),
  );
  offsets.sort((a, b) => Number(isBeside(b)) - Number(isBeside(a)));
  const read = sheet.offsetFields;
  const isFree = (side: Side): boolean => !read[side] && !(side === second && sheet.has(`${second}Date`));
  const fitsEnd =
    (side: Side) =>
    (column: Column): boolean =>
      isFree(side) && column.side !== opposite(side);
  // A flight over the date line lands earlier on the clock on the same day.
  const late = offsets.filter(
    (column) => isFree(second) && column.side !== first && (shape === "legs" || fitsClock(column, sheet)),
  );
  // On a schedule that is the same every day, a row's own day makes no difference.
  const early =
    sheet.has("days") || sheet.hasDates || sheet.hasSeasons || read[second] ? offsets.filter(fitsEnd(first)) : [];
  const fitOf = (from: Column | undefined, to: Column | undefined): Fit => {
    const known: Column | "" = to ?? (read[second] && fields.get(read[second])) ?? "";
    const columns =
      shape === "legs"
        ? { ...(from && { departOffset: from }), ...(to && { dayOffset: to }) }
        : from
          ? { dayOffset: from, departOffset: known }
          : { dayOffset: to };
    const ends = [...(from ? [first] : []), ...(to || (from && shape === "stays" && known) ? [second] : [])];
    return { about: "offsets", columns, role: `the days to ${list(ends.map((side) => `the ${SIDE_NOUNS[side]}`))}` };
  };
  const pairs = early.flatMap((from) =>
    late.filter((to) => to !== from && fitsEnd(second)(to)).map((to) => fitOf(from, to)),
  );
  return [
    ...pairs.slice(0, 2),
    ...late.map((to) => fitOf(undefined, to)),
    ...early
      .filter((from) => shape === "legs" || read[second] || followsTime(from, first, sheet))
      .map((from) => fitOf(from, undefined)),
  ];
};

const clocks: Role = (sheet, unknown) => {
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

/** Stays at several stations. With --hub, the column that has the hub is read, so there is nothing to try. */
const stations: Role = (sheet, unknown) => {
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
const cancellations: Role = (sheet, unknown) => {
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

/** A time that the table lacks, or that it was found to have only as estimated or as flown. */
const times: Role = (sheet, unknown) => {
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

const directions: Role = (sheet, unknown) =>
  unknown
    .filter(
      (column) =>
        sheet.shape === "stays" &&
        column.holdsOnly(parseDirection) &&
        new Set(column.texts.map(parseDirection)).size > 1,
    )
    .map((direction) => ({ about: "direction", columns: { direction }, role: "marks of arrivals and departures" }));

/** Only with their units, since bare numbers may be any amounts. */
const delays: Role = (sheet, unknown) =>
  unknown
    .filter(
      (column) =>
        sheet.isOpen("delay") &&
        !column.says("notATime") &&
        column.holdsOnly((text) => /[hm]/i.test(text) && parseDuration(text) !== undefined),
    )
    .map((delay) => ({ about: "delay", columns: { delay }, role: "each visit's own delay" }));

const ROLES = [
  times,
  directions,
  stations,
  furtherDates,
  dayOfEachTime,
  weekdays,
  dayOffsets,
  clocks,
  cancellations,
  delays,
];
