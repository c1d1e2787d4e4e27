import { answer } from "../state/answers.js";
import { files } from "../state/inputs.js";
import { phase, waitingText } from "../state/status.js";
import { STEPS } from "./parts/step.js";

/** Stays in view, with the count, so that the effect of a change is seen wherever it is made. */
export function TopBar() {
  const hasFiles = files.value.length > 0;
  const isBusy = phase.value === "reading" || phase.value === "working";
  const count = waitingText.value
    ? isBusy
      ? "Working…"
      : "No answer yet"
    : [answer.value?.headline, answer.value?.proviso].filter(Boolean).join(", ");
  return (
    <header class="top-bar">
      <div>
        <h1>Container pool planner</h1>
        {hasFiles && (
          <nav aria-label="Steps">
            {Object.entries(STEPS).map(([id, title]) => (
              <a key={id} href={`#${id}`}>
                {title}
              </a>
            ))}
          </nav>
        )}
        {hasFiles && (
          <a class="count" href="#answer">
            {count}
          </a>
        )}
      </div>
    </header>
  );
}
