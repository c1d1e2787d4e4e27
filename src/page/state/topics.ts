/** The further questions: which one is open, and what has been typed into it. */
import { computed, signal } from "@preact/signals";
import type { OpenLimit } from "../../questions/asked.js";
import type { Inquiry } from "../../report/replies/inquire.js";
import { DAYS_FORMS, parseDays } from "../../schedule/days.js";
import type { Issue } from "../../schedule/error.js";
import { parsed, positiveDuration, whole } from "../../schedule/shape.js";
import { findings, inDoubt } from "./answers.js";
import { allStations } from "./inputs.js";
import { pinned } from "./pin.js";
import { fieldChecker, filled, numberIn } from "./settings.js";

export type Topic = Inquiry["kind"];

export const TOPICS: Readonly<Record<Topic, string>> = {
  have: "Is our stock enough?",
  why: "Which flights cost most?",
  room: "When is there room?",
  tradeoff: "What can moving save?",
  diff: "What changed?",
};

export const topic = signal<Topic | undefined>(undefined);

/** `over` is `moves`, `pool`, or `limit ` and a limit's id. */
export const topicForm = signal({ have: "", stay: "", quantity: "", days: "", over: "moves" });

export interface Posed {
  /** Absent while there is a fault, or something is still wanted. */
  readonly inquiry?: Inquiry;
  /** The command that asks the same, and its own flags. */
  readonly command?: { readonly name: string; readonly flags: object };
  /** What to do first. */
  readonly prompt?: string;
  /** Each path is a key of the form. */
  readonly faults: readonly Issue[];
}

const daysShape = parsed(parseDays, `a list of days. ${DAYS_FORMS}`);

// Each is a signal of its own, so that a question is posed anew only when what it uses changes.
const isWeekly = computed(() => findings.value?.facts?.isWeekly);
const mayMove = computed(() => findings.value?.facts?.mayMove);
const namedLimit = computed(() => {
  const limit = findings.value?.facts?.limits?.find(({ id }) => `limit ${id}` === topicForm.value.over);
  return limit && JSON.stringify({ ...limit, max: undefined });
});

/** What the tradeoff varies. A limit that the schedule no longer has gives way to the moves. */
export const over = computed(() =>
  namedLimit.value || topicForm.value.over === "pool" ? topicForm.value.over : "moves",
);

export const posed = computed((): Posed => {
  const form = topicForm.value;
  const faults: Issue[] = [];
  const field = fieldChecker<keyof typeof form>(faults);
  const waiting = (prompt: string): Posed => ({ faults, prompt: faults.length > 0 ? undefined : prompt });
  const asking = (inquiry: Inquiry, name: string, flags = {}): Posed => ({ faults, inquiry, command: { name, flags } });

  switch (allStations.value ? undefined : topic.value) {
    case "have": {
      const have = field("have", numberIn(form.have), whole(0));
      if (have === undefined) return waiting("Say how many containers you have.");
      return asking({ kind: "have", containers: have }, "freight", { have });
    }
    case "why":
      return asking({ kind: "why" }, "freight why");
    case "room": {
      const stay = field("stay", filled(form.stay), positiveDuration);
      const quantity = field("quantity", numberIn(form.quantity), whole(1));
      const days = isWeekly.value ? field("days", filled(form.days), daysShape) : undefined;
      const have = field("have", numberIn(form.have), whole(0));
      if (stay === undefined || faults.length > 0) return waiting("Say how long the new flight would stay.");
      const flags = { rotation: undefined, timeLimit: undefined, stay, quantity, days, have };
      return asking({ kind: "room", options: { stay, quantity, days, containers: have } }, "freight room", flags);
    }
    case "tradeoff": {
      const varying = (limit: OpenLimit, flags: object): Posed =>
        asking({ kind: "tradeoff", limit }, "freight tradeoff", flags);
      const named: OpenLimit | undefined = namedLimit.value && JSON.parse(namedLimit.value);
      if (named) return varying(named, { limit: named.id });
      if (over.value === "pool") return varying({ count: "containers" }, { pool: true });
      if (!mayMove.value) return waiting("No flight may move yet. Say how far with --shift.");
      return varying({ count: "moved" }, { maxMoved: undefined, moves: true });
    }
    case "diff": {
      const before = pinned.value?.earlier;
      if (!before) return waiting("Pin this answer, and then edit a flight, change a setting or open another file.");
      return asking({ kind: "diff", before, inDoubt: inDoubt.value }, "freight diff");
    }
    default:
      return { faults };
  }
});
