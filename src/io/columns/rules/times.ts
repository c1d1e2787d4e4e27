/** Finds the columns of times, and tells the scheduled from the actual. */
import { list } from "../../../schedule/words.js";
import { SIDES, type Side } from "../../cells/marks.js";
import { BASES, type Column } from "../column.js";
import type { Sheet } from "../sheet.js";

/** Most small numbers pass for clock times, so a column of them needs a header that speaks of time. */
export function holdsTimes(column: Column, { options }: Sheet): boolean {
  if (
    column.says("clerical") ||
    column.says("zone") ||
    (column.says("notATime") && !column.holds("dates") && !/^flight time$/.test(column.words))
  )
    return false;
  if (!column.holds("numbers"))
    return column.holds("times") && (!column.holds("wholeDays") || (column.says("time") && !column.says("date")));
  if (column.holds("unixTimes")) return !column.says("count") && (column.mayBe() || column.says("time"));
  const isCounted = (options.times ?? "clock") !== "clock";
  const isHeaded =
    column.says("time") ||
    column.basis !== "plain" ||
    (column.side &&
      (!column.words.includes(" ") || (isCounted && column.words.includes(options.times?.slice(0, 3) ?? ""))));
  return (isCounted || column.holds("times")) && (isHeaded || column.texts.some((text) => /^0\d{3}$/.test(text)));
}

export function findTimes(sheet: Sheet): void {
  const candidates = SIDES.map((side) => candidatesFor(side, sheet));
  // An estimate of just one of a row's two times may be a correction to it, so that stays a question.
  const revised = candidates.filter((columns) => columns.some(({ basis }) => basis === "estimated"));
  const isFlown = candidates.flat().some(({ basis }) => basis === "actual");
  const isQuestion = revised.length === 1 && !isFlown && candidates.every((columns) => columns.length > 0);
  SIDES.forEach((side, at) => {
    if (isQuestion && candidates[at] === revised[0]) sheet.take(side, revised[0]);
    else takeScheduled(side, candidates[at], sheet);
  });
  if (sheet.has("arrive") || sheet.has("depart")) return;

  // With no other times, "From" and "To" are times and not stations.
  const [from, to] = [/^(from|in)$/, /^(to|until|out)$/].map((pattern) =>
    sheet.spare.filter((column) => pattern.test(column.simple) && column.texts.some((text) => /\d/.test(text))),
  );
  const loose = sheet.spare.filter((column) => holdsTimes(column, sheet));
  if (from.length > 0 && to.length > 0 && (loose.length === 0 || !from[0].holds("wholeDays"))) {
    sheet.take("arrive", from);
    sheet.take("depart", to);
  } else {
    const headed = loose.filter((column) => column.says("time") || column.basis !== "plain");
    const moments = headed.filter((column) => !column.says("duration"));
    takeScheduled("time", [moments, headed, loose].find(({ length }) => length > 0) ?? [], sheet);
  }
}

/** A header such as CRS_DEP_TIME is clear enough for cells that are not times to be faults. */
const promisesTimes = (column: Column): boolean =>
  column.basis === "scheduled" && /\btime$/.test(column.words) && !column.says("notATime");

function candidatesFor(side: Side, sheet: Sheet): Column[] {
  const named = sheet
    .named(side)
    .filter((column) => !column.holds("stations") || column.texts.some((text) => /^TB[ACD]$/.test(text)));
  const hinted = sheet.spare.filter(
    (column) => column.side === side && !named.includes(column) && (holdsTimes(column, sheet) || promisesTimes(column)),
  );
  // "Arrival" may be the date beside "Arrival Time".
  const timed = named.filter((column) => !column.holds("wholeDays"));
  if (timed.length === 0) return hinted.length > 0 ? hinted : named;
  return [
    ...timed,
    ...hinted.filter(({ basis }) => basis !== "plain" && timed.every((column) => column.basis !== basis)),
  ];
}

/** Of the columns for one time, takes the scheduled, in local time if it is given in UTC too. */
function takeScheduled(field: Side | "time", candidates: readonly Column[], sheet: Sheet): void {
  const ranked = BASES.map((basis) => candidates.filter((column) => column.basis === basis));
  const [best = [], ...rest] = ranked.filter((columns) => columns.length > 0);
  const local = best.filter((column) => !column.says("utc"));
  const wasOpen = sheet.isOpen(field);
  sheet.take(field, local.length > 0 ? local : best);

  const taken = sheet.fields.get(field);
  // Beside a scheduled time, a plain one is the actual.
  const unlikeness = (column: Column): number =>
    2 * Number(column.says("utc") !== taken?.says("utc")) + Number(column.says("runway"));
  const [actual] = [...ranked[3], ...(taken?.basis === "scheduled" ? ranked[1] : [])].sort(
    (a, b) => unlikeness(a) - unlikeness(b),
  );
  if (actual && actual !== taken) sheet.asFlown.actual[field] = actual;
  const passed = [...best, ...rest.flat()].filter((column) => column !== taken);
  if (wasOpen && taken && passed.length > 0 && !(sheet.options.actual && actual)) {
    const kind = rest.length === 0 ? "local" : taken.basis === "estimated" ? "estimated" : "scheduled";
    sheet.notes.push(
      `Took the ${kind} times in ${taken.name}, and not those in ${list(passed.map(({ name }) => name))}.`,
    );
  }
}
