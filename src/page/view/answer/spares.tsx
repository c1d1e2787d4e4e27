import { printable } from "../../../schedule/words.js";
import { estimate, spares } from "../../state/spares.js";
import { Markup } from "../parts/markup.js";
import { Problems } from "../parts/problems.js";

/** The estimate in a line, under the answer. */
export function SparesLine() {
  const state = estimate.value;
  if (state && "issues" in state) return <Problems issues={state.issues} />;
  return (
    <div aria-live="polite">
      {state && (
        <p class="spares">
          {"done" in state ? (
            <label>
              Simulating late flights… <progress value={state.done} />
            </label>
          ) : (
            <>
              With late flights, an estimated <strong>{printable(state.headline)}</strong>. {state.caveat}{" "}
              <a href="#spares">See why</a>
            </>
          )}
        </p>
      )}
    </div>
  );
}

export function SparesDetails() {
  return <div id="spares">{spares.value && <Markup html={spares.value.markup} />}</div>;
}
