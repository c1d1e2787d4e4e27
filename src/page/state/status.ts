/** Where the work stands, for every part of the page that says so. */
import { computed, effect, signal } from "@preact/signals";
import { answer, currentAnswer, currentFailure, currentFindings, findings, search } from "./answers.js";
import { question, settings } from "./inputs.js";

/** A wait shorter than this many milliseconds is not announced, so that the answer does not flicker under a slider. */
const UNNOTICED = 150;

const WAITING = {
  empty: "Open a schedule to get an answer.",
  reading: "Reading the schedule…",
  unread: "No answer yet: the file could not be read as it stands.",
  faulty: "No answer yet: a setting needs correcting.",
  working: "Solving…",
  failed: "No answer.",
};

export const phase = computed((): keyof typeof WAITING | "answered" => {
  if (!question.value) return "empty";
  if (currentAnswer.value) return "answered";
  if (currentFailure.value) return "failed";
  if (currentFindings.value?.issues.length) return "unread";
  if (settings.value.faults.length > 0) return "faulty";
  return findings.value?.facts ? "working" : "reading";
});

const isFresh = signal(false);
effect(() => {
  answer.value;
  isFresh.value = true;
  if (currentAnswer.value) return;
  const timer = setTimeout(() => {
    isFresh.value = false;
  }, UNNOTICED);
  return () => clearTimeout(timer);
});

/** What stands in place of the answer's first line, unless the answer is current or will be in an instant. */
export const waitingText = computed((): string | undefined => {
  if (phase.value === "answered") return undefined;
  const isInstant =
    phase.value === "working" && answer.value && isFresh.value && !currentFindings.value && !search.value;
  return isInstant ? undefined : WAITING[phase.value];
});
