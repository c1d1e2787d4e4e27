/** The fixed-width fields of one SSIM record. Columns count from 1, as in docs/files.md. */
import { HOUR } from "../../schedule/calendar.js";
import { quote } from "../../schedule/words.js";
import { leadingDate } from "../cells/dates.js";
import type { Position, RowIssue } from "./faults.js";

export class Fields {
  readonly issues: RowIssue[] = [];

  constructor(
    private readonly record: string,
    private readonly place: string,
    private readonly at: Position,
  ) {}

  text(from: number, to: number): string {
    return this.record
      .slice(from - 1, to)
      .trim()
      .toUpperCase();
  }

  /** After a fault the value is meaningless, and `issues` has one more. */
  read<T>(from: number, to: number, parse: (text: string) => T | undefined, accepted: string): T {
    const value = parse(this.text(from, to));
    if (value === undefined) {
      const columns = from === to ? `column ${from}` : `columns ${from}–${to}`;
      const message = `${quote(this.record.slice(from - 1, to))} is not ${accepted}.`;
      this.issues.push({ path: `${this.place}, ${columns}`, message, at: this.at });
    }
    return value as T;
  }

  date(from: number, open: number, blank?: number): number {
    const parse = (text: string): number | undefined =>
      text === "00XXX00"
        ? open
        : text === ""
          ? blank
          : /^\d\d[A-Z]{3}\d\d$/.test(text)
            ? leadingDate(text)?.day
            : undefined;
    return this.read(from, from + 6, parse, "a date like 09JUN05, or 00XXX00 for an open end");
  }

  /** The aircraft's time, or the passengers' where that is blank. */
  time(aircraft: number, passengers: number): number {
    const from = this.text(aircraft, aircraft + 3) === "" ? passengers : aircraft;
    const parse = (text: string): number | undefined =>
      /^(([01]\d|2[0-3])[0-5]\d|2400)$/.test(text)
        ? Number(text.slice(0, 2)) * HOUR + Number(text.slice(2))
        : undefined;
    return this.read(from, from + 3, parse, "a time from 0000 to 2400");
  }

  /** Days after the flight's date, `A` or `J` being the day before; null if blank. */
  variation(column: number): number | null {
    const parse = (text: string): number | null | undefined =>
      text === "" ? null : /[AJ]/.test(text) ? -1 : /\d/.test(text) ? Number(text) : undefined;
    return this.read(column, column, parse, "a date variation: a digit, A or a blank");
  }
}
