import type { NoPlan, Plan, Progress } from "../plan/types.js";
import { ScheduleError } from "../schedule/error.js";
import { solve } from "../solve.js";
import type { Message, Task } from "./messages.js";

type Post = (message: Message) => void;

/** The solving side, for a task that is plain data. */
export function serve({ schedule, options }: Task, post: Post): Promise<void> {
  return relay((onProgress) => solve(schedule, { ...options, onProgress }), post);
}

/** Runs a solve, and posts its progress and its end. It rejects only for a fault of our own. */
export async function relay(
  run: (onProgress: (progress: Progress) => void) => Promise<Plan | NoPlan>,
  post: Post,
): Promise<void> {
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
    post({ result: await run(onProgress) });
  } catch (error) {
    if (!(error instanceof ScheduleError)) throw error;
    post({ issues: error.issues });
  }
}
