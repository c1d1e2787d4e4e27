import type { RotationRule } from "../../../plan/types.js";
import { hubFacts } from "../../state/answers.js";
import { allStations, fillIn, form } from "../../state/inputs.js";
import { SelectField, TextField } from "../parts/fields.js";
import { Step } from "../parts/step.js";
import { DelayField } from "./delay-field.js";
import { formField } from "./form-field.js";
import { LatenessFields } from "./lateness-fields.js";
import { NetworkFields } from "./network-fields.js";
import { ShiftFields } from "./shift-fields.js";
import { TableLoader } from "./table-loader.js";
import { TypesEditor } from "./types-editor.js";

const ROTATIONS: Record<RotationRule, string> = {
  free: "Free: any container, any visit",
  even: "Even: one loop for all containers",
  fixed: "Fixed: a visit keeps its container",
};

export function AskStep() {
  return (
    <Step id="ask">
      {allStations.value ? <NetworkFields /> : <HubFields />}
      <details>
        <summary>Time limit</summary>
        <TextField
          {...formField("timeLimit")}
          label="Seconds to search"
          kind="number"
          placeholder="60"
          hint="A hard question then ends with the best plan so far."
        />
      </details>
    </Step>
  );
}

function HubFields() {
  const facts = hubFacts.value;
  return (
    <>
      <DelayField facts={facts} />
      <ShiftFields facts={facts} />
      <SelectField
        id="rotation"
        label="Rotation"
        value={form.value.rotation ?? "free"}
        options={Object.entries(ROTATIONS)}
        onChange={(rotation) => fillIn({ rotation: rotation as RotationRule })}
      />
      <TypesEditor inFile={facts?.types ?? []} />
      <LatenessFields />
      <details>
        <summary>Table of aircraft</summary>
        <TableLoader kind="aircraft" />
      </details>
    </>
  );
}
