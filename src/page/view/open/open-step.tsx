import { useRef } from "preact/hooks";
import { printable } from "../../../schedule/words.js";
import { EXAMPLES } from "../../state/examples.js";
import { addFiles, files, openFiles, openText, removeFile } from "../../state/inputs.js";
import { Step } from "../parts/step.js";
import { useDropAndPaste } from "./drop-and-paste.js";
import { PasteBox } from "./paste-box.js";

export function OpenStep() {
  const input = useRef<HTMLInputElement>(null);
  const take = useRef(openFiles);
  const isDragging = useDropAndPaste();
  const isEmpty = files.value.length === 0;
  const pick = (use: typeof openFiles): void => {
    take.current = use;
    input.current?.click();
  };
  const onPicked = ({ currentTarget }: { currentTarget: HTMLInputElement }): void => {
    take.current([...(currentTarget.files ?? [])]);
    take.current = openFiles;
    // So that the same file can be picked again once it has been edited.
    currentTarget.value = "";
  };
  return (
    <>
      {isEmpty && (
        <p class="welcome">
          <strong>How many containers does your schedule need?</strong> Get the smallest or cheapest pool, the proof,
          and which container goes where. Your files never leave this machine.
        </p>
      )}
      <Step id="open">
        <div class={`drop-zone${isEmpty ? " empty" : ""}${isDragging ? " dragging" : ""}`}>
          <input ref={input} type="file" multiple hidden aria-label="Schedule files" onChange={onPicked} />
          {isEmpty ? <p class="drop-title">Drop a schedule here</p> : <FileList />}
          <div class="buttons">
            <button type="button" class={isEmpty ? "primary" : ""} onClick={() => pick(openFiles)}>
              {isEmpty ? "Choose files" : "Open another"}
            </button>
            {files.value.length === 1 && (
              <button type="button" onClick={() => pick(addFiles)}>
                Add a second file
              </button>
            )}
          </div>
          {isEmpty && (
            <p class="hint">
              CSV, Excel, OpenDocument, SSIM or JSON. A row for each visit with its arrival and departure is enough.
              Arrivals and departures may be two files.
            </p>
          )}
        </div>
        <div class="other-ways">
          <Examples />
          <PasteBox />
        </div>
      </Step>
    </>
  );
}

function FileList() {
  return (
    <ul class="files">
      {files.value.map((file) => (
        <li key={file.name}>
          {printable(file.name)}
          <button type="button" class="remove" aria-label={`Close ${file.name}`} onClick={() => removeFile(file)}>
            ×
          </button>
        </li>
      ))}
    </ul>
  );
}

function Examples() {
  return (
    <p class="examples">
      <span>Try a made-up example:</span>
      {EXAMPLES.map(({ label, name, text, form }) => (
        <button key={name} type="button" class="link" onClick={() => openText(name, text, form)}>
          {label}
        </button>
      ))}
    </p>
  );
}
