/** One attempt at reading: the options that every stage follows, and what the stages have to say. */

import type { Issue } from "../schedule/error.js";
import { list, plural } from "../schedule/words.js";
import type { Sheet } from "./columns/sheet.js";
import type { Field, Given } from "./options.js";
import { joined, type Suspicion } from "./suspicion.js";

export class Reading {
  /** Everything that was assumed, rounded, paired or left out. */
  readonly warnings: string[] = [];
  /** Those of the warnings that are plain accounting. */
  readonly notes: string[] = [];
  readonly suspicions: Suspicion[] = [];
  /** What a refusal must own up to, since it may be the cause. */
  readonly guesses: Issue[] = [];
  /** The options that have had a bearing on the file, of those that only some files need. */
  readonly used = new Set<keyof Given>();
  /** For the page to show: the tables that were chosen, and the stations that could be the hub, the busiest first. */
  sheets: readonly Sheet[] = [];
  stations: readonly string[] = [];

  /** The share of a table's rows that were faulty, if that is why it was refused. */
  faultyShare?: number;

  /** A history is read for its delays alone, so it need not have all that a schedule must. */
  readonly isHistory: boolean;

  constructor(
    readonly options: Given,
    purpose: "schedule" | "history" = "schedule",
  ) {
    this.isHistory = purpose === "history";
  }

  /** For what the user may want to put right. */
  warn(message: string): void {
    if (!this.warnings.includes(message)) this.warnings.push(message);
  }

  /** For what a clean file also gives. */
  note(message: string): void {
    this.warn(message);
    if (!this.notes.includes(message)) this.notes.push(message);
  }

  /** Notes `3 legs did so.`, unless there are none. */
  count(count: number, noun: string, what: string): void {
    if (count > 0) this.note(`${plural(count, noun)} ${what}.`);
  }

  use(...options: (keyof Given)[]): void {
    for (const option of options) this.used.add(option);
  }

  /** Whether the user has yet to decide, by giving the other reading's option either way or by accepting this one. */
  leavesOpen({ about, instead }: Pick<Suspicion, "about" | "instead">): boolean {
    const { columns = {}, ...others } = instead ?? {};
    return !(
      this.options.accept?.includes(about) ||
      Object.keys(columns).some((field) => this.options.columns[field as Field] !== undefined) ||
      Object.keys(others).some((option) => this.options[option as keyof Given] !== undefined)
    );
  }

  /** Raises a doubt, unless the user has decided. One that another file has already raised takes this one in. */
  suspect(suspicion: Suspicion): void {
    if (!this.leavesOpen(suspicion)) return;
    const { suspicions } = this;
    const keyOf = ({ about, instead, otherwise }: Suspicion): string => about + JSON.stringify(instead ?? otherwise);
    const twin = suspicions.findIndex((other) => keyOf(other) === keyOf(suspicion));
    if (twin < 0) suspicions.push(suspicion);
    else suspicions[twin] = joined([suspicions[twin], suspicion]);
  }
}

/** `rows 4, 9 and 12 more`. */
export function rowList(numbers: readonly number[], { noun = "row", most = 5 } = {}): string {
  return `${noun}${numbers.length === 1 ? "" : "s"} ${list(numbers.map(String), { most })}`;
}
