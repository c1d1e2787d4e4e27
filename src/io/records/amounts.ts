/** Numbers and durations in cells. The decimal mark is decided over the whole table. */
import { DAY, HOUR } from "../../schedule/calendar.js";
import { DURATION_FORMS, isMinutes, parseDuration } from "../../schedule/duration.js";
import { SIZE_LIMITS } from "../../schedule/size-limits.js";
import { numeral, quote } from "../../schedule/words.js";
import { secondsOfDateCell } from "../cells/clock.js";
import type { Cell, Row } from "../rows/table.js";
import type { Records } from "./records.js";

type Mark = "." | ",";

const MOST = numeral(SIZE_LIMITS.amount);

const FORMS: Record<Mark, RegExp> = {
  ".": /^(\d+|[1-9]\d{0,2}(,\d{3})+)?(\.\d+)?(e[+-]?\d{1,2})?$/i,
  ",": /^(\d+|[1-9]\d{0,2}(\.\d{3})+)?(,\d+)?(e[+-]?\d{1,2})?$/i,
};

/** The number that `cell` is under each decimal mark; NaN where it is none. */
function readings(cell: string): Record<Mark, number> {
  const text = cell
    .slice(0, 60)
    .replace(/^\+|^[$€£¥]\s?|\s?[$€£¥]$/g, "")
    .replace(/(?<=\d)[\s'’](?=\d{3}(?!\d))/g, "");
  const under = (mark: Mark, group: Mark): number =>
    text !== "" && FORMS[mark].test(text) ? Number(text.replaceAll(group, "").replace(mark, ".")) : Number.NaN;
  return { ".": under(".", ","), ",": under(",", ".") };
}

export class Amounts<F extends string> {
  private readonly marks = new Set<Mark>();
  private readonly assumedMinutes = new Set<F>();

  constructor(
    private readonly records: Records<F>,
    fields: readonly F[],
  ) {
    for (const field of fields.filter((field) => records.has(field))) {
      for (const row of records.rows) {
        const cell = records.cell(row, field);
        if (typeof cell !== "string" || !/[.,]/.test(cell)) continue;
        const { ".": dot, ",": comma } = readings(cell);
        if (Number.isNaN(dot) !== Number.isNaN(comma)) this.marks.add(Number.isNaN(dot) ? "," : ".");
      }
    }
  }

  money(row: Row, field: F): number | undefined {
    return this.number(row, field, () => true, `a cost from 0 to ${MOST}. Write it like 120, 12.50 or 12,50`);
  }

  whole(row: Row, field: F, least: number): number | undefined {
    const test = (value: number): boolean => Number.isInteger(value) && value >= least;
    return this.number(row, field, test, `a whole number from ${least} to ${MOST}`);
  }

  /** A bare number is in the unit that the header names, and otherwise in minutes, with a warning. */
  duration(row: Row, field: F): number | undefined {
    const { records } = this;
    const cell = records.cell(row, field);
    if (cell === "") return undefined;
    const accepted = `a duration in whole minutes. ${DURATION_FORMS}`;
    if (cell instanceof Date)
      return records.read(row, field, () => parseDuration(secondsOfDateCell(cell) / 60), accepted);
    if (/[a-df-z:]/i.test(String(cell))) {
      return records.read(row, field, () => parseDuration(String(cell).replace(",", ".")), accepted);
    }
    const title = records.title(field);
    const unit = /(^|[^a-z])h(ou)?r?s?\W*$|hours/i.test(title) ? HOUR : /days?\W*$/i.test(title) ? DAY : 1;
    if (unit === 1 && !/min|\(m\)/i.test(title) && !this.assumedMinutes.has(field) && Number(cell) !== 0) {
      this.assumedMinutes.add(field);
      records.reading.warn(`Numbers with no unit in column ${quote(title)} were read as minutes.`);
    }
    const minutes = (value: number): number => Number((value * unit).toFixed(6));
    const amount = this.number(row, field, (value) => isMinutes(minutes(value)), accepted);
    return amount === undefined ? undefined : minutes(amount);
  }

  private number(row: Row, field: F, test: (value: number) => boolean, accepted: string): number | undefined {
    const cell = this.records.cell(row, field);
    if (cell === "") return undefined;
    const value = this.valueOf(cell);
    if (value === "ambiguous") {
      return this.records.fault(
        row,
        field,
        "could have a decimal mark or a thousands mark. Write it without a thousands mark, or with one more decimal",
      );
    }
    return value >= 0 && value <= SIZE_LIMITS.amount && test(value)
      ? value
      : this.records.fault(row, field, `is not ${accepted}`);
  }

  private valueOf(cell: Cell): number | "ambiguous" {
    if (typeof cell !== "string") return typeof cell === "number" ? cell : Number.NaN;
    if (/^\d+$/.test(cell)) return Number(cell);
    const under = readings(cell);
    if (Number.isNaN(under["."])) return under[","];
    if (Number.isNaN(under[","]) || under["."] === under[","]) return under["."];
    if (this.marks.size === 1) return under[[...this.marks][0]];
    // Where commas part the cells, a point is a decimal point.
    return this.marks.size === 0 && this.records.table.delimiter === "," && cell.includes(".")
      ? under["."]
      : "ambiguous";
  }
}
