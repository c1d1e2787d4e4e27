/** A model as text, in CPLEX LP or free MPS format. */
import type { Model } from "./model.js";
import { type Glossary, legalNames, legendOf } from "./names.js";

export type TextFormat = "lp" | "mps";

export function textOf(model: Model, format: TextFormat, glossary?: Glossary): string {
  // glpsol cannot read a model with no rows.
  if (model.size.rows === 0) model.addRow(() => ["nothing"], 0, 0);
  const write = format === "lp" ? lpLines : mpsLines;
  const lines = write(
    model,
    legalNames(model.rowLabels),
    legalNames(model.columnLabels),
    glossary ? legendOf(model, glossary) : [],
  );
  return `${lines.join("\n")}\n`;
}

/** Every row here is an equation or has one finite side. */
function senseOf({ rowLower, rowUpper }: Model, row: number): { lp: string; mps: string; side: number } {
  if (rowLower[row] === rowUpper[row]) return { lp: "=", mps: "E", side: rowLower[row] };
  return rowUpper[row] < Infinity
    ? { lp: "<=", mps: "L", side: rowUpper[row] }
    : { lp: ">=", mps: "G", side: rowLower[row] };
}

/** The first column is always among them, so that a solver lists it first. */
const inObjective = ({ cost }: Model): number[] =>
  [...cost.keys()].filter((column) => column === 0 || cost[column] !== 0);

/** The columns in the order in which a file first mentions them, which is how a solver numbers them. */
export function columnOrder(model: Model, format: TextFormat): number[] {
  const columns = [...model.cost.keys()];
  if (format === "mps") return columns.sort((a, b) => Number(model.integer[a]) - Number(model.integer[b]));
  const firstRow = columns.map(() => model.size.rows);
  for (const column of columns)
    model.forEachEntry(column, (row) => {
      firstRow[column] = Math.min(firstRow[column], row);
    });
  for (const column of inObjective(model)) firstRow[column] = -1;
  return columns.sort((a, b) => firstRow[a] - firstRow[b]);
}

function lpLines(model: Model, rows: string[], columns: string[], legend: string[]): string[] {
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
    ...legend.map((line) => `\\ ${line}`),
    "Minimize",
    ` cost:${sum(inObjective(model).map((column) => term(model.cost[column], column)))}`,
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

function mpsLines(model: Model, rows: string[], columns: string[], legend: string[]): string[] {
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
    ...legend.map((line) => `* ${line}`),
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
