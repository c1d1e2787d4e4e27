/** What the user has changed on the page: cells of a table, before it is read, and flights of the schedule, after. */
import { columnLetters } from "../../io/rows/letters.js";
import type { OpenLimit } from "../../questions/asked.js";
import type { Visit } from "../../schedule/types.js";
import { list, numeral, plural, quote } from "../../schedule/words.js";

export interface CellEdit {
  readonly kind: "cell";
  /** The table, as messages name it. */
  readonly place: string;
  /** From 1. */
  readonly row: number;
  /** From 0. */
  readonly column: number;
  readonly text: string;
}

export type FlightField = "id" | "arrive" | "depart" | "days" | "quantity";

export type Edit =
  | CellEdit
  | { readonly kind: "set"; readonly visit: string; readonly field: FlightField; readonly value?: string | number }
  | { readonly kind: "add"; readonly visits: readonly Visit[] }
  | { readonly kind: "remove"; readonly visit: string }
  | { readonly kind: "limit"; readonly limit: OpenLimit; readonly max: number };

export const FLIGHT_FIELDS: Readonly<Record<FlightField, string>> = {
  id: "Name",
  arrive: "Arrival",
  depart: "Departure",
  days: "Days",
  quantity: "Quantity",
};

export const describeEdits = (edits: readonly Edit[]): string =>
  `${plural(edits.length, "edit")} on the page: ${list(edits.map(describeEdit), { most: 20 })}.`;

/** `removed XF10`. */
export function describeEdit(edit: Edit): string {
  switch (edit.kind) {
    case "cell":
      return `set cell ${columnLetters(edit.column)}${edit.row} to ${quote(edit.text)}`;
    case "set":
      return `set the ${FLIGHT_FIELDS[edit.field].toLowerCase()} of ${edit.visit} to ${edit.value ?? "none"}`;
    case "add":
      return `added ${list(
        edit.visits.map(({ id = "" }) => id),
        { most: 3 },
      )}`;
    case "remove":
      return `removed ${edit.visit}`;
    case "limit":
      return `limited ${edit.limit.id === undefined ? "the pool" : quote(edit.limit.id)} to ${numeral(edit.max)}`;
  }
}
