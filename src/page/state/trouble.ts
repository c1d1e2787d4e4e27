import { type Issue, ScheduleError } from "../../schedule/error.js";

/** Any error, as faults to show. One that is no refusal means that a worker has died. */
export function issuesOf(error: unknown): readonly Issue[] {
  if (error instanceof ScheduleError) return error.issues;
  const why = error instanceof Error ? error.message : String(error);
  const message = `The work broke off (${why}). Try again. If the schedule is very large, the browser may be out of memory: take one week of it, or use the freight command.`;
  return [{ path: "", message }];
}

/** A breakdown is nowhere in the input, and so may not happen again. */
export const isBreakdown = ({ path }: Issue): boolean => path === "";
