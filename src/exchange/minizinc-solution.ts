/** From what MiniZinc prints to the choices that it made. */
import { numeral, quote } from "../schedule/words.js";
import { DROP, emptySelection, mostUses } from "../ways/problem.js";
import { listingOf } from "./minizinc-data.js";
import { type Choices, OTHER_MODEL } from "./plan-of.js";
import type { Report, SolutionFile } from "./report.js";
import type { Subject } from "./subject.js";

const SEPARATOR = /^-{10}$/;
/** An assignment in the usual form or in JSON, with an array's values in the second group and a number in the third. */
const ASSIGNMENT = /(?<!\w)(\w+)"?\s*[=:]\s*(?:(?:array1d\([^,]*,\s*)?\[([^\][]*)\]|([-+.\w]+))/g;

/** The last solution that is whole, or undefined if this is not MiniZinc's output. */
export function miniZincReport(file: SolutionFile): Report | undefined {
  const solver = "MiniZinc";
  const status = file.field(/^=====([A-Za-z]+)=====$/);
  const ends = file.lines.flatMap(({ text }, at) => (SEPARATOR.test(text) ? [at] : []));
  if (ends.length === 0) {
    if (status) return { solver, status, claim: status === "UNSATISFIABLE" ? "infeasible" : "none" };
    if (file.find(/^"?(checksum|uses)"?\s*[=:]/) < 0) return undefined;
    file.cutOff("no solution in it ends with a line of ten dashes");
  }
  const lines = file.lines.slice((ends.at(-2) ?? -1) + 1, ends.at(-1)).filter(({ text }) => !text.startsWith("%"));
  const arrays = new Map<string, number[]>();
  for (const [, name, many, one] of lines
    .map(({ text }) => text)
    .join("\n")
    .matchAll(ASSIGNMENT)) {
    if (!/^(checksum|cost|shift|uses|dropped|container)$/.test(name)) continue;
    const line = lines.find(({ text }) => text.includes(name))?.number;
    const items = (many ?? one).trim() === "" ? [] : (many ?? one).split(",");
    arrays.set(
      name,
      items.map((item) => file.number(item.trim(), line)),
    );
  }
  const claim = file.find(/^={10}$/, ends.at(-1)) < 0 ? "feasible" : "optimal";
  return { solver, claim, objective: arrays.get("cost")?.[0], arrays };
}

export function choicesOfArrays(subject: Subject, arrays: NonNullable<Report["arrays"]>, file: SolutionFile): Choices {
  const { schedule, problem, rotation } = subject;
  const { arrivals, ways } = listingOf(subject);
  const array = (name: string, size: number): readonly number[] => {
    const values =
      arrays.get(name) ??
      file.refuse(
        `the last solution has no "${name}". Give MiniZinc's output for the model that freight export wrote.`,
      );
    if (values.length !== size)
      file.refuse(
        `"${name}" has ${numeral(values.length)} values, where this model has ${numeral(size)}. ${OTHER_MODEL}`,
      );
    const at = values.findIndex((value) => !Number.isInteger(value));
    return at < 0 ? values : file.refuse(`${name}[${at + 1}] is ${values[at]}, and must be a whole number.`);
  };
  const [checksum] = array("checksum", 1);
  if (checksum !== subject.checksum)
    file.refuse(`its checksum is ${checksum}, and this model's is ${subject.checksum}. ${OTHER_MODEL}`);

  const shift = array("shift", problem.jobs.length);
  const selection = emptySelection(problem);
  // A visit with one timing has its moves among its ways.
  for (const [job, timings] of problem.jobs.entries())
    selection.timing[job] = Math.max(
      0,
      timings.findIndex((timing) => timing.shift === shift[job]),
    );
  const needs = problem.jobs.flatMap((timings, job) => timings[selection.timing[job]].needs);
  const take = (name: string, at: number, count: number, arrival: number, type: number, kind?: number): number => {
    const { job, from, to } = needs[arrival];
    const ofNeed = problem.ways.slice(from, to);
    if (!ofNeed.some((way) => way.shift === shift[job]))
      file.refuse(`shift[${job + 1}] is ${shift[job]}, which is no move of visit ${quote(schedule.ids.names[job])}.`);
    const k = ofNeed.findIndex(
      (way) => way.type === type && (type === DROP || (way.kind === kind && way.shift === shift[job])),
    );
    const most = k < 0 ? 0 : mostUses(ofNeed[k]);
    if (count < 0 || count > most)
      file.refuse(`${name}[${at + 1}] is ${count}, and must be from 0 to ${numeral(most)}.`);
    if (k >= 0) selection.uses[from + k] = count;
    return from + k;
  };
  const taken = array("uses", ways.length).map((count, at) =>
    take("uses", at, count, ways[at].arrival, ways[at].type, ways[at].kind),
  );
  for (const [at, count] of array("dropped", arrivals.length).entries()) take("dropped", at, count, at, DROP);
  if (rotation === "free") return { selection };

  const stops = ways.flatMap((way, at) => new Array<number>(way.stops).fill(taken[at]));
  const duties = new Map<string, number[]>();
  for (const [stop, container] of array("container", stops.length).entries()) {
    const key = `${problem.ways[stops[stop]].type} ${container}`;
    if (container > 0) (duties.get(key) ?? duties.set(key, []).get(key))?.push(stops[stop]);
  }
  return { selection, duties: [...duties.values()] };
}
