/** From --history and its flags to the delays of past visits. */
import { type FullHistory, readFullHistory } from "../io/history.js";
import { HISTORY_OPTIONS } from "../io/options.js";
import { refuse, ScheduleError } from "../schedule/error.js";
import { nameOf, readBytes } from "./files.js";
import { columnsOf, type ReadFlags, refuseTwice, warnOf } from "./load.js";

export interface HistoryFlags extends ReadFlags {
  readonly history?: readonly string[];
  readonly historyColumn?: readonly string[];
  readonly historySheet?: string;
}

/** Prints the warnings as it goes, as `load` does. */
export async function loadHistory(flags: HistoryFlags): Promise<(FullHistory & { names: string[] }) | undefined> {
  const { history: paths, historyColumn, historySheet: sheet } = flags;
  if (!paths)
    return historyColumn || sheet !== undefined
      ? refuse(historyColumn ? "--history-column" : "--history-sheet", "it needs --history as well.")
      : undefined;
  refuseTwice(paths);
  const names = paths.map(nameOf);
  const options = Object.fromEntries(HISTORY_OPTIONS.map((option) => [option, flags[option]]));
  const columns = columnsOf(historyColumn, "--history-column");
  const bytes = await Promise.all(paths.map((path) => readBytes(path)));
  // The reader speaks of the schedule's flags.
  const reworded = (text: string): string =>
    text.replace(/--(column|sheet)\b/g, "--history-$1").replace(/^options\.columns\.?/, "--history-column ");
  const history = await readFullHistory(bytes, { ...options, names, columns, sheet }).catch((error) => {
    if (!(error instanceof ScheduleError)) throw error;
    throw new ScheduleError(
      error.issues.map(({ path, message }) => ({ path: reworded(path), message: reworded(message) })),
    );
  });
  const [warnings, notes] = [history.warnings.map(reworded), history.notes.map(reworded)];
  warnOf(warnings, notes);
  const doubts = history.doubts.map((doubt) => ({ ...doubt, message: `in the history, ${reworded(doubt.message)}` }));
  return { ...history, names, warnings, notes, doubts };
}
