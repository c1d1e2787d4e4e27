import { printable } from "../../../schedule/words.js";
import { answer, currentAnswer } from "../../state/answers.js";
import { differenceOf, pin, pinned, unpin } from "../../state/pin.js";
import { waitingText } from "../../state/status.js";

export function PinButton() {
  return (
    <button type="button" disabled={waitingText.value !== undefined} onClick={() => currentAnswer.value && pin()}>
      Pin to compare
    </button>
  );
}

export function Pinned() {
  if (!pinned.value) return null;
  const { answer: then, asked } = pinned.value;
  const now = waitingText.value ? undefined : answer.value;
  const difference = now && now !== then && differenceOf(now, then);
  return (
    <div class="pinned">
      <div>
        <p>
          Pinned: <strong>{then.headline}</strong> {then.proof && `(${then.proof})`} {then.scope}{" "}
          <span class="hint">· {printable(asked)}</span>
        </p>
        {now === then && <p class="hint">Now change a setting, or open another file.</p>}
        {difference && (
          <p>
            Now: <strong>{difference}</strong>
          </p>
        )}
      </div>
      <button type="button" class="link" onClick={unpin}>
        Unpin
      </button>
    </div>
  );
}
