import { useState } from "preact/hooks";
import type { Issue } from "../../../schedule/error.js";
import { printable } from "../../../schedule/words.js";
import { hubFacts } from "../../state/answers.js";
import { addRows, pasted } from "../../state/edits.js";
import { openText } from "../../state/inputs.js";
import { Problems } from "../parts/problems.js";

export const PASTED_FILE = "pasted-rows.txt";

/** Puts rows in the box, for the user to say what they are for. */
export function offerRows(text: string): void {
  pasted.value = text;
  document.querySelector(".paste")?.setAttribute("open", "");
  document.getElementById("pasted")?.focus();
}

export function PasteBox() {
  const [outcome, setOutcome] = useState<{ issues: readonly Issue[]; warnings: readonly string[] }>();
  const text = pasted.value;
  const canAdd = hubFacts.value !== undefined;
  const add = async (): Promise<void> => {
    const added = await addRows(text);
    setOutcome(added);
    if (added.issues.length === 0) pasted.value = "";
  };
  const replace = (): void => {
    setOutcome(undefined);
    openText(PASTED_FILE, text);
  };
  return (
    <details class="paste">
      <summary>Paste rows from a spreadsheet</summary>
      <label for="pasted">Rows, with their header</label>
      <textarea
        id="pasted"
        rows={canAdd ? 3 : 6}
        wrap="off"
        spellcheck={false}
        placeholder={"Flight\tArrival\tDeparture\nXF10\t22:10\t01:30\nXF12\t03:00\t06:00"}
        value={text}
        onInput={(event) => {
          pasted.value = event.currentTarget.value;
        }}
      />
      <div class="buttons">
        {canAdd && (
          <button type="button" class="primary" disabled={text.trim() === ""} onClick={add}>
            Add to the schedule
          </button>
        )}
        <button type="button" class={canAdd ? "" : "primary"} disabled={text.trim() === ""} onClick={replace}>
          {canAdd ? "Read these rows instead" : "Read these rows"}
        </button>
        {canAdd && <p class="hint">Rows to add need no header if they have the open table’s columns.</p>}
      </div>
      {outcome && outcome.issues.length > 0 && <Problems issues={outcome.issues} />}
      {outcome?.warnings.map((warning) => (
        <p key={warning} class="doubt">
          {printable(warning)}
        </p>
      ))}
    </details>
  );
}
