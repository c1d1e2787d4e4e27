import type { Input } from "./bytes/content.js";
import { type History, type HistoryOptions, readFullHistory } from "./history.js";
import type { NetworkReadOptions } from "./network/options.js";
import { NetworkReader, type NetworkReadResult } from "./network/read.js";
import type { ReadOptions } from "./options.js";
import { type ReadResult, readAndValidate } from "./read.js";
import { type ListOptions, type Lists, readList as readListFile, readTypes as readTypesFile } from "./read-types.js";
import { doubtInOptions, worded } from "./wording.js";

export type { Doubt } from "./doubts.js";
export type { History, HistoryOptions } from "./history.js";
export type { NetworkReadOptions } from "./network/options.js";
export type { NetworkReadResult } from "./network/read.js";
export type { AircraftLoad, Decision, ReadOptions } from "./options.js";
export type { ReadResult, Understood } from "./read.js";

/**
 * Reads a schedule from a file's bytes or text: a table of stays, flights or movements, an SSIM file, JSON or a grid.
 * Several tables, such as the arrivals and the departures, are read as one. The schedule that it gives is valid;
 * otherwise it rejects with a ScheduleError.
 */
export async function readSchedule(input: Input | readonly Input[], options: ReadOptions = {}): Promise<ReadResult> {
  const { schedule, warnings, understood, doubts } = await worded(readAndValidate(input, options));
  return { schedule, warnings, understood, doubts: doubts.map(doubtInOptions) };
}

/**
 * Reads a whole network from a list of flights, an SSIM file or JSON, and puts its local times on one clock. The network
 * that it gives is valid; otherwise it rejects with a ScheduleError.
 */
export async function readNetwork(
  input: Input | readonly Input[],
  options: NetworkReadOptions = {},
): Promise<NetworkReadResult> {
  const read = async (): Promise<NetworkReadResult> =>
    new NetworkReader(Array.isArray(input) ? input : [input], options).read();
  const { network, warnings, understood, doubts } = await worded(read());
  return { network, warnings, understood, doubts: doubts.map(doubtInOptions) };
}

/**
 * Reads how late flights have been, from tables with scheduled and actual times or with delays. Its `late` is for
 * `simulate`. Cancelled flights are left out and counted. Bad input rejects with a ScheduleError.
 */
export async function readHistory(input: Input | readonly Input[], options: HistoryOptions = {}): Promise<History> {
  const { late, cancelled, warnings, understood, doubts } = await worded(readFullHistory(input, options));
  return { late, cancelled, warnings, understood, doubts: doubts.map(doubtInOptions) };
}

/** Reads a hub's container types from JSON (a list, or an object with `types`), or from a table. */
export const readTypes: typeof readTypesFile = (input, options) => worded(readTypesFile(input, options));

/** Reads the option `aircraft`, or a network's `transfers`, `stations` or `types`, from JSON or from a table. */
export async function readList<K extends keyof Lists>(
  input: Input,
  kind: K,
  options: ListOptions = {},
): Promise<{ items: Lists[K][]; warnings: readonly string[] }> {
  const { items, warnings } = await worded(readListFile(input, kind, options));
  return { items, warnings };
}
