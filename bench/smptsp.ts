/** Shift-minimisation (SMPTSP) instances, and what is known of them. */
export { readSmptsp } from "../src/io/smptsp.js";

/** Published bounds and best plans, by the start of the file's name. They only judge results; no solver sees them. */
const KNOWN = {
  data_1: [20],
  data_3: [77, 78],
  data_5: [20],
  data_10: [40],
  data_17: [20],
  data_25: [100],
  data_33: [60],
  data_80: [99],
  data_104: [146, 147],
  data_0001: [29],
  data_0011: [63],
  data_0028: [105],
  data_0056: [206],
  data_0072: [230],
};

export interface Known {
  least: number;
  best: number;
}

export function knownOf(fileName: string): Known | undefined {
  // Two sets have a third instance, and the one meant here has 102 workers.
  if (fileName.startsWith("data_3_") && !fileName.startsWith("data_3_102_")) return undefined;
  const [least, best = least] = KNOWN[fileName.split("_", 2).join("_")] ?? [];
  return least === undefined ? undefined : { least, best };
}
