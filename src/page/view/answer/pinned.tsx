import { differenceOf } from "../../../report/summary.js";
import { printable } from "../../../schedule/words.js";
import { answer } from "../../state/answers.js";
import { pin, pinned, unpin } from "../../state/pin.js";
import { waitingText } from "../../state/status.js";
import { topic } from "../../state/topics.js";

export function PinButton() {
  return (
    <button type="button" disabled={waitingText.value !== undefined} onClick={pin}>
      Pin to compare
    </button>
  );
}

export function Pinned() {
  if (!pinned.value) return null;
  const { answer: then, asked } = pinned.value;
  const now = waitingText.value ? undefined : answer.value;
  const difference = now !== then && now?.totals && then.totals && differenceOf(now.totals, then.totals);
  const showChanges = (): void => {
    topic.value = "diff";
  };
  return (
    <div class="pinned">
      <div>
        <p>
          Pinned: <strong>{then.headline}</strong> {then.proof && `(${then.proof})`} {then.scope}{" "}
          <span class="hint">· {printable(asked)}</span>
        </p>
        {now === then && <p class="hint">Now edit a flight, change a setting, or open another file.</p>}
        {difference && (
          <p>
            Now: <strong>{difference}</strong>{" "}
            {topic.value !== "diff" && (
              <button type="button" class="link" onClick={showChanges}>
                See the changes
              </button>
            )}
          </p>
        )}
      </div>
      <button type="button" class="link" onClick={unpin}>
        Unpin
      </button>
    </div>
  );
}
