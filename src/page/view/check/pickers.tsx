import { useState } from "preact/hooks";
import { flagOf } from "../../../io/flags.js";
import type { Issue } from "../../../schedule/error.js";
import { printable } from "../../../schedule/words.js";
import { choices, choose } from "../../state/inputs.js";
import { CONTROLS, choiceOf, controlId, type ReadOption } from "../../words/read-options.js";
import type { Preview } from "../../worker/preview.js";
import { SelectField, TextField } from "../parts/fields.js";

const OPTIONS = Object.keys(CONTROLS) as ReadOption[];

/** The options that this file calls for are in view, and the others are folded away. */
export function Pickers({ preview, issues }: { readonly preview: Preview; readonly issues: readonly Issue[] }) {
  const [showsAll, setShowsAll] = useState(false);
  const { sheets, stations, tables, texts, hasDates } = preview;
  const hasChoices = Object.keys({ ...choices.value, ...choices.value.columns }).some((key) => key !== "columns");
  const isAskedFor = (option: ReadOption): boolean =>
    issues.some(({ path, message }) => `${path} ${message}`.includes(flagOf(option)));
  const isOpened = tables.length + texts.length + sheets.length > 0;
  if (!isOpened && !hasChoices && !OPTIONS.some(isAskedFor)) return null;

  const listed: Partial<Record<ReadOption, readonly string[]>> = { sheet: sheets, hub: stations };
  const isMain = (option: ReadOption): boolean =>
    option === "period" || (option === "week" && hasDates) || option in listed;
  const offered = OPTIONS.filter((option) => listed[option]?.length !== 0 || choices.value[option] !== undefined);
  const isInView = (option: ReadOption): boolean =>
    showsAll || isMain(option) || isAskedFor(option) || option in choices.value;
  return (
    <div class="pickers">
      {offered.map((option) => (
        <div key={option} hidden={!isInView(option)}>
          <Picker option={option} listed={listed[option]} />
        </div>
      ))}
      <button type="button" class="link" aria-expanded={showsAll} onClick={() => setShowsAll(!showsAll)}>
        {showsAll ? "Fewer options" : "More options"}
      </button>
      {hasChoices && (
        <button type="button" class="link" onClick={undoChoices}>
          Undo my choices
        </button>
      )}
    </div>
  );
}

function undoChoices(): void {
  choices.value = {};
}

function Picker({ option, listed }: { readonly option: ReadOption; readonly listed?: readonly string[] }) {
  const { label, blank, values } = CONTROLS[option];
  const value = String(choices.value[option] ?? "");
  const field = { id: controlId(option), label, value, onChange: (text: string) => choose(choiceOf(option, text)) };
  const names = listed && [...new Set([...listed, value])].filter(Boolean);
  const options = names?.map((name) => [name, printable(name)] as const) ?? (values && Object.entries(values));
  if (options) return <SelectField {...field} options={[["", blank], ...options]} />;
  if (option === "week") return <TextField {...field} kind="date" hint="Pick any day in it." />;
  return <TextField {...field} placeholder={blank} isLive={false} />;
}
