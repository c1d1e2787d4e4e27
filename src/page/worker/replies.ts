/** A further question, answered on a thread of its own, and its reply as the page shows it. */
import type { NoPlan, Plan, SolveOptions } from "../../plan/types.js";
import { askedOf } from "../../questions/asked.js";
import type { QuestionProgress } from "../../questions/series.js";
import type { TradeoffStep } from "../../questions/tradeoff.js";
import { type Inquiry, inquire } from "../../report/replies/inquire.js";
import type { Reply } from "../../report/replies/reply.js";
import { replyLists, replySection } from "../../report/sections.js";
import type { Schedule } from "../../schedule/types.js";
import { useHighs } from "./highs.js";
import { chartOf, type LoadChart } from "./load-chart.js";

const LISTED = { open: 12, most: 500 };

export interface Inquiring {
  readonly schedule: Schedule;
  readonly inquiry: Inquiry;
  readonly options: Pick<SolveOptions, "rotation" | "timeLimit">;
  readonly known?: Plan | NoPlan;
  readonly wasm: Blob;
}

export type Tally = Pick<QuestionProgress, "solved" | "left">;

/** The markup is the report's, in which users' text is escaped. */
export interface Replied extends Pick<Reply, "answer" | "remarks" | "table"> {
  readonly chart?: string;
  readonly load?: LoadChart;
  readonly lists: string;
  /** All of it, for the report. */
  readonly section: string;
  /** Of a tradeoff: one for each row of `table`. */
  readonly steps?: readonly TradeoffStep[];
}

export async function replyTo(
  { schedule, inquiry, options, known, wasm }: Inquiring,
  tell: (news: Tally) => void,
): Promise<Replied> {
  useHighs(wasm);
  const onProgress = ({ solved, left }: QuestionProgress): void => tell({ solved, left });
  const { reply, steps } = await inquire(askedOf(schedule), inquiry, { ...options, onProgress }, known);
  return {
    answer: reply.answer,
    remarks: reply.remarks,
    chart: reply.chart?.text,
    load: chartOf(reply.load, inquiry.kind !== "diff"),
    section: replySection(reply).text,
    ...(steps ? { steps, table: reply.table, lists: "" } : { lists: replyLists(reply, LISTED).text }),
  };
}
