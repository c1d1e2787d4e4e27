/** The rows of a schedule's table, without those that the user has asked to leave out. */
import { refuse } from "../../schedule/error.js";
import { list, plural } from "../../schedule/words.js";
import { parseTick, saysCancelled } from "../cells/marks.js";
import { isBlank, remembered } from "../cells/text.js";
import type { Sheet } from "../columns/sheet.js";
import type { Field } from "../options.js";
import { type Reading, rowList } from "../reading.js";
import { type Row, textOf } from "../rows/table.js";
import { Records } from "./records.js";

/** The options that keep or skip marked rows. */
const FILTERS = {
  hiddenRows: { about: "hidden-rows", adjective: "hidden" },
  cancelled: { about: "cancelled", adjective: "cancelled" },
} as const;

type Filter = keyof typeof FILTERS;

export class Entries extends Records<Field> {
  /** The hidden and the cancelled rows that count, as a message lists them. */
  readonly kept: Partial<Record<Filter, string>> = {};
  private readonly meansCancelled = remembered((text: string) => parseTick(text) ?? saysCancelled(text));

  constructor(
    readonly sheet: Sheet,
    reading: Reading,
  ) {
    super(sheet, reading, sheet.times, sheet.times.length > 0);
    const { swallowing = [], headings } = this.table;
    if (headings) reading.note(`Took ${rowList(headings)} of ${this.place} as heading the rows below.`);
    if (swallowing.length > 0)
      reading.suspect({
        about: "quotes",
        assumed: `a quoted cell in ${rowList(swallowing)} of ${this.place} runs over what look like further rows, as ditto marks make it do.`,
        otherwise: "With every line a row",
        instead: { quotes: "line" },
      });
    if (this.table.sheet !== undefined) this.keepOrSkip("hiddenRows", ({ hidden }) => hidden === true);
    // On actual times, `Flown` leaves them out, once it is known which rows are at the hub.
    if (reading.options.actual) reading.use("cancelled");
    else if (this.has("cancelled") || sheet.asFlown.elapsed)
      this.keepOrSkip("cancelled", (row) => this.isCancelled(row));
  }

  isCancelled(row: Row): boolean {
    const { elapsed } = this.sheet.asFlown;
    // As the US on-time statistics show it.
    if (elapsed)
      return /^0(\.0+)?$/.test(textOf(elapsed.cellOf(row))) || (this.has("tail") && isBlank(this.text(row, "tail")));
    return this.meansCancelled(this.text(row, "cancelled"));
  }

  /** Such rows count unless the user says otherwise, since a pool that is too small does the more harm. */
  private keepOrSkip(option: Filter, test: (row: Row) => boolean): void {
    const { reading, place } = this;
    const { adjective } = FILTERS[option];
    const numbers = this.rows.filter(test).map(({ number }) => number);
    reading.use(option);
    if (numbers.length === 0) return;
    const which = `${plural(numbers.length, `${adjective} row`)} of ${place} (${rowList(numbers)})`;
    if (reading.options[option] === "skip") {
      this.rows = this.rows.filter((row) => !test(row));
      if (this.rows.length === 0) refuse(place, `every row is ${adjective}, so none is left to read.`);
      reading.note(`Left out ${which}.`);
    } else {
      reading.note(`Counted ${which}.`);
      this.kept[option] = which;
    }
  }
}

export function suspectKeptRows(tables: readonly Entries[], reading: Reading): void {
  for (const [option, { about, adjective }] of Object.entries(FILTERS)) {
    const which = tables.flatMap(({ kept }) => kept[option as Filter] ?? []);
    if (which.length === 0) continue;
    const assumed = `${list(which)} counted like the rest.`;
    reading.suspect({ about, assumed, otherwise: `With no ${adjective} rows`, instead: { [option]: "skip" } });
  }
}
