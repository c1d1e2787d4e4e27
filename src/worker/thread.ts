/** The script of the thread that index.ts starts. A rejection here reaches it as the worker's error. */
import { parentPort, workerData } from "node:worker_threads";
import type { Task } from "./messages.js";
import { serve } from "./serve.js";

serve(workerData as Task, (message) => parentPort?.postMessage(message)).catch((error) =>
  // Thrown outside the promise, so that it ends the thread however unhandled rejections are treated.
  setImmediate(() => {
    throw error;
  }),
);
