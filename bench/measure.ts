/** Measures one case, in a process of its own so that its peak memory is its own. `run.ts` starts it. */
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { Bench } from "tinybench";
import { occupancy, peakOverlap, solve, verify } from "../dist/index.js";
import { readSchedule } from "../dist/io.js";
import { bareRead, comparatorSort, intervalTree, typedArraySort } from "./counting-peers.js";
import { asCsv, bankedHub, plantedRoster, weeklyColumns } from "./generate.js";
import { readSmptsp } from "./smptsp.js";

export interface Measurement {
  /** Of each timed run. */
  milliseconds: number[];
  /** Of the first run, in a new process: it includes compiling, and for freight-pool loading a solver. */
  first: number;
  megabytes: number;
  answer?: number;
  bound?: number;
  proved?: boolean;
}

const peakOfHub = ({ visits, period, delay }) =>
  typedArraySort({
    arrive: Int32Array.from(visits, ({ arrive }) => arrive),
    depart: Int32Array.from(visits, ({ depart }) => depart % period),
    period,
    delay,
  });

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

  solve({ hub, delay, roster, file, options }) {
    const schedule = file
      ? readSmptsp(readFileSync(file, "utf8"))
      : roster
        ? plantedRoster(roster)
        : { ...bankedHub(hub), ...(delay && { delay }) };
    const check = (plan) => {
      if (plan.rotations) assert.deepEqual(verify(schedule, plan, { rotation: options.rotation }).violations, []);
      return { answer: plan.cost, bound: plan.bound, proved: plan.status === "optimal" };
    };
    return { work: () => solve(schedule, options), check };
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
