/** Loading a file of settings, which is read on a thread of its own. */
import { useRef } from "preact/hooks";
import type { Issue } from "../../../schedule/error.js";
import { printable } from "../../../schedule/words.js";
import { issuesOf } from "../../state/trouble.js";
import { Thread } from "../../threads/thread.js";
import { Problems } from "../parts/problems.js";

export interface Loaded {
  readonly issues?: readonly Issue[];
  readonly warnings?: readonly string[];
}

interface Props {
  /** What the file lists, in the plural. */
  readonly noun: string;
  load(file: File, thread: Thread): Promise<Loaded>;
  onLoaded(loaded: Loaded): void;
}

export function LoadButton({ noun, load, onLoaded }: Props) {
  const input = useRef<HTMLInputElement>(null);
  const onPicked = async ({ currentTarget }: { currentTarget: HTMLInputElement }): Promise<void> => {
    const file = currentTarget.files?.[0];
    currentTarget.value = "";
    if (!file) return;
    const thread = new Thread();
    onLoaded(await load(file, thread).catch((error) => ({ issues: issuesOf(error) })));
    thread.end();
  };
  return (
    <>
      <button type="button" onClick={() => input.current?.click()}>
        Load {noun}
      </button>
      <input
        ref={input}
        type="file"
        hidden
        aria-label={`${noun[0].toUpperCase()}${noun.slice(1)} file`}
        onChange={onPicked}
      />
    </>
  );
}

export function LoadRemarks({ issues, warnings }: Loaded) {
  return (
    <>
      {issues && <Problems issues={issues} />}
      {warnings?.map((warning) => (
        <p key={warning} class="hint">
          {printable(warning)}
        </p>
      ))}
    </>
  );
}
