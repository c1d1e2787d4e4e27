import { signal } from "@preact/signals";
import { type Issue, ScheduleError } from "../../schedule/error.js";
import type { NetworkOutput, Output } from "../worker/outputs.js";
import { currentAnswer, desk, fail } from "./answers.js";
import { currentReply } from "./replies.js";
import { spares } from "./spares.js";

/** Why the last file could not be made. */
export const savingIssues = signal<readonly Issue[] | undefined>(undefined);

/** Saves the current answer in one of the forms that its kind has. */
export async function saveOutput(output: Output | NetworkOutput, name: string): Promise<void> {
  if (!currentAnswer.value) return;
  savingIssues.value = undefined;
  const extras = { simulation: spares.value?.simulation, section: currentReply.value?.section };
  try {
    const made = currentAnswer.value.network
      ? desk.call("writeNetwork", output as NetworkOutput)
      : desk.call("write", { output: output as Output, ...extras });
    save(await made, name);
  } catch (error) {
    if (error instanceof ScheduleError) savingIssues.value = error.issues;
    else fail(error);
  }
}

export function save(content: BlobPart, name: string): void {
  const link = document.createElement("a");
  // With a type of text, a browser may add an extension of its own.
  link.href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
