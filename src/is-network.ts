import type { Network } from "./network/types.js";
import { isRecord } from "./schedule/shape.js";

/** Which of the two an entry was given, where it takes a schedule or a network. Nothing is validated here. */
export const isNetwork = (input: unknown): input is Network =>
  isRecord(input) && input.flights !== undefined && input.visits === undefined;
