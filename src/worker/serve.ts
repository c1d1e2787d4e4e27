import type { Plan, Progress } from "../plan/types.js";
import { ScheduleError } from "../schedule/error.js";
import { solve } from "../solve.js";
import type { Message, Task } from "./messages.js";

/** The solving side: works on a task, and posts its progress and its end. It rejects only for a fault of our own. */
export async function serve({ schedule, options }: Task, post: (message: Message) => void): Promise<void> {
  let sent: Plan["rotations"] | undefined;
  function onProgress(progress: Progress): void {
    const { best, ...figures } = progress;
    if (!best || best.rotations !== sent) post({ progress });
    else {
      const { rotations: _, ...standing } = best;
      post({ progress: figures, standing });
    }
    sent = best?.rotations;
  }
  try {
    post({ result: await solve(schedule, { ...options, onProgress }) });
  } catch (error) {
    if (!(error instanceof ScheduleError)) throw error;
    post({ issues: error.issues });
  }
}
