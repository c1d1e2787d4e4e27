/** Chooses the tables to read from among the files and their sheets, and understands them together. */
import { refuse, ScheduleError, suggestion } from "../../schedule/error.js";
import { list, quote } from "../../schedule/words.js";
import { opposite, SIDES, type Side, sideNamedIn } from "../cells/marks.js";
import { stationOf, wordsOf } from "../cells/text.js";
import type { Reading } from "../reading.js";
import { placeOf, type Table, textOf } from "../rows/table.js";
import { joined, type Suspicion } from "../suspicion.js";
import type { Sheet } from "./sheet.js";
import { isReadable, issuesOf, understand } from "./understand.js";

/** `files` has the tables of each file. */
export function chooseSheets(files: readonly (readonly Table[])[], reading: Reading): Sheet[] {
  const { options } = reading;
  const several = files.length > 1;
  const picked = files.flatMap((tables) => {
    const all = offeredBy(tables, reading).map((table) => understand(table, options, { several }));
    const records = options.actual ? all.filter(({ isRecord }) => isRecord) : [];
    const offered = records.length > 0 ? records : all;
    return offered.length === 1 ? offered : pickAmong(offered, several);
  });
  const sides = sidesOf(picked);
  const isPair = SIDES.every((side) => sides.includes(side));
  const sheets = isPair
    ? picked.map(({ table }, at) => understand(table, options, { side: sides[at], several: true }))
    : picked;
  reading.sheets = sheets;

  const unknown = sheets[0].choices.filter(
    ([field, choice]) => choice !== "" && !picked.some((sheet) => sheet.matched.has(field)),
  );
  // Arrivals alone will do, if the user says how long they stay. In a network either half will, with its durations.
  const isHalf =
    (options.isNetwork && sheets.every((sheet) => sheet.has("duration"))) ||
    sheets.some(({ side }) => side !== sheets[0].side) ||
    (sheets[0].side === "arrive" && options.defaultStay !== undefined);
  const issues =
    unknown.length > 0
      ? unknown.map(([field, choice]) => sheets[0].unknownChoice(field, choice))
      : sheets.flatMap((sheet) => (reading.isHistory ? sheet.questions() : issuesOf(sheet, isHalf)));
  if (issues.length > 0) throw new ScheduleError(issues.slice(0, 20));
  const stays = sheets.find(({ shape }) => shape === "stays");
  const flights = sheets.find(({ shape }) => shape !== "stays");
  if (stays && flights && !reading.isHistory)
    refuse(
      placeOf(flights.table),
      `it lists flights, while ${placeOf(stays.table)} lists stays. Give files of one kind.`,
    );

  if (sheets.every(({ titledStation }) => titledStation === stationOf(options.hub ?? ""))) reading.use("hub");
  for (const note of sheets.flatMap(({ notes }) => notes)) reading.note(note);
  for (const suspicion of together(sheets)) reading.suspect(suspicion);
  return sheets;
}

/** The arrivals cannot be dated without the departures. So each table's first suspicion about a decision joins the others'. */
function together(sheets: readonly Sheet[]): Suspicion[] {
  const all = sheets.flatMap(({ suspicions }) => suspicions);
  if (sheets.length === 1) return all;
  const placed = (suspicion: Suspicion, { table }: Sheet): Suspicion => ({
    ...suspicion,
    assumed: `in ${placeOf(table)}, ${suspicion.assumed}`,
  });
  return [...new Set(all.map(({ about }) => about))].flatMap((decision) => {
    const own = sheets.map((sheet) =>
      sheet.suspicions.filter(({ about }) => about === decision).map((each) => placed(each, sheet)),
    );
    return [joined(own.flatMap((each) => each.slice(0, 1))), ...own.flatMap((each) => each.slice(1))];
  });
}

/** The sheet that was asked for, or else those that are visible and not empty. */
export function offeredBy(tables: readonly Table[], reading: Reading): readonly Table[] {
  const { sheet } = reading.options;
  if (tables[0]?.delimiter !== undefined) return tables;
  const name = tables[0]?.file ?? reading.options.name;
  reading.use("sheet", "hiddenRows");
  if (sheet !== undefined) {
    const named = tables.find((table) => table.sheet?.trim().toLowerCase() === sheet.trim().toLowerCase());
    const near = suggestion(
      sheet,
      tables.map((table) => table.sheet ?? ""),
    );
    return [named ?? refuse("--sheet", `${name} has no sheet ${quote(sheet)}.${near} It has ${namesOf(tables)}.`)];
  }
  const filled = tables.filter(({ rows }) => rows.length > 0);
  if (filled.length === 0) refuse(name, "the workbook is empty.");
  const hidden = filled.filter((table) => table.hidden);
  if (hidden.length === filled.length)
    refuse(
      name,
      `all that it has is hidden, in ${namesOf(hidden)}. To read a hidden sheet, name it with --sheet NAME.`,
    );
  if (hidden.length > 0) reading.note(`Passed over what ${name} hides: ${namesOf(hidden)}.`);
  return filled.filter((table) => !table.hidden);
}

export function askForSheet(tables: readonly Table[]): never {
  return refuse(
    tables[0].file,
    `it could be read from any of the sheets ${namesOf(tables)}. Pick one with --sheet NAME.`,
  );
}

const namesOf = (tables: readonly Table[]): string =>
  list(
    tables.map(({ sheet }) => quote(sheet)),
    { most: 20 },
  );

/** The one sheet with a whole schedule, or else the two that have its arrivals and its departures. */
function pickAmong(sheets: readonly Sheet[], several: boolean): Sheet[] {
  const timed = sheets.filter((sheet) => sheet.times.length > 0 || isReadable(sheet));
  const halves = SIDES.map((side) => timed.filter((sheet) => sideOf(sheet) === side));
  const pair = halves.every((half) => half.length === 1) ? halves.flat() : [];
  const whole = sheets.filter((sheet) => isReadable(sheet) && !pair.includes(sheet));
  const named = whole.filter(({ header }) => header.isComplete);
  const likely = named.length > 0 ? named : whole;
  if (likely.length === 1) return likely;
  if (likely.length === 0 && pair.length > 0) return pair;
  if (likely.length === 0 && several && timed.length === 1) return timed;
  return askForSheet((likely.length > 0 ? likely : sheets).map(({ table }) => table));
}

/** Of two tables with one time each, one that does not show its side has the side that the other leaves. */
function sidesOf(sheets: readonly Sheet[]): (Side | undefined)[] {
  const sides = sheets.map(sideOf);
  return sides.map((side, at) => {
    const other = sheets.length === 2 && sheets[at].has("time") && !isReadable(sheets[at]) ? sides[1 - at] : undefined;
    return side ?? (other && opposite(other));
  });
}

/** Whether a table looks like the arrivals or the departures: by its one time, its name or title, or its one station. */
function sideOf(sheet: Sheet): Side | undefined {
  if (sheet.side) return sheet.side;
  const { table, header, columns, fields } = sheet;
  const direction = fields.get("direction");
  if (direction) return undefined;
  const title = table.rows.slice(0, Math.max(0, header.position)).map(({ cells }) => textOf(cells[0]))[0] ?? "";
  const labels = [table.sheet ?? "", table.file.replace(/^.*[\\/]/, ""), title];
  const named = labels.map((label) => sideNamedIn(wordsOf(label))).find(Boolean);
  if (named) return named;
  const [from, to] = (["origin", "destination"] as const).map((field) =>
    columns.filter(
      (column) =>
        ((fields.get(field) === column && !sheet.inferred.has(field)) || column.says(field)) &&
        !column.holds("dates") &&
        !column.holds("times"),
    ),
  );
  if (from.length > 0 !== to.length > 0) return from.length > 0 ? "arrive" : "depart";
  // Both ends are given, and one is always the same.
  const [origins, destinations] = [from, to].map(([column]) => column?.texts.length ?? 0);
  return origins > 1 && destinations === 1 ? "arrive" : destinations > 1 && origins === 1 ? "depart" : undefined;
}
