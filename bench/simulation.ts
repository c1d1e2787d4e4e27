/** The simulation's section of the benchmark. Each case runs in a process of its own, which is this file again. */
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { peakOverlap, simulate } from "../dist/index.js";
import { numeral } from "../src/schedule/words.js";
import { seededRandom } from "../src/search/random.js";
import { weeklyColumns } from "./generate.js";
import type { Measurement } from "./measure.js";

const FILE = fileURLToPath(import.meta.url);
const VISITS = 5000;
const WEEKS = 10_000;
const SHARE = 0.2;
const MEAN = 45;
const LOAD = [0.8, 1, 1, 1.3];

const columns = weeklyColumns(VISITS);
const { period, delay } = columns;
const stays = columns.arrive.map((time, visit) => (columns.depart[visit] - time + period) % period);
const visits = Array.from(columns.arrive, (arrive, visit) => ({ arrive, depart: arrive + stays[visit] }));

/** Generated. None is so late in that its stay would vanish, which `peakOverlap` refuses. */
const pairRandom = seededRandom(2);
const pairs = Array.from({ length: 1000 }, () => {
  const arrive = Math.floor(120 * pairRandom() * pairRandom());
  return { arrive, depart: Math.max(0, arrive - 25 + Math.floor(50 * pairRandom())) };
});

const VARIATIONS = {
  "20% late by 45m": { late: { share: SHARE, mean: MEAN } },
  "1,000 pairs of delays": { late: pairs },
  "1,000 pairs, and 4 loads": { late: pairs, load: LOAD },
};

/** The least that a simulation must do: draw each week, and find its peak alone. It draws no loads. */
function drawAndCount({ late }, weeks: number): number {
  const random = seededRandom(1);
  const arrive = new Int32Array(VISITS);
  const depart = new Int32Array(VISITS);
  const peaks = new Int32Array(weeks);
  const byPairs = Array.isArray(late);
  for (let week = 0; week < weeks; week++) {
    for (let visit = 0; visit < VISITS; visit++) {
      const pair = byPairs ? late[Math.floor(random() * late.length)] : undefined;
      const move = pair || random() >= SHARE ? 0 : Math.round(-MEAN * Math.log(1 - random()));
      arrive[visit] = (columns.arrive[visit] + (pair ? pair.arrive : move)) % period;
      depart[visit] = (columns.depart[visit] + (pair ? pair.depart : move)) % period;
    }
    peaks[week] = peakOverlap({ arrive, depart, period, delay });
  }
  return peaks.sort()[Math.ceil(0.95 * weeks) - 1];
}

function measureHere({ variation, weeks, bare, runs }): Measurement {
  const options = VARIATIONS[variation];
  const milliseconds: number[] = [];
  let answer = 0;
  let megabytes = 0;
  for (let run = 0; run < runs; run++) {
    const started = performance.now();
    answer = bare
      ? drawAndCount(options, weeks)
      : simulate({ period, delay, visits }, { ...options, periods: weeks }).containers;
    milliseconds.push(performance.now() - started);
    megabytes ||= process.resourceUsage().maxRSS / 1024;
  }
  return { milliseconds, first: milliseconds[0], megabytes, answer };
}

function measure(parameters: object): Measurement {
  const args = ["--import", "tsx", FILE, JSON.stringify(parameters)];
  return JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8" }));
}

const median = ({ milliseconds }: Measurement) => milliseconds.toSorted((a, b) => a - b)[milliseconds.length >> 1];
const row = (...cells: unknown[]) =>
  console.log(`| ${cells.map((cell) => (typeof cell === "number" ? numeral(Math.round(cell)) : cell)).join(" | ")} |`);

export function benchSimulation(): void {
  console.log(`\n### Simulating ${numeral(WEEKS)} weeks of ${numeral(VISITS)} visits\n`);
  const memory = [WEEKS, 5 * WEEKS].map((weeks) => `MB, ${numeral(weeks)} weeks`);
  const headings = ["variation", "pool", "ms", "draws and peakOverlap, ms", "ratio", ...memory];
  row(...headings);
  row(...headings.map(() => "---"));
  for (const [variation, options] of Object.entries(VARIATIONS)) {
    const ours = measure({ variation, weeks: WEEKS, runs: 3 });
    const bare = measure({ variation, weeks: WEEKS, runs: 3, bare: true });
    const longer = measure({ variation, weeks: 5 * WEEKS, runs: 1 });
    if (!("load" in options)) assert.ok(Math.abs(ours.answer - bare.answer) <= 1, `the pools differ: ${variation}`);
    const ratio = `${(median(ours) / median(bare)).toFixed(1)}×`;
    row(variation, ours.answer, median(ours), median(bare), ratio, ours.megabytes, longer.megabytes);
  }
}

if (process.argv[1] === FILE) console.log(JSON.stringify(measureHere(JSON.parse(process.argv[2]))));
