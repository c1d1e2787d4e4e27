/** The script of the thread that follow.ts starts. A rejection here reaches it as the worker's error. */
import { parentPort, workerData } from "node:worker_threads";
import { solveValid } from "../solve.js";
import type { Message, NetworkTask } from "./messages.js";
import { type Parcel, scheduleIn } from "./parcel.js";
import { relay, serve } from "./serve.js";

const given: Parcel | NetworkTask = workerData;
const post = (message: Message): void => parentPort?.postMessage(message);
const solving =
  "network" in given
    ? serve(given, post)
    : relay((onProgress) => solveValid(scheduleIn(given), { ...given.settings, onProgress }), post);
solving.catch((error) =>
  // Thrown outside the promise, so that it ends the thread however unhandled rejections are treated.
  setImmediate(() => {
    throw error;
  }),
);
