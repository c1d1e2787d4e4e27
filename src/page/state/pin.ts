/** One answer, kept to compare the next ones with. */
import { signal } from "@preact/signals";
import { money } from "../../report/summary.js";
import { list, numeral } from "../../schedule/words.js";
import type { Answer } from "../worker/answer.js";
import { currentAnswer } from "./answers.js";
import { files, settings } from "./inputs.js";

export const pinned = signal<{ readonly answer: Answer; readonly asked: string } | undefined>(undefined);

export function pin(): void {
  const { shift, maxMoved } = settings.value.flags;
  const asked = [
    list(files.value.map(({ name }) => name)),
    shift && `a shift of ${shift}`,
    maxMoved !== undefined && `at most ${numeral(maxMoved)} moved`,
  ];
  pinned.value = currentAnswer.value && { answer: currentAnswer.value, asked: asked.filter(Boolean).join(", ") };
}

export function unpin(): void {
  pinned.value = undefined;
}

/** `2 fewer containers, at a cost 150 higher`. Costs are compared only where both answers have them. */
export function differenceOf({ totals: now }: Answer, { totals: then }: Answer): string | undefined {
  if (!now || !then) return undefined;
  const [more, dearer] = [now.containers - then.containers, now.cost - then.cost];
  const noun = Math.abs(more) === 1 ? "container" : "containers";
  const count = more === 0 ? "as many containers" : `${numeral(Math.abs(more))} ${more > 0 ? "more" : "fewer"} ${noun}`;
  if (now.countsOnly || then.countsOnly) return count;
  return `${count}, at ${dearer === 0 ? "the same cost" : `a cost ${money(Math.abs(dearer))} ${dearer > 0 ? "higher" : "lower"}`}`;
}
