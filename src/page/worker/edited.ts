import type { FullResult } from "../../io/read.js";
import { namedVisits, validateAs, withLimit, withVisits } from "../../questions/asked.js";
import type { Visit } from "../../schedule/types.js";
import { quote } from "../../schedule/words.js";
import { describeEdit, describeEdits, type Edit } from "./edits.js";

/** The reading with the edits of its flights and limits made, in order. It says what they were, and which no longer apply. */
export function withEdits(loaded: FullResult, edits: readonly Edit[]): FullResult {
  if (edits.length === 0) return loaded;
  let { schedule } = loaded;
  const visits: Visit[] = namedVisits(loaded);
  const lost: string[] = [];
  for (const edit of edits) {
    if (edit.kind === "limit") schedule = withLimit(schedule, edit.limit, edit.max);
    else if (edit.kind === "add") for (const visit of edit.visits) visits.push(visit);
    else if (edit.kind !== "cell") {
      const index = visits.findIndex(({ id }) => id === edit.visit);
      if (index < 0) lost.push(`The edit “${describeEdit(edit)}” was not made, since this reading has no such flight.`);
      else if (edit.kind === "remove") visits.splice(index, 1);
      else visits[index] = { ...visits[index], [edit.field]: edit.value };
    }
  }
  schedule = withVisits(schedule, visits);
  const made = describeEdits(edits);
  const caveats = loaded.doubts.length > 0 && edits.some(({ kind }) => kind !== "cell") ? [DOUBTS_AS_READ] : [];
  return {
    ...loaded,
    schedule,
    valid: validateAs(schedule, (path) => byFlight(path, visits)),
    warnings: [...loaded.warnings, ...lost, ...caveats, made],
    notes: [...loaded.notes, made],
  };
}

const DOUBTS_AS_READ = "The counts in the checks are for the flights as read, before they were edited.";

/** A fault's path with its flight called by name, since the user has seen no list of visits. */
const byFlight = (path: string, visits: readonly Visit[]): string =>
  path.replace(/^visits\[(\d+)\](\.?)/, (_, index, dot) => `Flight ${quote(visits[index].id)}${dot && ", "}`);
