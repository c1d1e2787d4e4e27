/** The solution files of the solvers that read LP and MPS. Each reader gives undefined for a file that is not its own. */
import { isRecord } from "../schedule/shape.js";
import { numeral } from "../schedule/words.js";
import type { Line, Report, SolutionFile, Value } from "./report.js";

type Dialect = (file: SolutionFile) => Report | undefined;

/** `values` is called only if the status allows that there are some. */
function reportOf(
  terms: Pick<Report, "solver" | "status" | "objective" | "order">,
  values?: false | (() => Value[]),
): Report {
  const { status = "" } = terms;
  if (/infeasible|empty/i.test(status)) return { ...terms, claim: "infeasible" };
  if (!values || /no integer solution|undefined|unbounded/i.test(status)) return { ...terms, claim: "none" };
  return { ...terms, claim: /^(integer )?optimal/i.test(status) ? "optimal" : "feasible", values: values() };
}

const PAIR = /^(?<name>[A-Za-z_][\w.]*)\s+(?<value>\S+)$/;
const A_PAIR = "a name and a value";

function counted(file: SolutionFile, lines: Line[], count: number, noun = "columns"): Line[] {
  if (lines.length < count) file.cutOff(`it lists ${numeral(lines.length)} of its ${numeral(count)} ${noun}`);
  return lines;
}

const cbc: Dialect = (file) => {
  const status = /^(\w.*?) - objective value/.exec(file.lines[0].text)?.[1];
  if (status === undefined) return undefined;
  return reportOf({ solver: "CBC", status, objective: file.numberIn(/ - objective value\s+(\S+)/) }, () => {
    const lines = file.lines.slice(1);
    // With `printingOptions all` the rows come first, and the columns count from 0 again.
    const first = lines.findLastIndex(({ text }) => /^(\*\*\s*)?0\s/.test(text));
    const pattern = /^(\*\*\s*)?\d+\s+(?<name>\S+)\s+(?<value>\S+)\s+\S+$/;
    return lines
      .slice(Math.max(0, first))
      .map((line) => file.value(line, pattern, "a number, a name, a value and a cost"));
  });
};

/** A count below zero marks the sparse style, in which each line ends with its column's number. */
const highsRaw: Dialect = (file) => {
  const [statusAt, primalAt] = [file.find(/^Model status$/), file.find(/^# Primal solution values/)];
  const at = file.find(/^# Columns -?\d+$/);
  if (statusAt < 0 && at < 0) return undefined;
  const status = statusAt < 0 ? undefined : file.lines[statusAt + 1]?.text;
  const hasNone = primalAt >= 0 && /^(None|Infeasible)$/.test(file.lines[primalAt + 1]?.text);
  const values = (): Value[] => {
    if (at < 0) file.cutOff('it has no "# Columns" line');
    const count = Math.abs(Number(file.lines[at].text.split(" ")[2]));
    const lines = counted(file, file.lines.slice(at + 1, at + 1 + count), count);
    const rowsAt = file.find(/^# Rows/, at);
    if (rowsAt >= 0) counted(file, file.lines.slice(rowsAt + 1), file.numberIn(/^# Rows (\d+)/) ?? 0, "rows");
    return lines.map((line) => file.value(line, /^(?<name>[^#\s]+)\s+(?<value>\S+)(\s+\d+)?$/, A_PAIR));
  };
  return reportOf({ solver: "HiGHS", status, objective: file.numberIn(/^Objective (\S+)$/) }, !hasNone && values);
};

const highsPretty: Dialect = (file) => {
  const at = file.find(/^Index\s+Status\s+Lower\s+Upper\s+Primal/);
  if (at < 0) return undefined;
  const status = file.field(/^Model status\s*: (.*)/) ?? file.cutOff('it has no "Model status" line');
  const end = file.find(/^Rows$/, at);
  const lines = file.lines.slice(at + 1, end < 0 ? at : end);
  // The number, any basis status, both bounds, the value, any dual value, any kind, and the name.
  const pattern = /^\d+\s+([A-Z]{2}\s+)?\S+\s+\S+\s+(?<value>[-+.\d]\S*)\s+(\S+\s+)*(?<name>\S+)$/;
  return reportOf(
    { solver: "HiGHS", status, objective: file.numberIn(/^Objective value\s*: (\S+)/) },
    lines.some(({ text }) => pattern.test(text)) &&
      (() => lines.map((line) => file.value(line, pattern, "a column with its bounds, its value and its name"))),
  );
};

const scip: Dialect = (file) => {
  const status = file.field(/^solution status:\s*(.*)/);
  const at = file.find(/^objective value:/);
  if (status === undefined && at < 0) return undefined;
  const values = (): Value[] => {
    if (at < 0) file.cutOff('it has no "objective value" line');
    const pattern = /^(?<name>\S+)\s+(?<value>\S+)(\s+\(obj:[^)]*\))?$/;
    return file.lines.slice(at + 1).map((line) => file.value(line, pattern, A_PAIR));
  };
  return reportOf(
    { solver: "SCIP", status, objective: file.numberIn(/^objective value:\s*(\S+)/) },
    file.find(/^no solution available/) < 0 && values,
  );
};

/** What `-o` prints, and what `-w` writes, which has the same heading as comments and no names. */
const glpsol: Dialect = (file) => {
  const status = file.field(/^(?:c )?Status:\s+(.*)/);
  const count = file.numberIn(/^(?:c )?Columns:\s+(\d+)/);
  if (status === undefined || count === undefined) return undefined;
  const objective = file.numberIn(/^(?:c )?Objective:.*= (\S+)/);
  const printed = (): Value[] => {
    const at = file.find(/^No\.\s+Column name/);
    const lines: Line[] = [];
    for (const line of at < 0 ? [] : file.lines.slice(at + 2)) {
      const last = lines[lines.length - 1];
      // A long name has a line to itself.
      if (last && /^\d+\s+\S+$/.test(last.text))
        lines[lines.length - 1] = { ...line, text: `${last.text} ${line.text}` };
      else if (lines.length < count) lines.push(line);
    }
    counted(file, lines, count);
    if (file.find(/^End of output/) < 0) file.cutOff('it has no "End of output" line');
    const pattern = /^\d+\s+(?<name>\S+)\s+((\*|B|N[LUFS])\s+)?(?<value>\S+)/;
    return lines.map((line) => file.value(line, pattern, "a column with its value"));
  };
  const written = (): Value[] => {
    const lines = counted(
      file,
      file.lines.filter(({ text }) => text.startsWith("j ")),
      count,
    );
    if (file.find(/^e o f/) < 0) file.cutOff('it has no "e o f" line');
    return lines.map((line) => {
      const value = file.value(line, /^j (?<name>\d+) ([a-z] )?(?<value>\S+)/, "a column with its value");
      return { ...value, column: Number(value.column) - 1 };
    });
  };
  // Only an MPS file gives the problem a name.
  const order = file.field(/^c Problem:\s+(\S+)/) ? "mps" : "lp";
  return reportOf({ solver: "glpsol", status, objective, order }, file.find(/^c Status:/) < 0 ? printed : written);
};

const GUROBI_STATUSES: Record<string, string> = {
  2: "optimal",
  3: "infeasible",
  4: "infeasible or unbounded",
  9: "time limit",
};

/** It leaves out the zeros, and some releases write numbers as text. */
const gurobiJson: Dialect = (file) => {
  if (!/^\s*\{\s*"SolutionInfo"/.test(file.text)) return undefined;
  let parsed: { SolutionInfo?: Record<string, unknown>; Vars?: unknown };
  try {
    parsed = JSON.parse(file.text.trim());
  } catch {
    return file.cutOff("it is not whole JSON");
  }
  const { SolutionInfo: info, Vars: columns } = parsed;
  const status = GUROBI_STATUSES[String(info?.Status)] ?? `status ${info?.Status}`;
  const entryOf = (column: unknown, at: number): Value =>
    isRecord(column) && typeof column.VarName === "string"
      ? { column: column.VarName, value: file.number(String(column.X)) }
      : file.refuse(`Vars[${at}] has no "VarName". Write the solution with JSONSolDetail=1, or as a .sol file.`);
  const objective = info?.ObjVal === undefined ? undefined : Number(info.ObjVal);
  return reportOf({ solver: "Gurobi", status, objective }, Array.isArray(columns) && (() => columns.map(entryOf)));
};

/** Gurobi's .sol file, and any other list of names and values. */
const pairs: Dialect = (file) => {
  const objective = file.numberIn(/^(?:# Objective value =|=obj=)\s*(\S+)/i);
  const isGurobi = file.find(/^# (Objective value|Solution for model)/) >= 0;
  const lines = file.lines.filter(({ text }) => !/^(#|=obj=)/.test(text));
  if (!isGurobi && !/^[a-z]+_\S+\s+[-+.\d]+\S*$/.test(lines[0]?.text ?? "")) return undefined;
  const solver = isGurobi ? "Gurobi" : "another solver";
  return reportOf({ solver, objective }, () => lines.map((line) => file.value(line, PAIR, A_PAIR)));
};

export const DIALECTS: readonly Dialect[] = [cbc, highsRaw, highsPretty, scip, glpsol, gurobiJson, pairs];
