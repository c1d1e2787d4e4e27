import { printable } from "../../../schedule/words.js";
import { replied, replyAgain, stopReplying, work } from "../../state/replies.js";
import { posed, TOPICS, type Topic, topic } from "../../state/topics.js";
import type { Replied } from "../../worker/replies.js";
import { LoadChart } from "../answer/load-chart.js";
import { Markup } from "../parts/markup.js";
import { Problems } from "../parts/problems.js";
import { Remarks } from "../parts/remarks.js";
import { Worded } from "../parts/worded.js";
import { Steps } from "./steps.js";
import { TopicFields } from "./topic-fields.js";

/** The questions that follow the count. One is open at a time. */
export function Questions() {
  const open = topic.value;
  const toggle = (kind: Topic): void => {
    topic.value = kind === open ? undefined : kind;
  };
  return (
    <>
      <nav class="topics" aria-label="Further questions">
        {(Object.keys(TOPICS) as Topic[]).map((kind) => (
          <button key={kind} type="button" aria-expanded={kind === open} onClick={() => toggle(kind)}>
            {TOPICS[kind]}
          </button>
        ))}
      </nav>
      {open && (
        <section id="question" aria-label={TOPICS[open]} aria-busy={work.value.is === "working"}>
          <TopicFields key={open} topic={open} />
          <Bracket />
          {replied.value && (
            <div class={work.value.is === "answered" ? "" : "waning"}>
              <Details reply={replied.value} />
            </div>
          )}
        </section>
      )}
    </>
  );
}

/** The answer in a line, or what stands in its place. */
function Bracket() {
  const state = work.value;
  const { prompt } = posed.value;
  const again = (
    <button type="button" onClick={replyAgain}>
      Ask again
    </button>
  );
  if (state.is === "failed") return <Problems issues={state.issues}>{again}</Problems>;
  return (
    <div class="standing">
      <p aria-live="polite">
        {state.is === "answered" && <strong>{printable(replied.value?.answer ?? "")}</strong>}
        {state.is === "working" && "Working…"}
        {state.is === "stopped" && "Stopped. A shorter time limit gives a rougher answer sooner."}
        {state.is === "idle" && prompt && <Worded text={prompt} />}
      </p>
      {state.is === "stopped" && again}
      {state.is === "working" && state.tally && (
        <>
          <progress aria-label="Solves done" value={state.tally.solved / (state.tally.solved + state.tally.left)} />
          <button type="button" onClick={stopReplying}>
            Stop
          </button>
        </>
      )}
    </div>
  );
}

function Details({ reply }: { readonly reply: Replied }) {
  return (
    <>
      <Remarks remarks={reply.remarks} />
      {reply.load && <LoadChart chart={reply.load} />}
      {reply.steps ? <Steps reply={reply} /> : <Markup html={reply.lists} />}
    </>
  );
}
