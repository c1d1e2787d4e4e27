import type { Decision, ReadOptions } from "./options.js";
import type { Timetable } from "./timetable.js";

/** A doubt that has not been weighed yet. */
export interface Suspicion {
  /** Of the suspicions about one decision, only the first that matters becomes a doubt. */
  readonly about: Decision;
  /** What was assumed, as a sentence that starts in lower case. */
  readonly assumed: string;
  /** The start of a sentence that ends "it gives 3", such as "As the arrival's date". */
  readonly otherwise?: string;
  readonly instead?: ReadOptions;
  /** How to settle it, where the other reading can be counted though no option gives it. */
  readonly remedy?: string;
  /** The other reading, where it can be had without reading the rows again. */
  readonly shortcut?: { readonly redoes: "pairs" | "stays"; timetable(): Timetable };
  /** Only a column's cells suggest the other reading. So if that has more than a few faults, they did not fit it after all. */
  readonly isTrial?: boolean;
  /** The other reading is each of these files by itself. */
  readonly apart?: readonly string[];
}

/** Suspicions about one decision in several tables, as one whose other reading changes them all. */
export function joined(suspicions: readonly Suspicion[]): Suspicion {
  const [first] = suspicions;
  const sentences = [...new Set(suspicions.map(({ assumed }) => assumed))];
  const assumed = sentences.map((text, at) => (at === 0 ? text : `Likewise, ${text}`)).join(" ");
  const columns = Object.assign({}, ...suspicions.map(({ instead }) => instead?.columns).reverse());
  // One option cannot name two columns, so then the other reading is not the whole of it, and its faults prove nothing.
  const isWhole = suspicions.every(({ instead }) =>
    Object.entries(instead?.columns ?? {}).every(([field, column]) => columns[field] === column),
  );
  return {
    ...first,
    assumed,
    isTrial: isWhole && suspicions.every(({ isTrial }) => isTrial),
    ...(first.instead?.columns && { instead: { ...first.instead, columns } }),
  };
}
