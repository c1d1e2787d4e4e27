/** CP-SAT on our exported clique model. One process serves every case, since it takes most of a minute to compile. */
import assert from "node:assert/strict";
import loadHighs from "highs";
import { CpModel, CpSolver, LinearExpr } from "or-tools-wasm/cp-sat";
import { exportModel, readSolution } from "../dist/index.js";
import type { Measurement } from "./measure.js";
import { scheduleOf } from "./sources.js";

const OPTIONS = { formulation: "clique" } as const;
/** CP-SAT wants a bound on every variable and row. No pool or load here comes near this. */
const LARGEST = 1_000_000;

const highs = await loadHighs();

/** HiGHS only parses the file. */
function translate(data: string) {
  const parsed = highs.createModel({ format: "lp", data });
  const { colCost, colUpper, rowLower, rowUpper, matrix } = parsed.getLp("csr");
  const names = Array.from(colCost, (_, column) => parsed.getColName(column));
  parsed.dispose();
  const model = new CpModel();
  const variables = names.map((name, column) => model.newIntVar(0, Math.min(colUpper[column], LARGEST), name));
  for (const [row, lower] of rowLower.entries()) {
    const span = [matrix.starts[row], matrix.starts[row + 1]];
    const columns = Array.from(matrix.indices.slice(...span), (column) => variables[column]);
    const sum = LinearExpr.weightedSum(columns, matrix.values.slice(...span));
    model.addLinearConstraint(sum, Math.max(lower, -LARGEST), Math.min(rowUpper[row], LARGEST));
  }
  model.minimize(LinearExpr.weightedSum(variables, colCost));
  return { model, variables, names };
}

/** Only the solve is timed. The plan is read back and verified; the proof is CP-SAT's own claim. */
async function run({ seconds, parameters, ...source }): Promise<Measurement> {
  const schedule = await scheduleOf(source);
  const { model, variables, names } = translate(exportModel(schedule, "lp", OPTIONS));
  const solver = new CpSolver();
  const started = performance.now();
  const status = solver.statusName(
    await solver.solve(model, { numWorkers: 1, maxTimeInSeconds: seconds, ...parameters }),
  );
  const first = performance.now() - started;
  const timing = { first, milliseconds: [first], megabytes: 0 };
  if (status === "UNKNOWN") return timing;
  assert.match(status, /^(OPTIMAL|FEASIBLE)$/, `CP-SAT says ${status}: ${solver.solutionInfo()}`);
  const values = names.map((name, column) => `${name} ${solver.value(variables[column])}\n`);
  const text = `# Objective value = ${solver.objectiveValue()}\n${values.join("")}`;
  const { cost } = await readSolution(schedule, text, OPTIONS);
  return { ...timing, answer: cost, bound: solver.bestObjectiveBound(), proved: status === "OPTIMAL" };
}

await run({ family: "short", hub: { visits: 50, seed: 1 }, seconds: 5, parameters: {} });
process.on("message", async (task: Parameters<typeof run>[0]) => process.send(await run(task)));
process.on("disconnect", () => process.exit());
process.send("ready");
