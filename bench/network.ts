/** Generated airlines, against the plain model on HiGHS, and the flow step against LEMON's. Each figure is one run from a cold start. */
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { buildSync } from "esbuild";
import type { NetworkMeasurement } from "./network-measure.js";
import { buildLemon } from "./network-peers.js";
import { figure, heading, here, row, times, verdict } from "./table.js";

const MEASURE = here("../.bench/network/measure.mjs");
const LEMON = here("../.bench/network/lemon");

function measure(parameters: object): NetworkMeasurement {
  return JSON.parse(execFileSync(process.execPath, [MEASURE, JSON.stringify(parameters)], { encoding: "utf8" }));
}

const percent = (value?: number, base?: number) => (value && base ? `${(100 * (value / base - 1)).toFixed(2)}%` : "");

function benchOneType(sizes: readonly number[]): void {
  const lemon = buildLemon(here("network-lemon.cpp"), LEMON) && LEMON;
  heading(
    "Networks of one type",
    "flights",
    "arcs",
    "cost",
    "input to verified plan, ms",
    "MB",
    "plain model on HiGHS, ms",
    "against ours",
    "our flow step, ms",
    "LEMON's, ms",
    "ours against LEMON's",
  );
  for (const flights of sizes) {
    const [ours, highs, flow] = ["solve", "plainHighs", "flow"].map((kind) => measure({ kind, flights, seconds: 300 }));
    const peer = lemon ? measure({ kind: "lemon", flights, lemon }) : undefined;
    assert.ok(ours.proved);
    for (const other of [flow, peer, highs.proved && highs]) if (other) assert.equal(other.answer, ours.answer);
    row(
      flights,
      flow.arcs,
      verdict(ours),
      figure(ours.milliseconds),
      Math.round(ours.megabytes),
      figure(highs.milliseconds),
      `${highs.proved ? "" : "over "}${times(highs.milliseconds / ours.milliseconds)}`,
      figure(flow.milliseconds),
      peer ? figure(peer.milliseconds) : "not installed",
      peer ? times(flow.milliseconds / peer.milliseconds) : "",
    );
  }
}

function benchThreeSizes(sizes: readonly number[], seconds: number): void {
  heading(
    `Networks of three sizes, in ${seconds} s`,
    "flights",
    "ours",
    "above our bound",
    "plain model on HiGHS",
    "ours above that",
  );
  for (const flights of sizes) {
    const [ours, highs] = ["solve", "plainHighs"].map((kind) => measure({ kind, flights, sizes: 3, seconds }));
    assert.ok(!(highs.answer < ours.bound), `HiGHS beat our bound at ${flights} flights`);
    row(flights, verdict(ours), percent(ours.answer, ours.bound), verdict(highs), percent(ours.answer, highs.answer));
  }
}

export function benchNetworks({
  oneType = [4000, 15_000, 40_000],
  threeSizes = [200, 600, 2000],
  seconds = 20,
} = {}): void {
  buildSync({
    entryPoints: [here("network-measure.ts")],
    outfile: MEASURE,
    bundle: true,
    format: "esm",
    platform: "node",
    packages: "external",
  });
  benchOneType(oneType);
  benchThreeSizes(threeSizes, seconds);
}
