/** The `freight` commands that ask the same questions as the page. */
import { flagsOf, shellWord } from "../../io/flags.js";
import type { ReadOptions } from "../../io/options.js";
import type { Settings } from "./settings.js";

/** The files that a command may need besides those that were opened. The page offers them. */
export const TYPES_FILE = "planner-types.json";
export const PLAN_FILE = "planner-plan.json";
export const SCHEDULE_FILE = "planner-schedule.json";
export const PINNED_FILE = "planner-pinned.json";

export interface Asked {
  readonly names: readonly string[];
  readonly choices: ReadOptions;
  readonly settings: Pick<Settings, "flags" | "catalogue">;
}

/** The question as put to saved schedules, which hold the reading, the edits and every setting but those of the solve. */
export function ofSaved({ flags: { rotation, timeLimit } }: Settings, ...names: string[]): Asked {
  return { names, choices: {}, settings: { flags: { rotation, timeLimit } } };
}

export function simulateCommand(asked: Asked, lateness: object, isOfPlan: boolean): string {
  const flags = { rotation: undefined, timeLimit: undefined, planFile: isOfPlan ? PLAN_FILE : undefined, ...lateness };
  return commandOf("freight simulate", asked, flags);
}

/** A flag that is undefined in `more` is left out. */
export function commandOf(start: string, { names, choices, settings: { flags, catalogue } }: Asked, more = {}): string {
  const all = flagsOf({ ...choices, ...flags, types: catalogue && TYPES_FILE, ...more });
  return [start, ...names.map(asPath), all].join(" ").trimEnd();
}

/** A name that starts with a dash would be taken for a flag, and a bare word might be a subcommand. */
const asPath = (name: string): string => shellWord(/^-|^[a-z]+$/.test(name) ? `./${name}` : name);
