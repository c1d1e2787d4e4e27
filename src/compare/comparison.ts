/** The runs on several schedules. */
import { agree, isSolved, labelOf, type Run, type Terms } from "./run.js";

export interface Compared {
  readonly file: string;
  readonly runs: readonly Run[];
  /** The doubts and warnings of its reading. */
  readonly remarks: readonly string[];
}

export interface Comparison extends Terms {
  readonly schedules: readonly Compared[];
  readonly notCompared: readonly { readonly file: string; readonly reason: string }[];
  /** The outside solvers that were asked for and are not on the path. */
  readonly missing: readonly string[];
}

export const disagreements = ({ schedules }: Comparison): string[] =>
  schedules.filter(({ runs }) => !agree(runs)).map(({ file }) => file);

/** For each entrant, the seconds of each run that it solved, rising. */
export function solvedTimes({ schedules }: Comparison): Map<string, number[]> {
  const times = new Map<string, number[]>();
  for (const { runs } of schedules) {
    for (const run of runs) {
      const solved = times.get(labelOf(run)) ?? [];
      times.set(labelOf(run), solved);
      if (isSolved(run, runs)) solved.push(run.seconds ?? 0);
    }
  }
  for (const solved of times.values()) solved.sort((a, b) => a - b);
  return times;
}
