/** Options that were given and had no bearing on the files. */
import { flagOf, flagsOf } from "./flags.js";
import { FILE_OPTIONS } from "./options.js";
import type { Reading } from "./reading.js";

/** The options that leave rows out, and the column that each needs. */
const FILTERS = [
  { option: "hub", about: "station", field: "station", of: "stations" },
  { option: "cancelled", about: "cancelled", field: "cancelled", of: "cancellations" },
  { option: "trucks", about: "trucks", field: "aircraft", of: "aircraft types" },
] as const;

/**
 * Whoever asks for rows to be left out of a table expects it to have some, so that is a doubt. Any other option is a
 * warning. Nothing is said of those `usedElsewhere`.
 */
export function accountForUnused(reading: Reading, format: string, usedElsewhere: ReadonlySet<string>): void {
  const { options, used, sheets } = reading;
  for (const field of options.isNetwork ? [] : (["positions", "price"] as const))
    if (options.columns[field]) reading.warn(`Only a network has a use for the column of ${field}, so it was ignored.`);
  for (const option of ["columns", "aircraft", ...FILE_OPTIONS] as const) {
    const isSet = option === "columns" ? Object.keys(options.columns).length > 0 : options[option] !== undefined;
    if (!isSet || used.has(option) || usedElsewhere.has(option)) continue;
    const filter = FILTERS.find((each) => each.option === option);
    if (!filter || sheets.length === 0 || options[option] === "keep") {
      reading.warn(`${flagOf(option)} does not apply to this file (${format}), and was ignored.`);
      continue;
    }
    reading.suspect({
      about: filter.about,
      assumed: `${flagsOf({ [option]: options[option] })} found no column of ${filter.of}, so every row counted. Name one with --column ${filter.field}=HEADER, or leave ${flagOf(option)} out.`,
    });
  }
}
