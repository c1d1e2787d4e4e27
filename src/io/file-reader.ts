/** What the readers of a hub and of a network have in common: opening the files, and reading them another way. */
import { refuse, ScheduleError } from "../schedule/error.js";
import { demand } from "../schedule/shape.js";
import { list } from "../schedule/words.js";
import type { Input } from "./bytes/content.js";
import { type Doubt, withAcceptance } from "./doubts.js";
import { type Opened, open } from "./open.js";
import { type Given, optionsShape, type ReadOptions } from "./options.js";
import { Reading } from "./reading.js";
import type { Suspicion } from "./suspicion.js";

/** The share of its rows that may be faulty in a column that does fit a role. */
const FEW = 0.2;

/** After a refusal, `files` and `reading` show how far it got. */
export abstract class FileReader {
  readonly reading: Reading;
  files: readonly Opened[] = [];
  private readonly names: readonly string[];

  constructor(
    private readonly inputs: readonly Input[],
    protected readonly given: ReadOptions,
    private readonly isNetwork = false,
  ) {
    this.names = namesOf(inputs.length, demand(optionsShape, given, "options"));
    this.reading = this.attempt(given);
  }

  /** About how many rows or records the files have. */
  protected get size(): number {
    const sizeOf = (file: Opened): number =>
      file.kind === "a table" ? file.tables.reduce((sum, { rows }) => sum + rows.length, 0) : file.text.length / 200;
    return this.files.reduce((sum, file) => sum + sizeOf(file), 0);
  }

  protected attempt(options: ReadOptions): Reading {
    const { names, isNetwork } = this;
    return new Reading({ ...demand(optionsShape, options, "options"), name: list(names), isNetwork });
  }

  protected open(reading: Reading): Promise<Opened[]> {
    return Promise.all(this.inputs.map((each, at) => open(each, this.names[at], reading)));
  }

  protected async openFirst(): Promise<readonly Opened[]> {
    this.files = await this.open(this.reading);
    const other = this.files.find(({ kind }) => kind !== "a table");
    if (this.reading.options.actual && other)
      refuse("--actual", `${other.name} has no actual times, as only a table can. Leave --actual out.`);
    return this.files;
  }

  /** A suspicion's other reading, or each of the files that it takes apart. None for a trial that fails. */
  protected async reread<T>(
    { apart, isTrial, instead = {} }: Suspicion,
    read: (files: readonly Opened[], reading: Reading) => T,
  ): Promise<T[]> {
    const { given, files } = this;
    const only = (name: string): Opened[] => files.filter((file) => file.name === name);
    if (apart) return apart.map((name) => read(only(name), this.attempt(given)));
    const other = this.attempt({ ...given, ...instead, columns: { ...given.columns, ...instead.columns } });
    try {
      return [read(instead.encoding || instead.quotes ? await this.open(other) : files, other)];
    } catch (error) {
      if (isTrial && error instanceof ScheduleError && (other.faultyShare ?? 1) > FEW) return [];
      throw error;
    }
  }
}

export function refuseIfStrict(doubts: readonly Doubt[], { options }: Reading): void {
  if (options.strict && doubts.length > 0)
    throw new ScheduleError(doubts.map((doubt) => ({ path: "--strict", message: withAcceptance(doubt) })));
}

export function namesOf(count: number, { name, names }: Given): readonly string[] {
  if (count === 0) refuse(name, "the list of files is empty. Give one or more.");
  if (names && names.length !== count)
    refuse("options.names", `it has ${names.length} for ${count} files. Give each file one.`);
  return names ?? Array.from({ length: count }, (_, at) => (count === 1 ? name : `${name} ${at + 1}`));
}
