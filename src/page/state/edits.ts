/** Making edits. One that would leave the schedule faulty is refused, and the last can always be undone. */
import { signal } from "@preact/signals";
import type { Issue } from "../../schedule/error.js";
import { Ended } from "../threads/thread.js";
import type { Edit } from "../worker/edits.js";
import { desk } from "./answers.js";
import { edits, question } from "./inputs.js";
import { issuesOf } from "./trouble.js";

/** Rows that were pasted while a schedule was open, and wait to be added to it or to replace it. */
export const pasted = signal("");

export function edit(change: Edit): void {
  edits.value = [...edits.value, change];
}

export function undo(): void {
  edits.value = edits.value.slice(0, -1);
}

/** Resolves with the faults for which it was refused, if any. */
export function tryEdit(change: Edit): Promise<readonly Issue[]> {
  return faultsOf(async () => {
    const asked = question.value;
    if (!asked) return;
    await desk.call("check", { ...asked, edits: [...asked.edits, change] });
    edit(change);
  });
}

/** Resolves with the faults for which the rows were refused, or else with what the reader had to say of them. */
export async function addRows(text: string): Promise<{ issues: readonly Issue[]; warnings: readonly string[] }> {
  let outcome = { issues: [] as readonly Issue[], warnings: [] as readonly string[] };
  const unread = await faultsOf(async () => {
    if (!question.value) return;
    const { visits, warnings } = await desk.call("rows", { question: question.value, text });
    outcome = { issues: await tryEdit({ kind: "add", visits }), warnings };
  });
  return unread.length > 0 ? { issues: unread, warnings: [] } : outcome;
}

async function faultsOf(work: () => Promise<void>): Promise<readonly Issue[]> {
  try {
    await work();
    return [];
  } catch (error) {
    if (error instanceof Ended) return [];
    return issuesOf(error).map(({ path, message }) => ({
      path,
      message: inPageTerms(message),
    }));
  }
}

/** The library's messages speak of its own data, in which visits are numbered and a time may be a number. */
const inPageTerms = (message: string): string =>
  message
    .replace(/visits\[\d+\]/, "another flight")
    .replace(/Give whole minutes from .*, or text like/, "Write it like");
