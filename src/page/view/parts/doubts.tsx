import type { Doubt } from "../../../io/doubts.js";
import { choose } from "../../state/inputs.js";
import { Worded } from "./worded.js";

export function Doubts({ doubts }: { readonly doubts: readonly Doubt[] }) {
  return (
    <>
      {doubts.map(({ message, instead }) => (
        <div key={message} class="doubt">
          <p>
            <strong>Check:</strong> <Worded text={message} />
          </p>
          {instead && (
            <button type="button" onClick={() => choose(instead)}>
              Take the other reading
            </button>
          )}
        </div>
      ))}
    </>
  );
}
