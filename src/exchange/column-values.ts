/** From the values that a solver gives the columns of an LP or MPS export to the choices that they stand for. */

import { columnOrder } from "../ilp/export.js";
import type { Model } from "../ilp/model.js";
import { legalNames } from "../ilp/names.js";
import type { Formulation } from "../plan/types.js";
import { numeral, quote } from "../schedule/words.js";
import { type Choices, choicesIn, OTHER_MODEL } from "./plan-of.js";
import type { Report, SolutionFile, Value } from "./report.js";
import type { Subject } from "./subject.js";

/** Wider than any solver's own, since files round their values. */
const TOLERANCE = 1e-4;

const OWN_FAULT = "The file is cut off or altered, or it solves another model.";

export function choicesOfValues(
  subject: Subject,
  report: Report,
  asked: "auto" | Formulation,
  file: SolutionFile,
): Choices {
  const { values: given = [], objective, order = "lp" } = report;
  const formulated = subject.exported(formulationOf(subject, given, asked, file));
  const { model } = formulated;
  const names = legalNames(model.columnLabels);
  const byPlace = typeof given[0]?.column === "number";
  if (byPlace && given.length !== names.length)
    file.refuse(
      `it has ${numeral(given.length)} columns, where this model has ${numeral(names.length)}. ${OTHER_MODEL}`,
    );
  const columns = new Map<Value["column"], number>(
    byPlace ? columnOrder(model, order).entries() : names.map((name, column) => [name, column]),
  );

  const last = names.length - 1;
  const has = (column: number): boolean => given.some((value) => columns.get(value.column) === column);
  if (has(0) && !has(last)) file.cutOff(`it has no value for ${names[last]}`);

  const values = new Float64Array(names.length);
  const seen = new Set<number>();
  for (const { column: key, value, line } of given) {
    const column = columns.get(key) ?? file.refuse(`${quote(key)} is not a column of this model. ${OTHER_MODEL}`, line);
    if (seen.has(column)) file.refuse(`${names[column]} has a value already. Give one solution.`, line);
    seen.add(column);
    values[column] = model.integer[column] ? Math.round(value) : value;
    if (column === 0 && Math.round(value) !== model.rowLower[0])
      file.refuse(`its checksum is ${value}, and this model's is ${model.rowLower[0]}. ${OTHER_MODEL}`, line);
    if (Math.abs(values[column] - value) > TOLERANCE)
      file.refuse(
        `${names[column]} is ${value}, and must be a whole number. This solves the relaxation at most: let the solver branch.`,
        line,
      );
    if (value < -TOLERANCE || value > model.upper[column] + TOLERANCE)
      file.refuse(
        `${names[column]} is ${value}, and must be ${value < 0 ? "0 or more" : `at most ${model.upper[column]}`}. ${OWN_FAULT}`,
        line,
      );
  }
  // A solution that was written by hand, or for a model without the marks, is judged by the other rows.
  if (!seen.has(0)) [values[0], values[last]] = [model.rowLower[0], 1];
  checkRows(model, values, file);
  const cost = model.costOf(values);
  if (objective !== undefined && Math.abs(cost - objective) > TOLERANCE * Math.max(1, cost))
    file.refuse(`it states a cost of ${objective}, and its values cost ${cost} in this model. ${OWN_FAULT}`);
  return choicesIn(subject, formulated, values);
}

function formulationOf(
  subject: Subject,
  given: readonly Value[],
  asked: "auto" | Formulation,
  file: SolutionFile,
): Formulation {
  if (typeof given[0]?.column === "number") {
    if (asked !== "auto") return asked;
    const suited = subject.suitedFormulation;
    const fits = subject.exported(suited).model.size.columns === given.length;
    return fits ? suited : suited === "flow" ? "clique" : "flow";
  }
  const has = (pattern: RegExp): boolean => given.some(({ column }) => pattern.test(String(column)));
  const shown = has(/^(model_flow_|idle_)/) ? "flow" : has(/^model_/) || asked === "auto" ? "clique" : asked;
  if (asked === "auto" || asked === shown) return shown;
  return file.refuse(`this solves the ${shown} formulation, and ${asked} was asked for. Leave the formulation out.`);
}

function checkRows(model: Model, values: Float64Array, file: SolutionFile): void {
  const activity = model.activityOf(values);
  const { rowLower, rowUpper } = model;
  const row = activity.findIndex((sum, at) => sum < rowLower[at] - TOLERANCE || sum > rowUpper[at] + TOLERANCE);
  if (row < 0) return;
  const side = activity[row] < rowLower[row] ? `at least ${rowLower[row]}` : `at most ${rowUpper[row]}`;
  file.refuse(
    `the row ${legalNames(model.rowLabels)[row]} comes to ${activity[row]}, and must be ${side}. ${OWN_FAULT}`,
  );
}
