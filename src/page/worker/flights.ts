/** The schedule's flights as rows of text to edit, and new flights from typed or pasted text. */
import type { Sheet } from "../../io/columns/sheet.js";
import type { ReadOptions } from "../../io/options.js";
import { readAndValidate } from "../../io/read.js";
import type { Asked } from "../../questions/asked.js";
import { WEEK } from "../../schedule/calendar.js";
import { parseDays } from "../../schedule/days.js";
import { formatDuration, writePeriod } from "../../schedule/duration.js";
import type { Visit } from "../../schedule/types.js";
import type { FlightField } from "./edits.js";

const MOST_ROWS = 8;

export type FlightRow = Readonly<Record<FlightField, string>>;

export interface Flights {
  /** The first of those that were looked for, or else the last that were added and the first of the rest. */
  readonly rows: readonly (FlightRow & { readonly stay: string })[];
  readonly count: number;
  readonly hasDays: boolean;
  /** Whether its times are numbers of minutes, so that a number typed as a time is one too. */
  readonly isInMinutes: boolean;
}

export function flightsOf({ schedule: { visits }, valid }: Asked, find: string, added: readonly string[]): Flights {
  const { names } = valid.ids;
  const plain = (text: string): string => text.toLowerCase().replaceAll(" ", "");
  const wanted = plain(find);
  const found = [...names.keys()].filter((index) => wanted === "" || plain(names[index]).includes(wanted));
  const exact = found.filter((index) => wanted !== "" && plain(names[index]) === wanted);
  const newest = wanted === "" ? added.map((id) => valid.ids.indexOf(id)).filter((index) => index >= 0) : [];
  const shown = [...new Set([...exact, ...newest.toReversed(), ...found.slice(0, MOST_ROWS)])].slice(0, MOST_ROWS);
  return {
    rows: shown.map((index) => {
      const { arrive, depart, days, quantity = 1 } = visits[index];
      const listed = parseDays(days);
      const marks = listed && [1, 2, 3, 4, 5, 6, 7].map((day) => (listed.includes(day) ? day : ".")).join("");
      return {
        id: names[index],
        arrive: `${arrive}`,
        depart: `${depart}`,
        days: marks ?? "",
        quantity: `${quantity}`,
        stay: formatDuration(valid.stay[index]),
      };
    }),
    count: found.length,
    hasDays: valid.period === WEEK,
    isInMinutes: typeof visits[0]?.arrive === "number",
  };
}

/**
 * The flights in pasted rows, named so as not to clash with the schedule's. Rows with no header have the columns of the
 * open table, and are read as it is; with no table, they have the columns of the list of flights.
 */
export async function flightsIn(
  text: string,
  { valid }: Asked,
  sheet: Sheet | undefined,
  options: ReadOptions,
): Promise<{ visits: Visit[]; warnings: string[] }> {
  const rows = text.replace(/^\s*\n/, "");
  const [first] = rows.split("\n");
  const delimiter = ["\t", ";"].find((mark) => first.includes(mark)) ?? ",";
  const hasHeader = !first.split(delimiter).some((cell) => /^\W*\d|\d:\d\d/.test(cell));
  const titles = sheet?.columns.map(({ title }) => title) ?? [
    ...["Flight", "Arrival", "Departure"],
    ...(valid.period === WEEK ? ["Days", "Quantity"] : ["Quantity"]),
  ];
  const width = first.split(delimiter).length;
  const header = titles
    .slice(0, width)
    .map((title) => `"${title.replaceAll('"', '""')}"`)
    .join(delimiter);
  const isLikeTable = !hasHeader || first.replaceAll('"', "").trim() === titles.join(delimiter);
  const { hub, week, dateOrder, times, defaultStay, maxStay, columns } = options;
  const read = await readAndValidate(hasHeader ? rows : `${header}\n${rows}`, {
    ...{ hub, week, dateOrder, times, defaultStay, maxStay, ...(isLikeTable && { columns }) },
    period: writePeriod(valid.period),
    name: "the pasted rows",
  });
  const taken = new Set(valid.ids.names);
  const visits = read.schedule.visits.map((visit, index) => {
    const name = read.valid.ids.names[index];
    let id = name;
    for (let use = 2; taken.has(id); use++) id = `${name}#${use}`;
    taken.add(id);
    return { ...visit, id };
  });
  const warnings = read.warnings.filter((warning) => !read.notes.includes(warning));
  return { visits, warnings: [...warnings, ...read.doubts.map(({ message }) => message)] };
}
