/** `freight compare`: one schedule through every method, formulation and solver that applies. */
import { Formulated } from "../ilp/formulate.js";
import type { ModelSize } from "../ilp/model.js";
import { leastSize } from "../ilp/size.js";
import { fits, loadSolver } from "../ilp/solvers/index.js";
import type { Formulation, SolveOptions, SolverName } from "../plan/types.js";
import { money } from "../report/summary.js";
import type { ValidSchedule } from "../schedule/validate.js";
import { numeral } from "../schedule/words.js";
import { settingsOf } from "../solve/settings.js";
import { solveValid } from "../solve.js";
import { firstChoice, problemOf } from "../ways/build.js";
import { MONEY } from "../ways/units.js";
import { checks, describe, load, type ReadFlags } from "./load.js";
import { aligned, print, printJson, showStatus, warn } from "./terminal.js";

interface Entrant {
  readonly method: "auto" | "sweep" | "ilp";
  readonly formulation?: Formulation;
  readonly solver?: SolverName;
  readonly size?: ModelSize;
}

export interface Run extends Entrant {
  readonly status: "optimal" | "feasible" | "infeasible" | "unknown" | "too large";
  readonly seconds?: number;
  readonly containers?: number;
  readonly cost?: number;
  readonly bound?: number;
}

type Limits = Pick<SolveOptions, "timeLimit" | "workLimit" | "seed">;

const SOLVERS = ["javascript-lp-solver", "highs"] as const;

/** Runs agree if no bound, and no claim of infeasibility, is contradicted by another's plan. */
export function agree(runs: readonly Run[]): boolean {
  const cheapest = Math.min(...runs.map(({ cost }) => cost ?? Infinity));
  return runs.every(({ status, bound = 0 }) =>
    status === "infeasible" ? cheapest === Infinity : bound <= cheapest * (1 + 1e-9),
  );
}

export async function compareCommand(
  paths: readonly string[],
  flags: ReadFlags & Limits & { json?: boolean },
): Promise<number> {
  const { timeLimit, workLimit, seed } = settingsOf({
    timeLimit: flags.timeLimit,
    workLimit: flags.workLimit,
    seed: flags.seed,
  });
  const loaded = await load(paths, flags);
  // Loading is left out of the times, which would otherwise depend on the order of the runs.
  await Promise.all([
    ...SOLVERS.map((name) => loadSolver(name)),
    import("../solve/choose.js"),
    import("../ilp/count.js"),
  ]);
  const entrants = entrantsFor(loaded.valid);
  const runs: Run[] = [];
  for (const entrant of entrants) {
    showStatus(
      `Run ${runs.length + 1} of ${entrants.length}, ${timeLimit} s at most: ${[entrant.method, entrant.formulation, entrant.solver].filter(Boolean).join(", ")}`,
    );
    runs.push(await run(loaded.valid, entrant, { timeLimit, workLimit, seed }));
  }
  showStatus("");

  const agreed = agree(runs);
  if (flags.json) {
    warn([...checks(loaded), ...describe(loaded)]);
    printJson({ agree: agreed, timeLimit, workLimit, seed, runs });
  } else {
    print([...aligned(tableOf(runs), (column) => column < 3 || column === 10), ""]);
    const finished = runs.filter(({ status }) => status === "optimal" || status === "infeasible").length;
    print(
      agreed
        ? `They agree: ${finished} of ${runs.length} reached a proof, and no plan beats any bound.`
        : "They DISAGREE: a plan beats another run's bound.",
      "bold",
    );
    print(checks(loaded));
    print(describe(loaded), "faint");
  }
  return agreed && runs.some(({ cost }) => cost !== undefined) ? 0 : 1;
}

function entrantsFor(schedule: ValidSchedule): Entrant[] {
  const problem = problemOf(schedule, MONEY);
  const models = (["flow", "clique"] as const).flatMap((formulation) => {
    const least = leastSize(problem, formulation);
    const size = fits("highs", least) ? new Formulated(problem, formulation, { cuts: true }).model.size : least;
    return SOLVERS.map((solver): Entrant => ({ method: "ilp", formulation, solver, size }));
  });
  return [{ method: firstChoice(schedule) < 0 ? "sweep" : "auto" }, ...models];
}

async function run(schedule: ValidSchedule, entrant: Entrant, limits: Limits): Promise<Run> {
  const { size, ...options } = entrant;
  if (size && options.solver && !fits(options.solver, size)) return { ...entrant, status: "too large" };
  const settings = settingsOf({ ...options, search: options.method !== "ilp", ...limits } satisfies SolveOptions);
  const started = performance.now();
  const result = await solveValid(schedule, settings);
  const seconds = Math.round(10 * (performance.now() - started)) / 1e4;
  if (!("rotations" in result)) return { ...entrant, status: result.status, seconds, bound: result.bound };
  // A solver that runs out of time on a plain schedule is answered for by the sweep, which is no result of its own.
  if (entrant.method === "ilp" && result.method === "sweep") return { ...entrant, status: "unknown", seconds };
  return {
    ...entrant,
    status: result.status,
    seconds,
    containers: result.containers,
    cost: result.cost,
    bound: result.bound,
  };
}

function tableOf(runs: readonly Run[]): string[][] {
  const show = (value: number | undefined, format = numeral): string => (value === undefined ? "" : format(value));
  return [
    ["Method", "Model", "Solver", "Rows", "Columns", "Nonzeros", "Seconds", "Containers", "Cost", "Bound", "Status"],
    ...runs.map(({ method, formulation = "", solver = "", size, seconds, containers, cost, bound, status }) => [
      method,
      formulation,
      solver,
      ...[size?.rows, size?.columns, size?.nonzeros].map((count) => show(count)),
      show(seconds, (value) => value.toFixed(3)),
      show(containers),
      show(cost, money),
      show(bound, money),
      status,
    ]),
  ];
}
