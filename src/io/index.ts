import type { Input } from "./decode.js";
import type { ReadOptions } from "./options.js";
import { type ReadResult, readAndValidate } from "./read.js";

export type { ReadOptions } from "./options.js";
export { type ReadResult, readTypes, type Understood } from "./read.js";

/**
 * Reads a schedule from a file's bytes or text: a CSV, TSV or XLSX table of stays or flights, an SSIM file, JSON or a
 * grid. The schedule that it gives is valid; otherwise it rejects with a ScheduleError.
 */
export async function readSchedule(input: Input, options: ReadOptions = {}): Promise<ReadResult> {
  const { schedule, warnings, understood } = await readAndValidate(input, options);
  return { schedule, warnings, understood };
}
