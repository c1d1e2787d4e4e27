/** Measures one case, in a process of its own so that its peak memory is its own. `run.ts` starts it. */
import assert from "node:assert/strict";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Bench } from "tinybench";
import { exportModel, occupancy, type Plan, peakOverlap, provideHighs, solve, verify } from "../dist/index.js";
import { readSchedule } from "../dist/io.js";
import { bareRead, comparatorSort, intervalTree, typedArraySort } from "./counting-peers.js";
import { asCsv, bankedHub, retimed, weeklyColumns } from "./generate.js";
import { scheduleOf } from "./sources.js";

export interface Measurement {
  /** Of each timed run. */
  milliseconds: number[];
  /** Of the first run, in a new process: it includes compiling, and for freight-pool loading a solver. */
  first: number;
  megabytes: number;
  answer?: number;
  bound?: number;
  proved?: boolean;
  /** Minutes moved, and visits whose type is not that of the earlier plan. */
  moved?: number;
  changed?: number;
  /** The plans reported on the way. */
  steps?: { seconds: number; cost: number; proved: boolean }[];
}

const peakOfHub = ({ visits, period, delay }) =>
  typedArraySort({
    arrive: Int32Array.from(visits, ({ arrive }) => arrive),
    depart: Int32Array.from(visits, ({ depart }) => depart % period),
    period,
    delay,
  });

function checked(schedule, plan, rotation = undefined) {
  if (plan.rotations) assert.deepEqual(verify(schedule, plan, { rotation }).violations, []);
  const shifts = new Map(plan.rotations?.flatMap(({ stops }) => stops.map(({ visit, shift = 0 }) => [visit, shift])));
  const moved = [...shifts.values()].reduce((sum: number, shift: number) => sum + Math.abs(shift), 0);
  return { answer: plan.cost, bound: plan.bound, proved: plan.status === "optimal", moved };
}

/** Each returns the work to time, and a check of its result that throws or says what the answer is. */
const CASES = {
  count({ name, visits }) {
    const columns = weeklyColumns(visits);
    const check = (answer) => (name === "bareRead" ? {} : { answer });
    const count = { peakOverlap, bareRead, comparatorSort, intervalTree, typedArraySort }[name];
    return { work: () => count(columns), check };
  },

  plain({ name, visits, period }) {
    const schedule = bankedHub({ visits, period });
    const expected = peakOfHub(schedule);
    const csv = name === "csv" && Buffer.from(asCsv(schedule));
    const works = {
      occupancy: () => occupancy(schedule),
      solve: () => solve(schedule),
      csv: async () => occupancy((await readSchedule(csv, { delay: 120 })).schedule),
    };
    const check = ({ containers }) => {
      assert.equal(containers, expected);
      return { answer: containers };
    };
    return { work: works[name], check };
  },

  /** `without` names operators to switch off, `release` is another build's folder, and `loaded` leaves HiGHS's loading out. */
  async solve({ options, follow, without, release, loaded, ...source }) {
    const schedule = await scheduleOf(source);
    const library = without
      ? (await import("./without.js")).without(without)
      : release
        ? await import(pathToFileURL(join(release, "dist/index.js")).href)
        : { solve, provideHighs };
    if (loaded) {
      const highs = await (await import("highs")).default();
      library.provideHighs(async () => highs);
    }
    const steps: Measurement["steps"] = [];
    const onProgress = ({ seconds, best }) =>
      best && steps.push({ seconds, cost: best.cost, proved: best.status === "optimal" });
    return {
      work: () => library.solve(schedule, { ...options, ...(follow && { onProgress }) }),
      check: (plan) => ({ ...checked(schedule, plan, options.rotation), steps }),
    };
  },

  /** One visit in a hundred is retimed, and the week is solved again, with or without the old plan. */
  async replan({ hub, fromStart }) {
    const before = bankedHub(hub);
    const start = (await solve(before)) as Plan;
    const schedule = retimed(before, 0.01, hub.seed);
    const typesOf = ({ rotations }) =>
      rotations.flatMap(({ type, stops }) => stops.map(({ visit }) => `${visit} ${type}`));
    const old = new Set(typesOf(start));
    return {
      work: () => solve(schedule, fromStart ? { start } : {}),
      check: (plan) => ({ ...checked(schedule, plan), changed: typesOf(plan).filter((stop) => !old.has(stop)).length }),
    };
  },

  /** The clique model as `exportModel` writes it, on HiGHS with its default settings. Reading it is not timed, and its answer is its own claim. */
  async plainHighs({ seconds, ...source }) {
    const data = exportModel(await scheduleOf(source), "lp", { formulation: "clique" });
    const highs = await (await import("highs")).default();
    const model = highs.createModel({ format: "lp", data });
    model.options.set({ output_flag: false, mip_rel_gap: 0, time_limit: seconds });
    const work = () => {
      const proved = model.run().modelStatus === highs.constants.modelStatus.optimal;
      const found = Number(model.info.get("primal_solution_status")) === 2;
      return { proved, answer: found ? Number(model.getObjectiveValue().toFixed(3)) : undefined };
    };
    return { work, check: (claim) => claim };
  },

  async peer({ hub, model, solver, seconds }) {
    const peers = await import("./model-peers.js");
    const schedule = bankedHub(hub);
    const check = ({ proved, chosen }) => ({ answer: peers.recount(schedule, chosen), proved });
    return { work: await peers.SOLVERS[solver](peers[model](schedule), seconds), check };
  },
};

/** A first run that takes longer than this is the only one. */
const LONG_MS = 3000;

const { kind, runs = 5, ...parameters } = JSON.parse(process.argv[2]);
const { work, check } = await CASES[kind](parameters);

async function checkedRun() {
  const started = performance.now();
  const result = await work();
  return { first: performance.now() - started, verdict: check(result) };
}
const { first, verdict } = await checkedRun();
// Taken now, this is what one call costs, with its input.
const megabytes = process.resourceUsage().maxRSS / 1024;

let milliseconds = [first];
if (runs > 1 && (first < LONG_MS || parameters.name === "solve")) {
  const bench = new Bench({
    time: first < 100 ? 300 : 0,
    iterations: runs,
    warmup: first < 100,
    warmupIterations: 3,
    retainSamples: true,
    throws: true,
  });
  await bench.add(kind, work, { async: kind !== "count" }).run();
  milliseconds = bench.tasks[0].result.latency.samples;
}
console.log(JSON.stringify({ milliseconds, first, megabytes, ...verdict } satisfies Measurement));
