/** The script of the thread that follow.ts starts. A rejection here reaches it as the worker's error. */
import { parentPort, workerData } from "node:worker_threads";
import { solveValid } from "../solve.js";
import { type Parcel, scheduleIn } from "./parcel.js";
import { relay } from "./serve.js";

const parcel: Parcel = workerData;
relay(
  (onProgress) => solveValid(scheduleIn(parcel), { ...parcel.settings, onProgress }),
  (message) => parentPort?.postMessage(message),
).catch((error) =>
  // Thrown outside the promise, so that it ends the thread however unhandled rejections are treated.
  setImmediate(() => {
    throw error;
  }),
);
