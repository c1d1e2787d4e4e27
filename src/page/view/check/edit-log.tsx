import { plural, printable } from "../../../schedule/words.js";
import { undo } from "../../state/edits.js";
import { edits } from "../../state/inputs.js";
import { describeEdit } from "../../worker/edits.js";

/** The last edit, and the way back. */
export function EditLog() {
  const last = edits.value.at(-1);
  if (!last) return null;
  return (
    <p class="edit-log">
      <span>
        <strong>{plural(edits.value.length, "edit")}</strong>
        {edits.value.length > 1 ? ", the last" : ""}: {printable(describeEdit(last))}
      </span>
      <button type="button" class="link" onClick={undo}>
        Undo the edit
      </button>
    </p>
  );
}
