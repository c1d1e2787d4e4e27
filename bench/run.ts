/**
 * `npm run bench -- [SECTION…] [FOLDER…]` prints Markdown tables: of the sections and folders named, or else of all the
 * sections. A folder has shift-minimisation instances (.dat) or schedules (.json). flags.ts has the flags.
 */
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { cpus, totalmem } from "node:os";
import { join } from "node:path";
import { numeral } from "../src/schedule/words.js";
import { benchAgainstCpSat, benchCpSat } from "./cp-sat.js";
import { fromHere, refuse, seed, words } from "./flags.js";
import { benchOperators } from "./operators.js";
import { benchFamilies, benchProofs, benchReplanning, benchRosters, benchSchedules, benchShifts } from "./search.js";
import { benchSimulation } from "./simulation.js";
import { knownOf } from "./smptsp.js";
import { figure, heading, here, measure, quantile, row, TIMING, times, timing, verdict } from "./table.js";

const COUNTERS = [
  ["bareRead", "bare read", 1e7],
  ["typedArraySort", "typed-array sort sweep", 1e7],
  ["comparatorSort", "comparator-sort sweep", 1e6],
  ["intervalTree", "@flatten-js/interval-tree", 1e4],
] as const;
const MODELS = { perSlot: "row per slot", perContainer: "binary per container" };
const PEER_SECONDS = 3;

function againstPeers(hub, peers: string[][], seconds: number) {
  const label = `${hub.period}, ${numeral(hub.visits)}${hub.seed ? `, seed ${hub.seed}` : ""}`;
  const ours = measure({ kind: "solve", hub, options: {} });
  row(label, "**freight-pool**", verdict(ours), figure(ours.first), ...timing(ours), "");
  for (const [model, solver] of peers) {
    const peer = measure({ kind: "peer", hub, model, solver, seconds, runs: 3 }, 2 * seconds + 3);
    const name = `${MODELS[model]}, ${solver}`;
    if (!peer) {
      row(label, name, `no answer in ${seconds} s`, "", "", "", "", "");
      continue;
    }
    assert.ok(!(peer.answer < ours.bound), `${name} beat our bound on ${label}`);
    const isWrong = peer.proved && peer.answer !== ours.answer;
    const ratios = `${peer.proved ? "" : "over "}${times(peer.first / ours.first)}, ${times(quantile(peer) / quantile(ours))}`;
    const result = isWrong ? `${peer.answer ?? "no plan"}, claimed` : verdict(peer);
    row(label, name, result, figure(peer.first), ...timing(peer), isWrong ? "" : ratios);
  }
}

const SECTIONS = {
  counting() {
    heading("Counting raw columns", "visits", "method", ...TIMING, "against peakOverlap");
    for (const visits of [1e4, 1e5, 1e6, 1e7]) {
      const ours = measure({ kind: "count", name: "peakOverlap", visits, runs: 25 });
      row(visits, "**peakOverlap**", ...timing(ours), "");
      for (const [name, label] of COUNTERS.filter(([, , most]) => visits <= most)) {
        const peer = measure({ kind: "count", name, visits, runs: name === "bareRead" ? 25 : 3 });
        assert.equal(peer.answer ?? ours.answer, ours.answer, label);
        row(visits, label, ...timing(peer), times(quantile(peer) / quantile(ours)));
      }
    }
  },

  plain() {
    heading("Plain schedules, validation included", "work", "visits", ...TIMING, "against a tenth the size");
    for (const [name, period] of [
      ["occupancy", "week"],
      ["solve", "week"],
      ["solve", "day"],
      ["csv", "week"],
    ]) {
      let smaller = Number.NaN;
      for (const visits of [1e4, 1e5, 1e6]) {
        const result = measure({ kind: "plain", name, period, visits, runs: 5 });
        row(
          `${name === "csv" ? "read CSV and count" : name}, ${period}`,
          visits,
          ...timing(result),
          smaller ? times(quantile(result) / smaller) : "",
        );
        smaller = quantile(result);
      }
    }
  },

  typed() {
    heading(
      "Typed hubs, 6 types",
      "schedule",
      "model and solver",
      "result",
      "first ms",
      ...TIMING,
      "against ours: first, median",
    );
    const all = Object.keys(MODELS).flatMap((model) =>
      ["javascript-lp-solver", "YALPS", "HiGHS"].map((solver) => [model, solver]),
    );
    againstPeers({ period: "day", visits: 5, types: 6 }, all, PEER_SECONDS);
    againstPeers({ period: "day", visits: 50, types: 6 }, all, PEER_SECONDS);
    againstPeers({ period: "day", visits: 500, types: 6 }, [["perSlot", "HiGHS"]], PEER_SECONDS);
    againstPeers({ period: "week", visits: 500, types: 6 }, [["perSlot", "HiGHS"]], PEER_SECONDS);
    for (let next = 0; next < 8; next++)
      againstPeers({ period: "week", visits: 5000, types: 6, seed: seed + next }, [["perSlot", "HiGHS"]], 40);
    againstPeers({ period: "week", visits: 50_000, types: 6 }, [], 0);
  },

  fixed() {
    heading("Fixed rotation, daily hubs of 300 visits, 5 seeds each", "delay", "proved", "median ms", "slowest ms");
    for (const delay of ["2h", "6h", "10h"]) {
      const options = { rotation: "fixed", timeLimit: 10 };
      const results = Array.from({ length: 5 }, (_, index) =>
        measure({ kind: "solve", hub: { period: "day", visits: 300, seed: index + 1 }, delay, options, runs: 1 }),
      );
      const all = { milliseconds: results.map((result) => quantile(result)) };
      row(delay, results.filter(({ proved }) => proved).length, figure(quantile(all)), figure(quantile(all, 1)));
    }
  },

  rosters() {
    const shapes = [
      [20, 23, 6, 0.66],
      [20, 23, 6, 0.33],
      [60, 70, 4, 0.33],
      [100, 120, 2, 0.2],
      [30, 32, 8, 0.33],
      [30, 32, 8, 0.2],
    ];
    const instances = shapes.map(([needed, workers, jobsEach, skill]) => ({
      name: `${needed * jobsEach} jobs, ${workers} workers, skill ${skill}`,
      known: { least: needed, best: needed },
      source: { roster: { needed, workers, jobsEach, skill } },
    }));
    benchRosters("Generated shift minimisation", instances, 5);
  },

  proofs: benchProofs,
  families: benchFamilies,
  cpsat: benchCpSat,
  operators: benchOperators,
  shifts: benchShifts,
  replanning: benchReplanning,
  simulation: benchSimulation,
  questions: async () => (await import("./questions.js")).benchQuestions(),
  networks: async () => (await import("./network.js")).benchNetworks(),
  page: async () => (await import("./page.js")).benchPage(),

  startup() {
    heading("Start-up", "command", "ms", "spread", "against node");
    const commands = [
      ["-e", "0"],
      [here("../dist/cli.cjs"), here("../models/three-planes.txt"), "--delay", "8"],
    ];
    const samples = commands.map(() => ({ milliseconds: [] as number[], first: 0, megabytes: 0 }));
    for (let run = 0; run < 31; run++) {
      for (const [index, args] of commands.entries()) {
        const started = performance.now();
        // Settings such as NODE_OPTIONS would slow both commands alike, and flatter the ratio.
        const { stdout } = spawnSync(process.execPath, args, { encoding: "utf8", env: {} });
        samples[index].milliseconds.push(performance.now() - started);
        if (index > 0) assert.match(stdout, /^4 containers/);
      }
    }
    row("`node -e 0`", ...timing(samples[0]).slice(0, 2), "");
    row(
      "`freight` on a small grid",
      ...timing(samples[1]).slice(0, 2),
      times(quantile(samples[1]) / quantile(samples[0])),
    );
  },
};

const named = words.filter((word) => Object.hasOwn(SECTIONS, word));
const folders = words.filter((word) => !named.includes(word)).map(fromHere);
for (const folder of folders.filter((path) => !existsSync(path)))
  refuse(`${folder} is not a folder, or one of the sections: ${Object.keys(SECTIONS).join(", ")}.`);

console.log(
  `${cpus()[0].model}, ${cpus().length} cores, ${Math.round(totalmem() / 2 ** 30)} GB, Node ${process.versions.node}`,
);
for (const name of words.length > 0 ? named : Object.keys(SECTIONS)) await SECTIONS[name]();
for (const folder of folders) {
  const filesOf = (ending: string) =>
    readdirSync(folder)
      .filter((file) => file.endsWith(ending))
      .sort()
      .map((file) => ({ name: file.replace(ending, ""), known: knownOf(file), source: { file: join(folder, file) } }));
  const [rosters, schedules] = [filesOf(".dat"), filesOf(".json")];
  if (rosters.length > 0) benchRosters("Published shift minimisation", rosters, 20);
  if (schedules.length > 0) benchSchedules("Schedules from files", schedules);
  if (rosters.length + schedules.length > 0) await benchAgainstCpSat("These files", [...rosters, ...schedules]);
}
