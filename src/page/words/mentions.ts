/** The library's messages name the command's flags. This finds them, and says which of the page's controls each is. */
import { flagOf } from "../../io/flags.js";
import { FIELDS, type ReadOptions } from "../../io/options.js";
import { labelOf } from "./fields.js";
import { CONTROLS, choiceOf, controlId, type ReadOption } from "./read-options.js";

export interface Mention {
  readonly label: string;
  /** Selects the control. */
  readonly target: string;
  /** Where the message gives a value too, the choice that it proposes. */
  readonly choice?: ReadOptions;
}

/** Quoted text is the user's own, and is passed over. */
const FLAG = /"(?:[^"\\]|\\.)*"|(?<![\w-])(--[a-z-]+)(?: (\w+=(?:""|\w+)(?: \(or its letter\))?|[\w-]+))?/g;
const PLACEHOLDER = /^(NAME|DATE|FILE|HEADER|DURATION)\b/;
/** Tells a value from the next word of the sentence. */
const VALUE = /\d|^[A-Z]+$/;

const SETTINGS: Readonly<Record<string, Mention>> = {
  "--delay": { label: "Delay", target: "#delay" },
  "--shift": { label: "Shift", target: "#shift" },
  "--max-moved": { label: "Most flights to move", target: "#maxMoved" },
  "--rotation": { label: "Rotation", target: "#rotation" },
  "--lead": { label: "Lead", target: "#lead" },
  "--positions": { label: "Positions", target: "#positions" },
  "--transfer": { label: "Transfer time", target: "#transferTime" },
  "--transfers": { label: "Table of transfers", target: "#table-transfers button" },
  "--stations": { label: "Table of stations", target: "#table-stations button" },
  "--aircraft": { label: "Table of aircraft", target: "#table-aircraft button" },
  "--types": { label: "Container types", target: "#types button" },
};

export function partsOf(text: string): (string | Mention)[] {
  const parts: (string | Mention)[] = [];
  let from = 0;
  for (const { 0: whole, 1: flag, 2: next = "", index } of text.matchAll(FLAG)) {
    const mention = flag === "--column" ? ofColumn(next) : flag ? ofFlag(flag, next) : undefined;
    if (!mention) continue;
    parts.push(text.slice(from, index), mention);
    const takesNext = mention.choice || PLACEHOLDER.test(next) || (flag === "--column" && next !== "");
    from = index + (takesNext ? whole : flag).length;
  }
  return [...parts, text.slice(from)];
}

function ofFlag(flag: string, next: string): Mention | undefined {
  const option = (Object.keys(CONTROLS) as ReadOption[]).find((each) => flagOf(each) === flag);
  if (!option) return SETTINGS[flag];
  const { label, values } = CONTROLS[option];
  const target = `#${controlId(option)}`;
  const value = values ? values[next] : (option === "encoding" || VALUE.test(next)) && !PLACEHOLDER.test(next) && next;
  return value ? { label: `${label}: ${value}`, target, choice: choiceOf(option, next) } : { label, target };
}

function ofColumn(next: string): Mention | undefined {
  const [name, column] = next.split("=");
  const field = FIELDS.find((each) => each === name);
  if (!field) return undefined;
  const [label, target] = [labelOf(field), ".preview select"];
  if (column === undefined || PLACEHOLDER.test(column)) return { label: `“${label}” in a column’s menu`, target };
  if (column === '""') return { label: `${label}: no column`, target, choice: { columns: { [field]: "" } } };
  return { label: `${label}: column ${column}`, target, choice: { columns: { [field]: column } } };
}
