import { plural } from "../../../schedule/words.js";
import { findings, hubFacts } from "../../state/answers.js";
import { allStations, choices, choose, chooseAllStations } from "../../state/inputs.js";
import { phase } from "../../state/status.js";
import type { Findings } from "../../worker/desk.js";
import type { Facts } from "../../worker/facts.js";
import { Doubts } from "../parts/doubts.js";
import { Problems } from "../parts/problems.js";
import { Scroller } from "../parts/scroller.js";
import { Step } from "../parts/step.js";
import { Worded } from "../parts/worded.js";
import { EditLog } from "./edit-log.js";
import { FlightsEditor } from "./flights-editor.js";
import { Pickers } from "./pickers.js";
import { PreviewTable } from "./preview-table.js";

const FORMATS: Record<Facts["format"], string> = {
  stays: "a list of stays",
  "flight list": "a list of flights",
  movements: "arrivals and departures",
  delays: "a list of delays",
  SSIM: "an SSIM file",
  grid: "a grid",
  JSON: "a JSON schedule",
};

export function CheckStep() {
  const facts = findings.value?.facts;
  const verdict = facts && (
    <p>
      <strong>{facts.visits}</strong>, from{" "}
      {facts.network && facts.format === "JSON" ? "a JSON network" : FORMATS[facts.format]}
    </p>
  );
  const awaited = (
    <p class="hint">{phase.value === "reading" ? "Reading…" : "The file’s first rows will show here."}</p>
  );
  return (
    <Step id="check" aside={findings.value ? verdict : awaited}>
      {findings.value && <Reading {...findings.value} />}
    </Step>
  );
}

function Reading({ preview, issues, facts }: Findings) {
  const isCorrectable = preview.tables.some(({ rows }) => rows.some(({ cells }) => cells.some(({ fault }) => fault)));
  const maySkip = issues.some((issue) => "at" in issue) && !choices.value.skipBadRows;
  const needsHub =
    preview.asNetwork === "likely" && !allStations.value && issues.some(({ message }) => message.includes("--hub"));
  return (
    <>
      {issues.length > 0 && (
        <Problems issues={issues}>
          {isCorrectable && <p class="hint">Click a marked cell below to correct it.</p>}
          {needsHub && (
            <button type="button" onClick={chooseAllStations}>
              Size the pool for all stations
            </button>
          )}
          {maySkip && (
            <button type="button" onClick={() => choose({ skipBadRows: true })}>
              Leave out the faulty rows
            </button>
          )}
        </Problems>
      )}
      {facts && <Doubts doubts={facts.doubts} />}
      {facts && facts.warnings.length > 0 && <Messages messages={facts.warnings} />}
      {preview.tables.map((table) => (
        <PreviewTable key={table.place} table={table} />
      ))}
      {preview.texts.map(({ name, lines }) => (
        <Scroller key={name} label={`The first lines of ${name}`} class="preview">
          <pre>{lines.join("\n")}</pre>
        </Scroller>
      ))}
      <Pickers preview={preview} issues={issues} />
      {hubFacts.value && <FlightsEditor />}
      <EditLog />
      {facts && <FirstVisits facts={facts} isOpen={preview.tables.length === 0} />}
      {facts && facts.notes.length > 0 && (
        <details open={facts.notes.length <= 3}>
          <summary>{plural(facts.notes.length, "note")} on the reading</summary>
          <Messages messages={facts.notes} />
        </details>
      )}
    </>
  );
}

function FirstVisits({ facts, isOpen }: { readonly facts: Facts; readonly isOpen: boolean }) {
  const [header, ...rows] = facts.firstRows;
  const title = facts.network ? "The first flights" : "The first visits";
  return (
    <details open={isOpen}>
      <summary>{title}, as read</summary>
      <Scroller label={title}>
        <table>
          <thead>
            <tr>
              {header.map((title) => (
                <th key={title}>{title}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map((cells) => (
              <tr key={cells.join()}>
                {cells.map((cell) => (
                  <td>{cell}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </Scroller>
    </details>
  );
}

function Messages({ messages }: { readonly messages: readonly string[] }) {
  return (
    <ul class="notes">
      {messages.map((message) => (
        <li key={message}>
          <Worded text={message} />
        </li>
      ))}
    </ul>
  );
}
