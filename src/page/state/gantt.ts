/** The Gantt chart is drawn apart from the answer, since it has a view of its own and is the slowest part. */
import { effect, signal } from "@preact/signals";
import type { GanttView } from "../../report/gantt-layout.js";
import { newestOnly } from "../threads/newest-only.js";
import type { Drawing } from "../worker/answer.js";
import { type Answered, answer, desk, fail } from "./answers.js";

export const ganttView = signal<GanttView>({ page: 0 });
export const drawing = signal<(Drawing & { readonly of: Answered }) | undefined>(undefined);

export function changeView(changes: GanttView): void {
  ganttView.value = { ...ganttView.peek(), ...changes };
}

export function keepDrawing(): void {
  effect(() => {
    const view = ganttView.value;
    if (answer.value) void draw({ of: answer.value, view });
    else {
      drawing.value = undefined;
      if (view.day !== undefined || view.find || view.page) ganttView.value = { page: 0, width: view.width };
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
