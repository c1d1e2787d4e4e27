/** What the benchmark was asked for. */
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { OPERATORS } from "../src/search/operators/index.js";

export function refuse(message: string): never {
  console.error(message);
  process.exit(2);
}

export const fromHere = (path: string) => resolve(process.env.INIT_CWD ?? ".", path);

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { seed: { type: "string", default: "11" }, without: { type: "string" }, release: { type: "string" } },
});

export const words = positionals;
/** The first seed of the generated families. */
export const seed = Number(values.seed);
/** Operators to switch off. */
export const without = values.without?.split(",");
/** The folder of another build to measure against. */
export const release = values.release && fromHere(values.release);

if (!Number.isInteger(seed)) refuse(`--seed: "${values.seed}" is not a whole number.`);
for (const name of without ?? [])
  if (!Object.hasOwn(OPERATORS, name))
    refuse(`--without: "${name}" is not one of the operators: ${Object.keys(OPERATORS).join(", ")}.`);
