/** Reads shift-minimisation (SMPTSP) instances: a visit for each job, and for each worker a type with a max of one. */
import type { Schedule } from "../src/index.js";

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

export function readSmptsp(text: string): Schedule {
  const lines = text.split(/\r?\n/).map((line) => line.trim());
  const section = (title: string) => {
    const at = lines.findIndex((line) => line.startsWith(`${title} =`));
    if (at < 0) throw new Error(`no "${title} = n" line`);
    return lines
      .slice(at + 1, at + 1 + Number(lines[at].split("=")[1]))
      .map((line) => line.split(/[\s:]+/).map(Number));
  };
  const visits = section("Jobs").map(([arrive, depart], job) => ({
    id: `J${job}`,
    arrive,
    depart,
    types: [] as string[],
  }));
  const types = section("Qualifications").map(([, ...jobs], worker) => {
    for (const job of jobs) visits[job].types.push(`W${worker}`);
    return { id: `W${worker}`, cost: 1, max: 1 };
  });
  return { period: "once", types, visits };
}
