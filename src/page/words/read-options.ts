/** The page's control for each option on how a file is read. */
import type { FILE_OPTIONS } from "../../io/options.js";

export type ReadOption = (typeof FILE_OPTIONS)[number] | "period" | "skipBadRows" | "actual";

export interface Control {
  readonly label: string;
  /** What applies while nothing is chosen. */
  readonly blank: string;
  /** For a menu, the label of each value. Sheets and hubs come from the file. */
  readonly values?: Readonly<Record<string, string>>;
}

const keepOrSkip = { keep: "Keep", skip: "Leave out" };

export const CONTROLS: Readonly<Record<ReadOption, Control>> = {
  sheet: { label: "Sheet", blank: "Automatic" },
  hub: { label: "Hub", blank: "Not chosen" },
  week: { label: "Week", blank: "" },
  period: {
    label: "Period",
    blank: "As in the file",
    values: { day: "Repeats daily", week: "Repeats weekly", once: "Runs once" },
  },
  dateOrder: { label: "Date order", blank: "Automatic", values: { dmy: "Day first", mdy: "Month first" } },
  times: {
    label: "Numbers as times",
    blank: "Automatic",
    values: { clock: "Clock times", minutes: "Minutes", hours: "Hours", days: "Days", unix: "Unix seconds" },
  },
  clocks: { label: "A flight’s two times", blank: "Automatic", values: { local: "Each local", one: "On one clock" } },
  quotes: {
    label: "Quoted cells",
    blank: "Automatic",
    values: { multiline: "May span lines", line: "End with their line" },
  },
  defaultStay: { label: "Stay with no departure", blank: "2h" },
  maxStay: { label: "Longest stay", blank: "no limit" },
  encoding: { label: "Encoding", blank: "automatic" },
  slot: { label: "Slot of a grid", blank: "1h" },
  hiddenRows: { label: "Hidden rows", blank: "Automatic", values: keepOrSkip },
  cancelled: { label: "Cancelled flights", blank: "Automatic", values: keepOrSkip },
  trucks: { label: "Road and rail legs", blank: "Automatic", values: keepOrSkip },
  repeats: { label: "Repeated rows", blank: "Automatic", values: keepOrSkip },
  overlaps: { label: "One plane in several rows", blank: "Automatic", values: { keep: "Keep apart", join: "Join" } },
  skipBadRows: { label: "Faulty rows", blank: "Stop at them", values: { true: "Leave out" } },
  actual: { label: "Times", blank: "As scheduled", values: { true: "As flown" } },
};

export const controlId = (option: ReadOption): string => `read-${option}`;

/** The option as the reader takes it, from the text of its control. */
export function choiceOf(option: ReadOption, text: string): object {
  const isSwitch = CONTROLS[option].values?.true !== undefined;
  return { [option]: text === "" ? undefined : isSwitch || text };
}
