import type { Issue } from "../../../schedule/error.js";
import { printable } from "../../../schedule/words.js";
import { type Answered, answer, askAgain, currentFailure, findings, search } from "../../state/answers.js";
import { settings } from "../../state/inputs.js";
import { phase, waitingText } from "../../state/status.js";
import { isBreakdown } from "../../state/trouble.js";
import { Doubts } from "../parts/doubts.js";
import { Markup } from "../parts/markup.js";
import { Problems } from "../parts/problems.js";
import { Step } from "../parts/step.js";
import { GanttChart } from "./gantt-chart.js";
import { Headline } from "./headline.js";
import { PinButton, Pinned } from "./pinned.js";
import { SearchProgress } from "./search-progress.js";
import { SparesDetails, SparesLine } from "./spares.js";

const CUT_SHORT = {
  stopped: "The search was stopped.",
  "broke down": "The solver broke down, perhaps for want of memory. This is the best plan that it had verified.",
};

export function AnswerStep() {
  const latest = answer.value;
  const isStale = waitingText.value !== undefined;
  const isBusy = phase.value === "reading" || phase.value === "working";
  return (
    <Step
      id="answer"
      aside={
        latest && (
          <div class="buttons">
            <a href="#take">Save</a>
            <PinButton />
          </div>
        )
      }
    >
      <div role="status" class="status" aria-busy={isBusy}>
        {latest && !isStale ? <Headline answer={latest} /> : <p class="waiting">{waitingText.value}</p>}
      </div>
      {settings.value.faults.map(({ path, message }) => (
        <p key={path} class="fault">
          {message}
        </p>
      ))}
      {search.value && <SearchProgress search={search.value} />}
      {currentFailure.value && <Failure issues={currentFailure.value} />}
      {latest && !isStale && <Cautions answer={latest} />}
      {!isStale && <SparesLine />}
      <Pinned />
      {latest && isStale && <p class="stale-note">Out of date: what follows is for the earlier settings.</p>}
      {latest && (
        <div class={isStale ? "stale" : ""} inert={isStale}>
          <Details answer={latest} />
        </div>
      )}
    </Step>
  );
}

function Failure({ issues }: { readonly issues: readonly Issue[] }) {
  return (
    <Problems issues={issues}>
      {issues.some(isBreakdown) && (
        <button type="button" onClick={askAgain}>
          Try again
        </button>
      )}
    </Problems>
  );
}

function Cautions({ answer: { cutShort } }: { readonly answer: Answered }) {
  return (
    <>
      {cutShort && (
        <div class="doubt">
          <p>{CUT_SHORT[cutShort]}</p>
          <button type="button" onClick={askAgain}>
            Solve again
          </button>
        </div>
      )}
      <Doubts doubts={findings.value?.facts?.doubts ?? []} />
    </>
  );
}

function Details({ answer: { remarks, sections, days, totals } }: { readonly answer: Answered }) {
  return (
    <>
      <ul class="remarks">
        {remarks.map((remark) => (
          <li key={remark}>{printable(remark)}</li>
        ))}
      </ul>
      {sections && (
        <>
          <Markup html={sections.charts} />
          {totals?.containers !== 0 && <GanttChart introduction={sections.ganttIntroduction} days={days} />}
          <SparesDetails />
          <Markup html={sections.details} />
        </>
      )}
    </>
  );
}
