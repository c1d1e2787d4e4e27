import { useState } from "preact/hooks";
import { openText } from "../../state/inputs.js";
import { PASTED_FILE } from "./drop-and-paste.js";

export function PasteBox() {
  const [text, setText] = useState("");
  return (
    <details class="paste">
      <summary>Paste rows from a spreadsheet</summary>
      <label for="pasted">Rows, with their header</label>
      <textarea
        id="pasted"
        rows={6}
        wrap="off"
        spellcheck={false}
        placeholder={"Flight\tArrival\tDeparture\nXF10\t22:10\t01:30\nXF12\t03:00\t06:00"}
        value={text}
        onInput={(event) => setText(event.currentTarget.value)}
      />
      <button type="button" class="primary" disabled={text.trim() === ""} onClick={() => openText(PASTED_FILE, text)}>
        Read these rows
      </button>
    </details>
  );
}
