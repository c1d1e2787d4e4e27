import type { Answer } from "../../worker/answer.js";

/** The command's first line, word for word. Only the eye is spared its brackets. */
export function Headline({ answer: { headline, proof, scope, status } }: { readonly answer: Answer }) {
  return (
    <p class="headline">
      <strong>{headline}</strong>{" "}
      {proof && (
        <span class={`badge ${status}`}>
          <span class="unseen">(</span>
          {proof}
          <span class="unseen">)</span>
        </span>
      )}{" "}
      <span class="for">{scope}</span>
    </p>
  );
}
