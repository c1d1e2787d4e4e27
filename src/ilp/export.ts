/** A schedule's model as text, in CPLEX LP or free MPS format. */
import * as v from "valibot";
import { FORMULATIONS } from "../plan/options.js";
import type { Formulation } from "../plan/types.js";
import { demand, oneOf, record } from "../schedule/shape.js";
import type { Schedule } from "../schedule/types.js";
import { validate } from "../schedule/validate.js";
import { firstChoice, idOfWay, problemOf } from "../ways/build.js";
import { MONEY } from "../ways/units.js";
import { Formulated, type Names } from "./formulate.js";
import type { Label, Model } from "./model.js";
import { leastSize, suitedFormulation } from "./size.js";
import { checkFits } from "./solvers/index.js";

export interface ExportOptions {
  /** `"auto"` is the formulation that `solve` would use. @default "auto" */
  readonly formulation?: "auto" | Formulation;
}

const optionsShape = record("the export options", { formulation: v.optional(oneOf(...FORMULATIONS), "auto") });

/** The model whose optimum is the cost of the cheapest plan with free rotations. */
export function exportModel(schedule: Schedule, format: "lp" | "mps", options: ExportOptions = {}): string {
  demand(oneOf("lp", "mps"), format, "format");
  const { formulation: asked } = demand(optionsShape, options, "options");
  const valid = validate(schedule);
  const problem = problemOf(valid, MONEY);
  const formulation = asked !== "auto" ? asked : firstChoice(valid) < 0 ? "flow" : suitedFormulation(problem);
  checkFits("highs", leastSize(problem, formulation));
  const names: Names = {
    jobs: valid.ids.names,
    types: valid.types.map(({ id }) => id),
    limits: valid.limits.map(({ id, count }) => id ?? count),
    way: (way) => idOfWay(valid, way),
  };
  return textOf(new Formulated(problem, formulation, { names }).model, format);
}

export function textOf(model: Model, format: "lp" | "mps"): string {
  // glpsol cannot read a model with no rows.
  if (model.size.rows === 0) model.addRow(() => ["nothing"], 0, 0);
  const write = format === "lp" ? lpLines : mpsLines;
  return `${write(model, legalNames(model.rowLabels), legalNames(model.columnLabels)).join("\n")}\n`;
}

/**
 * Names of ASCII letters, digits and underscores, made distinct with `.2`, `.3`. Each opens with one of our own words,
 * so no id can pass for a number or a keyword.
 */
function legalNames(labels: readonly Label[]): string[] {
  const seen = new Map<string, number>();
  const legal = (word: string | number): string =>
    typeof word === "number"
      ? String(word).replace("-", "minus")
      : word
          .slice(0, 200)
          .normalize("NFKD")
          .replace(/\p{M}/gu, "")
          .replace(/[^A-Za-z0-9]+/g, "_")
          .slice(0, 40);
  return labels.map((label) => {
    const name = label().map(legal).join("_");
    const count = (seen.get(name) ?? 0) + 1;
    seen.set(name, count);
    return count === 1 ? name : `${name}.${count}`;
  });
}

/** Every row here is an equation or has one finite side. */
function senseOf({ rowLower, rowUpper }: Model, row: number): { lp: string; mps: string; side: number } {
  if (rowLower[row] === rowUpper[row]) return { lp: "=", mps: "E", side: rowLower[row] };
  return rowUpper[row] < Infinity
    ? { lp: "<=", mps: "L", side: rowUpper[row] }
    : { lp: ">=", mps: "G", side: rowLower[row] };
}

function lpLines(model: Model, rows: string[], columns: string[]): string[] {
  const term = (value: number, column: number): string =>
    `${value < 0 ? "-" : "+"} ${Math.abs(value) === 1 ? "" : `${Math.abs(value)} `}${columns[column]}`;
  // Some readers stop at 255 characters a line.
  const sum = (terms: string[]): string => {
    let width = 100;
    const pieces = (terms.length > 0 ? terms : [term(0, 0)]).map((text) => {
      width += text.length + 1;
      if (width <= 200) return ` ${text}`;
      width = text.length;
      return `\n   ${text}`;
    });
    return pieces.join("");
  };
  const terms = rows.map((): string[] => []);
  for (const column of columns.keys()) model.forEachEntry(column, (row, value) => terms[row].push(term(value, column)));
  return [
    "\\ freight-pool: times in names are minutes into the period",
    "Minimize",
    ` cost:${sum(model.cost.flatMap((cost, column) => (cost === 0 ? [] : [term(cost, column)])))}`,
    "Subject To",
    ...rows.map((name, row) => ` ${name}:${sum(terms[row])} ${senseOf(model, row).lp} ${senseOf(model, row).side}`),
    "Bounds",
    ...columns.map((name, column) =>
      model.upper[column] < Infinity ? ` 0 <= ${name} <= ${model.upper[column]}` : ` ${name} >= 0`,
    ),
    "General",
    ...columns.filter((_, column) => model.integer[column]).map((name) => ` ${name}`),
    "End",
  ];
}

function mpsLines(model: Model, rows: string[], columns: string[]): string[] {
  const entries = (whole: boolean): string[] =>
    columns.flatMap((name, column) => {
      if (model.integer[column] !== whole) return [];
      const lines = [` ${name} cost ${model.cost[column]}`];
      model.forEachEntry(column, (row, value) => lines.push(` ${name} ${rows[row]} ${value}`));
      return lines;
    });
  return [
    // Without the last word, CBC takes lines with short names for the fixed format.
    "NAME freight-pool FREE",
    "ROWS",
    " N cost",
    ...rows.map((name, row) => ` ${senseOf(model, row).mps} ${name}`),
    "COLUMNS",
    ...entries(false),
    " MARKER 'MARKER' 'INTORG'",
    ...entries(true),
    " MARKER 'MARKER' 'INTEND'",
    "RHS",
    ...rows.flatMap((name, row) =>
      senseOf(model, row).side === 0 ? [] : [` RHS ${name} ${senseOf(model, row).side}`],
    ),
    "BOUNDS",
    // Without a bound of its own, some readers take a whole-number column for a binary.
    ...columns.map((name, column) =>
      model.upper[column] < Infinity ? ` UP BOUND ${name} ${model.upper[column]}` : ` PL BOUND ${name}`,
    ),
    "ENDATA",
  ];
}
