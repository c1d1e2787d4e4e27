/** Runs a case in a process of its own, and prints Markdown tables. */
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { numeral } from "../src/schedule/words.js";
import { without } from "./flags.js";
import type { Measurement } from "./measure.js";

export const here = (path: string) => fileURLToPath(new URL(path, import.meta.url));

/** Compiled ahead, so that a case runs on plain Node as a user's program does: a loader for TypeScript slows every import. */
const MEASURE = here("../.bench/measure.mjs");
buildSync({
  entryPoints: { measure: here("measure.ts") },
  outdir: here("../.bench"),
  outExtension: { ".js": ".mjs" },
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  packages: "external",
  external: ["../dist/*"],
});

/** The JSON that a command prints, or undefined if it is killed at `seconds`. Any other failure, such as a wrong answer, stops the benchmark. */
export function printedBy(command: string, args: string[], seconds: number, input?: string) {
  const child = spawnSync(command, args, {
    input,
    encoding: "utf8",
    timeout: 1000 * seconds,
    killSignal: "SIGKILL",
    maxBuffer: 2 ** 28,
  });
  if (child.signal === "SIGKILL") return undefined;
  assert.equal(child.status, 0, `${args.join(" ")}\n${child.stderr}`);
  return JSON.parse(child.stdout);
}

export const measure = (parameters: object, seconds = 300): Measurement | undefined =>
  printedBy(process.execPath, [MEASURE, JSON.stringify({ without, ...parameters })], seconds);

export const quantile = ({ milliseconds }: Pick<Measurement, "milliseconds">, share = 0.5) =>
  milliseconds.toSorted((a, b) => a - b)[Math.round(share * (milliseconds.length - 1))];
export const figure = (value: number) => numeral(Number(value.toPrecision(value < 10 ? 2 : 3)));
export const times = (ratio: number) => `${figure(ratio)}×`;
export const row = (...cells: unknown[]) =>
  console.log(`| ${cells.map((cell) => (typeof cell === "number" ? numeral(cell) : cell)).join(" | ")} |`);

export function heading(title: string, ...columns: string[]) {
  console.log(`\n### ${title}\n`);
  row(...columns);
  row(...columns.map(() => "---"));
}

/** The median, the spread as half the interquartile range, and the peak memory. */
export const TIMING = ["ms", "spread", "MB"];
export function timing(result: Measurement) {
  const spread = (quantile(result, 0.75) - quantile(result, 0.25)) / 2 / quantile(result);
  return [
    figure(quantile(result)),
    result.milliseconds.length > 1 ? `±${Math.round(100 * spread)}%` : "one run",
    Math.round(result.megabytes) || "",
  ];
}

export const verdict = ({ answer, bound, proved }: Measurement) =>
  answer === undefined
    ? "no plan"
    : `${numeral(answer)}, ${proved ? "proved" : bound ? `bound ${numeral(bound)}` : "unproved"}`;
