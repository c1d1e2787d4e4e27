import { useRef, useState } from "preact/hooks";
import {
  type Asked,
  commandOf,
  ofSaved,
  PINNED_FILE,
  PLAN_FILE,
  SCHEDULE_FILE,
  simulateCommand,
  TYPES_FILE,
} from "../../state/command.js";
import { allStations, choicesInUse, edits, files, madeHere, settings } from "../../state/inputs.js";
import { save, saveOutput } from "../../state/saving.js";
import { lateness, spares } from "../../state/spares.js";
import { posed } from "../../state/topics.js";

/** The commands that give the same answers, and any file that they need and the user does not have. */
export function Commands() {
  const needed = new Map<string, () => void>();
  const needJson = (name: string, content: unknown): unknown =>
    needed.set(name, () => save(JSON.stringify(content, null, 2), name));
  const saved = (...earlier: string[]): Asked => {
    needed.set(SCHEDULE_FILE, () => saveOutput("schedule", SCHEDULE_FILE));
    return ofSaved(settings.value, ...earlier, SCHEDULE_FILE);
  };
  const opened = (): Asked => {
    for (const file of files.value) if (madeHere.has(file)) needed.set(file.name, () => save(file, file.name));
    if (settings.value.catalogue) needJson(TYPES_FILE, settings.value.catalogue);
    return { names: files.value.map(({ name }) => name), choices: choicesInUse.value, settings: settings.value };
  };

  const asked = edits.value.length > 0 ? saved() : opened();
  const commands = [commandOf(allStations.value ? "freight network" : "freight", asked)];
  const { given } = lateness.value;
  if (given && spares.value) commands.push(simulateCommand(asked, given.flags, spares.value.isOfPlan));
  if (spares.value?.isOfPlan) needed.set(PLAN_FILE, () => saveOutput("plan", PLAN_FILE));
  const { inquiry, command } = posed.value;
  if (command && inquiry?.kind !== "diff") commands.push(commandOf(command.name, asked, command.flags));
  // The command solves both schedules under one rule of rotation.
  if (command && inquiry?.kind === "diff" && inquiry.before.rotation === (settings.value.flags.rotation ?? "free")) {
    needJson(PINNED_FILE, inquiry.before.schedule);
    commands.push(commandOf(command.name, saved(PINNED_FILE)));
  }
  return (
    <>
      <h3>The same answer in a terminal</h3>
      {commands.map((text) => (
        <Command key={text} text={text} />
      ))}
      {needed.size > 0 && (
        <p class="examples">
          <span>It needs:</span>
          {Array.from(needed, ([name, onSave]) => (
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
