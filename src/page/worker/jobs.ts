/** All that the page can ask of a worker. A job takes one input, and may `tell` news before it returns. */
import type { Issue } from "../../schedule/error.js";
import { simulate } from "../../simulate/simulate.js";
import type { SimulationProgress } from "../../simulate/types.js";
import { Desk, type Trial } from "./desk.js";
import { readListFile, readTypesFile } from "./files.js";
import { solveWithHighs } from "./highs.js";
import { NetworkDesk } from "./network-desk.js";
import { replyTo } from "./replies.js";

const desk = new Desk();
const networkDesk = new NetworkDesk();

export const JOBS = {
  read: desk.read.bind(desk),
  schedule: desk.schedule.bind(desk),
  check: desk.check.bind(desk),
  flights: desk.flights.bind(desk),
  rows: desk.rows.bind(desk),
  solved: desk.solved.bind(desk),
  spot: desk.spot.bind(desk),
  present: desk.present.bind(desk),
  gantt: desk.gantt.bind(desk),
  trial: desk.trial.bind(desk),
  spares: desk.spares.bind(desk),
  write: desk.write.bind(desk),
  readNetwork: networkDesk.read.bind(networkDesk),
  network: networkDesk.network.bind(networkDesk),
  presentNetwork: networkDesk.present.bind(networkDesk),
  stocks: networkDesk.stocks.bind(networkDesk),
  writeNetwork: networkDesk.write.bind(networkDesk),
  readTypes: readTypesFile,
  readList: readListFile,
  solve: solveWithHighs,
  inquire: replyTo,
  simulate: ({ schedule, options }: Trial, tell: (news: SimulationProgress) => void) =>
    simulate(schedule, { ...options, onProgress: tell }),
};

export type Jobs = typeof JOBS;

export interface Call {
  readonly job: keyof Jobs;
  readonly input: unknown;
}

export type Reply =
  | { readonly news: unknown }
  | { readonly output: unknown }
  | { readonly issues: readonly Issue[] }
  | { readonly crash: string };
