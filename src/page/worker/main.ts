/** The script of each of the page's Web Workers. It does jobs one after another, and replies to each. */
import { ScheduleError } from "../../schedule/error.js";
import { type Call, JOBS, type Reply } from "./jobs.js";

const reply = (message: Reply): void => postMessage(message);

async function perform({ job, input }: Call): Promise<void> {
  try {
    reply({ output: await JOBS[job](input as never, (news: unknown) => reply({ news })) });
  } catch (error) {
    if (error instanceof ScheduleError) reply({ issues: error.issues });
    else reply({ crash: error instanceof Error ? error.message : String(error) });
  }
}

let queue = Promise.resolve();
addEventListener("message", ({ data }: MessageEvent<Call>) => {
  queue = queue.then(() => perform(data));
});
