/** A comparison in words and as tables, for the terminal, the CSV and the page. */
import { type Comparison, disagreements } from "../compare/comparison.js";
import { isProved, isSolved, labelOf, type Run } from "../compare/run.js";
import { list, numeral, plural } from "../schedule/words.js";
import { money } from "./summary.js";

const HEADER = [
  "Method",
  "Model",
  "Solver",
  "Rows",
  "Columns",
  "Nonzeros",
  "Seconds",
  "Containers",
  "Cost",
  "Bound",
  "Status",
];

/** A row for each run, under a header. `numbers` are the columns that are set right. */
export function runTable({ schedules }: Comparison, withFiles: boolean): { rows: string[][]; numbers: number[] } {
  const show = (value: number | undefined, format = numeral): string => (value === undefined ? "" : format(value));
  const cellsOf = ({
    method,
    formulation,
    solver = "",
    size,
    seconds,
    containers,
    cost,
    bound,
    status,
    claim,
  }: Run) => [
    method,
    formulation ?? "",
    solver,
    ...[size?.rows, size?.columns, size?.nonzeros].map((count) => show(count)),
    show(seconds, (value) => value.toFixed(3)),
    show(containers),
    show(cost, money),
    show(bound, money),
    claim && claim !== status ? `${status} (claims ${claim})` : status,
  ];
  const rows = [
    ["File", ...HEADER],
    ...schedules.flatMap(({ file, runs }) => runs.map((run) => [file, ...cellsOf(run)])),
  ];
  const numbers = [3, 4, 5, 6, 7, 8, 9].map((column) => column + Number(withFiles));
  return { rows: withFiles ? rows : rows.map((row) => row.slice(1)), numbers };
}

const FIELDS =
  "file rotation method formulation solver rows columns nonzeros seconds containers cost bound status claim solved note".split(
    " ",
  );

/** The same runs for a program, with numbers as they are. */
export function runRecords({ schedules, rotation }: Comparison): unknown[][] {
  const records = schedules.flatMap(({ file, runs }) =>
    runs.map((run): Record<string, unknown> => ({ file, rotation, ...run, ...run.size, solved: isSolved(run, runs) })),
  );
  return [FIELDS, ...records.map((record) => FIELDS.map((field) => record[field]))];
}

export function verdictOf(comparison: Comparison): string {
  const { schedules } = comparison;
  const files = disagreements(comparison);
  if (files.length > 0)
    return `They DISAGREE${schedules.length > 1 ? ` on ${list(files, { most: 5 })}` : ""}: a plan beats another run's bound or claim.`;
  const runs = schedules.flatMap((schedule) => schedule.runs);
  const scope = schedules.length > 1 ? ` on ${plural(schedules.length, "schedule")}` : "";
  return `They agree${scope}: ${numeral(runs.filter(isProved).length)} of ${numeral(runs.length)}${scope && " runs"} reached a proof, and no plan beats any bound.`;
}

/** All that was left out, or went wrong. */
export function omissionsOf({ schedules, notCompared, missing }: Comparison): string[] {
  return [
    ...missing.map((name) => `Not run: ${name} is not on the path.`),
    ...notCompared.map(({ file, reason }) => `Not compared: ${file}: ${reason}`),
    ...schedules.flatMap(({ file, runs }) =>
      runs.flatMap((run) => (run.note ? [`${labelOf(run)} on ${file}: ${run.note}`] : [])),
    ),
  ];
}
