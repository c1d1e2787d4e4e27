/** Keeps the reply to the open question up to date. It is worked out on a thread of its own, which any change ends. */
import { batch, computed, effect, signal } from "@preact/signals";
import { withLimit } from "../../questions/asked.js";
import type { TradeoffStep } from "../../questions/tradeoff.js";
import type { Inquiry } from "../../report/replies/inquire.js";
import type { Issue } from "../../schedule/error.js";
import type { Schedule } from "../../schedule/types.js";
import { packedFile } from "../threads/packed.js";
import { Ended, Thread } from "../threads/thread.js";
import type { Question } from "../worker/desk.js";
import type { Replied, Tally } from "../worker/replies.js";
import { answerWith, currentAnswer, currentFailure, currentFindings, desk, PAUSE } from "./answers.js";
import { edits, files, fillIn, question } from "./inputs.js";
import { posed, topic, topicForm } from "./topics.js";
import { issuesOf } from "./trouble.js";

type Work =
  | { readonly is: "idle" | "answered" | "stopped" }
  | { readonly is: "working"; readonly tally?: Tally }
  | { readonly is: "failed"; readonly issues: readonly Issue[] };

export const work = signal<Work>({ is: "idle" });
/** The latest reply to the open question, which may be for earlier settings. */
export const replied = signal<Replied | undefined>(undefined);
export const currentReply = computed(() => (work.value.is === "answered" ? replied.value : undefined));

let running = new AbortController();
/** Opening a step changes only the limit that was varied, which leaves the tradeoff as it is. */
let lastTradeoff: { readonly key: string; readonly reply: Replied } | undefined;

const needsAnswer = ({ kind }: Inquiry): boolean => kind === "why" || kind === "diff";

/** A schedule's fields come in another order when its limits are set by the page. */
const keyOf = (schedule: Schedule, ...others: object[]): string =>
  JSON.stringify([Object.entries(schedule).sort(([a], [b]) => (a < b ? -1 : 1)), others]);

export function keepReplying(): void {
  effect(() => {
    [topic.value, files.value];
    replied.value = undefined;
  });
  effect(() => {
    const [{ inquiry }, asked, found] = [posed.value, question.value, currentFindings.value];
    const isHopeless =
      found?.facts === undefined ? found !== undefined : inquiry && needsAnswer(inquiry) && currentFailure.value;
    if (!inquiry || !asked?.solve || isHopeless) {
      work.value = { is: "idle" };
      replied.value = undefined;
      return;
    }
    work.value = { is: "working" };
    running = new AbortController();
    if (found && (!needsAnswer(inquiry) || currentAnswer.value)) void replyUntil(running.signal, inquiry, asked);
    return () => running.abort();
  });
}

export function stopReplying(): void {
  running.abort();
  work.value = { is: "stopped" };
}

export function replyAgain(): void {
  topicForm.value = { ...topicForm.value };
}

/** Makes a step of the tradeoff the page's answer, by setting its limit. */
export function openStep({ max, plan }: TradeoffStep): void {
  const { inquiry } = posed.value;
  if (inquiry?.kind !== "tradeoff" || !currentReply.value) return;
  const { limit } = inquiry;
  batch(() => {
    if (limit.count === "moved" && limit.id === undefined) fillIn({ maxMoved: String(max) });
    else {
      const others = edits.value.filter((each) => each.kind !== "limit" || each.limit.id !== limit.id);
      edits.value = [...others, { kind: "limit", limit, max }];
    }
    answerWith(plan);
  });
}

async function replyUntil(change: AbortSignal, inquiry: Inquiry, asked: Question): Promise<void> {
  const thread = new Thread();
  change.addEventListener("abort", () => thread.end());
  const unlessChanged = (act: () => void): void => void (change.aborted || batch(act));
  try {
    const { schedule, result: known } = needsAnswer(inquiry)
      ? await desk.call("solved", undefined)
      : { schedule: await desk.call("schedule", asked), result: undefined };
    const options = asked.solve ?? {};
    const key = inquiry.kind === "tradeoff" && keyOf(withLimit(schedule, inquiry.limit), inquiry, options);
    let reply = lastTradeoff?.key === key ? lastTradeoff.reply : undefined;
    if (!reply) {
      const [wasm] = await Promise.all([packedFile("highs"), new Promise((done) => setTimeout(done, PAUSE))]);
      if (change.aborted) return;
      reply = await thread.call("inquire", { schedule, inquiry, options, known, wasm }, (tally) =>
        unlessChanged(() => {
          work.value = { is: "working", tally };
        }),
      );
      if (key) lastTradeoff = { key, reply };
    }
    unlessChanged(() => {
      replied.value = reply;
      work.value = { is: "answered" };
    });
  } catch (error) {
    if (!(error instanceof Ended) && !change.aborted) work.value = { is: "failed", issues: issuesOf(error) };
  } finally {
    thread.end();
  }
}
