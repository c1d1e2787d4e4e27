import type { ComponentChildren } from "preact";
import { asFlag } from "../../../io/flags.js";
import type { Issue } from "../../../schedule/error.js";
import { Worded } from "./worded.js";

interface Props {
  readonly issues: readonly Issue[];
  /** The ways out. */
  readonly children?: ComponentChildren;
}

const MOST_UNFOLDED = 4;

export function Problems({ issues, children }: Props) {
  const items = issues.map(({ path, message }) => (
    <li key={path + message}>
      {path && (
        <strong>
          <Worded text={asFlag(path)} />:{" "}
        </strong>
      )}
      <Worded text={message} />
    </li>
  ));
  return (
    <div class="problems" role="alert">
      <ul>{items.slice(0, MOST_UNFOLDED)}</ul>
      {items.length > MOST_UNFOLDED && (
        <details>
          <summary>{items.length - MOST_UNFOLDED} more</summary>
          <ul>{items.slice(MOST_UNFOLDED)}</ul>
        </details>
      )}
      {children}
    </div>
  );
}
