import type { ReadOptions } from "./options.js";
import type { Timetable } from "./timetable.js";

/** A doubt that has not been weighed yet. */
export interface Suspicion {
  /** What was assumed, as a sentence that starts in lower case. */
  readonly assumed: string;
  /** The start of a sentence that ends "it gives 3", such as "As the arrival's date". */
  readonly otherwise?: string;
  readonly instead?: ReadOptions;
  /** The other reading, where it can be had without reading the rows again. */
  readonly shortcut?: { readonly redoes: "pairs" | "stays"; timetable(): Timetable };
}
