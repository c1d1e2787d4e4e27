import type { ComponentChildren } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { Issue } from "../../../schedule/error.js";
import { plural, printable } from "../../../schedule/words.js";
import { type Answered, answer, askAgain, currentFailure, findings, hubFacts, search } from "../../state/answers.js";
import { allStations, files, settings } from "../../state/inputs.js";
import { replied } from "../../state/replies.js";
import { phase, waitingText } from "../../state/status.js";
import { isBreakdown } from "../../state/trouble.js";
import { EditLog } from "../check/edit-log.js";
import { showFlightsEditor } from "../check/flights-editor.js";
import { Doubts } from "../parts/doubts.js";
import { Markup } from "../parts/markup.js";
import { Problems } from "../parts/problems.js";
import { Remarks } from "../parts/remarks.js";
import { Step } from "../parts/step.js";
import { Questions } from "../questions/questions.js";
import { GanttChart } from "./gantt-chart.js";
import { Headline } from "./headline.js";
import { LoadChart } from "./load-chart.js";
import { NetworkDetails } from "./network-details.js";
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
  const warnings = findings.value?.facts?.warnings.length ?? 0;
  useBringIntoView();
  return (
    <Step
      id="answer"
      aside={
        latest && (
          <div class="buttons">
            {warnings > 0 && <a href="#check">{plural(warnings, "warning")} on the reading</a>}
            {!latest.network && (
              <button type="button" class="link" onClick={showFlightsEditor}>
                Edit flights
              </button>
            )}
            <a href="#take">Save</a>
            {!latest.network && <PinButton />}
          </div>
        )
      }
    >
      <div role="status" class="status" aria-busy={isBusy}>
        {latest && !isStale ? <Headline answer={latest} /> : <p class="waiting">{waitingText.value}</p>}
      </div>
      {!isStale &&
        latest?.conditions.map((condition) => (
          <p key={condition} class="condition">
            {printable(condition)}
          </p>
        ))}
      {settings.value.faults.map(({ path, message }) => (
        <p key={path} class="fault">
          {message}
        </p>
      ))}
      {search.value && <SearchProgress search={search.value} />}
      {currentFailure.value && <Failure issues={currentFailure.value} />}
      {latest && !isStale && <Cautions answer={latest} />}
      {!isStale && <SparesLine />}
      <EditLog />
      {!allStations.value && <Pinned />}
      {latest && isStale && <p class="stale-note">Out of date: what follows is for the earlier settings.</p>}
      {latest && (
        <Dated isStale={isStale}>
          <Remarks remarks={latest.remarks} />
        </Dated>
      )}
      {hubFacts.value && <Questions />}
      {latest && (
        <Dated isStale={isStale}>
          {latest.network ? <NetworkDetails network={latest.network} /> : <Details answer={latest} />}
        </Dated>
      )}
    </Step>
  );
}

/** Once files have been read at the first try and with no doubt, there is nothing to check, and the answer comes next. */
function useBringIntoView(): void {
  const seen = useRef(files.peek());
  const found = findings.value;
  useEffect(() => {
    if (!found || found.question.files === seen.current) return;
    seen.current = found.question.files;
    if (found.facts?.doubts.length === 0) document.getElementById("answer")?.scrollIntoView();
  }, [found]);
}

function Dated({ isStale, children }: { readonly isStale: boolean; readonly children: ComponentChildren }) {
  return (
    <div class={isStale ? "stale" : ""} inert={isStale}>
      {children}
    </div>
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

function Details({ answer: { load, sections, days, totals } }: { readonly answer: Answered }) {
  return (
    <>
      {sections && <Markup html={sections.costs} />}
      {load && !replied.value?.load && (
        <>
          <h2 class="section">Containers in use</h2>
          <LoadChart chart={load} />
        </>
      )}
      {sections && (
        <>
          <Markup html={sections.delay} />
          {totals?.containers !== 0 && <GanttChart introduction={sections.ganttIntroduction} days={days} />}
          <SparesDetails />
          <Markup html={sections.details} />
        </>
      )}
    </>
  );
}
