import type { Doubt } from "../../../io/doubts.js";
import { choices, choose } from "../../state/inputs.js";
import { Worded } from "./worded.js";

export function Doubts({ doubts }: { readonly doubts: readonly Doubt[] }) {
  return (
    <>
      {doubts.map(({ about, message, instead }) => (
        <div key={about} class="doubt">
          <p>
            <strong>Check:</strong> <Worded text={message} />
          </p>
          {instead && (
            <button type="button" onClick={() => choose(instead)}>
              Take the other reading
            </button>
          )}{" "}
          <button type="button" onClick={() => choose({ accept: [...(choices.value.accept ?? []), about] })}>
            Keep this reading
          </button>
        </div>
      ))}
    </>
  );
}
