import { useEffect, useState } from "preact/hooks";
import { findings } from "../../state/answers.js";
import { openFiles, openText } from "../../state/inputs.js";
import { offerRows, PASTED_FILE } from "./paste-box.js";

/** Opens files dropped anywhere on the page, and rows pasted outside a field. Returns whether a file is over the page. */
export function useDropAndPaste(): boolean {
  const [isDragging, setDragging] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    const on = <Type extends keyof WindowEventMap>(type: Type, listener: (event: WindowEventMap[Type]) => void): void =>
      addEventListener(type, listener, { signal: listening.signal });
    on("dragover", (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      setDragging(true);
    });
    on("dragleave", ({ relatedTarget }) => relatedTarget ?? setDragging(false));
    on("drop", (event) => {
      setDragging(false);
      if (!event.dataTransfer?.files.length) return;
      event.preventDefault();
      openFiles([...event.dataTransfer.files]);
    });
    on("paste", ({ target, clipboardData }) => {
      if (!clipboardData || (target instanceof Element && target.matches("input, textarea"))) return;
      // A spreadsheet copies a picture of the rows too, so text comes first.
      const text = clipboardData.getData("text/plain");
      // They may be flights to add, so an open schedule is not replaced unasked.
      if (findings.peek()?.facts && /[\t\n,;]/.test(text.trim())) offerRows(text);
      else if (text.trim().includes("\n")) openText(PASTED_FILE, text);
      else openFiles([...clipboardData.files]);
    });
    return () => listening.abort();
  }, []);
  return isDragging;
}
