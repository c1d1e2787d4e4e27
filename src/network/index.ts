export { type Issue, ScheduleError } from "../schedule/error.js";
export type { Verdict, Violation } from "../verify/violation.js";
export { exportModel } from "./export.js";
export { solve } from "./solve.js";
export type {
  Flight,
  Network,
  NetworkOptions,
  NetworkPlan,
  NetworkProgress,
  NetworkResult,
  NetworkRotation,
  NetworkStop,
  NetworkType,
  NoNetworkPlan,
  Station,
  Transfer,
} from "./types.js";
export { verify } from "./verify.js";
