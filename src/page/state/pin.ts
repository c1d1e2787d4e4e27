/** One answer, kept to compare the next ones with. */
import { signal } from "@preact/signals";
import type { Earlier } from "../../report/replies/inquire.js";
import { list, numeral, plural } from "../../schedule/words.js";
import type { Answer } from "../worker/answer.js";
import { currentAnswer, desk, fail, inDoubt } from "./answers.js";
import { edits, files, settings } from "./inputs.js";

export interface Pin {
  readonly answer: Answer;
  readonly asked: string;
  readonly earlier: Earlier;
}

export const pinned = signal<Pin | undefined>(undefined);

export async function pin(): Promise<void> {
  const answer = currentAnswer.value;
  if (!answer) return;
  const { shift, maxMoved, rotation = "free" } = settings.value.flags;
  const asked = [
    list(files.value.map(({ name }) => name)),
    edits.value.length > 0 && plural(edits.value.length, "edit"),
    shift && `a shift of ${shift}`,
    maxMoved !== undefined && `at most ${numeral(maxMoved)} moved`,
  ];
  try {
    const earlier = { ...(await desk.call("solved", undefined)), rotation, inDoubt: inDoubt.value };
    pinned.value = { answer, earlier, asked: asked.filter(Boolean).join(", ") };
  } catch (error) {
    fail(error);
  }
}

export function unpin(): void {
  pinned.value = undefined;
}
