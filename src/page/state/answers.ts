/** Keeps the reading and the answer up to date with the question. Each result says which question it is for. */
import { batch, computed, effect, signal } from "@preact/signals";
import type { NetworkPlan } from "../../network/types.js";
import type { Plan } from "../../plan/types.js";
import type { Issue } from "../../schedule/error.js";
import { newestOnly } from "../threads/newest-only.js";
import { Ended, Thread } from "../threads/thread.js";
import type { Answer } from "../worker/answer.js";
import type { Findings, Question, Read } from "../worker/desk.js";
import { allStations, chooseAllStations, files, form, question } from "./inputs.js";
import { Search } from "./search.js";
import { placedIn } from "./settings.js";
import { issuesOf } from "./trouble.js";

/** A search waits this many milliseconds, in case the user is still typing or dragging. */
export const PAUSE = 300;

type For<T> = T & { readonly question: Question };
export type Answered = For<Answer & { readonly cutShort?: "stopped" | "broke down" }>;

export const desk = new Thread();

export const findings = signal<For<Findings> | undefined>(undefined);
/** The latest, which may be for an earlier question. */
export const answer = signal<Answered | undefined>(undefined);
export const search = signal<Search | undefined>(undefined);
/** A plan that is at hand for a question, which then needs no search. */
export const offered = signal<For<{ plan: Plan }> | undefined>(undefined);
const failure = signal<For<{ issues: readonly Issue[] }> | undefined>(undefined);

const ifCurrent = <T>(result: For<T> | undefined): For<T> | undefined =>
  result?.question === question.value ? result : undefined;

export const currentFindings = computed(() => ifCurrent(findings.value));
export const currentAnswer = computed(() => ifCurrent(answer.value));
/** Of a schedule that is being read for one hub, and so can be edited and asked further questions. */
export const hubFacts = computed(() => {
  const facts = findings.value?.facts;
  return allStations.value || facts?.network ? undefined : facts;
});
export const inDoubt = computed(() => (findings.value?.facts?.doubts.length ?? 0) > 0);
/** Why a schedule that could be read has no answer. */
export const currentFailure = computed(() => ifCurrent(failure.value)?.issues);

export function keepAnswering(): void {
  let onDesk = files.value;
  effect(() => {
    allStations.value;
    answer.value = undefined;
  });
  effect(() => {
    if (files.value !== onDesk) clearDesk();
    onDesk = files.value;
    if (question.value) void readAndAnswer(question.value);
    return () => search.peek()?.stop();
  });
}

/** Asks the same question anew. */
export function askAgain(): void {
  form.value = { ...form.value };
}

/** Takes this plan as the answer to the question as it now stands. */
export function answerWith(plan: Plan): void {
  offered.value = question.value && { plan, question: question.value };
}

function clearDesk(): void {
  desk.end();
  findings.value = undefined;
  answer.value = undefined;
}

const readAndAnswer = newestOnly(async (asked: Question) => {
  if (asked !== question.value) return;
  try {
    const { answer: quick, refusal, ...found }: Read = await desk.call(asked.network ? "readNetwork" : "read", asked);
    if (found.preview.asNetwork === "only" && !asked.network) {
      if (asked === question.value) chooseAllStations();
      return;
    }
    batch(() => {
      const issues = found.issues.map((issue) => placedIn(form.value.tables, issue));
      findings.value = { ...found, issues, question: asked };
      if (quick) answer.value = { ...quick, question: asked };
      if (refusal) failure.value = { issues: refusal, question: asked };
    });
    if (!found.facts || !asked.solve || quick || refusal) return;
    if (offered.value?.question !== asked) setTimeout(() => searchFor(asked), PAUSE);
    else
      answer.value = {
        ...(await desk.call("present", { question: asked, result: offered.value.plan })),
        question: asked,
      };
  } catch (error) {
    fail(error, asked);
  }
});

async function searchFor(asked: Question): Promise<void> {
  if (asked !== question.value) return;
  const started = new Search();
  search.value = started;
  try {
    const { present, cutShort } = await (asked.network ? solveNetwork : solveHub)(asked, started);
    if (asked !== question.value) return;
    answer.value = { ...(await present()), cutShort, question: asked };
  } catch (error) {
    fail(error, asked);
  } finally {
    if (search.value === started) search.value = undefined;
  }
}

async function solveHub(asked: Question, started: Search) {
  const schedule = await desk.call("schedule", asked);
  const { result, cutShort } = await started.run<Plan>({ schedule, options: asked.solve ?? {} });
  return { cutShort, present: () => desk.call("present", { question: asked, result }) };
}

async function solveNetwork(asked: Question, started: Search) {
  const network = await desk.call("network", asked);
  const { result, cutShort } = await started.run<NetworkPlan>({ network, options: asked.solve ?? {} });
  return { cutShort, present: () => desk.call("presentNetwork", { question: asked, result }) };
}

/** The answer goes too, since the worker that held it may have died. */
export function fail(error: unknown, asked = question.value): void {
  if (error instanceof Ended || !asked) return;
  batch(() => {
    failure.value = { issues: issuesOf(error), question: asked };
    answer.value = undefined;
  });
}
