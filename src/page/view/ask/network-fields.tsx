import { formatDuration } from "../../../schedule/duration.js";
import { plural } from "../../../schedule/words.js";
import { findings } from "../../state/answers.js";
import { TextField } from "../parts/fields.js";
import { formField } from "./form-field.js";
import { TableLoader } from "./table-loader.js";
import { TypesEditor } from "./types-editor.js";

export function NetworkFields() {
  const facts = findings.value?.facts?.network && findings.value.facts;
  const typed = findings.value?.question.network?.transfers?.length ?? 0;
  const inFile = (facts?.network?.transfers ?? 0) - typed;
  const held = (minutes = 0): string => (minutes > 0 ? formatDuration(minutes) : "none");
  return (
    <>
      <div class="pair even">
        <TextField
          {...formField("lead")}
          label="Lead"
          placeholder={held(facts?.network?.lead)}
          hint="Held before take-off, like 3h."
        />
        <TextField
          {...formField("delay")}
          label="Delay"
          placeholder={held(facts?.delay)}
          hint="Held after landing, like 90m."
        />
      </div>
      <fieldset>
        <legend>Bringing empties back</legend>
        <TextField
          {...formField("positions")}
          label="Positions"
          kind="number"
          placeholder="none"
          hint="Room on board, for flights that give none. Empties ride in what the load leaves."
        />
        <div class="pair even">
          <TextField {...formField("transferTime")} label="Transfer time" placeholder="none" />
          <TextField {...formField("transferPrice")} label="Transfer price" kind="number" placeholder="0" />
          <p class="hint">
            For each empty, between any two stations, as by road.
            {!facts?.types && " Until you add a type, a container costs 1."}
            {inFile > 0 && ` This adds to the file’s ${plural(inFile, "transfer")}.`}
          </p>
        </div>
      </fieldset>
      <TypesEditor inFile={facts?.types ?? []} />
      <details>
        <summary>Tables of aircraft, transfers and stations</summary>
        <TableLoader kind="aircraft" />
        <TableLoader kind="transfers" />
        <TableLoader kind="stations" />
      </details>
    </>
  );
}
