import { useRef, useState } from "preact/hooks";
import { PLAN_FILE, simulateCommand, solveCommand, TYPES_FILE } from "../../state/command.js";
import { choices, files, madeHere, settings } from "../../state/inputs.js";
import { save, saveOutput } from "../../state/saving.js";
import { lateness, spares } from "../../state/spares.js";

/** The commands that give the same answers, and any file that they need and the user does not have. */
export function Commands() {
  const asked = { names: files.value.map(({ name }) => name), choices: choices.value, settings: settings.value };
  const { catalogue } = settings.value;
  const needed = files.value
    .filter((file) => madeHere.has(file))
    .map((file) => ({ name: file.name, onSave: () => save(file, file.name) }));
  if (catalogue) needed.push({ name: TYPES_FILE, onSave: () => save(JSON.stringify(catalogue, null, 2), TYPES_FILE) });
  if (spares.value?.isOfPlan) needed.push({ name: PLAN_FILE, onSave: () => saveOutput("plan", PLAN_FILE) });
  const { given } = lateness.value;
  return (
    <>
      <h3>The same answer in a terminal</h3>
      <Command text={solveCommand(asked)} />
      {given && spares.value && <Command text={simulateCommand(asked, given.flags, spares.value.isOfPlan)} />}
      {needed.length > 0 && (
        <p class="examples">
          <span>It needs:</span>
          {needed.map(({ name, onSave }) => (
            <button key={name} type="button" class="link" onClick={onSave}>
              Save {name}
            </button>
          ))}
        </p>
      )}
    </>
  );
}

function Command({ text }: { readonly text: string }) {
  const code = useRef<HTMLElement>(null);
  const [copied, setCopied] = useState("");
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(text);
      setCopied(text);
    } catch {
      // Where the browser withholds the clipboard, the text is left selected for the user to copy.
      if (code.current) getSelection()?.selectAllChildren(code.current);
    }
  };
  return (
    <div class="command">
      <code ref={code}>
        {text.split(/(--[a-z-]+)/).map((part, at) => (at % 2 ? <span class="flag">{part}</span> : part))}
      </code>
      <button type="button" aria-live="polite" onClick={copy}>
        {copied === text ? "Copied" : "Copy"}
      </button>
    </div>
  );
}
