/** What a solver's file says, before any of it is believed. */
import { refuse } from "../schedule/error.js";
import { numeral, quote } from "../schedule/words.js";

export interface Value {
  /** A column's name, or its place from 0 where the file has no names. */
  readonly column: string | number;
  readonly value: number;
  readonly line?: number;
}

export interface Report {
  readonly solver: string;
  /** The solver's own word for how it ended. */
  readonly status?: string;
  /** What that word comes to. With `"infeasible"` and `"none"` there are no values. */
  readonly claim: "optimal" | "feasible" | "infeasible" | "none";
  readonly objective?: number;
  /** Of an LP or MPS model. Columns that are left out are zero. */
  readonly values?: readonly Value[];
  /** Which file the places of the columns refer to. */
  readonly order?: "lp" | "mps";
  /** Of the MiniZinc model, by name. */
  readonly arrays?: ReadonlyMap<string, readonly number[]>;
}

export interface Line {
  readonly text: string;
  readonly number: number;
}

const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

/** A solver's file, as its lines that are not blank, and the errors that say where in it they are. */
export class SolutionFile {
  readonly lines: Line[];

  constructor(
    readonly text: string,
    readonly name: string,
  ) {
    this.lines = text
      .split(/\r\n?|\n/)
      .flatMap((line, index) => (line.trim() === "" ? [] : [{ text: line.trim(), number: index + 1 }]));
  }

  /** The place of the first line from `from` that matches, or -1. */
  find(pattern: RegExp, from = 0): number {
    return this.lines.findIndex(({ text }, at) => at >= from && pattern.test(text));
  }

  /** The first group of the first line that matches. */
  field(pattern: RegExp): string | undefined {
    return pattern.exec(this.lines[this.find(pattern)]?.text ?? "")?.[1];
  }

  /** As `field`, if that is a number. */
  numberIn(pattern: RegExp): number | undefined {
    const text = this.field(pattern) ?? "";
    return NUMBER.test(text) ? Number(text) : undefined;
  }

  refuse(message: string, line?: number): never {
    return refuse(line === undefined ? this.name : `${this.name}, line ${numeral(line)}`, message);
  }

  cutOff(missing: string): never {
    return this.refuse(`the file is cut off: ${missing}. Give all that the solver wrote.`, this.lines.at(-1)?.number);
  }

  number(text: string, line?: number): number {
    return NUMBER.test(text) && Number.isFinite(Number(text))
      ? Number(text)
      : this.refuse(`${quote(text)} is not a number, like 2 or 1.5e3.`, line);
  }

  /** A line that `pattern` takes apart into the groups `name` and `value`. `form` says what it should look like. */
  value({ text, number: line }: Line, pattern: RegExp, form: string): Value {
    const { name, value } = pattern.exec(text)?.groups ?? {};
    if (name !== undefined) return { column: name, value: this.number(value, line), line };
    if (line === this.lines.at(-1)?.number) this.cutOff(`its last line, ${quote(text)}, is not ${form}`);
    return this.refuse(`${quote(text)} is not ${form}.`, line);
  }
}
