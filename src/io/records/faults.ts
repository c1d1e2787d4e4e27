/** The faults of a file's rows. They stop the reading, or with --skip-bad-rows only lose their rows. */
import { type Issue, ScheduleError } from "../../schedule/error.js";
import { numeral, plural } from "../../schedule/words.js";
import { type Reading, rowList } from "../reading.js";

/** Where a fault is, for a program that shows the table. */
export interface Position {
  readonly file: string;
  readonly sheet?: string;
  /** From 1, as a spreadsheet shows it; in an SSIM file, the line. */
  readonly row: number;
  /** From 0. Absent where the whole row is at fault. */
  readonly column?: number;
}

export interface RowIssue extends Issue {
  readonly at: Position;
}

/** As many as a ScheduleError reports. */
const MOST_ISSUES = 20;

export class RowFaults {
  /** How many there have been. A row is sound if reading it leaves this unchanged. */
  count = 0;
  private readonly issues: RowIssue[] = [];
  private readonly rows = new Set<number>();

  constructor(
    private readonly place: string,
    private readonly reading: Reading,
    private readonly noun: "row" | "line" = "row",
  ) {}

  add(issue: RowIssue): undefined {
    this.count++;
    this.rows.add(issue.at.row);
    if (this.issues.length < MOST_ISSUES) this.issues.push(issue);
  }

  /** Throws the faults, unless their rows may be skipped and some others are `kept`. */
  finish(kept: number): void {
    const { issues, rows, reading, noun } = this;
    if (issues.length === 0) return;
    if (!reading.options.skipBadRows || kept === 0) {
      reading.faultyShare = rows.size / (rows.size + kept);
      const total = ` In all, ${numeral(rows.size)} of ${plural(rows.size + kept, noun)} ${rows.size === 1 ? "is" : "are"} faulty.`;
      const remedy = kept === 0 ? "" : ` To count the ${kept === 1 ? "other" : "others"} alone, say --skip-bad-rows.`;
      const last = issues[issues.length - 1];
      throw new ScheduleError(
        rows.size + kept === 1 ? issues : issues.with(-1, { ...last, message: last.message + total + remedy }),
      );
    }
    const which = rowList([...rows], { noun, most: MOST_ISSUES });
    const [{ path, message }] = issues;
    reading.warn(
      `Skipped ${plural(rows.size, `faulty ${noun}`)} of ${this.place}: ${which}. The first is ${path}: ${message}`,
    );
  }
}
