import type { NoPlan } from "../plan/types.js";
import { ScheduleError } from "../schedule/error.js";
import { solve } from "../solve.js";
import type { AnyPlan, Message, NetworkTask, OnProgress, ProgressTo, Task } from "./messages.js";

type Post = (message: Message) => void;

/** The solving side, for a task that is plain data. A hub's solve does not load the network's solvers. */
export function serve(task: Task | NetworkTask, post: Post): Promise<void> {
  return relay(async (onProgress) => {
    if ("schedule" in task) return solve(task.schedule, { ...task.options, onProgress });
    return (await import("../network/solve.js")).solve(task.network, { ...task.options, onProgress });
  }, post);
}

/** Runs a solve, and posts its progress and its end. It rejects only for a fault of our own. */
export async function relay(
  run: (onProgress: OnProgress<AnyPlan>) => Promise<AnyPlan | NoPlan>,
  post: Post,
): Promise<void> {
  let sent: AnyPlan["rotations"] | undefined;
  function onProgress(progress: ProgressTo<AnyPlan>): void {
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
