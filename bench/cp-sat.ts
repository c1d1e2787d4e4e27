/** Our plans against those of CP-SAT, from Google's `ortools` package for Python, on our exported clique model. */
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { exportModel, readSolution, type Schedule } from "../dist/index.js";
import { FAMILIES } from "./families.js";
import type { Measurement } from "./measure.js";
import { against, ofFamily, SECONDS } from "./search.js";
import { scheduleOf } from "./sources.js";
import { figure, heading, here, measure, printedBy, row, verdict } from "./table.js";

const PYTHON = process.env.PYTHON ?? "python3";

/** No one setting suits every model, so CP-SAT is given the best of these. */
const SETTINGS = {
  "whole LP": "num_workers:1,linearization_level:2",
  "no presolve": "num_workers:2,cp_model_presolve:false,cp_model_probing_level:0,symmetry_level:0",
  portfolio: "num_workers:8",
};

/** The plan is read back and verified; the proof is CP-SAT's own claim. Undefined if it runs far past its limit. */
async function attempt(schedule: Schedule, model: string, setting: string, seconds: number) {
  const args = [here("cp-sat.py"), `${setting},max_time_in_seconds:${seconds}`];
  const printed = printedBy(PYTHON, args, 3 * SECONDS + 30, model);
  if (!printed) return undefined;
  const { status, milliseconds, solution, bound } = printed;
  assert.match(status, /^(OPTIMAL|FEASIBLE|NOT_SOLVED)$/);
  const timing: Measurement = { first: milliseconds, milliseconds: [milliseconds], megabytes: 0 };
  if (!solution) return timing;
  const { cost } = await readSolution(schedule, solution, { workLimit: 0 });
  return { ...timing, answer: cost, bound, proved: status === "OPTIMAL" };
}

/** The quickest proof, or else the cheapest plan. Each setting has the whole time limit, or the time of a proof to beat. */
async function bestOfCpSat(source: object) {
  const schedule = await scheduleOf(source);
  const model = exportModel(schedule, "mps", { formulation: "clique" });
  let best: (Measurement & { setting: string }) | undefined;
  for (const [name, setting] of Object.entries(SETTINGS)) {
    const result = await attempt(schedule, model, setting, best?.proved ? best.first / 1000 : SECONDS);
    const isBetter = best?.proved
      ? result?.proved && result.first < best.first
      : result?.proved || result?.answer < (best?.answer ?? Infinity);
    if (isBetter) best = { ...result, setting: name };
  }
  return best;
}

export async function benchAgainstCpSat(title: string, instances: { name: string; source: object }[]) {
  const found = spawnSync(PYTHON, ["-c", "import ortools; print(ortools.__version__)"], { encoding: "utf8" });
  if (found.status !== 0)
    return console.log(`\n${title} were not run on CP-SAT. To add it: ${PYTHON} -m pip install ortools`);
  const columns = ["freight-pool", "s", "CP-SAT", "s", "its setting", "ours is"];
  heading(`${title} against CP-SAT ${found.stdout.trim()}, ${SECONDS} s each`, "schedule", ...columns);
  for (const { name, source } of instances) {
    const ours = measure({ kind: "solve", ...source, loaded: true, options: { timeLimit: SECONDS }, runs: 1 });
    const theirs = await bestOfCpSat(source);
    assert.ok(!(theirs?.proved && ours.answer < theirs.answer - 1e-3), `we beat CP-SAT's proof on ${name}`);
    assert.ok(!(theirs?.answer < ours.bound - 1e-3), `CP-SAT beat our bound on ${name}`);
    const cells = [ours, theirs].flatMap((one) => (one ? [verdict(one), figure(one.first / 1000)] : ["no plan", ""]));
    row(name, ...cells, theirs?.setting ?? "", against(ours, theirs));
  }
}

export const benchCpSat = () =>
  benchAgainstCpSat(
    "Generated families",
    Object.keys(FAMILIES).flatMap((family) => ofFamily(family, [150, 300, 2000])),
  );
