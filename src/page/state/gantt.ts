/** The Gantt chart is drawn apart from the answer, since it has a view of its own and is the slowest part. */
import { computed, effect, signal } from "@preact/signals";
import type { GanttView } from "../../report/gantt-layout.js";
import { newestOnly } from "../threads/newest-only.js";
import type { Drawing } from "../worker/answer.js";
import { type Answered, answer, desk, fail } from "./answers.js";

/** Over more days than this the bars are too thin to see, so the chart opens on the day of the peak. */
const MOST_DAYS_AT_FIRST = 31;

const chosen = signal<GanttView>({});
export const ganttView = computed((): GanttView => {
  const days = answer.value?.days.length ?? 0;
  const { day = days > MOST_DAYS_AT_FIRST && !chosen.value.find ? "peak" : "all", ...rest } = chosen.value;
  const isThere = days > (typeof day === "number" ? day : 0);
  return { page: 0, ...rest, day: isThere ? day : "all" };
});
export const drawing = signal<(Drawing & { readonly of: Answered }) | undefined>(undefined);

export function changeView(changes: GanttView): void {
  chosen.value = { ...chosen.peek(), ...changes };
}

export function keepDrawing(): void {
  effect(() => {
    if (answer.value && !answer.value.network) void draw({ of: answer.value, view: ganttView.value });
    else {
      drawing.value = undefined;
      chosen.value = { width: chosen.peek().width };
    }
  });
}

const draw = newestOnly(async ({ of, view }: { of: Answered; view: GanttView }) => {
  if (of !== answer.value) return;
  try {
    const drawn = await desk.call("gantt", view);
    drawing.value = drawn && { ...drawn, of };
  } catch (error) {
    fail(error);
  }
});
