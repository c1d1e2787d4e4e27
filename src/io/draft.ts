/** The path from a table's rows or an SSIM file's text to stays: columns → records → (movements →) stays. */
import { refuse } from "../schedule/error.js";
import { list, quote } from "../schedule/words.js";
import type { Layout } from "./columns/assignment.js";
import { chooseSheets } from "./columns/choose.js";
import { listingsOfRows } from "./movements/from-rows.js";
import { listingsOfSsim } from "./movements/from-ssim.js";
import { withoutRepeats } from "./movements/repeats.js";
import { type Listings, trafficOf } from "./movements/traffic.js";
import { suspectVersionsOf } from "./movements/versions.js";
import type { Opened, TextFile } from "./open.js";
import type { Reading } from "./reading.js";
import { type Source, sourcesOf } from "./records/sources.js";
import { legsOf } from "./records/ssim.js";
import type { Table } from "./rows/table.js";
import { timetableOfRows } from "./stays/from-rows.js";
import { timetableOfTraffic } from "./stays/from-traffic.js";
import { withLoads } from "./stays/loads.js";
import type { Timetable } from "./timetable.js";

export interface Draft {
  readonly format: "stays" | "flight list" | "movements" | "SSIM";
  readonly timetable: Timetable;
  /** The ids of the types that the rows name, if the user has not described any. */
  readonly types: readonly string[];
  readonly layouts: readonly (Layout & { readonly file: string })[];
}

export const FORMATS = { stays: "stays", legs: "flight list", movements: "movements" } as const;

/** What a kind of reading makes of each kind of file. */
export interface Stages {
  ofTables(sources: readonly Source[], reading: Reading): Timetable;
  ofListings(listings: Listings, reading: Reading): Timetable;
}

const AT_A_HUB: Stages = {
  ofTables: (sources, reading) =>
    sources[0].entries.sheet.shape === "stays"
      ? timetableOfRows(sources, reading)
      : paired(listingsOfRows(sources, reading), reading),
  ofListings: paired,
};

export function draftOf(files: readonly Opened[], reading: Reading, stages = AT_A_HUB): Draft {
  const draft = unloadedDraftOf(files, reading, stages);
  const timetable = withLoads(draft.timetable, reading);
  const loaded = reading.options.aircraft ? timetable.stays.flatMap(({ cargo }) => cargo?.types ?? []) : [];
  const types = reading.options.types ? [] : [...new Set([...draft.types, ...loaded])];
  if (types.length > 0)
    reading.warn(
      `The types ${list(types.map(quote), { most: 8 })} were taken to cost 1 each. Describe them with --types FILE.`,
    );
  return { ...draft, timetable, types };
}

function unloadedDraftOf(files: readonly Opened[], reading: Reading, stages: Stages): Draft {
  const tables = files.flatMap((file) => (file.kind === "a table" ? [file.tables] : []));
  if (tables.length === files.length) return draftOfTables(tables, reading, stages);
  const texts = files.flatMap((file) => (file.kind === "SSIM" ? [file] : []));
  if (texts.length === files.length) return draftOfSsim(texts, reading, stages);
  const kinds = files.map(({ name, kind }) => `${name} is ${kind === "grid" ? "a grid" : kind}`);
  return refuse(reading.options.name, `only tables, or SSIM files, can be read together, and ${list(kinds)}.`);
}

/** `files` has the tables of each file. */
function draftOfTables(files: readonly (readonly Table[])[], reading: Reading, stages: Stages): Draft {
  reading.use("columns", "week");
  const sheets = chooseSheets(files, reading);
  const sources = sourcesOf(sheets, reading);
  const timetable = stages.ofTables(sources, reading);
  const types = sources.flatMap(({ cargo }) => cargo.finish());
  const layouts = sheets.map(({ table, layout }) => ({ file: table.file, ...layout }));
  return { format: FORMATS[sheets[0].shape], timetable, types, layouts };
}

function draftOfSsim(files: readonly TextFile[], reading: Reading, stages: Stages): Draft {
  reading.use("week");
  const legs = files.flatMap(({ name, text }) => legsOf(text, name, reading));
  const timetable = stages.ofListings(listingsOfSsim(legs, reading), reading);
  return { format: "SSIM", timetable, types: [], layouts: [] };
}

function paired(listings: Listings, reading: Reading): Timetable {
  const traffic = trafficOf(listings, reading);
  suspectVersionsOf(traffic.arrivals, reading);
  return timetableOfTraffic(withoutRepeats(traffic, reading), reading);
}
