import { printable } from "../../../schedule/words.js";
import { choose } from "../../state/inputs.js";
import { type Mention, partsOf } from "../../words/mentions.js";

/** A message of the library's, with each flag that it names turned into a button for the page's own control. */
export function Worded({ text }: { readonly text: string }) {
  return <>{partsOf(text).map((part) => (typeof part === "string" ? printable(part) : <MentionButton {...part} />))}</>;
}

function MentionButton({ label, choice, target }: Mention) {
  return (
    <button type="button" class="mention" onClick={() => (choice ? choose(choice) : reveal(target))}>
      {printable(label)}
    </button>
  );
}

function reveal(selector: string): void {
  const control = document.querySelector<HTMLElement>(selector);
  control?.closest("[hidden]")?.removeAttribute("hidden");
  control?.closest("details")?.setAttribute("open", "");
  control?.focus();
}
