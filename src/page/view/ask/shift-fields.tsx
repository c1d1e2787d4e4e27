import { formatDuration, parseDuration } from "../../../schedule/duration.js";
import type { Shift } from "../../../schedule/types.js";
import type { Facts } from "../../worker/facts.js";
import { TextField } from "../parts/fields.js";
import { formField } from "./form-field.js";

export function ShiftFields({ facts }: { readonly facts?: Facts }) {
  const window = windowOf(facts?.shift);
  const cap = facts?.limits?.find(({ count }) => count === "moved")?.max.toString();
  const maxMoved = formField("maxMoved", cap);
  const isIdle = maxMoved.value !== "" && facts?.mayMove === false;
  return (
    <div class="pair">
      <TextField
        {...formField("shift", window)}
        label="Shift"
        placeholder={window ?? (facts?.mayMove ? "as in the file" : "none")}
      />
      <TextField {...maxMoved} label="Most flights to move" kind="number" placeholder={cap ?? "any"} />
      <p class="hint">
        {isIdle ? "The cap has no effect until there is a shift." : "How far a flight may move either way, like 15m."}
      </p>
    </div>
  );
}

/** A shift as one duration, if it is the same either way. */
function windowOf(shift: Shift | undefined): string | undefined {
  const [earlier, later] = [shift?.earlier, shift?.later].map(parseDuration);
  return earlier !== undefined && earlier === later ? formatDuration(earlier) : undefined;
}
