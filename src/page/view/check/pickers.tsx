import { useState } from "preact/hooks";
import { flagOf } from "../../../io/flags.js";
import { NOT_IN_A_NETWORK } from "../../../network/not-in-a-network.js";
import type { Issue } from "../../../schedule/error.js";
import { printable } from "../../../schedule/words.js";
import { allStations, choicesInUse, choose, chooseAllStations, undoChoices } from "../../state/inputs.js";
import { CONTROLS, choiceOf, controlId, type ReadOption } from "../../words/read-options.js";
import type { Preview } from "../../worker/preview.js";
import { SelectField, TextField } from "../parts/fields.js";

const OPTIONS = Object.keys(CONTROLS) as ReadOption[];

/** The options that this file calls for are in view, and the others are folded away. */
export function Pickers({ preview, issues }: { readonly preview: Preview; readonly issues: readonly Issue[] }) {
  const [showsAll, setShowsAll] = useState(false);
  const { sheets, stations, tables, texts, hasDates, asNetwork } = preview;
  const chosen = choicesInUse.value;
  const choseAll = allStations.value && asNetwork !== "only";
  const hasChoices = choseAll || Object.keys({ ...chosen, ...chosen.columns }).some((key) => key !== "columns");
  const isAskedFor = (option: ReadOption): boolean =>
    issues.some(({ path, message }) => `${path} ${message}`.includes(flagOf(option)));
  const isOpened = tables.length + texts.length + sheets.length > 0;
  if (!isOpened && !hasChoices && !OPTIONS.some(isAskedFor)) return null;

  const listed: Partial<Record<ReadOption, readonly string[]>> = { sheet: sheets, hub: stations };
  const isMain = (option: ReadOption): boolean =>
    option === "hub"
      ? choseAll || stations.length > 0 || asNetwork === "likely"
      : option === "period" || (option === "week" && hasDates) || option in listed;
  const offered = OPTIONS.filter((option) => {
    if (option === "hub" && (choseAll || asNetwork === "likely" || asNetwork === "unlikely")) return true;
    if (allStations.value && option in NOT_IN_A_NETWORK) return false;
    return listed[option]?.length !== 0 || chosen[option] !== undefined;
  });
  const isInView = (option: ReadOption): boolean =>
    showsAll || isMain(option) || isAskedFor(option) || option in chosen;
  return (
    <div class="pickers">
      {offered.map((option) => (
        <div key={option} hidden={!isInView(option)}>
          {option === "hub" ? <HubPicker preview={preview} /> : <Picker option={option} listed={listed[option]} />}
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

/** No station's name is this, since the reader trims them. */
const ALL_STATIONS = " all";

/** All stations together, and then each by itself. */
function HubPicker({ preview: { stations, asNetwork } }: { readonly preview: Preview }) {
  const { label, blank } = CONTROLS.hub;
  const hub = choicesInUse.value.hub ?? "";
  const names = [...new Set([...stations, hub])].filter(Boolean);
  const all = asNetwork !== "never" || allStations.value ? [[ALL_STATIONS, "All stations"] as const] : [];
  return (
    <SelectField
      id={controlId("hub")}
      label={label}
      value={allStations.value ? ALL_STATIONS : hub}
      options={[["", blank], ...all, ...names.map((name) => [name, printable(name)] as const)]}
      onChange={(value) => (value === ALL_STATIONS ? chooseAllStations() : choose(choiceOf("hub", value)))}
    />
  );
}

function Picker({ option, listed }: { readonly option: ReadOption; readonly listed?: readonly string[] }) {
  const { label, blank, values } = CONTROLS[option];
  const value = String(choicesInUse.value[option] ?? "");
  const field = { id: controlId(option), label, value, onChange: (text: string) => choose(choiceOf(option, text)) };
  const names = listed && [...new Set([...listed, value])].filter(Boolean);
  const options = names?.map((name) => [name, printable(name)] as const) ?? (values && Object.entries(values));
  if (options) return <SelectField {...field} options={[["", blank], ...options]} />;
  if (option === "week") return <TextField {...field} kind="date" hint="Pick any day in it." />;
  return <TextField {...field} placeholder={blank} isLive={false} />;
}
