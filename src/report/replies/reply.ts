import type { Html } from "../html.js";
import type { Load } from "../load.js";

/** What there is to say to one question, in the same words for the terminal, the report and the page. */
export interface Reply {
  /** The question, as a heading. */
  readonly title: string;
  readonly answer: string;
  readonly remarks: readonly string[];
  readonly lists?: readonly { readonly title: string; readonly items: readonly string[] }[];
  /** The first row is the header. The columns numbered in `numbers` are set right. */
  readonly table?: { readonly rows: readonly string[][]; readonly numbers: readonly number[] };
  /** A rising figure for each row of the table. The terminal draws them as bars, and the pages show `chart`. */
  readonly bars?: readonly number[];
  readonly chart?: Html;
  readonly load?: Load;
}
