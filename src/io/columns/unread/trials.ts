/**
 * Tries every unread column in every role that its cells fit and its header allows. Each fit is a suspicion, and so a
 * doubt wherever it would change the peak. The roles that part the pairing need the movements: see stays/fleets.ts.
 */

import { firstRunIn } from "../rules/week.js";
import type { Sheet } from "../sheet.js";
import { ofUnreadDates } from "./dates.js";
import { dayOfEachTime, dayOffsets, furtherDates, weekdays } from "./days.js";
import { suspicionOf } from "./fit.js";
import { cancellations, directions, planes, stations } from "./rows.js";
import { clocks, delays, times } from "./times.js";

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
  planes,
];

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
