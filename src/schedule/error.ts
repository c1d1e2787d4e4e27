import { closest, distance } from "fastest-levenshtein";
import { list, printable, quote } from "./words.js";

export interface Issue {
  /** Where the fault is: `visits[3].arrive`, or `hub.csv, row 14, column "STD"`. */
  readonly path: string;
  /** What was found there, and what is accepted. */
  readonly message: string;
}

const MOST_ISSUES = 20;

/** Bad input. Having no plan is a result, not an error. */
export class ScheduleError extends Error {
  override readonly name = "ScheduleError";
  /** All the faults, up to the first 20. */
  readonly issues: readonly Issue[];

  constructor(issues: readonly Issue[]) {
    super(issues.map(({ path, message }) => printable(`${path}: ${message}`)).join("\n"));
    this.issues = issues;
  }
}

export function refuse(path: string, message: string): never {
  throw new ScheduleError([{ path, message }]);
}

/** Collects faults, so that one error reports them together. Throws as soon as it is full. */
export class Faults {
  private readonly issues: Issue[] = [];

  add(path: string, message: string): undefined {
    this.issues.push({ path, message });
    if (this.issues.length === MOST_ISSUES) this.throwIfAny();
  }

  throwIfAny(): void {
    if (this.issues.length > 0) throw new ScheduleError(this.issues);
  }
}

/** ` Did you mean "delay"?`, or nothing when no known word is near. */
export function suggestion(word: string, known: readonly string[]): string {
  if (known.length === 0 || word.length > 60) return "";
  const lower = known.map((name) => name.toLowerCase());
  const nearest = closest(word.toLowerCase(), lower);
  const near = distance(word.toLowerCase(), nearest) <= Math.max(2, word.length / 2);
  return near ? ` Did you mean ${quote(known[lower.indexOf(nearest)])}?` : "";
}

/** `"AKF" is not a type. Did you mean "AKE"? The types are "AKE" and "PMC".` */
export function unknownId(id: string, noun: string, known: readonly string[]): string {
  return `${quote(id)} is not a ${noun}.${suggestion(id, known)} The ${noun}s are ${list(known.map(quote), { most: 10 })}.`;
}
