import { list } from "../../../schedule/words.js";
import type { Decision, Field, ReadOptions } from "../../options.js";
import type { Suspicion } from "../../suspicion.js";
import type { Column } from "../column.js";
import type { Sheet } from "../sheet.js";

/** Columns in the fields that they might hold. `""` leaves a field unread. */
export interface Fit {
  readonly about: Decision;
  readonly columns: Partial<Record<Field, Column | "">>;
  /** What the columns would be, as in "days of the week". */
  readonly role: string;
  readonly also?: ReadOptions;
  /** Whether more than the cells speaks for it, so that it is a doubt even if it cannot be counted. */
  readonly isLikely?: boolean;
}

/** `unknown` are the spare columns with values, under headers that say nothing. */
export type Role = (sheet: Sheet, unknown: readonly Column[]) => Fit[];

export function suspicionOf({ about, columns, role, also, isLikely }: Fit, sheet: Sheet): Suspicion {
  const named = Object.values(columns).flatMap((column) => (column ? column.name : []));
  const choices = Object.entries(columns).map(([field, column]) => [field, column && sheet.choiceOf(column)]);
  return {
    about,
    assumed: named.length > 1 ? `columns ${list(named)} were not read.` : `column ${named[0]} was not read.`,
    otherwise: `As ${role}`,
    instead: { columns: Object.fromEntries(choices), ...also },
    isTrial: !isLikely,
  };
}
