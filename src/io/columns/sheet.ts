import type { Side } from "../cells/marks.js";
import type { Field, Given } from "../options.js";
import type { Suspicion } from "../reading.js";
import type { Table } from "../rows/table.js";
import { Assignment } from "./assignment.js";
import type { Column } from "./column.js";
import type { Vocabulary } from "./header.js";
import { NAMES } from "./names.js";

/** What a row stands for: a plane's stay at the hub, a flight between two stations, or one arrival or departure. */
export type Shape = "stays" | "legs" | "movements";

/** The columns that say how a flight really went. `time` is for either side, where a column has both. */
export interface AsFlown {
  readonly actual: Partial<Record<Side | "time", Column>>;
  readonly lateness: Partial<Record<Side | "time", Column>>;
}

export const scheduleVocabulary = ({ columns }: Pick<Given, "columns">): Vocabulary<Field> => ({
  names: NAMES,
  enough: [["arrive", "depart"], ["time"]],
  chosen: columns,
});

/** A table of a schedule, with what has been understood of it. */
export class Sheet extends Assignment<Field> {
  shape: Shape = "stays";
  /** Of a table that has only arrivals or only departures. */
  side?: Side;
  readonly asFlown: AsFlown = { actual: {}, lateness: {} };
  /** Kept here until the table is known to be one that is read. */
  readonly notes: string[] = [];
  readonly suspicions: Suspicion[] = [];

  constructor(
    table: Table,
    readonly options: Given,
    /** Whether other tables are read with it, so that a column's letter would not say whose it is. */
    private readonly isOneOfSeveral = false,
  ) {
    super(table, scheduleVocabulary(options));
  }

  /** The time that comes first in a row, and so the one that its date and days belong to. */
  get first(): Side {
    return this.shape === "legs" ? "depart" : (this.side ?? "arrive");
  }

  /** The columns that give a row's times. */
  get times(): Column[] {
    return (["arrive", "depart", "time"] as const).flatMap((field) => this.fields.get(field) ?? []);
  }

  /** How `--column` would name it. */
  choiceOf({ title, letters }: Column): string {
    return (this.isOneOfSeveral && title) || letters;
  }
}
