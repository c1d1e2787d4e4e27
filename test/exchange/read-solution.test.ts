// HiGHS writes its own files here. The others are written in their solvers' layouts, from HiGHS's values.
import loadHighs from "highs";
import { describe, expect, test } from "vitest";
import { exportModel, readSolution, verify } from "../../src/index.js";
import { refusal } from "../support/helpers.js";

const highs = await loadHighs();

/** Five holds round a circle, which need 2 containers, or 3 with a fixed rotation. */
const schedule = {
  period: 10,
  types: [
    { id: "cheap", cost: 2 },
    { id: "dear", cost: 3 },
  ],
  visits: [0, 2, 4, 6, 8].map((arrive) => ({ id: `V ${arrive}`, arrive, depart: arrive + 3 })),
};

function solved(data, pretty = false) {
  return highs.withModel({ format: "lp", data }, (model) => {
    model.options.set({ output_flag: false });
    model.run();
    return model.exportSolution(pretty);
  });
}
const lp = exportModel(schedule, "lp");
const raw = solved(lp);
const all = raw
  .split(/# Columns \d+\n|\n# Rows/)[1]
  .split("\n")
  .map((line) => line.split(" "));
const used = all.filter(([, value]) => Number(value) !== 0);
const lines = (pairs, form) => `${pairs.map(([name, value], k) => form(name, value, k)).join("\n")}\n`;
const cbc = (pairs, status = "Optimal", cost = 4) =>
  `${status} - objective value ${cost}.00000000\n${lines(pairs, (name, value, k) => `      ${k} ${name}    ${value}     0`)}`;
const altered = (name, value) => all.map((pair) => (pair[0] === name ? [name, value] : pair));

const [, checksum] = /checksum :: add_to_output = (\d+)/.exec(exportModel(schedule, "mzn"));
const miniZinc = (uses, cost, more = "") =>
  `checksum = ${checksum};\nuses = [${uses}];\ndropped = [0, 0, 0, 0, 0];\nshift = array1d(1..5, [0, 0, 0, 0, 0]);\n${more}cost = ${cost}.0;\n----------\n`;
const [CHEAP, DEAR] = ["1, 0, 1, 0, 1, 0, 1, 0, 1, 0", "0, 1, 0, 1, 0, 1, 0, 1, 0, 1"];

const FILES = [
  ["CBC", cbc(used)],
  ["CBC", cbc(all, "Stopped on time").replaceAll("\n", "\r\n")],
  ["HiGHS", raw],
  ["HiGHS", solved(lp, true)],
  ["HiGHS", solved(exportModel(schedule, "lp", { formulation: "flow" }))],
  [
    "HiGHS",
    `${raw.split("# Columns")[0]}# Columns -${used.length}\n${lines(used, (name, value, k) => `${name} ${value} ${k}`)}`,
  ],
  [
    "SCIP",
    `solution status: optimal solution found\nobjective value:      4\n${lines(used, (name, value) => `${name}     ${value} \t(obj:0)`)}`,
  ],
  [
    "Gurobi",
    `\ufeff# Solution for model cost\n# Objective value = 4\n${lines(all, (name, value) => `${name} ${(value - 1e-9).toExponential(16)}`)}`,
  ],
  [
    "Gurobi",
    JSON.stringify({ SolutionInfo: { Status: 2, ObjVal: "4" }, Vars: used.map(([VarName, X]) => ({ VarName, X })) }),
  ],
  [
    "another solver",
    lines(
      used.filter(([name]) => /^(use|buy)_/.test(name)),
      (name, value) => `${name} ${value}`,
    ),
  ],
  ["MiniZinc", `Warning: of no account\n${miniZinc(DEAR, 6)}${miniZinc(CHEAP, 4)}checksum = ${checksum};\nuses = [1, `],
];

test.each(FILES)("file %# is read as %s's", async (solver, text) => {
  const plan = await readSolution(schedule, text);
  expect(plan).toMatchObject({ status: "optimal", cost: 4, bound: 4, containers: 2, solver });
  expect(verify(schedule, plan).violations).toEqual([]);
});

test("a solver's claim of an optimum is not believed", async () => {
  const plan = await readSolution(schedule, `${miniZinc(DEAR, 6)}==========\n`);
  expect(plan).toMatchObject({ status: "feasible", cost: 6, bound: 4 });
});

test("a fixed rotation is read only as one", async () => {
  const text = solved(exportModel(schedule, "lp", { rotation: "fixed" }));
  expect(await readSolution(schedule, text, { rotation: "fixed" })).toMatchObject({ cost: 6, containers: 3 });
  expect((await refusal(() => readSolution(schedule, text))).message).toContain('Set the rotation to "fixed"');
});

test("a file that is cut off anywhere is refused, unless every value is there", async () => {
  for (const [solver, text] of FILES.filter(([, text]) => text.includes("end_of_model"))) {
    for (let end = 0; end < text.indexOf("end_of_model") + 12; end += 23) {
      const { message } = await refusal(() => readSolution(schedule, text.slice(0, end)));
      expect(message, solver).toMatch(/cut off|empty|not a solution file/);
    }
  }
});

describe("is refused", () => {
  const [first] = used.find(([name]) => name.startsWith("use_"));
  const overlapping = "container = [1, -2, 2, -4, 1, -6, 2, -8, 1, -10];\n";
  test.each([
    ["another delay", { ...schedule, delay: 1 }, raw, {}, "line 8: its checksum is"],
    ["another delay in MiniZinc", { ...schedule, delay: 1 }, miniZinc(CHEAP, 4), {}, "its checksum is"],
    [
      "other ids",
      { ...schedule, types: [{ id: "a", cost: 2 }, schedule.types[1]] },
      raw,
      {},
      '"buy_cheap" is not a column',
    ],
    ["another formulation", schedule, raw, { formulation: "flow" }, "solves the clique formulation"],
    ["another rotation", schedule, raw, { rotation: "fixed" }, "with free rotation"],
    ["a fraction", schedule, cbc(altered(first, 0.5)), {}, `${first} is 0.5, and must be a whole number`],
    ["a value past its bound", schedule, cbc(altered(first, 2)), {}, "must be at most 1"],
    ["a value that is no number", schedule, cbc(altered(first, "nan")), {}, '"nan" is not a number'],
    ["a value given twice", schedule, cbc([...all, all[1]]), {}, "buy_cheap has a value already"],
    ["a pool that is too small", schedule, cbc(altered("buy_cheap", 1)), {}, "the row load_cheap_"],
    ["a false cost", schedule, cbc(all, "Optimal", 3), {}, "states a cost of 3, and its values cost 4"],
    ["a false cost in MiniZinc", schedule, miniZinc(DEAR, 4), {}, "states a cost of 4, and its plan costs 6"],
    ["an unserved visit", schedule, miniZinc(CHEAP.replace("1", "0"), 4), {}, "fails verify"],
    ["stops that overlap", schedule, miniZinc(CHEAP, 4, overlapping), { rotation: "fixed" }, "fails verify"],
    ["CBC's infeasible", schedule, cbc(all, "Integer infeasible"), {}, "CBC reports that the model has no solution"],
    [
      "CBC's relaxation",
      schedule,
      cbc(all, "Stopped on time (no integer solution - continuous used)"),
      {},
      "ended with no solution",
    ],
    ["SCIP's infeasible", schedule, "solution status: infeasible\nno solution available\n", {}, "SCIP reports"],
    [
      "SCIP's time limit",
      schedule,
      "solution status: time limit reached\nno solution available\n",
      {},
      "SCIP ended with no",
    ],
    ["UNSATISFIABLE", schedule, "=====UNSATISFIABLE=====\n", {}, "MiniZinc reports that the model has no solution"],
    ["UNKNOWN", schedule, "=====UNKNOWN=====\n", {}, "MiniZinc ended with no solution"],
    ["half of MiniZinc's output", schedule, miniZinc(CHEAP, 4).slice(0, 40), {}, "cut off"],
    ["the model itself", schedule, lp, {}, "this is not a solution file"],
    ["bytes", schedule, new Uint8Array(3), {}, "the text of a solver's solution file"],
  ])("%s", async (_, given, text, options, message) => {
    expect((await refusal(() => readSolution(given, text, options))).message).toContain(message);
  });
});
