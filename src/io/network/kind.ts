/** Whether files are a network's, or could be read as one. */
import { isRecord } from "../../schedule/shape.js";
import type { Opened } from "../open.js";
import type { Reading } from "../reading.js";

/** Flights with no stations are more likely a hub's visits under the wrong key. */
export const isNetworkShaped = (value: unknown): boolean =>
  isRecord(value) &&
  value.visits === undefined &&
  Array.isArray(value.flights) &&
  (value.flights.length === 0 ||
    value.flights.some((flight) => isRecord(flight) && ("from" in flight || "to" in flight)));

/** By its keys alone, so that a large file is not parsed twice, and a faulty one is still known. */
export const isNetworkJson = (file: Opened): boolean =>
  file.kind === "JSON" && /"flights"\s*:\s*\[/.test(file.text) && !/"visits"\s*:/.test(file.text);

/** Once a hub's reader has read the files, or refused them. */
export const mayBeNetwork = ({ files, reading }: { files: readonly Opened[]; reading: Reading }): boolean =>
  files.some((file) => file.kind === "SSIM" || isNetworkJson(file)) ||
  (reading.sheets.length > 0 && reading.sheets.every(({ shape }) => shape === "legs"));
